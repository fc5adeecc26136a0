// Gives a caller's value a type, reading no more of it than that takes.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { fromBigInt } from '../algorithms/numbers/integer.js';
import { encodeUtf8, MOST_BYTES_PER_UNIT } from '../algorithms/text/utf8.js';
import { Fault } from '../runtime/fault.js';
import { charge, checkArrayLength, checkStringLength, current, reserveArray } from '../runtime/limits.js';
import {
  ArrayType,
  Bool,
  baseType,
  ContainerType,
  caster,
  type DataType,
  Float64,
  findCommonType,
  Int64,
  Int128,
  Int256,
  MapType,
  Nothing,
  nullable,
  type OutputOptions,
  StringType,
  TupleType,
  Typed,
  UInt8,
  UInt64,
  UInt256,
  type Value,
  type Values,
} from '../types/index.js';
import { descend, Mixed, type ObjectReader, ObjectType } from './by-value.js';
import { FALSE, type Inferred, Instance, NULL, ObjectList, TRUE } from './inferred.js';
import { exactDecimal, firstFitting, isDecimalText, primitiveOf, TimeTypes } from './instances.js';
import {
  describeJS,
  type Fields,
  fieldNames,
  isObject,
  isPlainObject,
  kindOf,
  listOf,
  nativeBytes,
  nativeDate,
  readField,
  refusePromise,
} from './js-objects.js';

export const MISSING_HINT = "Pass a value for it, or set the option missing: 'null'.";

/** Values that must share a type, such as an array's elements. */
export interface Column {
  readonly type: DataType;
  readonly values: Values;
}

const BIGINT_TYPES = [Int64, UInt64, Int128, Int256, UInt256];

/** Beyond what an array costs: for the copies of an element, a field or an entry that are made on the way. */
const [ELEMENT_COST, FIELD_COST, ENTRY_COST] = [16, 60, 100];
/** For a bigint, a Date, bytes or an instance. */
const CONVERSION_COST = 80;
/** For an element that is looked at on its own. */
const TYPED_COST = 40;
/** For going into an array or an object, however small. */
const NESTING_COST = 100;
/** An engine keeps a wider object in a table that is several times slower to list and to build. */
const MOST_QUICK_FIELDS = 128;

const arrayTypes = new WeakMap<DataType, ArrayType>();
const nullableTypes = new WeakMap<DataType, DataType>();

/** One instance for each inner type, because calls find their kernels by the identity of types. */
function around<T>(known: WeakMap<DataType, T>, inner: DataType, wrap: (inner: DataType) => T): T {
  return known.get(inner) ?? (known.set(inner, wrap(inner)).get(inner) as T);
}

const newArrayType = (element: DataType) => new ArrayType(element);
export const arrayOf = (element: DataType): ArrayType => around(arrayTypes, element, newArrayType);

export function bytesOf(text: string): string {
  checkStringLength(text.length);
  const bytes = encodeUtf8(text);
  checkStringLength(bytes.length);
  return bytes;
}

const untypable = (raw: unknown): Fault =>
  new Fault('TYPE_MISMATCH', `${describeJS(raw)} is no value that ClickHouse has a type for`);

export const isPlainRecord = (raw: unknown): boolean => isObject(raw) && isPlainObject(raw);
const isVerdict = (raw: unknown) => raw === TRUE || raw === FALSE;
export const isString = (raw: unknown) => typeof raw === 'string';

const isNumberOrFloat = (raw: unknown) =>
  typeof raw === 'number' || (raw instanceof Typed && raw.type === Float64 && !(raw instanceof Instance));

/** For numbers among which arithmetic has left a whole float. An integer has no sign of zero. */
function floatsIn(raws: readonly unknown[]): Column | undefined {
  if (!all(raws, isNumberOrFloat)) return undefined;
  return { type: Float64, values: mapEach(raws, (raw) => (typeof raw === 'number' ? raw + 0 : (raw as Typed).value)) };
}

/** `undefined` unless all are numbers. */
function numbersIn(raws: readonly unknown[]): Column | undefined {
  const values: number[] = [];
  let type: DataType = Int64;
  for (let i = 0; i < raws.length; i++) {
    const raw = raws[i];
    if (typeof raw !== 'number') return floatsIn(raws);
    if (!Number.isSafeInteger(raw)) type = Float64;
    values.push(raw);
  }
  return { type, values: type === Int64 && values.includes(0) ? values.map((x) => x + 0) : values };
}

/** `every` skips holes. */
export function all(raws: readonly unknown[], holds: (raw: unknown) => boolean): boolean {
  for (let i = 0; i < raws.length; i++) if (!holds(raws[i])) return false;
  return true;
}

/** So does `map`, and `Array.from` is slow. */
export function mapEach<T>(raws: readonly unknown[], convert: (raw: unknown) => T): T[] {
  const results = new Array<T>(raws.length);
  for (let i = 0; i < results.length; i++) results[i] = convert(raws[i]);
  return results;
}

