// These take a map, or its keys and values as two arrays.
import { add, type Int, negate, subtract } from '../../algorithms/numbers/integer.js';
import {
  ArrayType,
  type DataType,
  type Entries,
  FloatType,
  Int64,
  IntegerType,
  MapType,
  Nothing,
  TupleType,
  type Values,
} from '../../types/index.js';
import {
  type Argument,
  array,
  type Call,
  charge,
  defineFunction,
  either,
  exactInteger,
  Fault,
  map,
  optional,
  rest,
  tuple,
} from '../framework/index.js';
import { arrayOf, isKeyType, numericElement, zip } from './elements.js';
import { numberer } from './numbering.js';
import { sorterOf } from './sorter.js';
import { summationOf } from './summation.js';

/** The tables and arrays that each call makes, however small its maps. */
const CALL_COST = 350;
const ENTRY_COST = 8;

const columnsType = (parts: readonly DataType[]) => new TupleType(parts.map((part) => new ArrayType(part)));

const toColumns = (entries: readonly Values[]): Values => [0, 1].map((side) => entries.map((entry) => entry[side]));

function toEntries(keys: Values, values: Values, code: string): readonly Values[] {
  if (keys.length !== values.length) throw new Fault(code, `there are ${keys.length} keys but ${values.length} values`);
  return zip([keys, values]);
}

/** The types of the keys and of the values. */
function partsOf(source: Argument<unknown, MapType | TupleType>): readonly DataType[] {
  const { parts } = source.type;
  if (source.type instanceof MapType) return parts;
  if (parts.length === 2 && parts.every((part) => part instanceof ArrayType)) return parts.map((part) => part.element);
  throw source.wrongType('a Map, or a Tuple of an Array of keys and an Array of values');
}

function bindOperands(sources: readonly Argument<unknown, MapType | TupleType>[], call: Call) {
  const isMap = sources[0].type instanceof MapType;
  const all = sources.map(partsOf);
  const [keyType, valueType] = call.lenient ? [0, 1].map((i) => call.commonType(all.map((parts) => parts[i]))) : all[0];
  const summation = summationOf(numericElement(valueType, call));
  if (!summation || !isKeyType(keyType))
    throw sources[0].wrongType('a map with numbers for values, and integers, text or dates for keys');
  sources.forEach((source, i) => {
    const [key, value] = all[i];
    const isAlike = call.lenient || (key.equals(keyType) && summationOf(value)?.type.equals(summation.type));
    if (!isAlike || source.type instanceof MapType !== isMap) throw source.wrongType(`like ${sources[0].type.name}`);
    if (call.lenient) source.convertTo(isMap ? new MapType(keyType, valueType) : columnsType([keyType, valueType]));
  });
  return { isMap, keyType, summation };
}

const merger = (name: string, summary: string, subtracts: boolean) =>
  defineFunction({
    name,
    summary,
    example: `${name}(map('a', 1.5), map('a', 1.0, 'b', 2.0))`,
    parameters: [rest(either(map('map'), tuple('map')), 2)],
    bind([sources], call) {
      const { isMap, keyType, summation } = bindOperands(sources, call);
      const [number, sort] = [numberer(keyType), sorterOf(keyType, 'ascending')];
      const isFloat = summation.type instanceof FloatType;
      const opposite = isFloat ? (value: Int) => -value : negate;
      // Only -0 leaves the sign of either zero alone.
      const emptySum = isFloat ? -0 : 0;
      return {
        type: isMap ? new MapType(keyType, summation.type) : columnsType([keyType, summation.type]),
        run(operands: (readonly Values[])[]) {
          charge(CALL_COST);
          const maps = isMap
            ? operands
            : operands.map(([keys, values]) => toEntries(keys, values, 'NUMBER_OF_ARGUMENTS_DOESNT_MATCH'));
          const { ids, distinct } = number(maps.map((entries) => entries.map(([key]) => key)));
          const totals: Int[] = [];
          maps.forEach((entries, i) => {
            ids[i].forEach((id, j) => {
              const value = (entries[j][1] ?? 0) as Int;
              // Only the first appearance of a key in the first map counts as positive.
              const isSubtracted = subtracts && (i > 0 || id < totals.length);
              totals[id] = summation.add(totals[id] ?? emptySum, isSubtracted ? opposite(value) : value);
            });
          });
          const sorted = sort(zip([distinct, totals]), distinct) as Entries;
          return isMap ? sorted : toColumns(sorted);
        },
      };
    },
  });

export const mergers = [
  merger('mapAdd', 'The sum of the values of each key of several maps, in order of the keys.', false),
  merger(
    'mapSubtract',
    'For each key, its value in the first map less those in the others, in order of the keys.',
    true,
  ),
];

function populate(entries: readonly Values[], last: Int | undefined): readonly Values[] {
  if (entries.length === 0) return entries;
  charge(CALL_COST + entries.length * ENTRY_COST);
  const keys = entries.map(([key]) => key as Int);
  const first = keys.reduce((a, b) => (b < a ? b : a));
  const length = Number(subtract(last ?? keys.reduce((a, b) => (b > a ? b : a)), first)) + 1;
  const values = arrayOf<Int | undefined>(length, () => undefined);
  keys.forEach((key, i) => {
    const [place, value] = [Number(subtract(key, first)), entries[i][1] as Int];
    // Of a repeated key ClickHouse keeps the least value.
    if (place < length && value <= (values[place] ?? value)) values[place] = value;
  });
  return zip([values.map((_, i) => add(first, i)), values.map((value) => value ?? 0)]);
}

export const mapPopulateSeries = defineFunction({
  name: 'mapPopulateSeries',
  summary: 'A map with every integer key from its least to its greatest, or to max; new keys get 0.',
  example: 'mapPopulateSeries(map(1, 10, 3, 30), 4)',
  parameters: [either(map('map'), array('map')), optional(array('values')), optional(exactInteger('max'))],
  bind([source, values, max], call) {
    if (source.type instanceof MapType && values) throw values.wrongType('an integer');
    const parts = [...source.type.parts, ...(values?.type.parts ?? [])];
    const [keyType, valueType] = parts.map((part) => (call.lenient && part === Nothing ? Int64 : part));
    if (!(keyType instanceof IntegerType && valueType instanceof IntegerType))
      throw source.wrongType('a Map of integers, or an Array of integers before another');
    max?.convertTo(keyType, 'accurate');
    return {
      type: values ? columnsType([keyType, valueType]) : new MapType(keyType, valueType),
      run: (first, second, last) =>
        second
          ? toColumns(populate(toEntries(first, second, 'BAD_ARGUMENTS'), last))
          : populate(first as Entries, last),
    };
  },
});
