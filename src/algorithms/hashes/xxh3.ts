// XXH3 in 64 and 128 bits, with seed 0 and the default secret.
import type { Bytes } from '../text/utf8.js';
import {
  product32,
  read32,
  read64,
  rotateLeft32,
  swapBytes32,
  Word64,
  type Word128,
  word32,
  word64,
  wordBytes,
  ZERO,
} from './word64.js';
import {
  PRIME32_1,
  PRIME32_2,
  PRIME32_3,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
  xxFinish64,
} from './xxhash.js';

const SECRET: Bytes = atob(
  'uP5sOSOkS758AYEs9yGtHN7UbemDkJfbckCkpLezZx/LeeZOzMDleIJa0H3M/3IhuAhGdPdDJI7gNZDmgTomTDwo' +
    'UruRwwDLiNBlixtTLqNxZEiXog35TjgZ70ap3qzYqPp2P+OcND/53LvHxwtPHYpR4EvNtFkxyJ9+ydl4c2TqxayD' +
    'NNPrw8WBoP/6E2PrFw3dUbfw2knTFlUmKdRonisWvlh9R6H8j/i40XrQMc5FyzqPlRYEKK/X+8q7S0B+',
);
const MIX_1 = word64(0x165667919e3779f9n);
const MIX_2 = word64(0x9fb21c651e98df25n);

const STRIPE = 64;
const STRIPES_PER_BLOCK = 16;
const LONGEST_MEDIUM = 240;

const secret = (at: number): Word64 => read64(SECRET, at);
const secretPair = (at: number): Word64 => secret(at).xor(secret(at + 8));
const finish = (hash: Word64): Word64 => hash.xorShift(37).mul(MIX_1).xorShift(32);

/** The 16 bytes at `at`, keyed and multiplied into one word. */
function mix16(bytes: Bytes, at: number, secretAt: number): Word64 {
  const second = read64(bytes, at + 8).xor(secret(secretAt + 8));
  return read64(bytes, at).xor(secret(secretAt)).mulFold(second);
}

/** One to three bytes and their count in 32 bits. */
const packFewBytes = (bytes: Bytes): number =>
  (bytes.charCodeAt(bytes.length >> 1) << 24) |
  (bytes.charCodeAt(0) << 16) |
  (bytes.length << 8) |
  bytes.charCodeAt(bytes.length - 1);

const hashPacked = (packed: number, secretAt: number): Word64 =>
  xxFinish64(word32(packed ^ read32(SECRET, secretAt) ^ read32(SECRET, secretAt + 4)));

function addStripe(lanes: Word64[], bytes: Bytes, at: number, secretAt: number): void {
  for (let lane = 0; lane < 8; lane++) {
    const word = read64(bytes, at + 8 * lane);
    const keyed = word.xor(secret(secretAt + 8 * lane));
    lanes[lane ^ 1] = lanes[lane ^ 1].add(word);
    lanes[lane] = lanes[lane].add(product32(keyed.high, keyed.low));
  }
}

const scrambleLane = (lane: Word64, index: number): Word64 =>
  lane
    .xorShift(47)
    .xor(secret(SECRET.length - STRIPE + 8 * index))
    .mul(word32(PRIME32_1));

/** The eight lanes after a long input, as bytes. The last stripe is the last 64 bytes, so it may overlap. */
function accumulate(bytes: Bytes): Bytes {
  let lanes = [
    word32(PRIME32_3),
    PRIME64_1,
    PRIME64_2,
    PRIME64_3,
    PRIME64_4,
    word32(PRIME32_2),
    PRIME64_5,
    word32(PRIME32_1),
  ];
  for (let stripe = 0; (stripe + 1) * STRIPE < bytes.length; stripe++) {
    const place = stripe % STRIPES_PER_BLOCK;
    addStripe(lanes, bytes, stripe * STRIPE, 8 * place);
    if (place === STRIPES_PER_BLOCK - 1) lanes = lanes.map(scrambleLane);
  }
  addStripe(lanes, bytes, bytes.length - STRIPE, 121);
  return wordBytes(lanes);
}

/** Adds `count` runs of 16 bytes, from `at` on, to `start`. */
function addRuns(start: Word64, bytes: Bytes, at: number, count: number, secretAt: number): Word64 {
  let sum = start;
  for (let i = 0; i < count; i++) sum = sum.add(mix16(bytes, at + 16 * i, secretAt + 16 * i));
  return sum;
}

function hash64UpTo8(bytes: Bytes): Word64 {
  const { length } = bytes;
  const keyed = new Word64(read32(bytes, 0), read32(bytes, length - 4)).xor(secretPair(8));
  const mixed = keyed.xor(keyed.rotateLeft(49)).xor(keyed.rotateLeft(24)).mul(MIX_2);
  return mixed.shiftRight(35).add(word32(length)).xor(mixed).mul(MIX_2).xorShift(28);
}

