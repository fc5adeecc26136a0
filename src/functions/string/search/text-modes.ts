// The four ways that a search function reads text: as bytes or code points, with or without regard to case.
import {
  type Bytes,
  bytesFromArray,
  bytesToArray,
  countCodePoints,
  decodeUtf8,
  encodeUtf8,
  isAscii,
  skipCodePoints,
} from '../../../algorithms/text/utf8.js';
import { unchanged } from '../../../types/index.js';
import { charge } from '../../framework/index.js';

export interface TextMode {
  /** What it adds to a function's name. */
  readonly suffix: string;
  readonly unit: 'bytes' | 'code points';
  /** What it adds to a summary. */
  readonly caseNote: string;
  /** Keeps the number of units. */
  fold(s: Bytes): Bytes;
  count(s: Bytes): number;
  /** The offset after the first `count` units. */
  skip(s: Bytes, count: number): number;
}

/** The `cost` of a function that searches: a hostile text makes the search stop at every byte. */
export const SEARCH_COST = 3;

const UNICODE_FOLD_COST = 24;
const SLOW_FOLD_COST = 100;

export function lowerAscii(s: Bytes): Bytes {
  if (isAscii(s)) return s.toLowerCase();
  charge(SLOW_FOLD_COST + 3 * s.length);
  const bytes = bytesToArray(s);
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 65 && bytes[i] <= 90) bytes[i] += 32;
  return bytesFromArray(bytes);
}

/** One code point for one, which the native method is not for a final sigma and a dotted I. */
function lowerCodePoints(s: Bytes): Bytes {
  if (isAscii(s)) return s.toLowerCase();
  charge(4 * SLOW_FOLD_COST + s.length * UNICODE_FOLD_COST);
  const parts = decodeUtf8(s).replaceAll('Σ', 'σ').split('İ');
  return encodeUtf8(parts.map((part) => part.toLowerCase()).join('İ'));
}

export const BYTES: TextMode = {
  suffix: '',
  unit: 'bytes',
  caseNote: '',
  fold: unchanged,
  count: (s) => s.length,
  skip: (s, count) => Math.min(count, s.length),
};

export const CODE_POINTS: TextMode = {
  ...BYTES,
  suffix: 'UTF8',
  unit: 'code points',
  count: countCodePoints,
  skip: (s, count) => skipCodePoints(s, 0, count),
};

export const CASELESS_BYTES: TextMode = {
  ...BYTES,
  suffix: 'CaseInsensitive',
  caseNote: ', ignoring the case of ASCII letters',
  fold: lowerAscii,
};

export const CASELESS_CODE_POINTS: TextMode = {
  ...CODE_POINTS,
  suffix: 'CaseInsensitiveUTF8',
  caseNote: ', ignoring letter case',
  fold: lowerCodePoints,
};

export const TEXT_MODES = [BYTES, CODE_POINTS, CASELESS_BYTES, CASELESS_CODE_POINTS];

/** The length that the byte at `at` announces, unchecked; 1 for a byte that starts no sequence. */
export function announcedLength(s: Bytes, at: number): number {
  const lead = s.charCodeAt(at);
  return lead < 0xc0 || lead >= 0xf8 ? 1 : Math.clz32(~lead << 24);
}
