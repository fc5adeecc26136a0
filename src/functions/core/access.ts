import { suggest } from '../../algorithms/text/nearest-name.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { spellingOf } from '../../parser/habits.js';
import {
  ArrayType,
  baseType,
  ContainerType,
  type DataType,
  type Entries,
  EnumType,
  IntegerType,
  isNativeInteger,
  isNullable,
  MapType,
  Nothing,
  nullable,
  TextType,
  TupleType,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import { IPv4, IPv6 } from '../../types/ip.js';
import { TemporalType } from '../../types/time/index.js';
import { UUID } from '../../types/uuid.js';
import {
  type Argument,
  any,
  type Call,
  charge,
  chargeValue,
  constant,
  defineFunction,
  either,
  exactInteger,
  excerpt,
  type Kernel,
  optional,
  string,
} from '../framework/index.js';
import { elementMatcher } from './element-search.js';

const PAIR_COST = 2;

/** Integers up to 64 bits, and the dates, times and Enums that are held as such. */
const isHeldAsInteger = (type: DataType): boolean =>
  type instanceof EnumType || (type instanceof TemporalType && !type.is64) || isNativeInteger(type);

/** Whether a key is found by comparing it as it is held. */
function isPlainLookup(keyType: DataType, wanted: DataType): boolean {
  if (keyType instanceof TextType) return wanted instanceof TextType;
  if (isHeldAsInteger(keyType)) return isHeldAsInteger(wanted);
  if (keyType instanceof IntegerType) return wanted instanceof IntegerType;
  return keyType.equals(wanted) && [UUID, IPv4, IPv6].some((type) => type === keyType);
}

function mapLookup({ keyType, valueType }: MapType, key: Argument, call: Call): Kernel<[Value, Value]> {
  const isPlain = isPlainLookup(keyType, key.type);
  if (!isPlain && (!call.lenient || (keyType !== Nothing && key.type instanceof TextType))) {
    throw keyType.equals(key.type)
      ? key.fault('ILLEGAL_TYPE_OF_ARGUMENT', `a key of type ${excerpt(keyType.name)} cannot be looked up`)
      : key.wrongType(keyType.name);
  }
  const matches = isPlain ? (a: Value, b: Value) => a === b : elementMatcher(keyType, key.type, call);
  const keysHaveSize = keyType instanceof TextType || keyType instanceof ContainerType;
  return {
    type: valueType,
    run(entries: Entries, wanted) {
      charge(entries.length * PAIR_COST);
      if (keysHaveSize) chargeValue(wanted, entries.length / 8);
      const found = entries.find(([candidate]) => matches(candidate, wanted));
      return found ? found[1] : valueType.defaultValue;
    },
  };
}

export const arrayElement = defineFunction({
  name: 'arrayElement',
  summary:
    'An element by position from 1 (or from the end if negative), or a map value by key, as `a[i]`. The default of the type if there is none.',
  example: '[10, 20, 30][-1]',
  parameters: [any('collection'), any('index')],
  cost: 0,
  bind([collection, index], call) {
    const { type } = collection;
    if (type instanceof MapType) return mapLookup(type, index, call);
    // A JavaScript object arrives as a tuple, and its users write subscripts.
    const isObject =
      type instanceof TupleType ||
      (type instanceof ArrayType && baseType(type.element) instanceof TupleType && call.lenient);
    if (isObject && index.type instanceof TextType) return call.apply('tupleElement', [collection, index]);
    if (!(type instanceof ArrayType)) throw collection.wrongType('an Array or a Map');
    if (!isNativeInteger(index.type)) throw index.wrongType('an integer');
    if (index.constant === 0 && !index.type.signed && !isNullable(index.fullType) && collection.constant === undefined)
      throw index.fault('ZERO_ARRAY_OR_TUPLE_INDEX', 'there is no position 0', 'Positions start at 1.');
    const absent = type.element.defaultValue;
    return {
      type: type.element,
      run: (items: Values, at: number | bigint) =>
        at === 0 ? absent : (items.at(at > 0 ? Number(at) - 1 : Number(at)) ?? absent),
    };
  },
});

function fieldIndex({ names, elements }: TupleType, field: Bytes | number | bigint): number {
  if (typeof field !== 'string') return field < 0 ? elements.length + Number(field) : Number(field) - 1;
  return names ? names.indexOf(decodeUtf8(field)) : /^\d+$/.test(field) ? Number(field) - 1 : -1;
}

/** Selects through any arrays around the tuple. `undefined` if there is no such field. */
function selector(type: DataType, field: Bytes | number | bigint, whole: Argument): Kernel<[Value]> | undefined {
  const base = baseType(type);
  if (base === Nothing) return { type, run: () => null };
  if (base instanceof ArrayType) {
    const inner = selector(base.element, field, whole);
    return (
      inner && {
        type: new ArrayType(inner.type),
        run: (items: Values) => items.map((item) => inner.run(item)),
        cost: 1,
      }
    );
  }
  if (!(base instanceof TupleType))
    throw whole.wrongType('a Tuple or an Array of them', field === 'length' ? spellingOf(field) : undefined);
  const index = fieldIndex(base, field);
  const element = base.elements[index];
  if (!element) return undefined;
  const result = isNullable(type) ? nullable(element) : element;
  return { type: result, run: (items: Values | null) => (items === null ? result.defaultValue : items[index]) };
}

export const tupleElement = defineFunction({
  name: 'tupleElement',
  summary:
    'An element of a tuple by position or name, as `t.1` and `t.name`, or the fallback if there is no such element.',
  example: "(1, 'a').2",
  parameters: [any('tuple'), constant(either(exactInteger('field'), string('field'))), optional(any('fallback'))],
  handlesNull: true,
  lowCardinality: 'keep',
  cost: 0,
  bind([whole, field, fallback], call) {
    if (baseType(whole.type) === Nothing && isNullable(whole.type) && !call.lenient) throw whole.wrongType('a Tuple');
    const found = selector(whole.type, field.constant, whole) ?? fallback;
    if (found) return found;
    if (typeof field.constant !== 'string')
      throw field.fault('ARGUMENT_OUT_OF_BOUND', `the tuple has no element ${field.constant}`);
    const name = decodeUtf8(field.constant);
    const names = whole.type instanceof TupleType ? whole.type.names : undefined;
    throw field.fault(
      'NOT_FOUND_COLUMN_IN_BLOCK',
      `${excerpt(whole.type.name)} has no field ${excerpt(name)}`,
      suggest(name, names ?? []),
    );
  },
});

export const has = defineFunction({
  name: 'has',
  summary: 'Whether an array has an element, or a map a key. NULL can be looked for.',
  example: 'has([1, NULL], NULL)',
  parameters: [any('collection'), any('element')],
  handlesNull: true,
  lowCardinality: 'drop',
  bind([collection, needle], call) {
    const { type } = collection;
    if (baseType(type) === Nothing && call.lenient) return collection;
    if (!(type instanceof ArrayType || type instanceof MapType)) throw collection.wrongType('an Array or a Map');
    const matches = elementMatcher(type.parts[0], needle.type, call);
    if (type instanceof MapType)
      return { type: UInt8, run: (entries: Entries, key) => Number(entries.some(([item]) => matches(item, key))) };
    return { type: UInt8, run: (items: Values, wanted) => Number(items.some((item) => matches(item, wanted))) };
  },
});
