// How a JSON value becomes a value of each ClickHouse type.

import type { JsonDocument, JsonNode } from '../../algorithms/json/document.js';
import { CLICKHOUSE_STYLE } from '../../algorithms/json/styles.js';
import { writeJson } from '../../algorithms/json/writer.js';
import { fromFloat, type Int } from '../../algorithms/numbers/integer.js';
import { type Bytes, encodeUtf8 } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  Bool,
  baseType,
  canBeNull,
  caster,
  converter,
  type DataType,
  DecimalType,
  EnumType,
  Float64,
  FloatType,
  Int64,
  IntegerType,
  MapType,
  mapAll,
  StringType,
  TextType,
  TupleType,
  UInt8,
  UInt32,
  type Value,
  type Values,
  withoutLowCardinality,
} from '../../types/index.js';
import { IPv4, IPv6 } from '../../types/ip.js';
import { DateTimeType, DateType, TemporalType } from '../../types/time/index.js';
import { UUID } from '../../types/uuid.js';
import { attempt, charge, excerpt, Fault, reserveArray } from '../framework/index.js';

/** Gives `undefined` for a value that does not suit. */
export type Reader = (document: JsonDocument, node: JsonNode) => Value | undefined;

export interface Strictness {
  /** Whether a part that does not suit spoils the whole, and only null reads as a default. */
  readonly isStrict: boolean;
  /** Whether a number with a fraction is kept from becoming an integer. */
  readonly isExact: boolean;
}

const FORGIVING: Strictness = { isStrict: false, isExact: false };
export const STRICT: Strictness = { isStrict: true, isExact: false };

/** A type that knows how to read itself. */
export interface ReadsJson {
  jsonReader(strictness: Strictness): Reader;
}

const readsJson = (type: object): type is ReadsJson => 'jsonReader' in type;

/** What a type makes of each kind of scalar; a kind that is left out does not suit. */
interface ScalarReading {
  integer?(value: Int): Value | undefined;
  float?(value: number): Value | undefined;
  string?(value: Bytes): Value | undefined;
  bool?(value: boolean): Value | undefined;
}

const PARSE_COST = 100;
const LIST_COST = 160;
const PAIR_COST = 64;

export const rawText = (document: JsonDocument, node: JsonNode): Bytes => writeJson(document, node, CLICKHOUSE_STYLE);

export function textOf(document: JsonDocument, node: JsonNode): Bytes | undefined {
  const kind = document.kind(node);
  return kind === 'string' ? document.string(node) : kind === 'null' ? undefined : rawText(document, node);
}

export function childrenOf(document: JsonDocument, node: JsonNode): JsonNode[] {
  charge(LIST_COST);
  reserveArray(document.size(node));
  return document.children(node);
}

/** What stands for a value that is missing or does not suit. For an Enum that is 0, element or not. */
export function zeroOf(type: DataType): Value {
  if (type instanceof TupleType) return type.elements.map(zeroOf);
  return type instanceof EnumType ? 0 : type.defaultValue;
}

export function scalarReader(reading: ScalarReading): Reader {
  return (document, node) => {
    switch (document.kind(node)) {
      case 'integer':
        return reading.integer?.(document.integer(node));
      case 'float':
        return reading.float?.(document.float(node));
      case 'string':
        charge(PARSE_COST);
        return reading.string?.(document.string(node));
      case 'bool':
        return reading.bool?.(document.bool(node));
      default:
        return undefined;
    }
  };
}

export function numberReading(type: IntegerType | FloatType, isExact = false): ScalarReading {
  if (type instanceof FloatType) {
    const round = (value: Int) => type.round(Number(value));
    return { integer: round, float: round, string: (text) => type.parse(text) };
  }
  const float = (value: number | undefined) =>
    value !== undefined && value >= type.min && value <= type.max && (!isExact || Number.isInteger(value))
      ? fromFloat(value)
      : undefined;
  // ClickHouse checks text for overflow only up to 64 bits.
  const mode = type.bits > 64 ? 'plain' : 'checked';
  return {
    integer: (value) => (type.holds(value) ? value : undefined),
    float,
    string: (text) => type.parse(text, mode) ?? float(Float64.parse(text)),
  };
}

function decimalReading(type: DecimalType): ScalarReading {
  const ofFloat = caster(Float64, type);
  return {
    integer: caster(Int64, type),
    float(value) {
      charge(2 * PARSE_COST);
      return type.parse(Float64.format(value)) ?? ofFloat(value);
    },
    string: (text) => type.parse(text),
  };
}

/** A date cannot have a time after it here, as it can in a cast. */
const LONGEST_DATE = 10;

