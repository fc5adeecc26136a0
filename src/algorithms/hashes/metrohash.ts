// The first of MetroHash's two original 64-bit variants, with seed 0.
import type { Bytes } from '../text/utf8.js';
import { read64, readPadded64, type Word64, word32 } from './word64.js';

const FACTORS = [0xc83a91e1, 0x8648dbdb, 0x7bdec03b, 0x2f5870a5].map(word32);
const [K0, K1, K2, K3] = FACTORS;

/** What is left after the blocks of 32 and 16 is read in pieces of these sizes, each with its rotation. */
const TAIL_PIECES = [
  { size: 8, turn: 33 },
  { size: 4, turn: 15 },
  { size: 2, turn: 13 },
  { size: 1, turn: 25 },
];

/** The lanes in the order they are finished, each with the two that are summed for it and the one added after. */
const LANE_FINISHES = [
  [2, 0, 3, 1],
  [3, 1, 2, 0],
  [0, 0, 2, 3],
  [1, 1, 3, 2],
];

function hashBlocks(bytes: Bytes, end: number, seed: Word64): Word64 {
  const lanes = [seed, seed, seed, seed];
  for (let at = 0; at < end; at += 8) {
    const lane = (at >> 3) & 3;
    const sum = read64(bytes, at).mul(FACTORS[lane]).add(lanes[lane]);
    lanes[lane] = sum.rotateRight(29).add(lanes[lane ^ 2]);
  }
  for (const [lane, first, second, added] of LANE_FINISHES) {
    const mixed = lanes[first].add(lanes[second]).mul(FACTORS[first]).add(lanes[added]);
    lanes[lane] = lanes[lane].xor(mixed.rotateRight(33).mul(FACTORS[first ^ 1]));
  }
  return lanes[0].xor(lanes[1]);
}

function hashHalfBlock(first: Word64, second: Word64, seed: Word64): Word64 {
  const left = first.mul(K0).add(seed).rotateRight(33).mul(K1);
  const right = second.mul(K1).add(seed).rotateRight(33).mul(K2);
  const crossed = left.xor(left.mul(K0).rotateRight(35).add(right));
  return right.xor(right.mul(K3).rotateRight(35).add(crossed));
}

export function metroHash64(bytes: Bytes): Word64 {
  const { length } = bytes;
  let hash = K2.mul(K0).add(word32(length));
  let at = length & ~31;
  if (at > 0) hash = hash.add(hashBlocks(bytes, at, hash));
  if (length & 16) {
    hash = hash.add(hashHalfBlock(read64(bytes, at), read64(bytes, at + 8), hash));
    at += 16;
  }
  for (const { size, turn } of TAIL_PIECES) {
    if (!(length & size)) continue;
    const piece = readPadded64(bytes.slice(at, at + size), 0);
    hash = hash.add(piece.mul(K3));
    hash = hash.xor(hash.rotateRight(turn).mul(K1));
    at += size;
  }
  hash = hash.xor(hash.rotateRight(33)).mul(K0);
  return hash.xor(hash.rotateRight(33));
}
