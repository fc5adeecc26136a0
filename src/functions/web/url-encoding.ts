import { hexDigitValue } from '../../algorithms/encodings/hex.js';
import { type Bytes, bytesFromArray } from '../../algorithms/text/utf8.js';
import { charge, reserveString } from '../framework/index.js';
import { urlFunction } from './url-scanning.js';

const PERCENT = 37;
const PLUS = 43;
const SPACE = 32;
const DIGITS = '0123456789ABCDEF';
const BUFFER_COST = 40;

/** Letters, digits and - . _ ~ */
const isUnreserved = (byte: number): boolean =>
  ((byte | 32) >= 97 && (byte | 32) <= 122) || (byte >= 45 && byte <= 57 && byte !== 47) || byte === 95 || byte === 126;

function encode(s: Bytes, isForm: boolean): Bytes {
  let length = 0;
  for (let i = 0; i < s.length; i++) {
    const byte = s.charCodeAt(i);
    length += isUnreserved(byte) || (isForm && byte === SPACE) ? 1 : 3;
  }
  reserveString(length);
  if (length === s.length && !s.includes(' ')) return s;
  charge(BUFFER_COST + length);
  const encoded = new Uint8Array(length);
  for (let i = 0, at = 0; i < s.length; i++) {
    const byte = s.charCodeAt(i);
    if (isUnreserved(byte)) {
      encoded[at++] = byte;
    } else if (isForm && byte === SPACE) {
      encoded[at++] = PLUS;
    } else {
      encoded[at++] = PERCENT;
      encoded[at++] = DIGITS.charCodeAt(byte >> 4);
      encoded[at++] = DIGITS.charCodeAt(byte & 15);
    }
  }
  return bytesFromArray(encoded);
}

/** A % that starts no escape stays, and so do the two bytes after it, whatever they are. */
function decode(s: Bytes, isForm: boolean): Bytes {
  if (!s.includes('%') && !(isForm && s.includes('+'))) return s;
  charge(BUFFER_COST);
  const decoded = new Uint8Array(s.length);
  let length = 0;
  for (let at = 0, literalUntil = 0; at < s.length; at++) {
    let byte = s.charCodeAt(at);
    if (at >= literalUntil && byte === PERCENT) {
      const high = hexDigitValue(s.charCodeAt(at + 1));
      const low = hexDigitValue(s.charCodeAt(at + 2));
      literalUntil = at + 3;
      if (high < 16 && low < 16) {
        byte = high * 16 + low;
        at += 2;
      }
    } else if (at >= literalUntil && isForm && byte === PLUS) {
      byte = SPACE;
    }
    decoded[length++] = byte;
  }
  return bytesFromArray(decoded.subarray(0, length));
}

export const codecs = [
  urlFunction(
    'encodeURLComponent',
    'The string with each byte but letters, digits and `-._~` written as %XX.',
    (s) => encode(s, false),
    "'1 + 1 = 2'",
  ),
  urlFunction(
    'encodeURLFormComponent',
    'Like encodeURLComponent, with + for a space.',
    (s) => encode(s, true),
    "'1 + 1 = 2'",
  ),
  urlFunction('decodeURLComponent', 'The string with each %XX as its byte.', (s) => decode(s, false), "'caf%C3%A9+au'"),
  urlFunction(
    'decodeURLFormComponent',
    'Like decodeURLComponent, with a space for +.',
    (s) => decode(s, true),
    "'caf%C3%A9+au'",
  ),
];
