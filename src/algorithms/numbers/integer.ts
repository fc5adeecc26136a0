import { charge } from '../../runtime/limits.js';
import type { Bytes } from '../text/utf8.js';

/**
 * An exact integer: a number where safe (never -0), a bigint only beyond. One form per value, so `===`
 * works; `<` is exact across the two forms.
 */
export type Int = number | bigint;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const { isSafeInteger } = Number;

export const fromBigInt = (value: bigint): Int => (value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value);

/** A step on bigints takes many times as long as one on numbers. */
export const BIGINT_COST = 30;

function paid(value: bigint): Int {
  charge(BIGINT_COST);
  return fromBigInt(value);
}

/** A finite float without its fraction. */
export function fromFloat(value: number): Int {
  const whole = Math.trunc(value) + 0;
  return isSafeInteger(whole) ? whole : paid(BigInt(whole));
}

/** Decimal digits with an optional sign. */
export const fromDigits = (digits: string): Int => (digits.length < 16 ? Number(digits) + 0 : paid(BigInt(digits)));

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafeInteger(a + b)) return a + b;
  return paid(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafeInteger(a - b)) return a - b;
  return paid(BigInt(a) - BigInt(b));
}

export function multiply(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafeInteger(a * b)) return a * b + 0;
  return paid(BigInt(a) * BigInt(b));
}

/** Rounds toward zero. `b` is not 0. */
export function divide(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') return (a - (a % b)) / b + 0;
  return paid(BigInt(a) / BigInt(b));
}

/** Has the sign of `a`. `b` is not 0. */
export function remainder(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return paid(BigInt(a) % BigInt(b));
}

/** Rounds toward minus infinity. `b` is positive. */
export const floorDivide = (a: Int, b: Int): Int => (remainder(a, b) < 0 ? subtract(divide(a, b), 1) : divide(a, b));

export const negate = (value: Int): Int => (value === 0 ? 0 : -value);

export const abs = (value: Int): Int => (value < 0 ? -value : value);

const powersOfTen: Int[] = [];

/** For the small exponents of scales and precisions: results are kept. */
export function powerOfTen(exponent: number): Int {
  powersOfTen[exponent] ??= fromBigInt(10n ** BigInt(exponent));
  return powersOfTen[exponent];
}

/** Moves a scaled integer to another scale, dropping digits toward zero. */
export const rescale = (value: Int, from: number, to: number): Int =>
  to >= from ? multiply(value, powerOfTen(to - from)) : divide(value, powerOfTen(from - to));

const BYTE_COST = 6;
/** So many bytes always make a safe integer. */
const SAFE_BYTES = 6;

/** The low `width` bytes, in two's complement. */
export function toLittleEndian(value: Int, width: number): Bytes {
  let bytes = '';
  if (typeof value === 'number') {
    for (let rest = value; bytes.length < width; rest = Math.floor(rest / 256))
      bytes += String.fromCharCode(rest & 255);
  } else {
    charge(width * BYTE_COST);
    for (let rest = value; bytes.length < width; rest >>= 32n) {
      const word = Number(rest & 0xffffffffn);
      bytes += String.fromCharCode(word & 255, (word >> 8) & 255, (word >> 16) & 255, word >>> 24);
    }
    return bytes.slice(0, width);
  }
  return bytes;
}

/** Reads bytes as an unsigned number. */
export function fromLittleEndian(bytes: Bytes): Int {
  let value: Int = 0;
  for (let end = bytes.length; end > 0; end -= SAFE_BYTES) {
    let [part, unit] = [0, 1];
    for (let i = Math.max(end - SAFE_BYTES, 0); i < end; i++, unit *= 256) part += bytes.charCodeAt(i) * unit;
    value = add(multiply(value, unit), part);
  }
  return value;
}
