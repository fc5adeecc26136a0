// FarmHash's two 64-bit hashes, which agree up to 32 bytes and from 97 to 256.
import type { Bytes } from '../text/utf8.js';
import {
  foldBlock,
  hashFewBytes,
  hashPair,
  K0,
  K1,
  K2,
  PAIR_FACTOR,
  type Pair,
  shiftMix,
  stirPair,
} from './city-parts.js';
import { read64, type Word64, word32, ZERO } from './word64.js';

const ONE = word32(1);
const NINE = word32(9);
const SEED = word32(81);
const SEED_STEP = word32(113);

const factorFor = (length: number): Word64 => K2.add(word32(2 * length));

export function farmFingerprint64(bytes: Bytes): Word64 {
  const { length } = bytes;
  if (length > 64) return fingerprintLong(bytes);
  const factor = factorFor(length);
  if (length < 8) return hashFewBytes(bytes, factor, K0);
  if (length <= 16) return fingerprintUpTo16(bytes, factor);
  if (length <= 32) return hashPair(...spreadEnds(bytes, 0, length, K1, factor), factor);
  return fingerprintUpTo64(bytes, factor);
}

export function farmHash64Portable(bytes: Bytes): Word64 {
  const { length } = bytes;
  if (length > 256) return hashLong(bytes);
  if (length <= 32 || length > 96) return farmFingerprint64(bytes);
  const firstFactor = K2.sub(word32(length <= 64 ? 30 : 114));
  const factor = firstFactor.add(word32(2 * length));
  const first = hashBlock(bytes, 0, firstFactor);
  if (length <= 64) {
    const last = hashBlock(bytes, length - 32, factor);
    return last.mul(factor).add(first).mul(factor);
  }
  const second = hashBlock(bytes, 32, factor);
  const last = hashBlock(bytes, length - 32, factor, first, second);
  return last.mul(NINE).add(first.shiftRight(17)).add(second.shiftRight(21)).mul(factor);
}

/** The fingerprint of two words, which has one round more than `hashPair`. */
export const fingerprintPair = (first: Word64, second: Word64): Word64 =>
  stirPair(first, second, PAIR_FACTOR).xorShift(44).mul(PAIR_FACTOR).xorShift(41).mul(PAIR_FACTOR);

function fingerprintUpTo16(bytes: Bytes, factor: Word64): Word64 {
  const first = read64(bytes, 0).add(K2);
  const last = read64(bytes, bytes.length - 8);
  return hashPair(last.rotateRight(37).mul(factor).add(first), first.rotateRight(25).add(last).mul(factor), factor);
}

/** Turns four words into two. */
const spread = (a: Word64, b: Word64, c: Word64, d: Word64, salt: Word64): Pair => [
  a.add(b).rotateRight(43).add(c.rotateRight(30)).add(d),
  a.add(b.add(salt).rotateRight(18)).add(c),
];

/** Spreads the first 16 and the last 16 bytes of a range. */
function spreadEnds(bytes: Bytes, start: number, end: number, firstFactor: Word64, factor: Word64): Pair {
  const first = read64(bytes, start).mul(firstFactor);
  return spread(
    first,
    read64(bytes, start + 8),
    read64(bytes, end - 8).mul(factor),
    read64(bytes, end - 16).mul(K2),
    K2,
  );
}

function fingerprintUpTo64(bytes: Bytes, factor: Word64): Word64 {
  const { length } = bytes;
  const word = (at: number) => read64(bytes, at);
  const ends = spreadEnds(bytes, 0, length, K2, factor);
  const third = ends[0].add(word(length - 32));
  const fourth = hashPair(...ends, factor).add(word(length - 24));
  const middle = spread(word(16).mul(factor), word(24), third.mul(factor), fourth.mul(factor), word(0).mul(K2));
  return hashPair(...middle, factor);
}

function hashBlock(bytes: Bytes, at: number, factor: Word64, firstSeed = ZERO, secondSeed = ZERO): Word64 {
  const [first, second] = spreadEnds(bytes, at, at + 32, K1, factor);
  return shiftMix(stirPair(first.add(firstSeed), second.add(secondSeed), factor));
}

interface State {
  readonly x: Word64;
  readonly y: Word64;
  readonly z: Word64;
  readonly v: Pair;
  readonly w: Pair;
}

/** The end of a step over the 64 bytes at `at`, given its new x and y. Leaves x and z exchanged. */
function foldChunk(bytes: Bytes, at: number, { x, y, z, v, w }: State, factor: Word64): State {
  const turned = z.add(w[0]).rotateRight(33).mul(factor);
  return {
    x: turned,
    y,
    z: x,
    v: foldBlock(bytes, at, v[1].mul(factor), x.add(w[0])),
    w: foldBlock(bytes, at + 32, turned.add(w[1]), y.add(read64(bytes, at + 16))),
  };
}

