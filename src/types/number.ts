import { shortestFloat32 } from '../algorithms/numbers/float32-digits.js';
import {
  BIGINT_COST,
  fromBigInt,
  fromDigits,
  fromFloat,
  fromLittleEndian,
  type Int,
  toLittleEndian,
} from '../algorithms/numbers/integer.js';
import { wideFromFloat } from '../algorithms/numbers/wide-float.js';
import type { Bytes } from '../algorithms/text/utf8.js';
import { floatToText } from '../lexer/literals.js';
import { charge } from '../runtime/limits.js';
import {
  type CastMode,
  type Comparator,
  type Converter,
  compareNumbers,
  DataType,
  type OutputOptions,
  unchanged,
} from './data-type.js';
import type { NestedTextReader } from './nested-text.js';

/** Integers, floats and decimals. */
export abstract class NumberType<V extends Int = Int> extends DataType<V> {
  abstract readonly bits: number;
  abstract readonly signed: boolean;
  override readonly isQuoted = false;

  /** The nearest Float64. */
  toFloat(value: V): number {
    return Number(value);
  }
}

/** A 256-bit number has 78 digits; what stands before the last 256 cannot change the low 256 bits. */
const SIGNIFICANT_DIGITS = 256;

export class IntegerType extends NumberType {
  readonly defaultValue = 0;
  override readonly byteWidth: number;
  readonly min: Int;
  readonly max: Int;
  /** The range again as plain numbers, because comparing with a bigint is slow. */
  readonly safeMin: number;
  readonly safeMax: number;

  constructor(
    readonly bits: number,
    readonly signed: boolean,
    readonly name = `${signed ? 'Int' : 'UInt'}${bits}`,
  ) {
    super();
    this.byteWidth = bits / 8;
    this.min = signed ? fromBigInt(-(1n << BigInt(bits - 1))) : 0;
    this.max = fromBigInt((1n << BigInt(signed ? bits - 1 : bits)) - 1n);
    this.safeMin = Math.max(Number(this.min), Number.MIN_SAFE_INTEGER);
    this.safeMax = Math.min(Number(this.max), Number.MAX_SAFE_INTEGER);
  }

  holds(value: Int): boolean {
    return typeof value === 'number'
      ? value >= this.safeMin && value <= this.safeMax
      : value >= this.min && value <= this.max;
  }

  /** Keeps the low bits, as a C cast does. */
  wrap(value: Int): Int {
    if (this.holds(value)) return value;
    if (typeof value === 'number' && this.bits <= 32) {
      const spare = 32 - this.bits;
      return this.signed ? (value << spare) >> spare : (value << spare) >>> spare;
    }
    charge(BIGINT_COST);
    return fromBigInt(this.signed ? BigInt.asIntN(this.bits, BigInt(value)) : BigInt.asUintN(this.bits, BigInt(value)));
  }

  format(value: Int): Bytes {
    return String(value);
  }

  parse(text: Bytes, mode: CastMode): Int | undefined {
    if (!(this.signed ? /^[-+]?\d+$/ : /^\+?\d+$/).test(text)) return undefined;
    const excess = text.length - SIGNIFICANT_DIGITS;
    if (excess > 0 && mode !== 'plain' && /[1-9]/.test(text.slice(0, excess))) return undefined;
    const value = fromDigits(excess > 0 ? (text[0] === '-' ? '-' : '') + text.slice(excess) : text);
    return mode === 'plain' ? this.wrap(value) : this.exactly(value);
  }

  /** As a literal an integer has no plus sign and no leading zero. */
  override parseLiteral(text: Bytes): Int | undefined {
    return /^(?:\+|-?0\d)/.test(text) ? undefined : this.parse(text, 'plain');
  }

  private exactly(value: Int): Int | undefined {
    return this.holds(value) ? value : undefined;
  }

  override fromJS(raw: unknown): Int | undefined {
    if (typeof raw === 'number')
      return Number.isInteger(raw) && raw >= this.safeMin && raw <= this.safeMax ? raw + 0 : undefined;
    if (typeof raw === 'bigint') return this.exactly(fromBigInt(raw));
    return typeof raw === 'boolean' ? Number(raw) : super.fromJS(raw);
  }

