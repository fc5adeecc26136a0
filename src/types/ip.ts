import { decodeHex } from '../algorithms/encodings/hex.js';
import {
  formatIPv4,
  formatIPv6,
  mapIPv4,
  parseAnyIP,
  parseIPv4,
  parseStrictIPv4,
  unmapIPv4,
  wordAt,
} from '../algorithms/encodings/ip-address.js';
import { fromBigInt, type Int } from '../algorithms/numbers/integer.js';
import type { Bytes } from '../algorithms/text/utf8.js';
import { charge } from '../runtime/limits.js';
import {
  type CastMode,
  type CommonTypeFinder,
  type Comparator,
  type Converter,
  DataType,
  unchanged,
} from './data-type.js';
import { Bool, FloatType, IntegerType, UInt32, UInt128 } from './number.js';
import { FixedStringType, StringType } from './string.js';

const isUnsigned = (type: DataType): type is IntegerType => type instanceof IntegerType && !type.signed;

/** ClickHouse takes a FixedString(16) as the bytes of an IPv6 address or a UUID, not as its text. */
export const isSixteenBytes = (type: DataType): boolean => type instanceof FixedStringType && type.length === 16;

const FORMAT_COST = 80;
const BIGINT_COST = 150;

/** Reads 16 bytes, highest first. */
export function toUInt128(bytes: Bytes): Int {
  charge(BIGINT_COST);
  return fromBigInt([0, 1, 2, 3].reduce((value, i) => (value << 32n) | BigInt(wordAt(bytes, i)), 0n));
}

function fromUInt128(value: Int): Bytes {
  charge(BIGINT_COST);
  return decodeHex(value.toString(16).padStart(32, '0'));
}

/** An accurate cast to an address or a UUID is allowed for any integer or float, and fails for every value. */
export const refusedNumber = (source: DataType, mode: CastMode): Converter | undefined =>
  mode === 'accurate' && (source instanceof IntegerType || source instanceof FloatType) ? () => undefined : undefined;

/** Held as the address's number. A cast refuses leading zeros in the text, which other readers take. */
class IPv4Type extends DataType<number> {
  readonly name = 'IPv4';
  readonly defaultValue = 0;
  override readonly byteWidth = 4;
  override readonly parseErrorCode = 'CANNOT_PARSE_IPV4';

  format(value: number): Bytes {
    return formatIPv4(value);
  }

  parse(text: Bytes): number | undefined {
    return parseIPv4(text);
  }

  override toBytes(value: number): Bytes {
    return UInt32.toBytes(value);
  }

  override fromBytes(bytes: Bytes): number {
    return Number(UInt32.fromBytes(bytes));
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (source === IPv6) return unmapIPv4;
    if (source === StringType) return parseStrictIPv4;
    const fits = isUnsigned(source) && source.bits <= 64;
    return refusedNumber(source, mode) ?? (fits ? UInt32.castFrom(source, mode) : undefined);
  }

  override castTo(target: DataType, mode: CastMode): Converter | undefined {
    return target === Bool || (isUnsigned(target) && target.bits >= 32) ? target.castFrom(UInt32, mode) : undefined;
  }

  override supertype(types: readonly DataType[], common: CommonTypeFinder): DataType | undefined {
    const numbers = types.map((type) => (type === this ? UInt32 : type));
    return numbers.every(isUnsigned) ? common(numbers) : undefined;
  }
}

/** Held as 16 bytes in network order. */
class IPv6Type extends DataType<Bytes> {
  readonly name = 'IPv6';
  readonly defaultValue = '\0'.repeat(16);
  override readonly byteWidth = 16;
  override readonly parseErrorCode = 'CANNOT_PARSE_IPV6';

  format(value: Bytes): Bytes {
    charge(FORMAT_COST);
    return formatIPv6(value);
  }

  parse(text: Bytes): Bytes | undefined {
    return parseAnyIP(text, true);
  }

  override toBytes(value: Bytes): Bytes {
    return value;
  }

  override fromBytes(bytes: Bytes): Bytes {
    return bytes;
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (source === IPv4) return mapIPv4;
    if (source === StringType) return (text: Bytes) => parseAnyIP(text);
    if (isSixteenBytes(source)) return unchanged;
    return refusedNumber(source, mode) ?? (source === UInt128 ? fromUInt128 : undefined);
  }

  override castTo(target: DataType): Converter | undefined {
    if (target === Bool) return (value) => Number(value !== this.defaultValue);
    return target === UInt128 ? toUInt128 : undefined;
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    if (other === IPv4) return (a: Bytes, b: number) => this.compare(a, mapIPv4(b));
    return isSixteenBytes(other) ? this.compare : undefined;
  }
}

export const IPv4: DataType<number> = new IPv4Type();
export const IPv6: DataType<Bytes> = new IPv6Type();