function temporalReading(type: TemporalType): ScalarReading {
  const parse = converter(StringType, type, 'checked');
  const string = (text: Bytes) => {
    charge(PARSE_COST);
    return attempt(() => parse(text));
  };
  if (type instanceof DateType) return { string: (text) => (text.length <= LONGEST_DATE ? string(text) : undefined) };
  if (type instanceof DateTimeType && !type.is64)
    return { string, integer: (value) => (value < 0 ? undefined : value < UInt32.max ? value : UInt32.max) };
  // An integer counts ticks, but a float counts seconds.
  const float = type.is64 ? caster(Float64, DecimalType.ofBits(64, type.scale)) : undefined;
  return { string, integer: (value) => type.storage.wrap(value), float };
}

/** An array or tuple of which no element suits does not suit either. */
function arrayReader({ element }: ArrayType, strictness: Strictness): Reader {
  const read = readerOf(element, strictness);
  const zero = zeroOf(element);
  return (document, node) => {
    if (document.kind(node) !== 'array') return undefined;
    if (strictness.isStrict) return mapAll(childrenOf(document, node), (child) => read(document, child));
    let suits = false;
    const items = childrenOf(document, node).map((child) => {
      const item = read(document, child);
      suits ||= item !== undefined;
      return item === undefined ? zero : item;
    });
    return suits || items.length === 0 ? items : undefined;
  };
}

/** A named tuple takes an object's members by key; otherwise elements and members go by position. */
function tupleReader(type: TupleType, strictness: Strictness): Reader {
  const readers = type.elements.map((element) => readerOf(element, strictness));
  const zeros = type.elements.map(zeroOf);
  const places = type.names && new Map(type.names.map((name, i) => [encodeUtf8(name), i]));
  return (document, node) => {
    if (!document.isContainer(node)) return undefined;
    const isByKey = places && document.kind(node) === 'object';
    reserveArray(readers.length);
    charge(PAIR_COST + document.size(node) * 16);
    const items = new Array<Value | undefined>(readers.length).fill(undefined);
    let allSuit = true;
    document.children(node).forEach((child, i) => {
      const place = isByKey ? places.get(document.keyOf(child)) : i;
      if (place === undefined || place >= readers.length) return;
      const item = readers[place](document, child);
      allSuit &&= item !== undefined;
      if (items[place] === undefined) items[place] = item;
    });
    if (strictness.isStrict ? !allSuit : items.every((item) => item === undefined)) return undefined;
    return items.map((item, i) => (item === undefined ? zeros[i] : item));
  };
}

/** An object's members as pairs. One whose value does not suit gets `fallback`, or without that is left out. */
export function membersReader(read: Reader, fallback?: Value): Reader {
  return (document, node) => {
    if (document.kind(node) !== 'object') return undefined;
    const pairs: Value[] = [];
    for (const child of childrenOf(document, node)) {
      charge(PAIR_COST);
      const item = read(document, child);
      const value = item === undefined ? fallback : item;
      if (value !== undefined) pairs.push([document.keyOf(child), value]);
    }
    return pairs;
  };
}

function mapReader({ valueType }: MapType, strictness: Strictness): Reader {
  const read = membersReader(readerOf(valueType, strictness), strictness.isStrict ? undefined : zeroOf(valueType));
  return (document, node) => {
    const pairs = read(document, node) as Values | undefined;
    return pairs?.length === document.size(node) ? pairs : undefined;
  };
}

function plainReader(type: DataType, strictness: Strictness): Reader | undefined {
  if (readsJson(type)) return type.jsonReader(strictness);
  if (type === StringType) return textOf;
  if (type instanceof TextType) {
    return (document, node) => {
      const text = textOf(document, node);
      return text === undefined ? undefined : type.parse(text, 'plain');
    };
  }
  if (type === Bool) {
    const read = readerOf(UInt8);
    return (document, node) => {
      const value = read(document, node);
      return value && 1;
    };
  }
  if (type instanceof IntegerType || type instanceof FloatType)
    return scalarReader({ ...numberReading(type, strictness.isExact), bool: Number });
  if (type instanceof DecimalType) return scalarReader(decimalReading(type));
  if (type instanceof EnumType) {
    return scalarReader({
      integer: (value) => (type.labels.has(Number(value)) ? value : undefined),
      string: (label) => type.numbers.get(label),
    });
  }
  if (type instanceof ArrayType) return arrayReader(type, strictness);
  if (type instanceof TupleType) return tupleReader(type, strictness);
  if (type instanceof MapType) {
    const hasStringKeys = withoutLowCardinality(type.keyType) === StringType;
    return hasStringKeys ? mapReader(type, strictness) : undefined;
  }
  if (type instanceof TemporalType) return scalarReader(temporalReading(type));
  const isReadFromText = type === UUID || type === IPv4 || type === IPv6;
  return isReadFromText ? scalarReader({ string: (text) => type.parse(text, 'checked') }) : undefined;
}

export function readerOf(type: DataType, strictness = FORGIVING): Reader {
  const read = plainReader(baseType(type), strictness);
  if (!read) throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `JSON cannot be read as ${excerpt(type.name)}`);
  if (!strictness.isStrict && !canBeNull(type)) return read;
  return (document, node) => (document.kind(node) === 'null' ? type.defaultValue : read(document, node));
}
