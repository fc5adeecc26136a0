// Validates JSON in one pass and notes where each value lies, without building any.
import { type Bytes, encodeInto, validSequenceLength } from '../text/utf8.js';
import { escapedCodePoint } from './strings.js';

/**
 * Two numbers for each key and value, in document order. The first is its offset in the text. The second is,
 * for an array or object, the index after its last descendant; for anything else, the offset of its end,
 * inverted (`~`) for a number with a fraction or exponent and for a string that is not plain ASCII.
 */
export type Tape = Int32Array;

/** Room for the text's bytes and its tape. */
export interface Workspace {
  readonly bytes: Uint8Array;
  readonly words: DataView;
  readonly tape: Tape;
}

const PADDING = 8;
/** The depth at which simdjson gives up. */
const STRICT_DEPTH = 1024;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

// biome-ignore lint/suspicious/noConstEnum: the bundler inlines these, and makes variables of other constants
export const enum Byte {
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  LowerE = 0x65,
  F = 0x66,
  U = 0x75,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
  /** From an opening bracket of either kind to its closing one. */
  ToClosing = 2,
}

/** Four letters as a little-endian word. */
const TRUE = 0x65757274;
const ALSE = 0x65736c61;
const NULL = 0x6c6c756e;

const IS_SHORT_ESCAPE = new Uint8Array(256);
for (const letter of '"\\/bfnrt') IS_SHORT_ESCAPE[letter.charCodeAt(0)] = 1;

export function createWorkspace(textLength: number): Workspace {
  const bytes = new Uint8Array(2 * textLength + PADDING);
  // With its separator a value takes two bytes or more, so a valid text's tape always fits.
  return { bytes, words: new DataView(bytes.buffer), tape: new Int32Array(textLength + PADDING) };
}

function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

function isExponentMark(byte: number): boolean {
  return byte === Byte.LowerE || byte === Byte.UpperE;
}

function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  for (let byte = bytes[at]; byte === 32 || byte === 10 || byte === 13 || byte === 9; ) byte = bytes[++at];
  return at;
}

/** The next quote, backslash, control character or non-ASCII byte, looking at four bytes at a time. */
function skipPlainCharacters(words: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    // Flipping bit 1 turns the quote into 0x20, next to the controls, so one subtraction finds them all.
    const stops = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101) | word) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** A byte below '0' borrows in the subtraction, and one above '9' reaches the high bit in the addition. */
