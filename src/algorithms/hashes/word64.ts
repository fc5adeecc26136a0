// 64-bit arithmetic on 32-bit halves. Bigints are several times slower, and the BigInt.asUintN loops that V8 can
// lower to machine words abort the process in Node 20's optimizer.
import type { Int } from '../numbers/integer.js';
import type { Bytes } from '../text/utf8.js';

const scratch = new DataView(new ArrayBuffer(8));

/** 1 if adding `addend` wrapped around to give `sum`, else 0. */
export const carry = (sum: number, addend: number): number => +(sum >>> 0 < addend >>> 0);

/** The high half of an unsigned product. The float is off by at most 2^11, which rounding removes. */
const productHigh = (a: number, b: number): number =>
  (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) * 2 ** -32 + 0.5) | 0;

export const rotateLeft32 = (value: number, count: number): number => (value << count) | (value >>> (32 - count));

export const swapBytes32 = (value: number): number =>
  (rotateLeft32(value, 8) & 0x00ff00ff) | (rotateLeft32(value, 24) & 0xff00ff00);

/** An unsigned 64-bit word whose arithmetic wraps around. Its halves are held as signed 32-bit integers. */
export class Word64 {
  constructor(
    readonly high: number,
    readonly low: number,
  ) {}

  add(other: Word64): Word64 {
    const low = (this.low + other.low) | 0;
    return new Word64((this.high + other.high + carry(low, other.low)) | 0, low);
  }

  sub(other: Word64): Word64 {
    const low = (this.low - other.low) | 0;
    return new Word64((this.high - other.high - carry(this.low, other.low)) | 0, low);
  }

  mul({ high, low }: Word64): Word64 {
    return new Word64(
      (productHigh(this.low, low) + Math.imul(this.high, low) + Math.imul(this.low, high)) | 0,
      Math.imul(this.low, low),
    );
  }

  /** The high word of the 128-bit product. */
  mulHigh(other: Word64): Word64 {
    const first = product32(this.high, other.low).add(word32(productHigh(this.low, other.low)));
    const second = product32(this.low, other.high).add(word32(first.low));
    return product32(this.high, other.high).add(word32(first.high)).add(word32(second.high));
  }

  /** The two words of the 128-bit product, XORed. */
  mulFold(other: Word64): Word64 {
    return this.mul(other).xor(this.mulHigh(other));
  }

  xor(other: Word64): Word64 {
    return new Word64(this.high ^ other.high, this.low ^ other.low);
  }

  /** By 1 to 63 bits, like the other shifts and rotations. */
  shiftLeft(count: number): Word64 {
    const { high, low } = this;
    return count < 32 ? new Word64((high << count) | (low >>> -count), low << count) : new Word64(low << count, 0);
  }

  shiftRight(count: number): Word64 {
    const { high, low } = this;
    return count < 32
      ? new Word64(high >>> count, (low >>> count) | (high << -count))
      : new Word64(0, (high >>> count) | 0);
  }

  /** `x ^ (x >> count)`. */
  xorShift(count: number): Word64 {
    const { high, low } = this;
    const isShort = count < 32;
    return new Word64(
      isShort ? high ^ (high >>> count) : high,
      low ^ (isShort ? (low >>> count) | (high << -count) : high >>> count),
    );
  }

  /** By any count but 32. */
  rotateLeft(count: number): Word64 {
    const high = count < 32 ? this.high : this.low;
    const low = count < 32 ? this.low : this.high;
    return new Word64((high << count) | (low >>> -count), (low << count) | (high >>> -count));
  }

  rotateRight(count: number): Word64 {
    return this.rotateLeft(64 - count);
  }

  swapHalves(): Word64 {
    return new Word64(this.low, this.high);
  }

  swapBytes(): Word64 {
    return new Word64(swapBytes32(this.low), swapBytes32(this.high));
  }

  toInt(): Int {
    if (this.high >>> 21 === 0) return this.high * 2 ** 32 + (this.low >>> 0);
    scratch.setInt32(0, this.low, true);
    scratch.setInt32(4, this.high, true);
    return scratch.getBigUint64(0, true);
  }

  /** Little-endian. */
  toBytes(): Bytes {
    return bytes32(this.low) + bytes32(this.high);
  }
}

/** The low word, then the high word. */
export type Word128 = readonly [Word64, Word64];

export const ZERO = new Word64(0, 0);

/** Widens 32 bits with zeros. */
export const word32 = (value: number): Word64 => new Word64(0, value | 0);

/** The whole product of two unsigned 32-bit integers. */
export const product32 = (a: number, b: number): Word64 => new Word64(productHigh(a, b), Math.imul(a, b));

/** The low 64 bits of an integer, in two's complement. */
export function word64(value: Int): Word64 {
  if (typeof value === 'number') return new Word64(Math.floor(value / 2 ** 32) | 0, value | 0);
  scratch.setBigUint64(0, value, true);
  return new Word64(scratch.getInt32(4, true), scratch.getInt32(0, true));
}

export const bytes32 = (value: number): Bytes =>
  String.fromCharCode(value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24);

/** Made in one piece, because a longer string that is joined from parts is slow to read. */
export function wordBytes(words: readonly Word64[]): Bytes {
  const codes = new Array<number>(8 * words.length);
  for (let i = 0; i < codes.length; i++) {
    const word = words[i >> 3];
    codes[i] = ((i & 4 ? word.high : word.low) >> (8 * (i & 3))) & 255;
  }
  return String.fromCharCode(...codes);
}

export const bytes128 = (words: Word128): Bytes => wordBytes(words);

/** Little-endian, like all the readers. */
export const read32 = (bytes: Bytes, at: number): number =>
  bytes.charCodeAt(at) |
  (bytes.charCodeAt(at + 1) << 8) |
  (bytes.charCodeAt(at + 2) << 16) |
  (bytes.charCodeAt(at + 3) << 24);

export const read64 = (bytes: Bytes, at: number): Word64 => new Word64(read32(bytes, at + 4), read32(bytes, at));

/** Reads as if zeros followed the last byte. */
export function readPadded32(bytes: Bytes, at: number): number {
  let value = 0;
  for (let i = Math.min(at + 4, bytes.length) - 1; i >= at; i--) value = (value << 8) | bytes.charCodeAt(i);
  return value;
}

export const readPadded64 = (bytes: Bytes, at: number): Word64 =>
  new Word64(readPadded32(bytes, at + 4), readPadded32(bytes, at));
