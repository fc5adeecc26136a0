// Other ways to read an inferred value, for a function that does not take it as it is.
import { encodeUtf8 } from '../algorithms/text/utf8.js';
import { charge, checkStringLength } from '../runtime/limits.js';
import {
  ArrayType,
  Bool,
  baseType,
  ContainerType,
  type DataType,
  DecimalType,
  type Entries,
  Float64,
  FloatType,
  findCommonType,
  Int64,
  isNullable,
  MapType,
  NumberType,
  nullable,
  StringType,
  TupleType,
  Typed,
  type Value,
  type Values,
} from '../types/index.js';
import { descend, Mixed, unwrapped } from './by-value.js';
import { arrayOf, type Column, haveSameFields, type Inference, mapOfColumns, namedTuple } from './inference.js';
import { Constant, Instance, RecordType } from './inferred.js';
import { ExactDecimalType, exactDecimal, exactDecimalType } from './instances.js';
import { type Fields, isObject, readField } from './js-objects.js';

/** Gives the value itself where it has nothing to offer. */
export type Reading = (typed: Typed, inference: Inference) => Typed;

const ITEM_COST = 60;

/** Whether a type is, or has anywhere inside it, one that `is` holds for. */
export function mentions(type: DataType, is: (type: DataType) => boolean): boolean {
  const base = baseType(type);
  return is(base) || (base instanceof ContainerType && base.parts.some((part) => mentions(part, is)));
}

export const isExactDecimal = (type: DataType): boolean => type instanceof ExactDecimalType;
const isMixed = (type: DataType) => type === Mixed;
const isLoose = (type: DataType) => type === Mixed || type instanceof RecordType;

function itemsOf({ type, value }: Typed): Typed[] {
  const container = baseType(type) as ContainerType;
  charge((value as Values).length * ITEM_COST);
  return (value as Values).map((item, i) => unwrapped(container.itemType(i), item));
}

type Join = (items: readonly Typed[], inference: Inference) => Column;

const faithfully: Join = (items, inference) => inference.joined(items);

/** In any type that holds them all. Floats join exact decimals, never the other way. */
const merging: Join = (items, inference) => {
  const isExact = items.some(({ type }) => mentions(type, isExactDecimal));
  return inference.joined(isExact ? items.map((item) => asExact(item, inference)) : items, (types) => {
    const common = haveSameFields(types) ? findCommonType(types, true) : undefined;
    return isExact && common ? keptExact(common) : common;
  });
};

/** A container whose items are read anew. */
function rebuilt(typed: Typed, reading: Reading, inference: Inference, join = merging): Typed {
  const type = baseType(typed.type);
  if (typed.value === null || !(type instanceof ContainerType) || (typed.value as Values).length === 0) return typed;
  const items = descend(() => itemsOf(typed).map((item) => reading(item, inference)));
  if (type instanceof TupleType) return namedTuple(type.names, items);
  if (type instanceof MapType) {
    const pairs = items.map(itemsOf);
    const side = (i: number) => pairs.map((pair) => pair[i]);
    return mapOfColumns(join(side(0), inference), join(side(1), inference));
  }
  const column = join(items, inference);
  return new Typed(arrayOf(column.type), column.values);
}

/** Elements that differ in kind, in the type that ClickHouse would give them all. */
export const asCommonType: Reading = (typed, inference) =>
  mentions(typed.type, isMixed) ? rebuilt(typed, asCommonType, inference) : typed;

/** JavaScript cannot tell 100 from 100.0. */
export const asFloat: Reading = (typed) =>
  typed.type === Int64 && typeof typed.value === 'number' && !(typed instanceof Constant)
    ? new Typed(Float64, typed.value)
    : typed;

/** A float as the decimal that it is written as. */
export const asExact: Reading = (typed, inference) => {
  const type = baseType(typed.type);
  if (type instanceof FloatType && typed.value !== null)
    return exactDecimal(String(type.toJS(typed.value as number))) ?? typed;
  return mentions(type, (part) => part instanceof FloatType) ? rebuilt(typed, asExact, inference) : typed;
};

/** The same type, with its decimals marked as exact. */
export function keptExact(type: DataType): DataType {
  const base = baseType(type);
  let kept = base;
  if (base instanceof ContainerType) kept = base.withParts(base.parts.map(keptExact));
  else if (base instanceof DecimalType) kept = exactDecimalType(base.scale);
  return kept === base ? type : isNullable(type) ? nullable(kept) : kept;
}

export const asTime: Reading = (typed, inference) => {
  const type = baseType(typed.type);
  if (type === StringType && typed.value !== null) return inference.times.ofText(typed.value as string) ?? typed;
  return type instanceof ArrayType && baseType(type.element) === StringType ? rebuilt(typed, asTime, inference) : typed;
};

