// Gives a caller's value a type. Values that must share one, such as an array's elements, are taken together.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { fromBigInt } from '../algorithms/numbers/integer.js';
import { Demand } from '../binder/demand.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { charge, chargeCompilation, checkArrayLength, checkDepth, reserveArray } from '../runtime/limits.js';
import {
  ArrayType,
  Bool,
  caster,
  commonType,
  type DataType,
  Float64,
  Int64,
  Int128,
  Int256,
  MapType,
  Nothing,
  nullable,
  StringType,
  TupleType,
  UInt64,
  UInt256,
  type Value,
} from '../types/index.js';
import { fieldNames, isList, isRecord, readField } from '../types/js-objects.js';
import { parseType } from '../types/type-names.js';
import { describeJS, MISSING_HINT } from './read-input.js';

export interface InferenceOptions {
  readonly missing: 'error' | 'null';
  readonly timezone: string;
}

export interface TypedValue {
  readonly type: DataType;
  readonly value: Value;
}

interface Column {
  readonly type: DataType;
  readonly values: readonly Value[];
}

const BIGINT_TYPES = [Int64, UInt64, Int128, Int256, UInt256];

/** Beyond what an array costs: for the copies of an element, a field or an entry that are made on the way. */
const [ELEMENT_COST, FIELD_COST, ENTRY_COST] = [16, 8, 100];
/** For a bigint, a Date or bytes. */
const CONVERSION_COST = 80;
const COLUMN_COST = 200;

const dateTypes = new BoundedCache<string, DataType>(16);

const isContainer = (raw: unknown): boolean =>
  isRecord(raw) || raw instanceof Map || (isList(raw) && !(raw instanceof Uint8Array));

const mixedFault = () => new Fault('NO_COMMON_TYPE', 'its elements are of different kinds');

class Inference {
  constructor(private readonly options: InferenceOptions) {}

  column(raws: readonly unknown[], demand: Demand, depth: number, field?: string): Column {
    checkDepth(depth, 'the value');
    chargeCompilation(COLUMN_COST);
    if (this.options.missing === 'error' && raws.includes(undefined)) {
      const what = field === undefined ? 'an element' : `the field ${excerpt(field)}`;
      throw new Fault('UNKNOWN_IDENTIFIER', `${what} is missing`, { hint: MISSING_HINT });
    }
    const isAbsent = (raw: unknown) => raw === null || raw === undefined;
    const present = raws.some(isAbsent) ? raws.filter((raw) => !isAbsent(raw)) : raws;
    const { type, values } = this.presentColumn(present, demand, depth);
    if (present === raws) return { type, values };
    // An array or a map cannot be NULL, so it is empty instead.
    const absentValue = nullable(type).defaultValue;
    let next = 0;
    return { type: nullable(type), values: raws.map((raw) => (isAbsent(raw) ? absentValue : values[next++])) };
  }

  private presentColumn(raws: readonly unknown[], demand: Demand, depth: number): Column {
    if (raws.length === 0) return { type: Nothing, values: [] };
    if (!raws.some(isContainer)) return this.scalars(raws);
    if (raws.every(isRecord)) return this.records(raws, demand, depth);
    if (raws.every(isList)) return this.lists(raws, demand, depth);
    if (raws.every((raw) => raw instanceof Map)) return this.maps(raws, depth);
    throw mixedFault();
  }

  private scalarType(raw: unknown): DataType | undefined {
    switch (typeof raw) {
      case 'number':
        return Number.isSafeInteger(raw) ? Int64 : Float64;
      case 'string':
        return StringType;
      case 'boolean':
        return Bool;
      case 'bigint':
        return BIGINT_TYPES.find((type) => type.holds(fromBigInt(raw)));
    }
    if (!(raw instanceof Date)) return raw instanceof Uint8Array ? StringType : undefined;
    return dateTypes.getOrCreate(this.options.timezone, (timezone) => parseType('DateTime64(3)', timezone));
  }