function hash64UpTo16(bytes: Bytes): Word64 {
  const first = read64(bytes, 0).xor(secretPair(24));
  const last = read64(bytes, bytes.length - 8).xor(secretPair(40));
  return finish(word32(bytes.length).add(first.swapBytes()).add(last).add(first.mulFold(last)));
}

export function xxh3Hash64(bytes: Bytes): Word64 {
  const { length } = bytes;
  if (length === 0) return xxFinish64(secretPair(56));
  if (length <= 3) return hashPacked(packFewBytes(bytes), 0);
  if (length <= 8) return hash64UpTo8(bytes);
  if (length <= 16) return hash64UpTo16(bytes);
  let sum = word32(length).mul(PRIME64_1);
  if (length > LONGEST_MEDIUM) return finish(addRuns(sum, accumulate(bytes), 0, 4, 11));
  if (length > 128) {
    sum = addRuns(finish(addRuns(sum, bytes, 0, 8, 0)), bytes, 128, (length >> 4) - 8, 3);
    return finish(sum.add(mix16(bytes, length - 16, 119)));
  }
  for (let inset = 0; 2 * inset < length; inset += 16) {
    sum = sum.add(mix16(bytes, inset, 2 * inset)).add(mix16(bytes, length - 16 - inset, 2 * inset + 16));
  }
  return finish(sum);
}

function hash128UpTo8(bytes: Bytes): Word128 {
  const { length } = bytes;
  const keyed = new Word64(read32(bytes, length - 4), read32(bytes, 0)).xor(secretPair(16));
  const factor = PRIME64_1.add(word32(4 * length));
  const low = keyed.mul(factor);
  const high = keyed.mulHigh(factor).add(low.shiftLeft(1));
  return [low.xor(high.shiftRight(3)).xorShift(35).mul(MIX_2).xorShift(28), finish(high)];
}

function hash128UpTo16(bytes: Bytes): Word128 {
  const { length } = bytes;
  const last = read64(bytes, length - 8);
  const both = read64(bytes, 0).xor(last).xor(secretPair(32));
  const keyed = last.xor(secretPair(48));
  const high = both
    .mulHigh(PRIME64_1)
    .add(keyed)
    .add(product32(keyed.low, PRIME32_2 - 1));
  const count = word32(length - 1).shiftLeft(54);
  const low = both.mul(PRIME64_1).add(count).xor(high.swapBytes());
  return [finish(low.mul(PRIME64_2)), finish(low.mulHigh(PRIME64_2).add(high.mul(PRIME64_2)))];
}

const sum16 = (bytes: Bytes, at: number): Word64 => read64(bytes, at).add(read64(bytes, at + 8));

/** Mixes one run of 16 bytes into each word, and the other run's sum after it. */
const mix32 = ([low, high]: Word128, bytes: Bytes, first: number, second: number, secretAt: number): Word128 => [
  low.add(mix16(bytes, first, secretAt)).xor(sum16(bytes, second)),
  high.add(mix16(bytes, second, secretAt + 16)).xor(sum16(bytes, first)),
];

function hash128Medium(bytes: Bytes): Word128 {
  const { length } = bytes;
  let sums: Word128 = [word32(length).mul(PRIME64_1), ZERO];
  if (length <= 128) {
    for (let inset = 16 * ((length - 1) >> 5); inset >= 0; inset -= 16) {
      sums = mix32(sums, bytes, inset, length - 16 - inset, 2 * inset);
    }
  } else {
    for (let at = 0; at < 128; at += 32) sums = mix32(sums, bytes, at, at + 16, at);
    sums = [finish(sums[0]), finish(sums[1])];
    for (let at = 128; at + 32 <= length; at += 32) sums = mix32(sums, bytes, at, at + 16, at - 125);
    sums = mix32(sums, bytes, length - 16, length - 32, 103);
  }
  const [low, high] = sums;
  const weighted = low.mul(PRIME64_1).add(high.mul(PRIME64_4)).add(word32(length).mul(PRIME64_2));
  return [finish(low.add(high)), ZERO.sub(finish(weighted))];
}

function hash128Long(bytes: Bytes): Word128 {
  const lanes = accumulate(bytes);
  const length = word32(bytes.length);
  return [
    finish(addRuns(length.mul(PRIME64_1), lanes, 0, 4, 11)),
    finish(addRuns(length.mul(PRIME64_2).xor(word64(-1)), lanes, 0, 4, 117)),
  ];
}

export function xxh3Hash128(bytes: Bytes): Word128 {
  const { length } = bytes;
  if (length === 0) return [xxFinish64(secretPair(64)), xxFinish64(secretPair(80))];
  if (length <= 3) {
    const packed = packFewBytes(bytes);
    return [hashPacked(packed, 0), hashPacked(rotateLeft32(swapBytes32(packed), 13), 8)];
  }
  if (length <= 8) return hash128UpTo8(bytes);
  if (length <= 16) return hash128UpTo16(bytes);
  return length <= LONGEST_MEDIUM ? hash128Medium(bytes) : hash128Long(bytes);
}
