// MD4 (RFC 1320), which @noble/hashes leaves out.
import type { Bytes } from '../text/utf8.js';
import { bytes32, read32, rotateLeft32, word64 } from './word64.js';

const BLOCK = 64;
const ROUND_CONSTANTS = [0, 0x5a827999, 0x6ed9eba1];
/** Four for each of the three rounds. */
const TURNS = [3, 7, 11, 19, 3, 5, 9, 13, 3, 9, 11, 15];
const THIRD_ROUND_ORDER = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

function compress(state: Int32Array, bytes: Bytes, at: number): void {
  let [a, b, c, d] = state;
  for (let round = 0; round < 3; round++) {
    for (let step = 0; step < 16; step++) {
      const mixed = round === 0 ? (b & c) | (~b & d) : round === 1 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
      const index = round === 0 ? step : round === 1 ? 4 * (step & 3) + (step >> 2) : THIRD_ROUND_ORDER[step];
      const sum = (a + mixed + read32(bytes, at + 4 * index) + ROUND_CONSTANTS[round]) | 0;
      a = d;
      d = c;
      c = b;
      b = rotateLeft32(sum, TURNS[4 * round + (step & 3)]);
    }
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

export function md4(bytes: Bytes): Bytes {
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  const whole = bytes.length - (bytes.length % BLOCK);
  const rest = `${bytes.slice(whole)}\x80`;
  const tail =
    rest.padEnd((rest.length + 8 <= BLOCK ? BLOCK : 2 * BLOCK) - 8, '\0') + word64(8 * bytes.length).toBytes();
  for (let at = 0; at < whole; at += BLOCK) compress(state, bytes, at);
  for (let at = 0; at < tail.length; at += BLOCK) compress(state, tail, at);
  return Array.from(state, bytes32).join('');
}