function skipDigits(words: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    const stops = ((word - 0x30303030) | (word + 0x46464646) | word) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** 0 for an escape that JSON does not have. */
function escapeLength(text: Bytes, at: number): number {
  const letter = text.charCodeAt(at + 1);
  if (letter !== Byte.U) return IS_SHORT_ESCAPE[letter] === 1 ? 2 : 0;
  const code = escapedCodePoint(text, at);
  return code < 0 || (code >= 0xd800 && code <= 0xdfff) ? 0 : code > 0xffff ? 12 : 6;
}

/** The end of the fraction and exponent at `from`, or -1 if they lack digits. */
function skipFraction(bytes: Uint8Array, from: number): number {
  let at = from;
  if (bytes[at] === Byte.Point) {
    if (!isDigit(bytes[++at])) return -1;
    while (isDigit(bytes[at])) at++;
  }
  if (!isExponentMark(bytes[at])) return at;
  at += bytes[at + 1] === Byte.Minus || bytes[at + 1] === Byte.Plus ? 2 : 1;
  if (!isDigit(bytes[at])) return -1;
  while (isDigit(bytes[at])) at++;
  return at;
}

/** Only a float that is very long or has three digits in its exponent can, so others are not read. */
function overflows(text: Bytes, start: number, end: number): boolean {
  let at = end - 1;
  while (isDigit(text.charCodeAt(at))) at--;
  const hasLongExponent = end - at > 3 && text.charCodeAt(at) !== Byte.Point;
  return (hasLongExponent || end - start > 200) && !Number.isFinite(Number(text.slice(start, end)));
}

function fits64Bits(integer: Bytes): boolean {
  const extreme = integer[0] === '-' ? '-9223372036854775808' : '18446744073709551615';
  return integer.length < extreme.length || (integer.length === extreme.length && integer <= extreme);
}

/**
 * Fills the tape, and gives -1 for valid JSON or else the offset at which it fails. Valid means what simdjson
 * takes; with `isLenient`, what RapidJSON takes: any depth, any bytes in strings and integers of any size.
 */
export function scan(text: Bytes, isLenient: boolean, { bytes, words, tape }: Workspace): number {
  // The native encoder is by far the quickest way to an array. It writes two bytes for each one above 127,
  // which only strings hold; `skew` counts those passed, so `at - skew` is an offset in the text.
  const end = encodeInto(text as string, bytes);
  bytes[end] = 0;
  let skew = !isLenient && text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  let at = 2 * skew;
  let size = 0;
  let depth = 0;
  // While a container is open, its second number links to its parent.
  let parent = -1;
  let closing = -1;
  let isKey = false;

  for (;;) {
    if (bytes[at] <= Byte.Space) at = skipSpace(bytes, at);
    const first = bytes[at];
    const start = at - skew;
    tape[size] = start;
    size += 2;

    if (first === Byte.Quote) {
      at = skipPlainCharacters(words, at + 1);
      const isPlain = bytes[at] === Byte.Quote;
      while (bytes[at] !== Byte.Quote) {
        if (bytes[at] < Byte.Space) return at - skew;
        const isEscape = bytes[at] === Byte.Backslash;
        const length = isEscape ? escapeLength(text, at - skew) : isLenient ? 1 : validSequenceLength(text, at - skew);
        if (length === 0) return at - skew;
        if (!isEscape) skew += length;
        at = skipPlainCharacters(words, at + (isEscape ? length : 2 * length));
      }
      at++;
      tape[size - 1] = isPlain ? at - skew : ~(at - skew);
      if (isKey) {
        if (bytes[at] !== Byte.Colon) at = skipSpace(bytes, at);
        if (bytes[at] !== Byte.Colon) return at - skew;
        at++;
        isKey = false;
        continue;
      }
    } else if (isKey) {
      return start;
    } else if (isDigit(first) || first === Byte.Minus) {
      if (first === Byte.Minus && !isDigit(bytes[++at])) return start;
      at = bytes[at] === Byte.Zero ? at + 1 : skipDigits(words, at);
      const next = bytes[at];
      let isFloat = next === Byte.Point || isExponentMark(next);
      if (isFloat) {
        at = skipFraction(bytes, at);
        if (at < 0) return start;
      } else if (at - skew - start >= 20 && !fits64Bits(text.slice(start, at - skew))) {
        if (!isLenient) return start;
        isFloat = true;
      }
      if (isFloat && overflows(text, start, at - skew)) return start;
      tape[size - 1] = isFloat ? ~(at - skew) : at - skew;
    } else if (first === Byte.OpenObject || first === Byte.OpenArray) {
      at = skipSpace(bytes, at + 1);
      if (bytes[at] !== first + Byte.ToClosing) {
        if ((++depth >= STRICT_DEPTH && !isLenient) || size > tape.length) return start;
        tape[size - 1] = parent;
        parent = size - 2;
        closing = first + Byte.ToClosing;
        isKey = first === Byte.OpenObject;
        continue;
      }
      at++;
      tape[size - 1] = size;
    } else {
      const isFalse = first === Byte.F;
      const word = words.getInt32(isFalse ? at + 1 : at, true);
      if (isFalse ? word !== ALSE : word !== TRUE && word !== NULL) return start;
      at += isFalse ? 5 : 4;
      tape[size - 1] = at - skew;
    }

    for (;;) {
      if (bytes[at] <= Byte.Space) at = skipSpace(bytes, at);
      if (depth === 0) return at === end ? -1 : at - skew;
      const next = bytes[at++];
      if (next === Byte.Comma) break;
      if (next !== closing) return at - 1 - skew;
      const closed = parent;
      parent = tape[closed + 1];
      tape[closed + 1] = size;
      if (--depth > 0) closing = text.charCodeAt(tape[parent]) + Byte.ToClosing;
    }
    isKey = closing === Byte.CloseObject;
  }
}