  private scalars(raws: readonly unknown[]): Column {
    const distinct: DataType[] = [];
    const values = raws.map((raw) => {
      if (typeof raw === 'object' || typeof raw === 'bigint') charge(CONVERSION_COST);
      const type = this.scalarType(raw);
      const value = type?.fromJS(raw);
      if (!type || value === undefined)
        throw new Fault('TYPE_MISMATCH', `${describeJS(raw)} is no value that ClickHouse has a type for`);
      if (typeof value === 'string') charge(value.length);
      if (!distinct.includes(type)) distinct.push(type);
      return value;
    });
    if (distinct.length === 1) return { type: distinct[0], values };
    const type = commonType(distinct, true);
    // As a whole number -0 has lost its sign.
    if (type === Float64) return { type, values: raws.map(Number) };
    const casts = distinct.map((source) => caster(source, type));
    const castFor = (raw: unknown) => casts[distinct.indexOf(this.scalarType(raw) as DataType)];
    return { type, values: values.map((value, i) => castFor(raws[i])(value)) };
  }

  private lists(lists: readonly ArrayLike<unknown>[], demand: Demand, depth: number): Column {
    // A getter may change a list, so its length is read once.
    const lengths = lists.map((list) => list.length);
    for (const length of lengths) {
      reserveArray(length);
      charge(length * ELEMENT_COST);
    }
    const all: unknown[] = [];
    for (const [at, list] of lists.entries()) for (let i = 0; i < lengths[at]; i++) all.push(list[i]);
    const { type, values } = this.column(all, demand, depth + 1);
    return { type: new ArrayType(type), values: regroup(values, lengths) };
  }

  private maps(maps: readonly Map<unknown, unknown>[], depth: number): Column {
    for (const map of maps) {
      reserveArray(map.size);
      charge((1 + map.size) * ENTRY_COST);
    }
    const keys = this.column(
      maps.flatMap((map) => [...map.keys()]),
      Demand.WHOLE,
      depth + 1,
    );
    const items = this.column(
      maps.flatMap((map) => [...map.values()]),
      Demand.WHOLE,
      depth + 1,
    );
    const pairs = keys.values.map((key, i) => [key, items.values[i]]);
    // An empty Map most likely stands in for one with text keys.
    const type = new MapType(keys.type === Nothing ? StringType : keys.type, items.type);
    return {
      type,
      values: regroup(
        pairs,
        maps.map((map) => map.size),
      ),
    };
  }

  private records(records: readonly Record<string, unknown>[], demand: Demand, depth: number): Column {
    const names = demand.isWhole ? namesIn(records) : [...(demand.fields?.keys() ?? [])];
    for (let i = 0; i < records.length; i++) reserveArray(names.length);
    charge(records.length * names.length * FIELD_COST);
    const columns = names.map((name) => {
      const inner = (!demand.isWhole && demand.fields?.get(name)) || Demand.WHOLE;
      return this.column(
        records.map((record) => readField(record, name)),
        inner,
        depth + 1,
        name,
      );
    });
    const type = new TupleType(
      columns.map((column) => column.type),
      names.length > 0 ? names : undefined,
    );
    return { type, values: records.map((_, i) => columns.map((column) => column.values[i])) };
  }
}

function namesIn(records: readonly Record<string, unknown>[]): string[] {
  const names = new Set<string>();
  for (const record of records) {
    const own = fieldNames(record);
    checkArrayLength(own.length);
    charge((1 + own.length) * 2 * FIELD_COST);
    for (const name of own) if (!names.has(name) && readField(record, name) !== undefined) names.add(name);
  }
  return [...names];
}

function regroup(values: readonly Value[], lengths: readonly number[]): Value[] {
  if (lengths.length === 1) return [values];
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return values.slice(end - length, end);
  });
}

export function infer(raw: unknown, demand: Demand, options: InferenceOptions): TypedValue {
  const { type, values } = new Inference(options).column([raw], demand, 0);
  return { type, value: values[0] };
}