const recordIn = ({ type, value }: Typed): Fields | undefined =>
  baseType(type) instanceof RecordType && value !== null ? (value as unknown as Fields) : undefined;

export const asMap: Reading = (typed, inference) => {
  if (typed.type instanceof ArrayType && isLoose(baseType(typed.type.element))) return rebuilt(typed, asMap, inference);
  const record = recordIn(typed);
  return record ? inference.mapOf(inference.entriesOf(record)) : typed;
};

/** Objects that have the same keys get them in the order of the first, and so have one type. */
function tupleReading(isDeep: boolean): Reading {
  const inner: Reading = (typed, inference) => (isDeep ? reading(typed, inference) : typed);
  const reading: Reading = (typed, inference) => {
    if (!mentions(typed.type, isLoose)) return typed;
    if (recordIn(typed)) return rebuilt(inference.tupleOf(recordIn(typed) as Fields), inner, inference, faithfully);
    let order: string[] | undefined;
    const each: Reading = (item) => {
      const record = baseType(typed.type) instanceof ArrayType ? recordIn(item) : undefined;
      if (!record) return reading(item, inference);
      const own = inference.entriesOf(record).map(([name]) => name);
      order ??= own;
      const isAlike = own.length === order.length && order.every((name) => readField(record, name) !== undefined);
      const names = isAlike ? order : own;
      return namedTuple(
        names,
        names.map((name) => inner(inference.typedOfRaw(readField(record, name)), inference)),
      );
    };
    return rebuilt(typed, each, inference, faithfully);
  };
  return reading;
}

export const asTuple = tupleReading(false);
/** With no object left at any depth. */
export const asStructure = tupleReading(true);

/** For comparing values that have no type in common. */
export const asMixed: Reading = (typed) => new Typed(Mixed, typed);

const JSON_COST = 30;

function joinJson(brackets: string, parts: Iterable<string>): string {
  let text = '';
  for (const part of parts) {
    checkStringLength(text.length + part.length);
    charge(JSON_COST + part.length);
    text += text === '' ? part : `,${part}`;
  }
  return brackets[0] + text + brackets[1];
}

function* mapLazily<T>(items: ArrayLike<T>, write: (item: T) => string): Generator<string> {
  for (let i = 0; i < items.length; i++) yield write(items[i]);
}

const JSON_OUTPUT = { int64: 'auto', decimal: 'string', date: 'Date', string: 'string', timezone: 'UTC' } as const;

/** As `JSON.stringify` writes it, but within the limits, and with maps, sets and bigints too. */
function jsonOf(raw: unknown, inference: Inference): string {
  const value = inference.admit(raw ?? null);
  if (!isObject(value)) return JSON.stringify(value);
  if (value instanceof Instance && typeof value.source.toJSON === 'function') return JSON.stringify(value.source);
  const write = (item: unknown) => jsonOf(item, inference);
  const object = (entries: readonly (readonly [unknown, unknown])[]) =>
    descend(() =>
      joinJson(
        '{}',
        mapLazily(entries, ([key, item]) => `${JSON.stringify(String(key))}:${write(item)}`),
      ),
    );
  if (Array.isArray(value)) return descend(() => joinJson('[]', mapLazily(value, write)));
  if (!(value instanceof Typed)) return object(inference.entriesOf(value as Fields));
  const typed = unwrapped(value.type, value.value);
  const { type } = typed;
  if (typed.value === null || type instanceof RecordType) return write(typed.value);
  if (type instanceof MapType) {
    const keyOf = (key: Value) => type.keyType.toJS(key, JSON_OUTPUT);
    return object((typed.value as Entries).map(([key, item]) => [keyOf(key), new Typed(type.valueType, item)]));
  }
  if (type instanceof TupleType && type.names) return object(itemsOf(typed).map((item, i) => [type.names?.[i], item]));
  if (type instanceof ContainerType) return write(itemsOf(typed));
  const isExactNumber = type instanceof NumberType && type !== Bool && !(type instanceof FloatType);
  return isExactNumber ? typed.type.format(typed.value) : JSON.stringify(typed.type.toJS(typed.value, JSON_OUTPUT));
}

/** An object or an array as its JSON text; `undefined` for any other value. */
export function asDocument(value: unknown, inference: Inference): Typed | undefined {
  const type = value instanceof Typed ? baseType(value.type) : undefined;
  const isDocument = type ? type instanceof ContainerType || type instanceof RecordType : isObject(value);
  return isDocument ? new Typed(StringType, encodeUtf8(jsonOf(value, inference))) : undefined;
}
