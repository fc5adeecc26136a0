// The conditions of a rule that the index can answer: those that set a field against literals.
import { KeyIndex } from '../algorithms/collections/key-index.js';
import { encodeUtf8 } from '../algorithms/text/utf8.js';
import { literalTree } from '../binder/binder.js';
import { compare } from '../eval/compare.js';
import type { TreeOf } from '../eval/tree.js';
import { readAs } from '../functions/core/comparison-kernels.js';
import { exactConverter } from '../functions/core/exact-conversion.js';
import type { Operator } from '../functions/framework/call.js';
import { childrenOf, type Node } from '../parser/ast.js';
import { stringValueOf } from '../parser/nodes.js';
import { attempt } from '../runtime/fault.js';
import { Bool, baseType, type DataType, EnumType, Float64, IntegerType, StringType } from '../types/index.js';
import { InferredType } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { type Field, type FieldKey, type Key, LONGEST_KEY, UNSURE } from './fields.js';

/** What the keys are compared with. `truth` is for 0 and 1 alone, which a boolean can equal too. */
export type Kind = 'text' | 'prefix' | 'number' | 'truth';

export interface Condition {
  readonly field: Field;
  readonly kind: Kind;
  /** For a comparison with one key, which no table answers. */
  readonly operator: Operator | undefined;
  /** The first of `keys`, which is mostly the only one. */
  readonly key: Key;
  /** Distinct. A prefix stands alone. */
  readonly keys: readonly Key[];
  /** The same, where they are too many to search through. */
  readonly table: KeyIndex | undefined;
  /** The position of the operand that holds wherever a key is found; -1 where the keys are too coarse for that. */
  readonly settles: number;
}

const SHORT_LIST = 16;

const COMPARISONS = new Map<string, Operator>([
  ['notEquals', '!=='],
  ['less', '<'],
  ['lessOrEquals', '<='],
  ['greater', '>'],
  ['greaterOrEquals', '>='],
]);

/** Looking a bigint up is charged, and the index must work whatever is left of the budget. */
const plainKey = <T>(key: T | bigint) => (typeof key === 'bigint' ? String(key) : key);

/** The key to look for among those of a kind; `null` where no condition can hold. */
export function keyAs(kind: Kind, key: FieldKey): Key | null | typeof UNSURE {
  if (typeof key === 'string') return kind === 'text' || kind === 'prefix' ? key : UNSURE;
  if (typeof key === 'boolean') return kind === 'truth' ? +key : UNSURE;
  return key === null || kind === 'number' || kind === 'truth' ? plainKey(key) : UNSURE;
}

const kindOf = (keys: readonly Key[]): Kind =>
  typeof keys[0] === 'string' ? 'text' : keys.every((key) => key === 0 || key === 1) ? 'truth' : 'number';

const isText = (type: DataType) => type === InferredType || type === StringType;

/** Types whose values are equal just where they are held alike, and which read a text as one of them. */
const readsText = (type: DataType) =>
  type instanceof IntegerType || type instanceof EnumType || /^(?:UUID|IPv[46]|Date|Date32)$/.test(type.name);

/** The values of `type` that equal one of the literals, or `undefined` where that is not certain. */
function keysOf(literals: readonly Node[], type: DataType, isList: boolean): Key[] | undefined {
  const constants = literals.flatMap((node) =>
    node.kind === 'literal' ? [literalTree(node) as TreeOf<'constant'>] : [],
  );
  if (constants.length < literals.length || constants.length === 0) return undefined;
  const keys = constants.map(({ value }) => value as Key);
  if (keys.every((key) => typeof key === 'string')) {
    if (isText(type)) return keys.map((key) => key.slice(0, LONGEST_KEY));
    if (!readsText(type)) return undefined;
    const convert = (text: string) =>
      isList ? exactConverter(StringType, type)(text) : readAs(type, text, StringType);
    const values = attempt(() => keys.map(convert));
    return values?.includes(undefined) ? undefined : (values as Key[] | undefined);
  }
  if (type !== InferredType && type !== Float64 && !(type instanceof IntegerType)) return undefined;
  // A Bool takes any number for true, and a list with a float in it may round its integers.
  if (type === Bool || constants.some((constant) => constant.type === Bool))
    return kindOf(keys) === 'truth' ? keys : undefined;
  const areIntegers = constants.every((constant) => constant.type instanceof IntegerType);
  return areIntegers || keys.every((key) => typeof key === 'number' && Math.abs(key) <= Number.MAX_SAFE_INTEGER)
    ? keys
    : undefined;
}

