// The runs of characters that ClickHouse's text indexes are built from.
import { crc32c } from '../../../algorithms/hashes/crc32c.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { charge, Fault } from '../../framework/index.js';
import { append } from './arguments.js';
import { announcedLength } from './text-modes.js';

/** CRC-32C over whole 8-byte words. What is left over is padded to a word that also holds its length. */
export function gramHash(gram: Bytes): number {
  charge(32 + 2 * gram.length);
  const spare = gram.length % 8;
  const whole = gram.length - spare;
  const count = String.fromCharCode(spare);
  if (whole === 0) return crc32c(0, gram.padEnd(7, '\0') + count) >>> 0;
  const crc = crc32c(0, gram, 0, whole);
  return (spare === 0 ? crc : crc32c(crc, count + gram.slice(whole).padStart(7, '\0'))) >>> 0;
}

/** Where each character starts, and then the end. */
function characterOffsets(s: Bytes, isUtf8: boolean): number[] {
  charge(16 * s.length);
  const offsets: number[] = [];
  for (let at = 0; at < s.length; at += isUtf8 ? announcedLength(s, at) : 1) offsets.push(at);
  offsets.push(s.length);
  return offsets;
}

export function ngramFinder(n: number): (s: Bytes) => Bytes[] {
  if (n < 1) throw new Fault('BAD_ARGUMENTS', `the length of an n-gram must be at least 1, not ${n}`);
  return (s) => {
    const offsets = characterOffsets(s, true);
    const grams: Bytes[] = [];
    for (let i = 0; i + n < offsets.length; i++) {
      charge(offsets[i + n] - offsets[i]);
      append(grams, s.slice(offsets[i], offsets[i + n]));
    }
    return grams;
  };
}

export const DEFAULT_MAX_GRAM = 100;

/**
 * A sparse gram runs from one window of `min - 1` characters to a later one, where no window between them hashes
 * higher than either. The windows that can still start one form a stack of falling hashes.
 */
export function sparseGramFinder(
  isUtf8: boolean,
  min = 3,
  max = DEFAULT_MAX_GRAM,
  cutoff = min,
): (s: Bytes) => Bytes[] {
  if (!(min >= 3 && min <= cutoff && cutoff <= max)) {
    throw new Fault('BAD_ARGUMENTS', `the lengths must keep 3 <= min <= cutoff <= max, not ${min}, ${cutoff}, ${max}`);
  }
  return (s) => {
    const offsets = characterOffsets(s, isUtf8);
    const grams: Bytes[] = [];
    const open: { start: number; hash: number }[] = [];
    for (let end = min - 1; end < offsets.length; end++) {
      const start = end - (min - 1);
      const hash = gramHash(s.slice(offsets[start], offsets[end]));
      for (let top = open.at(-1); top; top = open.at(-1)) {
        const length = end - top.start;
        if (length >= cutoff && length <= max) {
          charge(offsets[end] - offsets[top.start]);
          append(grams, s.slice(offsets[top.start], offsets[end]));
        }
        if (top.hash <= hash) open.pop();
        if (top.hash >= hash) break;
      }
      open.push({ start, hash });
    }
    return grams;
  };
}
