import { charge, checkStringLength, current, reserveString } from '../../runtime/limits.js';
import { lazy } from '../caches/lazy.js';

/**
 * A string with one char per byte. The brand is optional so that `slice` and `+` need no casts, yet
 * `Bytes` and `Text` do not pass for each other.
 */
export type Bytes = string & { readonly encoding?: 'bytes' };

/** An ordinary JavaScript string. A byte that is not valid UTF-8 stands in it as U+DC00 + byte. */
export type Text = string & { readonly encoding?: 'text' };

/** One UTF-16 unit never takes more. */
export const MOST_BYTES_PER_UNIT = 3;

const STRAY_BYTE_BASE = 0xdc00;
/** Up to here a loop beats the fixed cost of a regular expression or a native codec. */
const SHORT = 24;
const MEDIUM = 128;
const CHUNK = 8192;
/** Per character, beyond what any string costs: by the native codec, and by hand. */
const [NATIVE_COST, ENCODING_COST, DECODING_COST] = [2, 16, 4];
const NON_ASCII = /[^\0-\x7f]/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Jest's jsdom environment has neither, and there all is done by hand. */
export const HAS_CODECS = typeof TextEncoder === 'function' && typeof TextDecoder === 'function';

const encoder = lazy(() => new TextEncoder());
const decoder = lazy(() => new TextDecoder('utf-8', { ignoreBOM: true }));

const scratch = lazy(() => new Uint8Array(MOST_BYTES_PER_UNIT * CHUNK));
const wideScratch = lazy(() => new Uint16Array(CHUNK));
const wideDecoder = lazy(() => new TextDecoder(new Uint8Array(Uint16Array.of(1).buffer)[0] ? 'utf-16le' : 'utf-16be'));

/** The native encoder is several times quicker than a regular expression, once its fixed cost is paid. */
const suitsScratch = (text: string): boolean => HAS_CODECS && text.length >= MEDIUM && text.length <= CHUNK;

function isLongAscii(text: string): boolean {
  if (!suitsScratch(text)) return !NON_ASCII.test(text);
  return encoder().encodeInto(text, scratch()).written === text.length;
}

export function isAscii(text: string): boolean {
  if (text.length > SHORT) return isLongAscii(text);
  let bits = 0;
  for (let i = 0; i < text.length; i++) bits |= text.charCodeAt(i);
  return bits < 0x80;
}

export function fromCharCodes(codes: Uint8Array | Uint16Array, count = codes.length): string {
  let result = '';
  for (let at = 0; at < count; at += CHUNK) {
    // A plain array spreads several times as quickly as a typed one.
    const chunk = new Array<number>(Math.min(CHUNK, count - at));
    for (let i = 0; i < chunk.length; i++) chunk[i] = codes[at + i];
    result += String.fromCharCode(...chunk);
  }
  return result;
}

/** For the typed array, which on a short string is most of the work. */
const BUFFER_COST = 30;

export function bytesFromArray(array: Uint8Array): Bytes {
  charge(BUFFER_COST);
  if (array.length < MEDIUM || !HAS_CODECS) return fromCharCodes(array);
  // No standard decoder keeps each byte as it is, but widened to UTF-16 they pass unchanged.
  let result = '';
  for (let at = 0; at < array.length; at += CHUNK) {
    const chunk = array.subarray(at, at + CHUNK);
    wideScratch().set(chunk);
    result += wideDecoder().decode(wideScratch().subarray(0, chunk.length));
  }
  return result;
}

export function bytesToArray(bytes: Bytes): Uint8Array {
  charge(BUFFER_COST);
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

function pushBytes(bytes: number[], code: number): void {
  if (code < 0x80) bytes.push(code);
  else if (code < 0x800) bytes.push(0xc0 | (code >> 6));
  else if (code < 0x10000) bytes.push(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 63));
  else bytes.push(0xf0 | (code >> 18), 0x80 | ((code >> 12) & 63), 0x80 | ((code >> 6) & 63));
  if (code >= 0x80) bytes.push(0x80 | (code & 63));
}

export function encodeCodePoint(code: number): Bytes {
  if (code < 0x80) return String.fromCharCode(code);
  const bytes: number[] = [];
  pushBytes(bytes, code);
  return String.fromCharCode(...bytes);
}

export function encodeUtf8(text: Text): Bytes {
  if (text.length > SHORT && HAS_CODECS) return encodeLong(text);
  return isAscii(text) ? (text as string) : encodeByHand(text);
}

function encodeLong(text: Text): Bytes {
  // Where the encoder would be the test for ASCII, its one pass serves both ends.
  if (!suitsScratch(text) && isAscii(text)) return text as string;
  const written = text.length > CHUNK ? undefined : encoder().encodeInto(text, scratch()).written;
  if (written === text.length) return text as string;
  charge(text.length * NATIVE_COST);
  // The encoder replaces a lone surrogate, which may stand for a stray byte.
  if (!isWellFormed(text)) return encodeByHand(text);
  if (written !== undefined && written < MEDIUM) return fromCharCodes(scratch(), written);
  return bytesFromArray(written === undefined ? encoder().encode(text) : scratch().subarray(0, written));
}