  override toJS(value: Int, output: OutputOptions): unknown {
    return this.bits > 32 && output.int64 === 'bigint' ? BigInt(value) : value;
  }

  override toBytes(value: Int): Bytes {
    return toLittleEndian(value, this.byteWidth);
  }

  override fromBytes(bytes: Bytes): Int {
    return this.wrap(fromLittleEndian(bytes));
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (source instanceof IntegerType) {
      if (source.min >= this.min && source.max <= this.max) return unchanged;
      return (value: Int) => (mode === 'accurate' ? this.exactly(value) : this.wrap(value));
    }
    if (!(source instanceof FloatType)) return undefined;
    if (mode === 'accurate')
      return (value: number) => (Number.isInteger(value) ? this.exactly(fromFloat(value)) : undefined);
    return (value: number) => (Number.isFinite(value) ? this.truncate(value) : undefined);
  }

  /** Out of range, C++ leaves this undefined; these are the results on x86-64, which ClickHouse users see. */
  private truncate(value: number): Int {
    if (this.bits > 64) return this.wrap(wideFromFloat(value));
    const whole = fromFloat(value);
    if (this.holds(whole)) return whole;
    const register = this.bits < 32 || this === Int32 ? Int32 : Int64;
    return this.wrap(register.holds(whole) ? whole : register.min);
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    if (!types.every((type) => type instanceof IntegerType)) return undefined;
    if (types.every((type) => type.bits === 8 && !type.signed)) return types[0];
    const signed = types.some((type) => type.signed);
    let bits = 8;
    let widest = 8;
    for (const type of types) {
      widest = Math.max(widest, type.bits);
      bits = Math.max(bits, signed && !type.signed && type !== SmallUInt64 ? type.bits * 2 : type.bits);
    }
    // Mixing Int64 and UInt64 never widens to 128 bits unasked.
    return bits > 256 || (bits > 64 && widest <= 64) ? undefined : integerType(bits, signed);
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    return other instanceof IntegerType || other instanceof FloatType ? compareNumbers : undefined;
  }
}

const TRUE_WORDS = /^(?:true|t|yes|y|on|enable|enabled|1)$/i;
const FALSE_WORDS = /^(?:false|f|no|n|off|disable|disabled|0)$/i;

/** A UInt8 that prints as true or false. */
class BoolType extends IntegerType {
  override readonly parseErrorCode = 'CANNOT_PARSE_BOOL';

  override format(value: Int): Bytes {
    return value ? 'true' : 'false';
  }

  override parse(text: Bytes): Int | undefined {
    return TRUE_WORDS.test(text) ? 1 : FALSE_WORDS.test(text) ? 0 : undefined;
  }

  override parseNested(reader: NestedTextReader): Int | undefined {
    return this.parse(reader.quoted() ?? reader.bare() ?? '');
  }

  override fromJS(raw: unknown): Int | undefined {
    const value = typeof raw === 'boolean' ? Number(raw) : super.fromJS(raw);
    return value === 0 || value === 1 ? value : undefined;
  }

  override toJS(value: Int): boolean {
    return value !== 0;
  }

  override castFrom(source: DataType): Converter | undefined {
    return source instanceof NumberType ? (value) => (value === 0 ? 0 : 1) : undefined;
  }
}

const FLOAT_TEXT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);

export class FloatType extends NumberType<number> {
  readonly name: string;
  readonly defaultValue = 0;
  readonly signed = true;
  override readonly byteWidth: number;

  constructor(readonly bits: 32 | 64) {
    super();
    this.name = `Float${bits}`;
    this.byteWidth = bits / 8;
  }

  /** The nearest value of this type. */
  round(value: number): number {
    return this.bits === 32 ? Math.fround(value) : value;
  }

  /** The Float64 with the fewest digits that rounds to `value` in this type. */
  private shortest(value: number): number {
    if (this.bits === 64 || value === 0 || !Number.isFinite(value)) return value;
    return value < 0 ? -shortestFloat32(-value) : shortestFloat32(value);
  }

