// SipHash-2-4. A key is two words, and is zero unless given.
import type { Bytes } from '../text/utf8.js';
import { carry, read32, readPadded32, Word64, type Word128, ZERO } from './word64.js';

export const ZERO_KEY: Word128 = [ZERO, ZERO];

/** The words v0 to v3, each as its high half and then its low half. Hashing is synchronous, so one state serves. */
const state = new Int32Array(8);
const V1_LOW = 3;
const V2_LOW = 5;

/** Mixes one message word into the state. The halves stay in locals, because the rounds are nearly all the work. */
function mix(high: number, low: number, rounds: number): void {
  let h0 = state[0];
  let l0 = state[1];
  let h1 = state[2];
  let l1 = state[3];
  let h2 = state[4];
  let l2 = state[5];
  let h3 = state[6] ^ high;
  let l3 = state[7] ^ low;
  let old: number;
  for (let round = 0; round < rounds; round++) {
    // v0 += v1; v1 = (v1 <<< 13) ^ v0
    l0 = (l0 + l1) | 0;
    h0 = (h0 + h1 + carry(l0, l1)) | 0;
    old = h1;
    h1 = ((h1 << 13) | (l1 >>> 19)) ^ h0;
    l1 = ((l1 << 13) | (old >>> 19)) ^ l0;
    // v2 += v3; v3 = (v3 <<< 16) ^ v2
    l2 = (l2 + l3) | 0;
    h2 = (h2 + h3 + carry(l2, l3)) | 0;
    old = h3;
    h3 = ((h3 << 16) | (l3 >>> 16)) ^ h2;
    l3 = ((l3 << 16) | (old >>> 16)) ^ l2;
    // v0 = (v0 <<< 32) + v3; v3 = (v3 <<< 21) ^ v0
    old = l0;
    l0 = (h0 + l3) | 0;
    h0 = (old + h3 + carry(l0, l3)) | 0;
    old = h3;
    h3 = ((h3 << 21) | (l3 >>> 11)) ^ h0;
    l3 = ((l3 << 21) | (old >>> 11)) ^ l0;
    // v2 = (v2 + v1) <<< 32; v1 = (v1 <<< 17) ^ the sum
    old = h2;
    h2 = (l2 + l1) | 0;
    l2 = (old + h1 + carry(h2, l1)) | 0;
    old = h1;
    h1 = ((h1 << 17) | (l1 >>> 15)) ^ l2;
    l1 = ((l1 << 17) | (old >>> 15)) ^ h2;
  }
  state[0] = h0 ^ high;
  state[1] = l0 ^ low;
  state[2] = h1;
  state[3] = l1;
  state[4] = h2;
  state[5] = l2;
  state[6] = h3;
  state[7] = l3;
}

/** Leaves the finished state for `bytes`. The standard 128-bit form marks it in two places. */
function absorb(bytes: Bytes, key: Word128, isWide: boolean): void {
  state[0] = key[0].high ^ 0x736f6d65;
  state[1] = key[0].low ^ 0x70736575;
  state[2] = key[1].high ^ 0x646f7261;
  state[3] = key[1].low ^ 0x6e646f6d ^ (isWide ? 0xee : 0);
  state[4] = key[0].high ^ 0x6c796765;
  state[5] = key[0].low ^ 0x6e657261;
  state[6] = key[1].high ^ 0x74656462;
  state[7] = key[1].low ^ 0x79746573;
  const { length } = bytes;
  let at = 0;
  for (; at + 8 <= length; at += 8) mix(read32(bytes, at + 4), read32(bytes, at), 2);
  mix(readPadded32(bytes, at + 4) | (length << 24), readPadded32(bytes, at), 2);
  state[V2_LOW] ^= isWide ? 0xee : 0xff;
  mix(0, 0, 4);
}

const foldedState = (): Word64 =>
  new Word64(state[0] ^ state[2] ^ state[4] ^ state[6], state[1] ^ state[3] ^ state[5] ^ state[7]);

export function sipHash64(bytes: Bytes, key = ZERO_KEY): Word64 {
  absorb(bytes, key, false);
  return foldedState();
}

/** ClickHouse's own 128-bit form, which is older than the standard one: the 64-bit state, folded only halfway. */
export function sipHash128(bytes: Bytes, key = ZERO_KEY): Word128 {
  absorb(bytes, key, false);
  return [new Word64(state[0] ^ state[2], state[1] ^ state[3]), new Word64(state[4] ^ state[6], state[5] ^ state[7])];
}

export function sipHash128Reference(bytes: Bytes, key = ZERO_KEY): Word128 {
  absorb(bytes, key, true);
  const low = foldedState();
  state[V1_LOW] ^= 0xdd;
  mix(0, 0, 4);
  return [low, foldedState()];
}
