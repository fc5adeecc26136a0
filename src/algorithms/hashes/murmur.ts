// MurmurHash2 and MurmurHash3. The 32-bit hashes are given as signed integers.
import type { Bytes } from '../text/utf8.js';
import {
  read32,
  read64,
  readPadded32,
  readPadded64,
  rotateLeft32,
  type Word64,
  type Word128,
  word32,
  word64,
  ZERO,
} from './word64.js';

const { imul } = Math;

const MURMUR2_FACTOR_32 = 0x5bd1e995;
const MURMUR2_FACTOR_64 = word64(0xc6a4a7935bd1e995n);

export function murmur2Hash32(bytes: Bytes, seed = 0): number {
  let hash = seed ^ bytes.length;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const block = imul(read32(bytes, at), MURMUR2_FACTOR_32);
    hash = imul(hash, MURMUR2_FACTOR_32) ^ imul(block ^ (block >>> 24), MURMUR2_FACTOR_32);
  }
  if (at < bytes.length) hash = imul(hash ^ readPadded32(bytes, at), MURMUR2_FACTOR_32);
  hash = imul(hash ^ (hash >>> 13), MURMUR2_FACTOR_32);
  return hash ^ (hash >>> 15);
}

/** The variant known as 64A. */
export function murmur2Hash64(bytes: Bytes, seed = ZERO): Word64 {
  const factor = MURMUR2_FACTOR_64;
  let hash = seed.xor(word32(bytes.length).mul(factor));
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    hash = hash.xor(read64(bytes, at).mul(factor).xorShift(47).mul(factor)).mul(factor);
  }
  if (at < bytes.length) hash = hash.xor(readPadded64(bytes, at)).mul(factor);
  return hash.xorShift(47).mul(factor).xorShift(47);
}

const scramble32 = (block: number): number => imul(rotateLeft32(imul(block, 0xcc9e2d51), 15), 0x1b873593);

/** The variant known as x86_32, with seed 0. */
export function murmur3Hash32(bytes: Bytes): number {
  let hash = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    hash = (imul(rotateLeft32(hash ^ scramble32(read32(bytes, at)), 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= scramble32(readPadded32(bytes, at)) ^ bytes.length;
  hash = imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const C1 = word64(0x87c37b91114253d5n);
const C2 = word64(0x4cf5ad432745937fn);
const FIVE = word32(5);
const LOW_STEP = word32(0x52dce729);
const HIGH_STEP = word32(0x38495ab5);
const FINISH_1 = word64(0xff51afd7ed558ccdn);
const FINISH_2 = word64(0xc4ceb9fe1a85ec53n);

const scrambleLow = (block: Word64): Word64 => block.mul(C1).rotateLeft(31).mul(C2);
const scrambleHigh = (block: Word64): Word64 => block.mul(C2).rotateLeft(33).mul(C1);

export const murmurFinish64 = (hash: Word64): Word64 =>
  hash.xorShift(33).mul(FINISH_1).xorShift(33).mul(FINISH_2).xorShift(33);

/** The variant known as x64_128, with seed 0. */
export function murmur3Hash128(bytes: Bytes): Word128 {
  let low = ZERO;
  let high = ZERO;
  let at = 0;
  for (; at + 16 <= bytes.length; at += 16) {
    low = low.xor(scrambleLow(read64(bytes, at)));
    low = low.rotateLeft(27).add(high).mul(FIVE).add(LOW_STEP);
    high = high.xor(scrambleHigh(read64(bytes, at + 8)));
    high = high.rotateLeft(31).add(low).mul(FIVE).add(HIGH_STEP);
  }
  const length = word32(bytes.length);
  high = high.xor(scrambleHigh(readPadded64(bytes, at + 8))).xor(length);
  low = low.xor(scrambleLow(readPadded64(bytes, at))).xor(length);
  low = low.add(high);
  high = murmurFinish64(high.add(low));
  low = murmurFinish64(low).add(high);
  return [low, high.add(low)];
}