  format(value: number): Bytes {
    return floatToText(this.shortest(value));
  }

  parse(text: Bytes): number | undefined {
    if (FLOAT_TEXT.test(text)) return this.round(Number(text));
    if (/^[-+]?inf(?:inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
    return /^[-+]?nan(?:\(\w*\))?$/i.test(text) ? Number.NaN : undefined;
  }

  override compare(a: number, b: number): number {
    return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  }

  override fromJS(raw: unknown): number | undefined {
    if (typeof raw !== 'number' && typeof raw !== 'bigint') return super.fromJS(raw);
    const value = this.round(Number(raw));
    const overflows = !Number.isFinite(value) && (typeof raw === 'bigint' || Number.isFinite(raw));
    return overflows ? undefined : value;
  }

  override toJS(value: number): number {
    return this.shortest(value);
  }

  override toBytes(value: number): Bytes {
    if (this.bits === 32) scratch.setFloat32(0, value, true);
    else scratch.setFloat64(0, value, true);
    let bytes = '';
    for (let i = 0; i < this.byteWidth; i++) bytes += String.fromCharCode(scratchBytes[i]);
    return bytes;
  }

  override fromBytes(bytes: Bytes): number {
    for (let i = 0; i < this.byteWidth; i++) scratchBytes[i] = bytes.charCodeAt(i);
    return this.bits === 32 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true);
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (!(source instanceof NumberType)) return undefined;
    const isPlain = source instanceof IntegerType || source instanceof FloatType;
    if (mode === 'accurate' && isPlain) {
      return (value: Int) => {
        const rounded = this.round(Number(value));
        return Number.isNaN(rounded) || compareNumbers(rounded, value) === 0 ? rounded : undefined;
      };
    }
    if (this.bits === 64 && isPlain) return source.bits <= 32 || source instanceof FloatType ? unchanged : Number;
    return (value: Int) => this.round(source.toFloat(value));
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    let bits = 32;
    for (const type of types) {
      if (!(type instanceof FloatType || (type instanceof IntegerType && type.bits <= 32))) return undefined;
      bits = Math.max(bits, type instanceof FloatType ? type.bits : type.bits * 2);
    }
    return bits === 32 ? Float32 : Float64;
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    return other instanceof FloatType ? compareNumbers : undefined;
  }
}

const WIDTHS = [8, 16, 32, 64, 128, 256];
export const UNSIGNED_TYPES = WIDTHS.map((bits) => new IntegerType(bits, false));
export const SIGNED_TYPES = WIDTHS.map((bits) => new IntegerType(bits, true));
export const [UInt8, UInt16, UInt32, UInt64, UInt128, UInt256] = UNSIGNED_TYPES;
export const [Int8, Int16, Int32, Int64, Int128, Int256] = SIGNED_TYPES;
export const Bool: IntegerType = new BoolType(8, false, 'Bool');
export const Float32 = new FloatType(32);
export const Float64 = new FloatType(64);

/** The UInt64 of a literal that an Int64 holds too, so that it can meet a negative number. */
export const SmallUInt64 = new IntegerType(64, false);

export const integerType = (bits: number, signed: boolean): IntegerType =>
  (signed ? SIGNED_TYPES : UNSIGNED_TYPES)[WIDTHS.indexOf(bits)];

/** The narrowest type that holds an integer literal. */
export function literalIntegerType(value: Int): IntegerType {
  const type = (value < 0 ? SIGNED_TYPES : UNSIGNED_TYPES).find((candidate) => candidate.holds(value)) ?? Int256;
  return type === UInt64 && Int64.holds(value) ? SmallUInt64 : type;
}

export const isNativeInteger = (type: DataType): type is IntegerType => type instanceof IntegerType && type.bits <= 64;

/** Integers up to 64 bits and floats: what most of ClickHouse's numeric functions take. */
export const isNativeNumber = (type: DataType): type is IntegerType | FloatType =>
  type instanceof FloatType || isNativeInteger(type);
