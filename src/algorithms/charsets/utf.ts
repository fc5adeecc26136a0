import { lazy } from '../caches/lazy.js';
import { BASE64_DIGITS } from '../encodings/base-encodings.js';
import type { BytesBuilder } from '../text/bytes-builder.js';
import { type Bytes, bytesToArray, encodeUtf8, isAscii } from '../text/utf8.js';
import { type Charset, DecodedText, encodeEach, highSurrogate, lowSurrogate, REPLACEMENT } from './charset.js';

const utf8Decoder = lazy(() => new TextDecoder('utf-8', { ignoreBOM: true }));

export const UTF8: Charset = {
  decode: (bytes) => (isAscii(bytes) ? bytes : encodeUtf8(utf8Decoder().decode(bytesToArray(bytes)))),
  encode: (utf8) => utf8,
};

/** UTF-16 or UTF-32 in one byte order. */
export function wideUtf(size: 2 | 4, isBigEndian: boolean): Charset {
  const shift = (i: number) => 8 * (isBigEndian ? size - 1 - i : i);
  function writeUnit(out: BytesBuilder, unit: number): void {
    for (let i = 0; i < size; i++) out.push((unit >> shift(i)) & 0xff);
  }
  return {
    decode(bytes) {
      const text = new DecodedText();
      for (let at = 0; at + size <= bytes.length; at += size) {
        let unit = 0;
        for (let i = 0; i < size; i++) unit |= bytes.charCodeAt(at + i) << shift(i);
        text.add(size === 4 && unit >> 11 === 0xd800 >> 11 ? REPLACEMENT : unit);
      }
      return text.finish(bytes.length % size > 0);
    },
    encode: (utf8) =>
      encodeEach(utf8, (out, code) => {
        const isPair = size === 2 && code > 0xffff;
        if (isPair) writeUnit(out, highSurrogate(code));
        writeUnit(out, isPair ? lowSurrogate(code) : code);
      }),
  };
}

/** Written little-endian after a byte order mark; read big-endian unless a mark says otherwise. */
export function markedUtf(size: 2 | 4): Charset {
  const [little, big] = [wideUtf(size, false), wideUtf(size, true)];
  const [littleMark, bigMark] = ['\xff\xfe'.padEnd(size, '\0'), '\xfe\xff'.padStart(size, '\0')];
  return {
    decode: (bytes) =>
      bytes.startsWith(littleMark)
        ? little.decode(bytes.slice(size))
        : big.decode(bytes.startsWith(bigMark) ? bytes.slice(size) : bytes),
    encode: (utf8) => utf8 && littleMark + little.encode(utf8),
  };
}

const PLUS = 0x2b;
const MINUS = 0x2d;

const base64Value = (code: number) => BASE64_DIGITS.indexOf(String.fromCharCode(code));
const isLegalInUtf7 = (code: number) =>
  code < 0x20 ? code === 9 || code === 10 || code === 13 : code < 0x7e && code !== 0x5c;
const isDirectInUtf7 = (code: number) => code >= 0 && code !== PLUS && isLegalInUtf7(code);

function decodeUtf7(bytes: Bytes): Bytes {
  const text = new DecodedText();
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes.charCodeAt(at++);
    if (byte !== PLUS) {
      text.add(isLegalInUtf7(byte) ? byte : REPLACEMENT);
      continue;
    }
    const start = at;
    let pending = 0;
    let count = 0;
    for (; at < bytes.length && base64Value(bytes.charCodeAt(at)) >= 0; at++) {
      pending = (pending << 6) | base64Value(bytes.charCodeAt(at));
      count += 6;
      if (count >= 16) text.add((pending >> (count - 16)) & 0xffff);
      count &= 15;
    }
    const isClosed = bytes.charCodeAt(at) === MINUS;
    if (at === start && at < bytes.length) text.add(isClosed ? PLUS : REPLACEMENT);
    else if (count >= 6 || (pending & ((1 << count) - 1)) !== 0) text.add(REPLACEMENT);
    if (isClosed) at++;
  }
  return text.finish();
}

function encodeUtf7(utf8: Bytes): Bytes {
  let isShifted = false;
  let pending = 0;
  let count = 0;
  function writeUnit(out: BytesBuilder, unit: number): void {
    pending = (pending << 16) | unit;
    for (count += 16; count >= 6; count -= 6) out.push(BASE64_DIGITS.charCodeAt((pending >> (count - 6)) & 63));
  }
  return encodeEach(utf8, (out, code, next) => {
    if (!isShifted) {
      isShifted = !isLegalInUtf7(code);
      out.push(isShifted ? PLUS : code);
      if (code === PLUS) out.push(MINUS);
      if (!isShifted) return;
    }
    if (code > 0xffff) writeUnit(out, highSurrogate(code));
    writeUnit(out, code > 0xffff ? lowSurrogate(code) : code);
    if (next >= 0 && !isDirectInUtf7(next)) return;
    if (count > 0) out.push(BASE64_DIGITS.charCodeAt((pending << (6 - count)) & 63));
    if (next < 0 || next === MINUS || base64Value(next) >= 0) out.push(MINUS);
    isShifted = false;
    count = 0;
  });
}

/** RFC 2152. */
export const UTF7: Charset = { decode: decodeUtf7, encode: encodeUtf7 };