function encodeByHand(text: Text): Bytes {
  charge(text.length * ENCODING_COST);
  let result = '';
  for (let at = 0; at < text.length; ) {
    const bytes: number[] = [];
    while (at < text.length && bytes.length < CHUNK) {
      const code = text.codePointAt(at) as number;
      at += code > 0xffff ? 2 : 1;
      if (code >= STRAY_BYTE_BASE + 0x80 && code <= STRAY_BYTE_BASE + 0xff) bytes.push(code & 0xff);
      else pushBytes(bytes, code >= 0xd800 && code <= 0xdfff ? 0xfffd : code);
    }
    result += String.fromCharCode(...bytes);
  }
  return result;
}

/** Writes the UTF-8 of a text that has no surrogates into `target`, which has room for it, and gives its length. */
export function encodeInto(text: Text, target: Uint8Array): number {
  if (HAS_CODECS) return encoder().encodeInto(text, target).written;
  const bytes = bytesToArray(encodeUtf8(text));
  target.set(bytes);
  return bytes.length;
}

export const isContinuationByte = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The length of the well-formed sequence that starts at `at`, or 0 if none does. */
export function validSequenceLength(bytes: Bytes, at: number): number {
  const lead = bytes.charCodeAt(at);
  if (lead < 0x80) return 1;
  const second = bytes.charCodeAt(at + 1);
  if (lead < 0xc2 || lead > 0xf4 || !isContinuationByte(second)) return 0;
  if (lead < 0xe0) return 2;
  if (!isContinuationByte(bytes.charCodeAt(at + 2))) return 0;
  if (lead < 0xf0) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 0 : 3;
  if (!isContinuationByte(bytes.charCodeAt(at + 3))) return 0;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 0 : 4;
}

/** The code point of the `length` bytes at `at`. */
export function codePointAt(bytes: Bytes, at: number, length: number): number {
  let code = bytes.charCodeAt(at);
  if (length > 1) code &= 0xff >> (length + 1);
  for (let i = 1; i < length; i++) code = (code << 6) | (bytes.charCodeAt(at + i) & 63);
  return code;
}

export const decodeUtf8 = (bytes: Bytes): Text => (isAscii(bytes) ? (bytes as string) : decodeNonAscii(bytes));

function decodeNonAscii(bytes: Bytes): Text {
  if (bytes.length > MEDIUM && HAS_CODECS) {
    charge(bytes.length * NATIVE_COST);
    const text = decoder().decode(bytesToArray(bytes));
    if (!text.includes('\ufffd')) return text;
  }
  charge((bytes.length + 8) * DECODING_COST);
  let result = '';
  for (let at = 0; at < bytes.length; ) {
    const units: number[] = [];
    while (at < bytes.length && units.length < CHUNK) {
      const lead = bytes.charCodeAt(at);
      const length = lead < 0x80 ? 1 : validSequenceLength(bytes, at);
      const code = length === 1 ? lead : length === 0 ? STRAY_BYTE_BASE + lead : codePointAt(bytes, at, length);
      if (code > 0xffff) units.push(0xd7c0 + (code >> 10));
      units.push(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
      at += length || 1;
    }
    result += String.fromCharCode(...units);
  }
  return result;
}

/** Counts as ClickHouse does, without validating: every byte that is no continuation starts a code point. */
export function countCodePoints(bytes: Bytes): number {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (!isContinuationByte(bytes.charCodeAt(i))) count++;
  return count;
}

/** The offset `count` code points after `from`, counted like `countCodePoints`; at most the length. */
export function skipCodePoints(bytes: Bytes, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < bytes.length; left--) {
    at++;
    while (at < bytes.length && isContinuationByte(bytes.charCodeAt(at))) at++;
  }
  return at;
}

/** Whether text has no lone surrogate, so that it and its bytes stand for each other alone. */
export const isWellFormed: (text: string) => boolean =
  'isWellFormed' in String.prototype
    ? (text) => (text as string & { isWellFormed(): boolean }).isWellFormed()
    : (text) => !LONE_SURROGATE.test(text);

/** The number of bytes that the first `end` units of well-formed text take. */
export function encodedLength(text: Text, end = text.length): number {
  if (end > SHORT && isAscii(text)) return end;
  if (end > SHORT) charge(end * NATIVE_COST);
  let length = end;
  for (let i = 0; i < end; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

/** What joining their bytes would give, as text. */
export function joinTexts(texts: readonly Text[]): Text {
  let result = '';
  let isSound = true;
  for (let i = 0; i < texts.length; i++) {
    checkStringLength(result.length + texts[i].length);
    result += texts[i];
    isSound &&= isWellFormed(texts[i]);
  }
  reserveString(result.length);
  if (isSound && result.length * MOST_BYTES_PER_UNIT <= current.limits.maxStringLength) return result;
  const bytes = texts.map(encodeUtf8).join('');
  checkStringLength(bytes.length);
  return decodeUtf8(bytes);
}
