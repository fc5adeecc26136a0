import { KeyIndex } from '../../algorithms/collections/key-index.js';
import { baseType, type DataType, FloatType, type Key, UInt32, type Value, type Values } from '../../types/index.js';
import { charge } from '../framework/index.js';
import { checkSameLength } from './elements.js';

const LOOKUP_COST = 36;
const PAIRING_COST = 40;
const TABLE_COST = 120;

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
  return (value) => type.key(value);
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
  return (arrays) => {
    const count = arrays.reduce((sum, array) => sum + array.length, 0);
    charge(TABLE_COST + count * LOOKUP_COST);
    const keys = new KeyIndex();
    const distinct: Value[] = [];
    const idOf = (value: Value) => {
      const id = keys.add(keyOf(value));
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

/** Numbers the distinct rows of arrays of one length, from 0 in order of first appearance. */
export function rowNumberer(types: readonly DataType[]): (columns: readonly Values[]) => readonly number[] {
  const numberers = types.map((type) => numberer(type));
  const numberPairs = numberer(UInt32);
  return (columns) => {
    checkSameLength(columns);
    return columns
      .map((column, i) => numberers[i]([column]).ids[0])
      .reduce((rows, ids) => {
        charge(rows.length * PAIRING_COST);
        const width = countDistinct(ids);
        return numberPairs([rows.map((row, i) => row * width + ids[i])]).ids[0];
      });
  };
}
