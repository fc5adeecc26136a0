// Answers for the commonest calls on JSON as it is, which spare binding, converting and encoding. Apart from those
// that look into objects, each gives what the function's own kernel would, or leaves the call to it.
import { compileTextLike } from '../algorithms/text/like.js';
import { decodeUtf8, isAscii, isWellFormed } from '../algorithms/text/utf8.js';
import { compareNumbers } from '../eval/compare.js';
import type { Comparison, QuickKernel } from '../eval/tree.js';
import { isPlainNumber } from '../eval/walker-arithmetic.js';
import type { Operator } from '../functions/framework/call.js';
import { charge } from '../runtime/limits.js';
import {
  ArrayType,
  Bool,
  baseType,
  Float64,
  IntegerType,
  StringType,
  TupleType,
  Typed,
  UInt64,
  type Values,
} from '../types/index.js';
import { DateTimeType } from '../types/time/index.js';
import { unwrapped } from '../values/by-value.js';
import { fieldOf, recordOf } from '../values/fields.js';
import { all } from '../values/inference.js';
import { FALSE, inferredFloat, TRUE } from '../values/inferred.js';
import { isObject, readField } from '../values/js-objects.js';
import type { BindingContext } from './call-binder.js';

/** `constants` has a place for each argument. */
type QuickKernelMaker = (constants: readonly (Typed | undefined)[], context: BindingContext) => QuickKernel | undefined;

/** Comparing with a constant this short takes no time worth charging. */
const SHORT_TEXT = 256;
const SHORT_LIST = 8;
const ELEMENT_COST = 2;

const verdict = (holds: boolean) => (holds ? TRUE : FALSE);

/** A number that JavaScript's operators compare rightly with any other. */
function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return value instanceof Typed && isPlainNumber(value) ? (value.value as number) : undefined;
}

/** A string as JavaScript's text, where its bytes are UTF-8. */
function textOf(value: unknown): string | undefined {
  const text = value instanceof Typed && value.type === StringType ? decodeUtf8(value.value as string) : value;
  return typeof text === 'string' && isWellFormed(text) ? text : undefined;
}

/** A constant that the caller's own numbers or strings can be compared with as they are. */
function plainConstant(constant: Typed | undefined): number | string | undefined {
  const { type, value } = constant ?? {};
  if (type !== StringType) return Number.isNaN(value) ? undefined : numberOf(constant);
  return (value as string).length <= SHORT_TEXT && isAscii(value as string) ? (value as string) : undefined;
}

/** The members of a constant list, if they are plain and of one kind. */
function plainMembers(list: Typed | undefined): (number | string)[] | undefined {
  if (!list) return undefined;
  const { type, value } = list;
  const isList = type instanceof ArrayType || type instanceof TupleType;
  const members = isList
    ? (value as Values).map((member, i) => plainConstant(unwrapped(type.itemType(i), member)))
    : [plainConstant(list)];
  const isEven = members[0] !== undefined && members.every((member) => typeof member === typeof members[0]);
  return isEven ? (members as (number | string)[]) : undefined;
}

const OPERATORS = new Map<string, Operator>([
  ['equals', '==='],
  ['notEquals', '!=='],
  ['less', '<'],
  ['lessOrEquals', '<='],
  ['greater', '>'],
  ['greaterOrEquals', '>='],
  ['in', 'in'],
  ['notIn', 'notIn'],
]);

/** The test that a backend can make inline. */
export function comparisonOf(name: string, right: Typed | undefined): Comparison | undefined {
  const operator = OPERATORS.get(name);
  if (!operator || !right) return undefined;
  const isList = operator === 'in' || operator === 'notIn';
  if (isList && Array.isArray(right.value) && right.value.length > SHORT_LIST) return undefined;
  const constant = isList ? plainMembers(right) : plainConstant(right);
  if (constant === undefined) return undefined;
  const kind = typeof (Array.isArray(constant) ? constant[0] : constant) as Comparison['kind'];
  return { operator, kind, constant };
}

/** The milliseconds of an instant that has no finer digits. */
function instantOf(value: unknown): number | undefined {
  if (!(value instanceof Typed && value.type instanceof DateTimeType && typeof value.value === 'number'))
    return undefined;
  const { ticksPerSecond } = value.type;
  if (ticksPerSecond === 1000) return value.value;
  return ticksPerSecond > 1000 ? undefined : value.value * (1000 / ticksPerSecond);
}

