// Answers for the commonest calls on JSON as it is, which spare binding, converting and encoding. Apart from those
// that look into objects, each gives what the function's own kernel would, or leaves the call to it.
import { compileTextLike } from '../../algorithms/text/like.js';
import type { QuickKernel } from '../../eval/tree.js';
import { Bool, Typed, UInt64 } from '../../types/index.js';
import { all } from '../../values/inference.js';
import { FALSE, TRUE } from '../../values/inferred.js';
import type { BindingContext } from '../call-binder.js';
import { comparing, OPERATORS } from './comparisons.js';
import { counting, field, has, hasKey, hasMembers, subscript } from './containers.js';
import { arrayExtreme, extreme, sum } from './numbers.js';
import { numberOf, type QuickKernelMaker, verdict } from './plain.js';
import { byteCount, characterCount, concat, likeInAnyCase, position, testingText } from './text.js';

const testingNull =
  (ifNull: boolean): QuickKernelMaker =>
  () =>
  (value) =>
    verdict((value === null || (value instanceof Typed && value.value === null)) === ifNull);

const firstPresent: QuickKernelMaker =
  () =>
  (...values) => {
    const found = values.find((value) => value !== null);
    // The type of one that is Nullable would meet those after it.
    return found instanceof Typed && found.type.defaultValue === null ? undefined : found;
  };

const unitCount = (text: string) => text.length;

const MAKERS = new Map<string, QuickKernelMaker>([
  ...[...OPERATORS].slice(0, 6).map(([name, operator]) => [name, comparing(operator)] as const),
  ['not', () => (a) => (typeof a === 'boolean' ? !a : a === TRUE ? FALSE : a === FALSE ? TRUE : undefined)],
  ['isNull', testingNull(true)],
  ['isNotNull', testingNull(false)],
  ['coalesce', firstPresent],
  ['ifNull', firstPresent],
  ['like', testingText(compileTextLike)],
  ['notLike', testingText(compileTextLike, false)],
  ['ilike', likeInAnyCase(true)],
  ['notILike', likeInAnyCase(false)],
  ['startsWith', testingText((prefix) => (text) => text.startsWith(prefix))],
  ['endsWith', testingText((suffix) => (text) => text.endsWith(suffix))],
  ['has', has],
  ['mapContainsKey', () => hasKey],
  ['arrayElement', subscript(false)],
  ['arrayElementOrNull', subscript(true)],
  ['tupleElement', field],
  ['getSubcolumn', field],
  ['length', counting((count) => new Typed(UInt64, count), byteCount)],
  ['lengthUTF8', () => characterCount],
  ['position', position],
  ['empty', counting((count) => verdict(count === 0), unitCount)],
  ['notEmpty', counting((count) => verdict(count > 0), unitCount)],
  ['arraySum', (constants) => (constants.length === 1 ? sum : undefined)],
  ['arrayMax', arrayExtreme(true)],
  ['arrayMin', arrayExtreme(false)],
  ['greatest', extreme(true)],
  ['least', extreme(false)],
  ['hasAny', hasMembers('some')],
  ['hasAll', hasMembers('every')],
  ['concat', concat],
  // However many operands are sometimes whole, their array needs no kernel.
  [
    'array',
    (constants) => (constants.length > 2 ? (...values) => (all(values, isNumeric) ? values : undefined) : undefined),
  ],
]);

const isNumeric = (value: unknown) =>
  value === null || (typeof value !== 'boolean' && numberOf(value) !== undefined && (value as Typed).type !== Bool);

/** For a built-in function whose arguments are as many as it takes. */
export const quickKernelOf = (
  name: string,
  constants: readonly (Typed | undefined)[],
  context: BindingContext,
): QuickKernel | undefined => MAKERS.get(name)?.(constants, context);
