import { lazy } from '../algorithms/caches/lazy.js';
import { swapByteOrder } from '../algorithms/encodings/byte-order.js';
import { hexDigitValue } from '../algorithms/encodings/hex.js';
import { wordAt } from '../algorithms/encodings/ip-address.js';
import type { Bytes } from '../algorithms/text/utf8.js';
import { charge } from '../runtime/limits.js';
import { type CastMode, type Converter, DataType } from './data-type.js';
import { isSixteenBytes, refusedNumber, toUInt128 } from './ip.js';
import { Bool, UInt128 } from './number.js';

const DASHED = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const UNDASHED = /^[\da-f]{32}$/i;
const PARSE_COST = 100;
const REORDER_COST = 225;

const hexPairs = lazy(() => Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0')));

/** The low 16 bits as four digits. */
const hexGroup = (bits: number): Bytes => hexPairs()[(bits >> 8) & 255] + hexPairs()[bits & 255];

const fromDigits = (d: Bytes): Bytes =>
  `${d.slice(16, 20)}-${d.slice(20)}${d.slice(0, 8)}-${d.slice(8, 12)}-${d.slice(12, 16)}`;

const swapHalves = (bytes: Bytes): Bytes => bytes.slice(8) + bytes.slice(0, 8);

/** Held as its text with the second half first, because ClickHouse orders UUIDs by that half. */
class UUIDType extends DataType<Bytes> {
  readonly name = 'UUID';
  readonly defaultValue = fromDigits('0'.repeat(32));
  override readonly byteWidth = 16;
  override readonly parseErrorCode = 'CANNOT_PARSE_UUID';

  format(value: Bytes): Bytes {
    return `${value.slice(17)}-${value.slice(0, 17)}`;
  }

  parse(text: Bytes): Bytes | undefined {
    charge(PARSE_COST);
    if (DASHED.test(text)) return (text.slice(19) + text.slice(0, 18)).toLowerCase();
    return UNDASHED.test(text) ? fromDigits(text.toLowerCase()) : undefined;
  }

  /** The 16 bytes in the order of the text. */
  toBigEndian(value: Bytes): Bytes {
    charge(REORDER_COST);
    let bytes = '';
    for (let at = 0; at < value.length; at += 2) {
      if (value[at] === '-') at++;
      bytes += String.fromCharCode(hexDigitValue(value.charCodeAt(at)) * 16 + hexDigitValue(value.charCodeAt(at + 1)));
    }
    return swapHalves(bytes);
  }

  fromBigEndian(bytes: Bytes): Bytes {
    charge(REORDER_COST);
    return this.fromWords(wordAt(bytes, 0), wordAt(bytes, 1), wordAt(bytes, 2), wordAt(bytes, 3));
  }

  /** From four 32-bit words in the order of the text. */
  fromWords(a: number, b: number, c: number, d: number): Bytes {
    const second = `${hexGroup(c >> 16)}-${hexGroup(c)}${hexGroup(d >> 16)}${hexGroup(d)}`;
    return `${second}${hexGroup(a >> 16)}${hexGroup(a)}-${hexGroup(b >> 16)}-${hexGroup(b)}`;
  }

  /** In memory each half is a little-endian number. */
  override toBytes(value: Bytes): Bytes {
    return swapHalves(swapByteOrder(this.toBigEndian(value)));
  }

  override fromBytes(bytes: Bytes): Bytes {
    return this.fromBigEndian(swapByteOrder(swapHalves(bytes)));
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    return isSixteenBytes(source) ? (bytes: Bytes) => this.fromBytes(bytes) : refusedNumber(source, mode);
  }

  override castTo(target: DataType): Converter | undefined {
    if (target === Bool) return (value) => Number(value !== this.defaultValue);
    return target === UInt128 ? (value: Bytes) => toUInt128(this.toBigEndian(value)) : undefined;
  }
}

export const UUID = new UUIDType();
