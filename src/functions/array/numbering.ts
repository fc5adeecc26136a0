import { NumberTable } from '../../algorithms/collections/number-table.js';
import {
  baseType,
  ContainerType,
  type DataType,
  FloatType,
  type Key,
  type Value,
  type Values,
} from '../../types/index.js';
import { charge } from '../framework/index.js';
import { BIGINT_COST } from './elements.js';

const LOOKUP_COST = 36;
/** From so many keys on, a look-up in a Map mostly misses the cache. */
const LARGE = 1000;
const LARGE_MAP_COST = 50;
const TABLE_COST = 120;
/** V8 hashes a longer string by its length alone, so such keys are compared with each other. */
const LONGEST_HASHED = 16_383;
const BYTES_COMPARED_PER_UNIT = 32;

/**
 * When two floats are the same. By `bits`, as in ClickHouse's hash tables, nan is nan and 0 is not -0.
 * By `value`, as with `=`, it is the other way round.
 */
export type FloatIdentity = 'bits' | 'value';

function keyReader(type: DataType, floats: FloatIdentity): (value: Value) => Key | symbol {
  const base = baseType(type);
  if (base instanceof FloatType) {
    return floats === 'bits'
      ? (value) => (Object.is(value, -0) ? '-0' : (value as Key))
      : (value) => (Number.isNaN(value) ? Symbol() : (value as Key));
  }
  if (base instanceof ContainerType) return (value) => type.key(value);
  return (value) => {
    const key = type.key(value);
    if (typeof key !== 'bigint') return key;
    // V8 hashes only the low 64 bits of a bigint.
    charge(3 * BIGINT_COST);
    return key.toString(16);
  };
}

export interface Numbered {
  /** For each array, its elements' numbers: from 0 in order of first appearance, and the same for equal elements. */
  readonly ids: readonly (readonly number[])[];
  /** The first element with each number. */
  readonly distinct: Values;
}

/** Gives a function that numbers the distinct elements of arrays, in linear time. */
export function numberer(type: DataType, floats: FloatIdentity = 'bits'): (arrays: readonly Values[]) => Numbered {
  const keyOf = keyReader(type, floats);
  const holdsNumbers = typeof baseType(type).defaultValue === 'number';
  return (arrays) => {
    const count = arrays.reduce((sum, array) => sum + array.length, 0);
    charge(TABLE_COST + count * LOOKUP_COST);
    const numbers = count > LARGE && holdsNumbers ? new NumberTable(count) : undefined;
    const others = new Map<Key | symbol, number>();
    const distinct: Value[] = [];
    let longKeys = 0;
    const lookUp = (key: Key | symbol) => {
      if (numbers && typeof key === 'number' && !Number.isNaN(key)) return numbers.indexFor(key, distinct.length);
      const isLong = typeof key === 'string' && key.length > LONGEST_HASHED;
      if (others.size > LARGE) charge(LARGE_MAP_COST);
      if (isLong) charge((longKeys * key.length) / BYTES_COMPARED_PER_UNIT);
      const id = others.get(key);
      if (id !== undefined) return id;
      if (isLong) longKeys++;
      others.set(key, distinct.length);
      return distinct.length;
    };
    const idOf = (value: Value) => {
      const id = lookUp(keyOf(value));
      if (id === distinct.length) distinct.push(value);
      return id;
    };
    return { ids: arrays.map((array) => array.map(idOf)), distinct };
  };
}

/** For each number, how many of the arrays have it. */
export function countArraysWith({ ids, distinct }: Numbered): number[] {
  const counts = distinct.map(() => 0);
  const lastSeenIn = distinct.map(() => -1);
  ids.forEach((array, i) => {
    for (const id of array) {
      if (lastSeenIn[id] !== i) counts[id]++;
      lastSeenIn[id] = i;
    }
  });
  return counts;
}

/** How many distinct elements the first of the numbered arrays has. Those it lacks are numbered from there on. */
export const countDistinct = (ids: readonly number[]): number => ids.reduce((count, id) => Math.max(count, id + 1), 0);