const comparing =
  (operator: Operator): QuickKernelMaker =>
  (constants) => {
    const isEquality = operator === '===' || operator === '!==';
    let texts: (string | undefined)[] | undefined;
    return (a, b) => {
      if (typeof a === 'number' && typeof b === 'number') return verdict(compareNumbers(operator, a, b));
      const early = instantOf(a);
      const late = early === undefined ? undefined : instantOf(b);
      if (late !== undefined) return verdict(compareNumbers(operator, early as number, late));
      const x = typeof a === 'boolean' ? +a : numberOf(a);
      const y = typeof b === 'boolean' ? +b : numberOf(b);
      if (x !== undefined && y !== undefined) return verdict(compareNumbers(operator, x, y));
      if (!isEquality) return undefined;
      texts ??= constants.map(textOf);
      const s = texts[0] ?? a;
      const t = texts[1] ?? b;
      if (typeof s !== 'string' || typeof t !== 'string') return undefined;
      charge((s.length + t.length) / 4);
      return s === t || (isWellFormed(s) && isWellFormed(t)) ? verdict((s === t) === (operator === '===')) : undefined;
    };
  };

/** A test of text against constant text, which gives on UTF-16 what it gives on UTF-8. */
const testingText =
  (prepare: (constant: string) => ((text: string) => boolean) | undefined, ifHolds = true): QuickKernelMaker =>
  (constants) => {
    const constant = constants.length === 2 ? textOf(constants[1]) : undefined;
    const holds = constant !== undefined && constant.length <= SHORT_TEXT ? prepare(constant) : undefined;
    if (!holds) return undefined;
    // Stray bytes can only make up what is not ASCII.
    const takesAny = isAscii(constant as string);
    return (text) => {
      if (typeof text !== 'string') return undefined;
      charge(text.length);
      if (holds(text)) return verdict(ifHolds);
      return takesAny || isWellFormed(text) ? verdict(!ifHolds) : undefined;
    };
  };

const has: QuickKernelMaker = ([, constant]) => {
  const known = plainConstant(constant);
  return (list, given) => {
    const wanted = known ?? given;
    if (!Array.isArray(list)) return hasKey(list, given);
    charge(list.length * ELEMENT_COST);
    let isFound = false;
    if (typeof wanted === 'number') {
      if (!all(list, (item) => typeof item === 'number')) return undefined;
      isFound = list.indexOf(wanted) >= 0;
    } else {
      if (typeof wanted !== 'string' || (known === undefined && (wanted.length > SHORT_TEXT || !isAscii(wanted))))
        return undefined;
      for (let i = 0; i < list.length; i++) {
        const item = list[i];
        if (typeof item !== 'string') return undefined;
        isFound ||= item === wanted;
      }
    }
    return verdict(isFound);
  };
};

const keyOf = (key: unknown): string | undefined => {
  if (typeof key === 'string' || typeof key === 'number') return String(key);
  if (!(key instanceof Typed) || key.value === null) return undefined;
  const type = baseType(key.type);
  return type.isPrimitive && type !== Bool ? decodeUtf8(type.format(key.value)) : undefined;
};

/** A field that is named follows the option `missing`; one that is computed is NULL where it is absent. */
const subscript =
  (isOptional: boolean): QuickKernelMaker =>
  ([, constant], { inference, lazy }) => {
    const name = constant?.type === StringType ? keyOf(constant) : undefined;
    return (holder, key) => {
      if (name !== undefined && !isOptional) return fieldOf(holder, name, inference);
      if (Array.isArray(holder)) {
        const position = numberOf(key) ?? 0;
        const isWhole = typeof key === 'number' ? Number.isInteger(key) : (key as Typed)?.type instanceof IntegerType;
        const element = position !== 0 && isWhole ? holder.at(position > 0 ? position - 1 : position) : undefined;
        // The type of a number or a string depends on the elements beside it.
        const standsAlone = isObject(element) ? !Array.isArray(element) : lazy && element !== undefined;
        return standsAlone && !isOptional ? inference.admit(element) : undefined;
      }
      const record = recordOf(holder);
      const text = record && (name ?? keyOf(key));
      if (text === undefined) return undefined;
      charge(text.length);
      return inference.admit(readField(record as Record<string, unknown>, text) ?? null);
    };
  };

