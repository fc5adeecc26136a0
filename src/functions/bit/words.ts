// Integers and strings as rows of bits. Safe numbers are split into two 32-bit words, which spares a bigint.
import { fromBigInt, fromFloat, type Int } from '../../algorithms/numbers/integer.js';
import { type Bytes, bytesFromArray } from '../../algorithms/text/utf8.js';
import { charge } from '../framework/index.js';

const WORD = 2 ** 32;
const BUFFER_COST = 40;
export const BIGINT_COST = 40;

export const highWord = (value: number): number => Math.floor(value / WORD);

export const joinWords = (high: number, low: number): Int => fromFloat(high * WORD + (low >>> 0));

export function shiftLeft(value: Int, count: number): Int {
  const scaled = typeof value === 'number' ? value * 2 ** count : Number.NaN;
  if (Number.isSafeInteger(scaled)) return scaled;
  charge(BIGINT_COST);
  return fromBigInt(BigInt(value) << BigInt(count));
}

/** Keeps the sign. */
export function shiftRight(value: Int, count: number): Int {
  if (typeof value === 'number') return Math.floor(value / 2 ** count);
  charge(BIGINT_COST);
  return fromBigInt(value >> BigInt(count));
}

export function onesInWord(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The 32 bits from `position` on, in two's complement. */
export function wordFrom(value: Int, position: number): number {
  const rest = shiftRight(value, position);
  return typeof rest === 'number' ? rest | 0 : Number(BigInt.asIntN(32, rest));
}

/** Builds a string from the low eight bits of each result. */
export function buildBytes(length: number, byteAt: (index: number) => number): Bytes {
  charge(BUFFER_COST + length);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = byteAt(i);
  return bytesFromArray(bytes);
}

/** 0 outside the string. */
export const byteOrZero = (s: Bytes, index: number): number =>
  index >= 0 && index < s.length ? s.charCodeAt(index) : 0;