function fieldNamesIn(type: DataType): string {
  const base = baseType(type);
  if (!(base instanceof ContainerType)) return '';
  return (base instanceof TupleType ? JSON.stringify(base.names ?? null) : '') + base.parts.map(fieldNamesIn).join('');
}

/** Tuples with other names have a common type too, in which their fields meet by position. */
export const haveSameFields = (types: readonly DataType[]): boolean =>
  new Set(types.map(fieldNamesIn).filter((names) => names !== '')).size <= 1;

/** A type in which values stay what they were: true does not turn into 1, nor a tuple's fields change places. */
function faithfulCommonType(types: readonly DataType[]): DataType | undefined {
  if (types.length === 1) return types[0];
  // The result of a comparison may join truth values, but a caller's number may not.
  if (types.every((type) => type === Bool || baseType(type) === UInt8))
    return types.every((type) => type.canBeNullable) && types.includes(Bool) ? Bool : findCommonType(types);
  const known = types.filter((type) => !type.name.includes('Nothing'));
  const hasBool = (type: DataType) => type.name.includes('Bool');
  const isEven = known.every((type) => hasBool(type) === hasBool(known[0])) && haveSameFields(known);
  return isEven ? findCommonType(types, true) : undefined;
}

export class Inference implements ObjectReader {
  private static readonly known = new BoundedCache<string, Record<Inference['missing'], Inference>>(16);
  readonly objectType: DataType = new ObjectType(this);
  readonly times: TimeTypes;

  private constructor(
    timezone: string,
    readonly missing: 'error' | 'null',
  ) {
    this.times = new TimeTypes(timezone);
  }

  static for(timezone: string, missing: 'error' | 'null'): Inference {
    return Inference.known.getOrCreate(timezone, (zone) => ({
      error: new Inference(zone, 'error'),
      null: new Inference(zone, 'null'),
    }))[missing];
  }

  /** Takes a caller's value in, or refuses it. Arrays and objects are not looked into. */
  admit(raw: unknown): Inferred {
    switch (typeof raw) {
      case 'number':
      case 'boolean':
        return raw;
      case 'string':
        return raw.length * MOST_BYTES_PER_UNIT <= current.limits.maxStringLength ? raw : this.typed(raw);
      case 'object':
        if (raw instanceof Date) return this.scalar(this.times.milliseconds, raw);
        return raw === null || raw instanceof Typed ? raw : this.admitObject(raw);
      case 'undefined':
        if (this.missing === 'null') return null;
        throw new Fault('UNKNOWN_IDENTIFIER', 'an element is missing', { hint: MISSING_HINT });
      case 'bigint':
        return this.scalar(
          BIGINT_TYPES.find((type) => type.holds(fromBigInt(raw))),
          raw,
        );
      default:
        throw untypable(raw);
    }
  }

  private scalar(type: DataType | undefined, raw: unknown): Typed {
    charge(CONVERSION_COST);
    const value = type?.fromJS(raw);
    if (!type || value === undefined) throw untypable(raw);
    return new Typed(type, value);
  }

  private admitObject(raw: object): Inferred {
    switch (kindOf(raw)) {
      case 'record':
        return this.instance(raw as Fields) ?? (raw as Fields);
      case 'date':
        return this.scalar(this.times.milliseconds, nativeDate(raw));
      case 'bytes':
        return this.scalar(StringType, nativeBytes(raw));
      case 'map':
        return this.mapOf(raw as Map<unknown, unknown>);
    }
    refusePromise(raw);
    const list = listOf(raw);
    if (!list) throw untypable(raw);
    if (list !== raw) reserveArray(list.length);
    return list;
  }

  private instance(record: Fields): Instance | undefined {
    const primitive = primitiveOf(record);
    if (primitive === undefined) return undefined;
    charge(CONVERSION_COST);
    let typed: Typed | undefined;
    if (typeof primitive !== 'string') typed = primitive === null ? undefined : this.typedOfRaw(primitive);
    else if (isDecimalText(primitive, record)) typed = exactDecimal(primitive);
    else typed = this.times.ofInstance(primitive) ?? firstFitting([StringType], primitive);
    if (typed) return new Instance(typed, record);
    throw new Fault('TYPE_MISMATCH', `this object stands for ${describeJS(primitive)}, which is no valid value`);
  }

  typed(value: Inferred): Typed {
    if (typeof value === 'number')
      return Number.isSafeInteger(value) ? new Typed(Int64, value + 0) : new Typed(Float64, value);
    if (typeof value === 'string') return new Typed(StringType, bytesOf(value));
    if (typeof value === 'boolean') return new Typed(Bool, value ? 1 : 0);
    if (value === null || value instanceof Typed) return value ?? NULL;
    if (!Array.isArray(value)) return new Typed(this.objectType, value as unknown as Value);
    const { type, values } = this.column(value);
    return type.name.includes('Object')
      ? new ObjectList(arrayOf(type), values, value)
      : new Typed(arrayOf(type), values);
  }