const field: QuickKernelMaker = (constants, { inference }) => {
  const name = constants.length === 2 && constants[1]?.type === StringType ? keyOf(constants[1]) : undefined;
  return name === undefined ? undefined : (holder) => fieldOf(holder, name, inference);
};

const hasKey: QuickKernel = (holder, key) => {
  const record = recordOf(holder);
  const text = record && keyOf(key);
  if (text === undefined) return undefined;
  charge(text.length);
  return verdict(readField(record as Record<string, unknown>, text) !== undefined);
};

/** Without `lazy`, the elements are checked even where only their number matters. */
const counting =
  (answer: (count: number) => unknown): QuickKernelMaker =>
  (_, { lazy }) =>
  (list) => {
    if (list instanceof Typed)
      return list.type instanceof ArrayType ? answer((list.value as Values).length) : undefined;
    return lazy && Array.isArray(list) ? answer(list.length) : undefined;
  };

const testingNull =
  (ifNull: boolean): QuickKernelMaker =>
  () =>
  (value) =>
    verdict((value === null || (value instanceof Typed && value.value === null)) === ifNull);

/** Of numbers: whether any is a float, or `undefined` if any is no Int64 or Float64. */
export function hasFloat(values: readonly unknown[]): boolean | undefined {
  let isFloat = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'number') isFloat ||= !Number.isSafeInteger(value);
    else if (value instanceof Typed && value.type === Float64) isFloat = true;
    else return undefined;
  }
  return isFloat;
}

/** An integer has no sign of zero. */
const floatOf = (value: unknown): number =>
  typeof value === 'number' ? value + 0 : ((value as Typed).value as number);

function sum(list: unknown): unknown {
  if (!Array.isArray(list)) return undefined;
  charge(list.length * ELEMENT_COST);
  let total = 0;
  let isExact = true;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item === 'number') total += item;
    else if (item instanceof Typed && item.type === Float64) total += item.value as number;
    else return undefined;
    isExact &&= Math.abs(total) <= Number.MAX_SAFE_INTEGER;
  }
  if (isExact && Math.floor(total) !== total) return total;
  return hasFloat(list) ? inferredFloat(total) : isExact ? total : undefined;
}

const extreme =
  (pick: (a: number, b: number) => number): QuickKernelMaker =>
  () =>
  (...values) => {
    const isFloat = hasFloat(values);
    if (isFloat === undefined) return undefined;
    const best = values.map(floatOf).reduce((a, b) => pick(a, b));
    return !isFloat ? best : best === 0 || Number.isNaN(best) ? undefined : inferredFloat(best);
  };

const firstPresent: QuickKernelMaker =
  () =>
  (...values) => {
    const found = values.find((value) => value !== null);
    // The type of one that is Nullable would meet those after it.
    return found instanceof Typed && found.type.defaultValue === null ? undefined : found;
  };

const MAKERS = new Map<string, QuickKernelMaker>([
  ...[...OPERATORS].slice(0, 6).map(([name, operator]) => [name, comparing(operator)] as const),
  ['not', () => (a) => (typeof a === 'boolean' ? !a : a === TRUE ? FALSE : a === FALSE ? TRUE : undefined)],
  ['isNull', testingNull(true)],
  ['isNotNull', testingNull(false)],
  ['coalesce', firstPresent],
  ['ifNull', firstPresent],
  ['like', testingText(compileTextLike)],
  ['notLike', testingText(compileTextLike, false)],
  ['startsWith', testingText((prefix) => (text) => text.startsWith(prefix))],
  ['endsWith', testingText((suffix) => (text) => text.endsWith(suffix))],
  ['has', has],
  ['mapContainsKey', () => hasKey],
  ['arrayElement', subscript(false)],
  ['arrayElementOrNull', subscript(true)],
  ['tupleElement', field],
  ['getSubcolumn', field],
  ['length', counting((count) => new Typed(UInt64, count))],
  ['empty', counting((count) => verdict(count === 0))],
  ['notEmpty', counting((count) => verdict(count > 0))],
  ['arraySum', (constants) => (constants.length === 1 ? sum : undefined)],
  ['greatest', (constants, context) => (constants.length > 1 ? extreme(Math.max)(constants, context) : undefined)],
  ['least', (constants, context) => (constants.length > 1 ? extreme(Math.min)(constants, context) : undefined)],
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