type Test = Pick<Condition, 'kind' | 'keys' | 'table'> & { readonly isExact: boolean };

const isWhole = (key: Key) => typeof key !== 'string' || key.length < LONGEST_KEY;

function prefixTest(text: string | undefined, isPattern: boolean): Test | undefined {
  // A pattern with an escape may be malformed.
  if (text === undefined || (isPattern && text.includes('\\'))) return undefined;
  const start = isPattern ? text.split(/[%_]/, 1)[0] : text;
  const key = encodeUtf8(start).slice(0, LONGEST_KEY);
  const isExact = isWhole(key) && (!isPattern || text === `${start}%`);
  return key === '' ? undefined : { kind: 'prefix', keys: [key], table: undefined, isExact };
}

function equalityTest(all: readonly Key[] | undefined): Test | undefined {
  if (!all) return undefined;
  const table = new KeyIndex();
  const keys = all.map(plainKey).filter((key) => table.size === table.add(key));
  return { kind: kindOf(all), keys, table: keys.length > SHORT_LIST ? table : undefined, isExact: keys.every(isWhole) };
}

function comparisonTest(literal: Node, type: DataType): Test | undefined {
  // Other types do not all sort as they are held.
  const [key] =
    (isText(type) || stringValueOf(literal) === undefined ? keysOf([literal], type, false) : undefined) ?? [];
  if (key === undefined || typeof key === 'bigint' || !isWhole(key)) return undefined;
  return { kind: kindOf([key]), keys: [key], table: undefined, isExact: true };
}

/** Those that lead through the index come first, and single keys before lists, each of which is a way of its own. */
const rankOf = ({ operator, keys }: Condition) => (operator ? 2 : +(keys.length > 1));

/** In the order in which to ask them. `fieldOf` gives the field that a node names. */
export function conditionsOf(
  operands: readonly Node[],
  nameOf: (node: Node) => string,
  fieldOf: (node: Node) => Field | undefined,
): Condition[] {
  const conditions = operands.flatMap((node, position): Condition | [] => {
    const name = nameOf(node);
    const args = childrenOf(node);
    const operator = COMPARISONS.get(name);
    if (args.length !== 2 || !(operator || /^(?:equals|in|like|startsWith)$/.test(name))) return [];
    const [subject, other] = name === 'equals' && args[0].kind === 'literal' ? args.toReversed() : args;
    const field = fieldOf(subject);
    if (!field) return [];
    const type = baseType(field.reader.type);
    const isList = name === 'in' && /^(?:tuple|array)$/.test(nameOf(other));
    const test = operator
      ? comparisonTest(other, type)
      : name === 'equals' || name === 'in'
        ? equalityTest(keysOf(isList ? childrenOf(other) : [other], type, name === 'in'))
        : prefixTest(isText(type) ? stringValueOf(other) : undefined, name === 'like');
    if (!test) return [];
    const { kind, keys, table, isExact } = test;
    // A copy has no room to spare, which counts in a large set.
    return { field, kind, operator, key: keys[0], keys: keys.slice(), table, settles: isExact ? position : -1 };
  });
  return conditions.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Whether a condition holds for an event, as far as its keys can tell. */
export function verdictOf(condition: Condition, values: Fields): boolean | typeof UNSURE {
  const { field, kind, operator, table } = condition;
  const key = keyAs(kind, field.keyIn(values));
  if (key === UNSURE || key === null) return key ?? false;
  if (operator) return typeof key === typeof condition.key ? compare(operator, key, condition.key) : UNSURE;
  if (kind === 'prefix') return (key as string).startsWith(condition.key as string);
  return key === condition.key || (table ? table.has(key) : condition.keys.includes(key));
}
