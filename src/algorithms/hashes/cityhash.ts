// CityHash64 as of version 1.0.2, which ClickHouse keeps. Later versions give other values.
import type { Bytes } from '../text/utf8.js';
import { foldBlock, hashFewBytes, hashPair, K0, K1, K2, PAIR_FACTOR, type Pair, shiftMix } from './city-parts.js';
import { read64, type Word64, word32, word64 } from './word64.js';

const K3 = word64(0xc949d7c7509e6557n);

export function cityHash64(bytes: Bytes): Word64 {
  const { length } = bytes;
  if (length <= 8) return hashFewBytes(bytes, PAIR_FACTOR, K3);
  if (length <= 16) return hashUpTo16(bytes);
  if (length <= 32) return hashUpTo32(bytes);
  return length <= 64 ? hashUpTo64(bytes) : hashLong(bytes);
}

function hashUpTo16(bytes: Bytes): Word64 {
  const { length } = bytes;
  const last = read64(bytes, length - 8);
  return hashPair(read64(bytes, 0), last.add(word32(length)).rotateRight(length)).xor(last);
}

function hashUpTo32(bytes: Bytes): Word64 {
  const { length } = bytes;
  const first = read64(bytes, 0).mul(K1);
  const second = read64(bytes, 8);
  const nextToLast = read64(bytes, length - 16).mul(K0);
  const last = read64(bytes, length - 8).mul(K2);
  return hashPair(
    first.sub(second).rotateRight(43).add(last.rotateRight(30)).add(nextToLast),
    first.add(second.xor(K3).rotateRight(20)).sub(last).add(word32(length)),
  );
}

/** Folds the last three words of the 32 bytes at `at` into `start`. */
function foldEnd(bytes: Bytes, at: number, start: Word64): Pair {
  const middle = start.add(read64(bytes, at + 8));
  const end = middle.add(read64(bytes, at + 16));
  const last = read64(bytes, at + 24);
  const turned = start.rotateRight(37).add(middle.rotateRight(7)).add(end.rotateRight(31));
  return [end.add(last), turned.add(start.add(last).rotateRight(52))];
}

function hashUpTo64(bytes: Bytes): Word64 {
  const tailAt = bytes.length - 32;
  const salt = read64(bytes, tailAt + 16).add(word32(bytes.length));
  const head = foldEnd(bytes, 0, read64(bytes, 0).add(salt.mul(K0)));
  const tail = foldEnd(bytes, tailAt, read64(bytes, tailAt).add(read64(bytes, 16)));
  const crossed = head[0].add(tail[1]).mul(K2).add(tail[0].add(head[1]).mul(K0));
  return shiftMix(shiftMix(crossed).mul(K0).add(head[1])).mul(K2);
}

/** The last 64 bytes seed the state, and then every block of 64 that is not the last is folded in. */
function hashLong(bytes: Bytes): Word64 {
  const { length } = bytes;
  const word = (at: number) => read64(bytes, at);
  const seed = word(length - 16).xor(K1);
  let v = foldBlock(bytes, length - 64, word32(length), seed);
  let w = foldBlock(bytes, length - 32, word32(length).mul(K1), K0);
  let z = shiftMix(v[1])
    .mul(K1)
    .add(word(length - 56).xor(K0));
  let x = z.add(word(0)).rotateRight(39).mul(K1);
  let y = seed.rotateRight(33).mul(K1);
  for (let at = 0; at + 64 < length; at += 64) {
    const forX = word(at + 16).add(x);
    const forY = word(at + 48).add(v[1]);
    const nextZ = forX.add(y).add(v[0]).rotateRight(37).mul(K1).xor(w[1]);
    y = forY.add(y).rotateRight(42).mul(K1).xor(v[0]);
    x = z.xor(w[0]).rotateRight(33);
    z = nextZ;
    v = foldBlock(bytes, at, v[1].mul(K1), z.add(w[0]));
    w = foldBlock(bytes, at + 32, x.add(w[1]), y);
  }
  return hashPair(hashPair(v[0], w[0]).add(shiftMix(y).mul(K1)).add(z), hashPair(v[1], w[1]).add(x));
}