  typedOfRaw(raw: unknown): Typed {
    return this.typed(this.admit(raw));
  }

  column(raws: readonly unknown[]): Column {
    reserveArray(raws.length);
    if (raws.length === 0) return { type: Nothing, values: [] };
    if (all(raws, isPlainRecord)) return { type: this.objectType, values: raws as Values };
    charge(raws.length * ELEMENT_COST);
    const numbers = numbersIn(raws);
    if (numbers) return numbers;
    if (all(raws, isString)) return { type: StringType, values: raws.map((raw) => this.chargedBytes(raw as string)) };
    if (all(raws, isVerdict)) return { type: UInt8, values: raws.map((raw) => (raw === TRUE ? 1 : 0)) };
    charge(NESTING_COST + raws.length * TYPED_COST);
    return this.joined(descend(() => mapEach(raws, (raw) => this.typedOfRaw(raw))));
  }

  private chargedBytes(text: string): string {
    charge(text.length);
    return bytesOf(text);
  }

  /** Values that have no `common` type stay side by side, each with its own. */
  joined(items: readonly Typed[], common = faithfulCommonType): Column {
    const distinct = new Map<string, DataType>();
    for (const { type, value } of items) {
      if (typeof value === 'string') charge(value.length);
      if (baseType(type) !== Nothing) distinct.set(type.name, type);
    }
    const hasNull = items.some(({ value }) => value === null);
    const keepsInstances = common === faithfulCommonType && items.some((item) => item instanceof Instance);
    const found = keepsInstances ? undefined : distinct.size === 0 ? Nothing : common([...distinct.values()]);
    if (!found || (hasNull && !baseType(found).canBeNullable && common === faithfulCommonType))
      return { type: Mixed, values: items.map((item) => (item.value === null ? null : item)) };
    const type = hasNull ? around(nullableTypes, found, nullable) : found;
    const casts = new Map([...distinct].map(([name, source]) => [name, caster(source, type)]));
    return {
      type,
      values: items.map((item) =>
        item.value === null ? type.defaultValue : (casts.get(item.type.name) as (value: Value) => Value)(item.value),
      ),
    };
  }

  entriesOf(record: Fields): [string, unknown][] {
    const names = fieldNames(record);
    checkArrayLength(names.length);
    charge((1 + names.length) * FIELD_COST * (names.length > MOST_QUICK_FIELDS ? 4 : 1));
    return names
      .map((name): [string, unknown] => [name, readField(record, name)])
      .filter(([, raw]) => raw !== undefined);
  }

  mapOf(source: Map<unknown, unknown> | readonly (readonly [unknown, unknown])[]): Typed {
    const size = 'size' in source ? source.size : source.length;
    reserveArray(size);
    charge((1 + size) * ENTRY_COST);
    const entries = [...source];
    const [keys, items] = descend(() => [0, 1].map((side) => this.column(entries.map((entry) => entry[side]))));
    return mapOfColumns(keys, items);
  }

  /** Objects inside it stay as they are. */
  tupleOf(record: Fields): Typed {
    const entries = this.entriesOf(record);
    return namedTuple(
      entries.map(([name]) => name),
      entries.map(([, raw]) => this.typedOfRaw(raw)),
    );
  }

  /** A value as a result. Arrays and objects are copied, so that no result shares anything with an input. */
  copyOut(raw: unknown, output: OutputOptions): unknown {
    const value = this.admit(raw);
    const keepsPrimitives = output.int64 === 'auto' && output.string === 'string';
    if (keepsPrimitives && !isObject(value)) {
      if (typeof value === 'string') charge(value.length);
      return value;
    }
    if (keepsPrimitives && Array.isArray(value)) {
      reserveArray(value.length);
      charge(NESTING_COST + value.length * ELEMENT_COST);
      return descend(() => mapEach(value, (item) => this.copyOut(item, output)));
    }
    const typed = this.typed(value);
    if (typed.type !== this.objectType) return typed.type.toJS(typed.value, output);
    charge(NESTING_COST);
    const entries = this.entriesOf(typed.value as unknown as Fields);
    // fromEntries makes even `__proto__` an ordinary field.
    return descend(() => Object.fromEntries(entries.map(([name, item]) => [name, this.copyOut(item, output)])));
  }
}

export const namedTuple = (names: readonly string[] | undefined, fields: readonly Typed[]): Typed =>
  new Typed(
    new TupleType(
      fields.map(({ type }) => type),
      names,
    ),
    fields.map(({ value }) => value),
  );

export const mapOfColumns = (keys: Column, items: Column): Typed =>
  new Typed(
    // An empty Map most likely stands in for one with text keys.
    new MapType(keys.type === Nothing ? StringType : keys.type, items.type),
    keys.values.map((key, i) => [key, items.values[i]]),
  );
