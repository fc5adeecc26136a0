import { partiallySorted } from '../../algorithms/collections/partial-sort.js';
import type { DataType, Values } from '../../types/index.js';
import { chargeValue } from '../framework/index.js';
import { type Direction, orderOf } from './order.js';

/** What one round of comparisons costs, in passes over the keys. */
const PASSES_PER_ROUND = 0.6;

/** Orders `values` by `keys`. With a positive `limit`, only so many of the first places are in order. */
export type Sorter = (values: Values, keys: Values, limit?: number) => Values;

export function sorterOf(keyType: DataType, direction: Direction): Sorter {
  const order = orderOf(keyType, direction);
  return (values, keys, wanted = 0) => {
    chargeValue(keys, PASSES_PER_ROUND * Math.log2(keys.length + 1));
    // ClickHouse reads a negative limit as a huge one.
    const limit = wanted < 0 ? values.length : wanted;
    if (keys === values) return limit ? partiallySorted(values, limit, order) : values.toSorted(order);
    const positions = keys.map((_, i) => i);
    const byKey = (i: number, j: number) => order(keys[i], keys[j]);
    return (limit ? partiallySorted(positions, limit, byKey) : positions.sort(byKey)).map((i) => values[i]);
  };
}

export const SORT_DIRECTIONS = [
  ['', 'ascending'],
  ['Reverse', 'descending'],
] as const;
