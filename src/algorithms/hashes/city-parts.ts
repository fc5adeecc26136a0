// What CityHash and its successor FarmHash have in common.
import type { Bytes } from '../text/utf8.js';
import { read32, read64, type Word64, word32, word64 } from './word64.js';

export const K0 = word64(0xc3a5c85c97cb3127n);
export const K1 = word64(0xb492b66fbe98f273n);
export const K2 = word64(0x9ae16a3b2f90404fn);
export const PAIR_FACTOR = word64(0x9ddfea08eb382d69n);

export type Pair = readonly [Word64, Word64];

export const shiftMix = (word: Word64): Word64 => word.xorShift(47);

/** The first two of the three multiplications that reduce two words to one. */
export const stirPair = (first: Word64, second: Word64, factor: Word64): Word64 =>
  first.xor(second).mul(factor).xorShift(47).xor(second).mul(factor);

/** Reduces two words to one. With the default factor, this is the published Hash128to64. */
export const hashPair = (first: Word64, second: Word64, factor = PAIR_FACTOR): Word64 =>
  stirPair(first, second, factor).xorShift(47).mul(factor);

/** For fewer than 8 bytes, and in CityHash for 8 too. The two algorithms differ only in the factors. */
export function hashFewBytes(bytes: Bytes, pairFactor: Word64, lastByteFactor: Word64): Word64 {
  const { length } = bytes;
  if (length === 0) return K2;
  if (length >= 4) {
    const head = word32(read32(bytes, 0)).shiftLeft(3).add(word32(length));
    return hashPair(head, word32(read32(bytes, length - 4)), pairFactor);
  }
  const head = word32(bytes.charCodeAt(0) + (bytes.charCodeAt(length >> 1) << 8)).mul(K2);
  const tail = word32(length + (bytes.charCodeAt(length - 1) << 2)).mul(lastByteFactor);
  return shiftMix(head.xor(tail)).mul(K2);
}

/** Folds the 32 bytes at `at` into two seeds. */
export function foldBlock(bytes: Bytes, at: number, firstSeed: Word64, secondSeed: Word64): Pair {
  const head = firstSeed.add(read64(bytes, at));
  const body = head.add(read64(bytes, at + 8)).add(read64(bytes, at + 16));
  const last = read64(bytes, at + 24);
  return [body.add(last), secondSeed.add(head).add(last).rotateRight(21).add(body.rotateRight(44)).add(head)];
}