function fingerprintChunk(bytes: Bytes, at: number, { x, y, z, v, w }: State, factor: Word64, weight: Word64): State {
  const forX = read64(bytes, at + 8).add(x);
  const forY = read64(bytes, at + 48).add(v[1]);
  const addend = read64(bytes, at + 40).add(v[0].mul(weight));
  const nextX = forX.add(y).add(v[0]).rotateRight(37).mul(factor).xor(w[1].mul(weight));
  const nextY = forY.add(y).rotateRight(42).mul(factor).add(addend);
  return foldChunk(bytes, at, { x: nextX, y: nextY, z, v, w }, factor);
}

/** The last chunk is the last 64 bytes, so it may overlap the one before. */
function fingerprintLong(bytes: Bytes): Word64 {
  const { length } = bytes;
  const seed = SEED.mul(K1).add(SEED_STEP);
  let state: State = {
    x: SEED.mul(K2).add(read64(bytes, 0)),
    y: seed,
    z: shiftMix(seed.mul(K2).add(SEED_STEP)).mul(K2),
    v: [ZERO, ZERO],
    w: [ZERO, ZERO],
  };
  for (let at = 0; at + 64 < length; at += 64) state = fingerprintChunk(bytes, at, state, K1, ONE);

  const factor = K1.add(word32((state.z.low & 0xff) << 1));
  const counted = state.w[0].add(word32((length - 1) & 63));
  const sum = state.v[0].add(counted);
  state = { ...state, v: [sum, state.v[1]], w: [sum.add(counted), state.w[1]] };
  const { x, y, z, v, w } = fingerprintChunk(bytes, length - 64, state, factor, NINE);
  const first = hashPair(v[0], w[0], factor).add(shiftMix(y).mul(K0)).add(z);
  return hashPair(first, hashPair(v[1], w[1], factor).add(x), factor);
}

const rotatingHashPair = (first: Word64, second: Word64, turn: number): Word64 =>
  stirPair(first, second, K2).rotateRight(turn).mul(K2);

function hashLong(bytes: Bytes): Word64 {
  const { length } = bytes;
  let x = SEED.mul(K2);
  let y = SEED_STEP;
  let z = shiftMix(y.mul(K2)).mul(K2);
  let u = SEED.sub(z);
  let [v0, v1, w0, w1] = [SEED, ZERO, ZERO, ZERO];
  const factor = K2.add(word32(u.low & 0x82));
  let at = 0;
  const word = (index: number) => read64(bytes, at + 8 * index);

  for (; at + 64 < length; at += 64) {
    const [a, b, c, d, e, f, g, h] = [word(0), word(1), word(2), word(3), word(4), word(5), word(6), word(7)];
    const turnedX = x.add(a).add(b).rotateRight(26).mul(NINE);
    const turnedY = y.add(c).rotateRight(29);
    const turnedZ = z.add(d).mul(factor).swapHalves().add(w1).add(h);
    v0 = v0.add(e).rotateRight(33).add(c);
    w0 = w0.add(g).xor(turnedX).mul(NINE).add(e);
    y = u.add(h).add(v0);
    const gap = turnedX.add(b).sub(y);
    v0 = v0.add(gap);
    v1 = v1.add(f).add(b).rotateRight(30).add(d).add(w0);
    w0 = w0.add(v1);
    w1 = w1.add(h).add(turnedZ).add(f).add(g).add(gap);
    x = turnedX.add(b).add(w1);
    w1 = w1.rotateRight(34);
    u = turnedZ.mul(NINE).add(a).add(g);
    z = turnedY;
  }

  at = length - 64;
  u = u.mul(NINE).add(y);
  y = y.add(u);
  v0 = v0.rotateRight(20);
  v1 = v1.rotateRight(28);
  x = y.sub(x).add(v0).add(word(1)).rotateRight(37).mul(factor).xor(w1.mul(NINE));
  y = y.xor(v1).xor(word(6)).rotateRight(42).mul(factor).add(v0).add(word(5));
  w0 = w0.add(word32((length - 1) & 63));
  const { x: lastZ, v, w } = foldChunk(bytes, at, { x, y, z, v: [v0, v1], w: [w0, w1] }, factor);
  const first = hashPair(v[0].add(x), w[0].xor(y), factor).add(lastZ).sub(u);
  return rotatingHashPair(first, rotatingHashPair(v[1].add(y), w[1].add(lastZ), 30).xor(x), 31);
}
