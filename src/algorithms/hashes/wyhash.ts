// wyhash in its version "final 3", with seed 0 and the default secret.
import type { Bytes } from '../text/utf8.js';
import { read32, read64, Word64, word32, word64, ZERO } from './word64.js';

const SECRET = [0xa0761d6478bd642fn, 0xe7037ed1a0b428dbn, 0x8ebc6af09c88c6e3n, 0x589965cc75374cc3n].map(word64);

const mix = (first: Word64, second: Word64, seed: Word64, lane = 0): Word64 =>
  first.xor(SECRET[lane + 1]).mulFold(second.xor(seed));

const mixAt = (bytes: Bytes, at: number, seed: Word64, lane = 0): Word64 =>
  mix(read64(bytes, at), read64(bytes, at + 8), seed, lane);

function mixShort(bytes: Bytes): Word64 {
  const { length } = bytes;
  if (length === 0) return mix(ZERO, ZERO, SECRET[0]);
  if (length < 4) {
    const picked = (bytes.charCodeAt(0) << 16) | (bytes.charCodeAt(length >> 1) << 8) | bytes.charCodeAt(length - 1);
    return mix(word32(picked), ZERO, SECRET[0]);
  }
  const inset = (length >> 3) << 2;
  const head = new Word64(read32(bytes, 0), read32(bytes, inset));
  const tail = new Word64(read32(bytes, length - 4), read32(bytes, length - 4 - inset));
  return mix(head, tail, SECRET[0]);
}

function mixLong(bytes: Bytes): Word64 {
  const { length } = bytes;
  const lanes = [SECRET[0], SECRET[0], SECRET[0]];
  let at = 0;
  for (; at + 48 < length; at += 48) {
    for (let lane = 0; lane < 3; lane++) lanes[lane] = mixAt(bytes, at + 16 * lane, lanes[lane], lane);
  }
  let seed = lanes[0].xor(lanes[1]).xor(lanes[2]);
  for (; at + 16 < length; at += 16) seed = mixAt(bytes, at, seed);
  return mixAt(bytes, length - 16, seed);
}

export const wyHash64 = (bytes: Bytes): Word64 =>
  mix(word32(bytes.length), bytes.length <= 16 ? mixShort(bytes) : mixLong(bytes), ZERO);
