import { quoter } from '../../algorithms/json/strings.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import { encodeUtf8 } from '../../algorithms/text/utf8.js';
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
  StringType,
  TextType,
  TupleType,
  type Typed,
  type Value,
  type Values,
} from '../../types/index.js';
import { any, charge, defineFunction } from '../framework/index.js';

type Writer = (value: Value, result: BytesBuilder) => void;

/** For each character of the name of the type that a writer is made for. */
const WRITER_COST = 8;

/** The shortest digits of a Float32 are found by trial. */
const formatCost = (type: DataType): number =>
  type === Float32 ? 400 : type instanceof IntegerType || type instanceof TextType ? 20 : 100;

const quote = quoter(/["\\/\0-\x1f]|\xe2\x80[\xa8\xa9]/g, 'upper');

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

function dynamicWriter(settings: Settings): Writer {
  const writers = new WeakMap<DataType, Writer>();
  return (held, result) => {
    const { type, value } = held as Typed;
    let write = writers.get(type);
    if (!write) {
      charge(WRITER_COST * type.name.length);
      write = writerOf(type, settings);
      writers.set(type, write);
    }
    write(value, result);
  };
}

function plainWriter(type: DataType, settings: Settings): Writer {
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

function writerOf(type: DataType, settings: Settings): Writer {
  const write = plainWriter(baseType(type), settings);
  return (value, result) => (value === null ? result.add('null') : write(value, result));
}

export const toJSONString = defineFunction({
  name: 'toJSONString',
  summary: 'A value as JSON. Maps and named tuples become objects; nan and inf become null.',
  example: "toJSONString(map('sizes', [1, 2]))",
  parameters: [any('x')],
  looksInside: 'tuples',
  bind([x], call) {
    const write = writerOf(x.type, call.settings);
    return {
      type: StringType,
      run(value) {
        const result = new BytesBuilder();
        write(value, result);
        return result.finish();
      },
    };
  },
});
