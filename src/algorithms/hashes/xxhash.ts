// XXH32 and XXH64.
import type { Bytes } from '../text/utf8.js';
import { read32, read64, rotateLeft32, type Word64, word32, word64, ZERO } from './word64.js';

const { imul } = Math;

export const PRIME32_1 = 0x9e3779b1 | 0;
export const PRIME32_2 = 0x85ebca77 | 0;
export const PRIME32_3 = 0xc2b2ae3d | 0;
const PRIME32_4 = 0x27d4eb2f;
const PRIME32_5 = 0x165667b1;

export const PRIME64_1 = word64(0x9e3779b185ebca87n);
export const PRIME64_2 = word64(0xc2b2ae3d27d4eb4fn);
export const PRIME64_3 = word64(0x165667b19e3779f9n);
export const PRIME64_4 = word64(0x85ebca77c2b2ae63n);
export const PRIME64_5 = word64(0x27d4eb2f165667c5n);

/** Each of the four lanes is rotated by its own count before they are summed. */
const LANE_TURNS = [1, 7, 12, 18];

function hashStripes32(bytes: Bytes, end: number): number {
  const lanes = [(PRIME32_1 + PRIME32_2) | 0, PRIME32_2, 0, -PRIME32_1];
  for (let at = 0; at < end; at += 4) {
    const lane = (at >> 2) & 3;
    lanes[lane] = imul(rotateLeft32(lanes[lane] + imul(read32(bytes, at), PRIME32_2), 13), PRIME32_1);
  }
  return lanes.reduce((sum, lane, i) => (sum + rotateLeft32(lane, LANE_TURNS[i])) | 0, 0);
}

/** With seed 0, as a signed integer. */
export function xxHash32(bytes: Bytes): number {
  const { length } = bytes;
  let at = length & ~15;
  let hash = ((at > 0 ? hashStripes32(bytes, at) : PRIME32_5) + length) | 0;
  for (; at + 4 <= length; at += 4) hash = imul(rotateLeft32(hash + imul(read32(bytes, at), PRIME32_3), 17), PRIME32_4);
  for (; at < length; at++) hash = imul(rotateLeft32(hash + imul(bytes.charCodeAt(at), PRIME32_5), 11), PRIME32_1);
  hash = imul(hash ^ (hash >>> 15), PRIME32_2);
  hash = imul(hash ^ (hash >>> 13), PRIME32_3);
  return hash ^ (hash >>> 16);
}

const scramble = (word: Word64): Word64 => word.mul(PRIME64_2).rotateLeft(31).mul(PRIME64_1);

export const xxFinish64 = (hash: Word64): Word64 =>
  hash.xorShift(33).mul(PRIME64_2).xorShift(29).mul(PRIME64_3).xorShift(32);

function hashStripes64(bytes: Bytes, end: number, seed: Word64): Word64 {
  const lanes = [seed.add(PRIME64_1).add(PRIME64_2), seed.add(PRIME64_2), seed, seed.sub(PRIME64_1)];
  for (let at = 0; at < end; at += 8) {
    const lane = (at >> 3) & 3;
    lanes[lane] = read64(bytes, at).mul(PRIME64_2).add(lanes[lane]).rotateLeft(31).mul(PRIME64_1);
  }
  const sum = lanes.reduce((total, lane, i) => total.add(lane.rotateLeft(LANE_TURNS[i])), ZERO);
  return lanes.reduce((hash, lane) => hash.xor(scramble(lane)).mul(PRIME64_1).add(PRIME64_4), sum);
}

const mixWord = (hash: Word64, word: Word64): Word64 =>
  hash.xor(scramble(word)).rotateLeft(27).mul(PRIME64_1).add(PRIME64_4);

const mixHalfWord = (hash: Word64, half: number): Word64 =>
  hash.xor(word32(half).mul(PRIME64_1)).rotateLeft(23).mul(PRIME64_2).add(PRIME64_3);

const mixByte = (hash: Word64, byte: number): Word64 =>
  hash.xor(word32(byte).mul(PRIME64_5)).rotateLeft(11).mul(PRIME64_1);

export function xxHash64(bytes: Bytes, seed = ZERO): Word64 {
  const { length } = bytes;
  let at = length & ~31;
  let hash = (at > 0 ? hashStripes64(bytes, at, seed) : seed.add(PRIME64_5)).add(word32(length));
  for (; at + 8 <= length; at += 8) hash = mixWord(hash, read64(bytes, at));
  for (; at + 4 <= length; at += 4) hash = mixHalfWord(hash, read32(bytes, at));
  for (; at < length; at++) hash = mixByte(hash, bytes.charCodeAt(at));
  return xxFinish64(hash);
}
