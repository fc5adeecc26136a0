// arrayUnion, arraySymmetricDifference and groupUniqArray list their elements as they lie in ClickHouse's hash table.

import { hashPair } from '../../algorithms/hashes/city-parts.js';
import { cityHash64 } from '../../algorithms/hashes/cityhash.js';
import { crc32c } from '../../algorithms/hashes/crc32c.js';
import { murmurFinish64 } from '../../algorithms/hashes/murmur.js';
import { read64, readPadded64, type Word64, word32 } from '../../algorithms/hashes/word64.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  baseType,
  ContainerType,
  type DataType,
  DecimalType,
  IntegerType,
  isNullable,
  Nothing,
  NumberType,
  StringType,
  TupleType,
  type Value,
  type Values,
} from '../../types/index.js';
import { Date32, DateTimeType, DateType } from '../../types/time/index.js';
import { charge } from '../framework/index.js';

const FIRST_CAPACITY = 64;
const GROWTH = 4;
/** The order is not promised, and beyond this size not worth its time. */
const MOST_ORDERED = 10_000;
const TABLE_COST = 1000;
const HASH_COST = 60;
const BYTE_COST = 6;

/** The first three words of a number are XORed, and mixed by the finalizer of MurmurHash3. */
function numberHash(bytes: Bytes): number {
  let word = readPadded64(bytes, 0);
  for (let at = 8; at < Math.min(bytes.length, 24); at += 8) word = word.xor(read64(bytes, at));
  return murmurFinish64(word).low;
}

/** A wide unsigned integer is reduced by halves. */
function wideHash(bytes: Bytes): Word64 {
  const half = bytes.length / 2;
  return half < 8 ? read64(bytes, 0) : hashPair(wideHash(bytes.slice(0, half)), wideHash(bytes.slice(half)));
}

/** From 8 bytes on, text goes through CRC-32C in words of 8 bytes, the last of which may overlap. */
function textHash(text: Bytes): number {
  const { length } = text;
  if (length < 8) return text === '' ? 0 : cityHash64(text).low;
  charge(length * BYTE_COST);
  return crc32c(crc32c(-1, text, 0, Math.max((length - 1) & ~7, 8)), text, length - 8);
}

const sizeBytes = (size: number): Bytes => word32(size).toBytes();

/** The bytes that stand for an array, a tuple or a map in the table, and for each value inside one. */
function keyBytes(type: DataType, value: Value): Bytes {
  const base = baseType(type);
  if (value === null) return '\x01';
  const flag = isNullable(type) ? '\0' : '';
  if (base instanceof ContainerType) {
    charge(HASH_COST * (1 + (value as Values).length));
    const items = (value as Values).map((item, i) => keyBytes(base.itemType(i), item));
    return flag + (base instanceof TupleType ? '' : sizeBytes(items.length)) + items.join('');
  }
  charge((base.byteWidth ?? (value as Bytes).length) * BYTE_COST);
  return flag + (base === StringType ? sizeBytes((value as Bytes).length) : '') + base.toBytes(value);
}

const isHashedAsNumber = (type: DataType): boolean =>
  type instanceof NumberType || type instanceof DateType || (type instanceof DateTimeType && !type.is64);

function hashOf(type: DataType, value: Value): number {
  if (type instanceof ContainerType) return textHash(keyBytes(type, value));
  const bytes = type.toBytes(value);
  if (type instanceof IntegerType && !type.signed && type.bits > 64) return wideHash(bytes).low;
  return isHashedAsNumber(type) ? numberHash(bytes) : textHash(bytes);
}

/**
 * The indexes of `hashes` by their places in a table with linear probing, which grows in place when half full.
 * The index `apart`, unless it is -1, takes no cell and comes first.
 */
function tableOrder(hashes: readonly number[], capacity: number, apart: number): number[] {
  let cells = new Array<number>(capacity).fill(-1);
  const place = (index: number) => {
    let at = hashes[index] & (cells.length - 1);
    for (; cells[at] >= 0; at = (at + 1) & (cells.length - 1)) charge(1);
    cells[at] = index;
  };
  for (let index = 0; index < hashes.length; index++) {
    if (index !== apart) place(index);
    if (index < cells.length / 2) continue;
    const old = cells;
    cells = old.concat(new Array<number>(old.length * (GROWTH - 1)).fill(-1));
    // A chain that had wrapped around may have moved to just past the old end.
    for (let at = 0; at < old.length || cells[at] >= 0; at++) {
      const moved = cells[at];
      cells[at] = -1;
      if (moved >= 0) place(moved);
    }
  }
  return [apart].concat(cells).filter((index) => index >= 0);
}

function hasBinaryForm(type: DataType): boolean {
  const base = baseType(type);
  return base instanceof ContainerType ? base.parts.every(hasBinaryForm) : base.isPrimitive;
}

/** Gives the indexes of distinct values in the table's order, NULL last. */
export function hashOrder(type: DataType, distinct: Values, capacity = FIRST_CAPACITY, apart = -1): number[] {
  const base = baseType(type);
  const present = distinct.map((_, i) => i).filter((i) => distinct[i] !== null);
  const last = distinct.includes(null) ? [distinct.indexOf(null)] : [];
  if (base === Nothing || !hasBinaryForm(base) || present.length > MOST_ORDERED) return present.concat(last);
  charge(TABLE_COST + present.length * (HASH_COST + (base.byteWidth ?? 0) * BYTE_COST));
  const hashes = present.map((i) => hashOf(base, distinct[i]));
  return tableOrder(hashes, capacity, apart)
    .map((i) => present[i])
    .concat(last);
}

/** The bytes by which an aggregate's set knows any value but a plain number. Those of one width need no length. */
function setKey(type: DataType, value: Value): Bytes {
  if (type === StringType) return value as Bytes;
  const isFlat = type instanceof ArrayType && type.element.byteWidth !== undefined;
  return keyBytes(type, value).slice(isFlat ? sizeBytes(0).length : 0);
}

/** Distinct values without NULL, as an aggregate's set lists them. That starts smaller, and keeps a zero apart. */
export function setOrder(type: DataType, distinct: Values): Values {
  if (distinct.length > MOST_ORDERED || !hasBinaryForm(type)) return distinct;
  const isPlain = isHashedAsNumber(type) && !(type instanceof DecimalType) && !type.equals(Date32);
  const keys = isPlain ? distinct : distinct.map((value) => setKey(type, value));
  const zero = keys.findIndex((key) => key === '' || Object.is(key, 0));
  return hashOrder(isPlain ? type : StringType, keys, isPlain ? 16 : 8, zero).map((i) => distinct[i]);
}
