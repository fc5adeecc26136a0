// How many n-grams two strings share. ClickHouse tells n-grams apart by 16 bits of a hash, so collisions count too.
import { lazy } from '../caches/lazy.js';
import { crc32c } from '../hashes/crc32c.js';
import { bytes32, read32 } from '../hashes/word64.js';
import type { Bytes } from './utf8.js';

export type GramHasher = (text: Bytes) => number[];

const HASH_MASK = 0xffff;
const CASE_BITS = 0x20202020;

/** Of every four bytes in a row. */
export function hashByteGrams(text: Bytes): number[] {
  const hashes: number[] = [];
  for (let at = 0; at + 4 <= text.length; at++)
    hashes.push(crc32c(crc32c(-1, text, at, at + 4), '\0\0\0\0') & HASH_MASK);
  return hashes;
}

/** The bytes of each character as one word. Case is folded by clearing the bits that make it in Latin and Cyrillic. */
function characterWords(text: Bytes, ignoresCase: boolean): number[] {
  const words: number[] = [];
  for (let at = 0; at < text.length; ) {
    const leadingOnes = Math.clz32(~(text.charCodeAt(at) << 24));
    // No character starts with more than four ones, so such a byte stands alone.
    const character = text.slice(at, at + (leadingOnes > 4 ? 1 : Math.max(leadingOnes, 1)));
    const word = read32(character.padEnd(4, '\0'), 0);
    words.push(ignoresCase ? word & ~(character.length > 1 ? CASE_BITS | 1 : CASE_BITS) : word);
    at += character.length;
  }
  return words;
}

/** Of every three characters in a row. */
export function hashCharacterGrams(text: Bytes, ignoresCase: boolean): number[] {
  const words = characterWords(text, ignoresCase);
  return words.slice(2).map((third, i) => crc32c(third, bytes32(words[i + 1]) + bytes32(words[i])) & HASH_MASK);
}

/** All zero between calls. */
const tallies = lazy(() => new Int32Array(HASH_MASK + 1));

export function countShared(first: readonly number[], second: readonly number[]): number {
  const tally = tallies();
  let shared = 0;
  for (const hash of first) tally[hash]++;
  for (const hash of second) {
    if (tally[hash] === 0) continue;
    tally[hash]--;
    shared++;
  }
  for (const hash of first) tally[hash] = 0;
  return shared;
}
