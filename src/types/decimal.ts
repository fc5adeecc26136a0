import { abs, divide, fromDigits, type Int, multiply, powerOfTen, rescale } from '../algorithms/numbers/integer.js';
import { wideFromFloat } from '../algorithms/numbers/wide-float.js';
import type { Bytes } from '../algorithms/text/utf8.js';
import { Fault } from '../runtime/fault.js';
import { charge } from '../runtime/limits.js';
import {
  type CastMode,
  type Comparator,
  type Converter,
  compareNumbers,
  type DataType,
  type OutputOptions,
} from './data-type.js';
import { FloatType, IntegerType, integerType, isNativeInteger, NumberType } from './number.js';

/** The most digits that each storage width is declared to hold. */
export const MAX_PRECISION: Readonly<Record<number, number>> = { 32: 9, 64: 18, 128: 38, 256: 76 };
const INTEGER_DIGITS: Readonly<Record<number, number>> = { 8: 3, 16: 5, 32: 10, 64: 19 };

const TEXT_COST = 45;

const bitsFor = (precision: number): number =>
  precision <= 9 ? 32 : precision <= 18 ? 64 : precision <= 38 ? 128 : 256;

/** A scaled integer as text, with every digit of its scale. */
export function formatScaled(value: Int, scale: number): Bytes {
  charge(TEXT_COST + scale);
  const digits = String(abs(value)).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${value < 0 ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

/** Reads decimal text as a scaled integer of at most `precision` digits. `exact` refuses to drop any but zeros. */
export function parseScaled(text: Bytes, precision: number, scale: number, exact = false): Int | undefined {
  charge(TEXT_COST + scale);
  const found = text === '' ? null : /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text);
  if (!found) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = found;
  if (exact && whole + fraction === '') return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return 0;
  const kept = digits.length - fraction.length + Number(exponent) + scale;
  if (kept > precision || (exact && /[1-9]/.test(digits.slice(Math.max(kept, 0))))) return undefined;
  return kept <= 0 ? 0 : fromDigits(sign + digits.slice(0, kept).padEnd(kept, '0'));
}

/** Held as the integer `value * 10^scale`. */
export class DecimalType extends NumberType {
  readonly name: string;
  readonly defaultValue = 0;
  readonly signed = true;
  readonly bits: number;
  /** The integer type behind it. ClickHouse checks overflow against this, not against the precision. */
  readonly storage: IntegerType;
  override readonly byteWidth: number;
  override readonly convertErrorCode = 'DECIMAL_OVERFLOW';
  override readonly canBeLowCardinality = false;

  constructor(
    readonly precision: number,
    readonly scale: number,
  ) {
    super();
    if (!(Number.isInteger(precision) && precision >= 1 && precision <= 76)) {
      throw new Fault('ARGUMENT_OUT_OF_BOUND', `The precision of a Decimal must be from 1 to 76, not ${precision}`);
    }
    if (!(Number.isInteger(scale) && scale >= 0 && scale <= precision)) {
      throw new Fault(
        'ARGUMENT_OUT_OF_BOUND',
        `The scale of this Decimal must be from 0 to ${precision}, not ${scale}`,
      );
    }
    this.name = `Decimal(${precision}, ${scale})`;
    this.bits = bitsFor(precision);
    this.storage = integerType(this.bits, true);
    this.byteWidth = this.bits / 8;
  }

  /** Decimal32(scale) and its kin. */
  static ofBits(bits: number, scale: number): DecimalType {
    return new DecimalType(MAX_PRECISION[bits], scale);
  }

  override toFloat(value: Int): number {
    return Number(value) / Number(powerOfTen(this.scale));
  }

  format(value: Int): Bytes {
    const text = formatScaled(value, this.scale);
    if (this.scale === 0) return text;
    let end = text.length;
    while (text[end - 1] === '0') end--;
    return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
  }

  parse(text: Bytes): Int | undefined {
    return parseScaled(text, MAX_PRECISION[this.bits], this.scale);
  }

  /** A literal may use all of the storage, which holds some numbers of one more digit. */
  override parseLiteral(text: Bytes): Int | undefined {
    const value = parseScaled(text, MAX_PRECISION[this.bits] + 1, this.scale);
    return value === undefined ? undefined : this.fitting(value);
  }

  override fromJS(raw: unknown): Int | undefined {
    const isNumeric = typeof raw === 'string' || typeof raw === 'bigint' || typeof raw === 'number';
    if (!isNumeric || (Number.isInteger(raw) && !Number.isSafeInteger(raw))) return undefined;
    // Writing out a huge bigint takes seconds.
    if (typeof raw === 'bigint' && BigInt.asIntN(256, raw) !== raw) return undefined;
    return parseScaled(String(raw), this.precision, this.scale, true);
  }

  override toJS(value: Int, output: OutputOptions): unknown {
    return output.decimal === 'number' ? Number(this.format(value)) : this.format(value);
  }

  override toBytes(value: Int): Bytes {
    return this.storage.toBytes(value);
  }

  override fromBytes(bytes: Bytes): Int {
    return this.storage.fromBytes(bytes);
  }

  private fitting(value: Int): Int | undefined {
    return this.storage.holds(value) ? value : undefined;
  }

  override castFrom(source: DataType): Converter | undefined {
    const unit = powerOfTen(this.scale);
    if (source instanceof DecimalType) return (value: Int) => this.fitting(rescale(value, source.scale, this.scale));
    if (source instanceof IntegerType) return (value: Int) => this.fitting(multiply(value, unit));
    if (!(source instanceof FloatType)) return undefined;
    const factor = source.round(Number(unit));
    return (value: number) => {
      const scaled = source.round(value * factor);
      return Math.abs(scaled) < Number(this.storage.max) ? wideFromFloat(scaled) : undefined;
    };
  }

  override castTo(target: DataType, _mode: CastMode): Converter | undefined {
    if (!(target instanceof IntegerType)) return undefined;
    const unit = powerOfTen(this.scale);
    return (value: Int) => {
      const whole = divide(value, unit);
      // ClickHouse checks the range only when the target is the narrower.
      if (target.bits >= this.bits && (target.signed || whole >= 0)) return whole;
      return target.holds(whole) ? whole : undefined;
    };
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    let bits = 32;
    let scale = 0;
    let wholeDigits = 0;
    for (const type of types) {
      if (type instanceof DecimalType) {
        bits = Math.max(bits, type.bits);
        scale = Math.max(scale, type.scale);
      } else if (isNativeInteger(type)) {
        wholeDigits = Math.max(wholeDigits, INTEGER_DIGITS[type.bits] + (type.bits === 64 && !type.signed ? 1 : 0));
      } else {
        return undefined;
      }
    }
    // A whole Int32 or Int64 fits the storage of the same width, one digit beyond its precision.
    const isStorageEnough =
      scale === 0 && types.every((type) => !(type instanceof IntegerType) || type.signed || type.bits < 32);
    const precision = scale + wholeDigits - (isStorageEnough && wholeDigits >= 10 ? 1 : 0);
    return precision > 76 ? undefined : DecimalType.ofBits(Math.max(bits, bitsFor(precision)), scale);
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    if (other instanceof FloatType) return (a: Int, b: number) => compareNumbers(this.toFloat(a), b);
    if (!(other instanceof NumberType)) return undefined;
    const otherScale = other instanceof DecimalType ? other.scale : 0;
    const scale = Math.max(this.scale, otherScale);
    return (a: Int, b: Int) => compareNumbers(rescale(a, this.scale, scale), rescale(b, otherScale, scale));
  }
}
