// Aggregating for each key: of maps, or of arrays of keys beside arrays of values.
import type { Int } from '../../../algorithms/numbers/integer.js';
import {
  ArrayType,
  baseType,
  type DataType,
  DecimalType,
  type Entries,
  MapType,
  TupleType,
  type Value,
  type Values,
} from '../../../types/index.js';
import { charge, Fault, reserveArray } from '../../framework/index.js';
import { concatenate, isKeyType } from '../elements.js';
import { numberer } from '../numbering.js';
import { orderWithNullFirst } from '../order.js';
import { type Aggregate, MANY, type Reducer, typeFault } from './aggregate.js';
import { max, min } from './picks.js';
import { sum } from './totals.js';

const GROUP_COST = 300;
const COMPARISON_COST = 8;

type Group = readonly [key: Value, columns: readonly Value[][]];

/** Gives a function that deals the rows of columns out by their keys, in order of the keys. */
function grouper(keyType: DataType): (keys: Values, columns: readonly Values[]) => Group[] {
  const [number, order] = [numberer(keyType), orderWithNullFirst(keyType)];
  return (keys, columns) => {
    const { ids, distinct } = number([keys]);
    reserveArray(distinct.length);
    charge(distinct.length * (GROUP_COST * columns.length + COMPARISON_COST * Math.log2(distinct.length + 1)));
    const groups = distinct.map((key): Group => [key, columns.map(() => [])]);
    columns.forEach((column, i) => {
      for (const [row, id] of ids[0].entries()) groups[id][1][i].push(column[row]);
    });
    return groups.sort(([a], [b]) => order(a, b));
  };
}

export function overMaps({ keyType }: MapType, inner: Reducer): Reducer {
  if (!isKeyType(keyType)) throw typeFault('maps with integers, text or dates for keys', keyType);
  const group = grouper(keyType);
  return {
    type: new MapType(keyType, inner.type),
    run([maps]) {
      const entries = concatenate(maps as Values[]) as Entries;
      const [keys, values] = [0, 1].map((side) => entries.map((entry) => entry[side]));
      return group(keys, [values]).map(([key, columns]) => [key, inner.run(columns)]);
    },
  };
}

/** Unlike elsewhere, a sum of decimals keeps their type. */
function inOwnType(type: DecimalType, { run }: Reducer): Reducer {
  return {
    type,
    run(columns) {
      const result = run(columns) as Int;
      if (type.storage.holds(result)) return result;
      throw new Fault('DECIMAL_OVERFLOW', `a sum does not fit ${type.name}`);
    },
  };
}

const overMappedArrays = (aggregate: Aggregate): Aggregate => ({
  columns: [1, MANY],
  bind(types, use) {
    const tuple = types.length === 1 && types[0] instanceof TupleType ? types[0] : undefined;
    const arrays = tuple?.elements ?? types;
    if (arrays.length < 2 || !arrays.every((type) => type instanceof ArrayType))
      throw typeFault('maps, or arrays of keys beside arrays of values', types[0]);
    const [keyType, ...valueTypes] = arrays.map((type) => type.element);
    const reducers = valueTypes.map(baseType).map((type) => {
      const reducer = aggregate.bind([type], use);
      return type instanceof DecimalType ? inOwnType(type, reducer) : reducer;
    });
    const group = grouper(keyType);
    return {
      type: new TupleType([keyType, ...reducers.map(({ type }) => type)].map((type) => new ArrayType(type))),
      run(given) {
        const columns = (tuple ? arrays.map((_, i) => given[0].map((row) => (row as Values)[i])) : given) as Values[][];
        if (columns.some((column) => column.some((array, row) => array.length !== columns[0][row].length)))
          throw new Fault('BAD_ARGUMENTS', 'each array of values must be as long as its array of keys');
        const [keys, ...values] = columns.map(concatenate);
        const rows = group(keys, values)
          .map(([key, lists]) => [
            key,
            ...lists.map((list, i) => reducers[i].run([list.filter((value) => value !== null)])),
          ])
          .filter(([, ...results]) => aggregate !== sum || results.some((result) => result !== 0));
        return arrays.map((_, i) => rows.map((row) => row[i]));
      },
    };
  },
});

export const mappedArrays = (): [string, Aggregate][] =>
  Object.entries({ sum, min, max }).map(([name, aggregate]) => [`${name}MappedArrays`, overMappedArrays(aggregate)]);
