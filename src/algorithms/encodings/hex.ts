import { charge } from '../../runtime/limits.js';
import { type Bytes, bytesFromArray } from '../text/utf8.js';

const BUFFER_COST = 30;
const DIGITS = '0123456789ABCDEF';

export function encodeHex(bytes: Bytes): Bytes {
  charge(BUFFER_COST + bytes.length);
  const digits = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    digits[2 * i] = DIGITS.charCodeAt(byte >> 4);
    digits[2 * i + 1] = DIGITS.charCodeAt(byte & 15);
  }
  return bytesFromArray(digits);
}

/** 255 for a byte that is no hexadecimal digit, as in ClickHouse's table. */
export function hexDigitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : 0xff;
}

/** An odd digit comes first. Nothing is checked. */
export function decodeHex(digits: Bytes): Bytes {
  charge(BUFFER_COST + digits.length);
  const bytes = new Uint8Array(Math.ceil(digits.length / 2));
  for (let i = 0, at = -(digits.length % 2); i < bytes.length; i++, at += 2) {
    bytes[i] = (at < 0 ? 0 : hexDigitValue(digits.charCodeAt(at)) * 16) + hexDigitValue(digits.charCodeAt(at + 1));
  }
  return bytesFromArray(bytes);
}
