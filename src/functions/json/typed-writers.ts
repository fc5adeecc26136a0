// How a value of each ClickHouse type is written as JSON.

import { quoter } from '../../algorithms/json/strings.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import { type Bytes, encodeUtf8 } from '../../algorithms/text/utf8.js';
import type { Settings } from '../../runtime/settings.js';
import {
  ArrayType,
  baseType,
  type DataType,
  DecimalType,
  DynamicType,
  type Entries,
  Float32,
  FloatType,
  IntegerType,
  MapType,
  perType,
  TextType,
  TupleType,
  type Typed,
  type Value,
  type Values,
} from '../../types/index.js';
import { charge } from '../framework/index.js';

export type Writer = (value: Value, result: BytesBuilder) => void;

/** A type that knows its own JSON form. */
export interface WritesJson {
  jsonWriter(settings: Settings): Writer;
}

const writesJson = (type: object): type is WritesJson => 'jsonWriter' in type;

/** The shortest digits of a Float32 are found by trial. */
const formatCost = (type: DataType): number =>
  type === Float32 ? 400 : type instanceof IntegerType || type instanceof TextType ? 20 : 100;

export const quote = quoter(/["\\/\0-\x1f]|\xe2\x80[\xa8\xa9]/g, 'upper');

function listWriter(brackets: string, writeItem: (item: Value, result: BytesBuilder, index: number) => void): Writer {
  return (value, result) => {
    result.add(brackets[0]);
    (value as Values).forEach((item, i) => {
      if (i > 0) result.add(',');
      writeItem(item, result, i);
    });
    result.add(brackets[1]);
  };
}

function scalarWriter(type: DataType, settings: Settings): Writer {
  const isWideInteger = !(type instanceof FloatType || type instanceof DecimalType) && (type.byteWidth ?? 0) >= 8;
  const isQuoted = type.isQuoted || (isWideInteger && settings.output_format_json_quote_64bit_integers);
  const cost = formatCost(type);
  return (value, result) => {
    charge(cost);
    const text = type.format(value);
    if (!(type instanceof FloatType) || Number.isFinite(value)) result.add(isQuoted ? quote(text) : text);
    else result.add(settings.output_format_json_quote_denormals ? quote(text) : 'null');
  };
}

export function dynamicWriter(settings: Settings): Writer {
  const writerFor = perType((type) => writerOf(type, settings));
  return (held, result) => writerFor((held as Typed).type)((held as Typed).value, result);
}

function plainWriter(type: DataType, settings: Settings): Writer {
  if (writesJson(type)) return type.jsonWriter(settings);
  if (type instanceof DynamicType) return dynamicWriter(settings);
  if (type instanceof ArrayType) return listWriter('[]', writerOf(type.element, settings));
  if (type instanceof TupleType) {
    const writers = type.elements.map((element) => writerOf(element, settings));
    const keys = type.names?.map((name) => `${quote(encodeUtf8(name))}:`);
    return listWriter(keys ? '{}' : '[]', (item, result, i) => {
      if (keys) result.add(keys[i]);
      writers[i](item, result);
    });
  }
  if (type instanceof MapType) {
    const keyCost = formatCost(type.keyType);
    const writeValue = writerOf(type.valueType, settings);
    return listWriter('{}', (entry, result) => {
      const [key, value] = entry as Entries[number];
      charge(keyCost);
      result.add(`${quote(type.keyType.format(key))}:`);
      writeValue(value, result);
    });
  }
  return scalarWriter(type, settings);
}

export function writerOf(type: DataType, settings: Settings): Writer {
  const write = plainWriter(baseType(type), settings);
  return (value, result) => (value === null ? result.add('null') : write(value, result));
}

export function textBy(write: Writer, value: Value): Bytes {
  const result = new BytesBuilder();
  write(value, result);
  return result.finish();
}
