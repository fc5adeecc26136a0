import { add, floorDivide, type Int, multiply, remainder } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import type { TimeZone } from '../../algorithms/time/time-zone.js';
import { Fault } from '../../runtime/fault.js';
import { charge } from '../../runtime/limits.js';
import { caster } from '../cast.js';
import { findComparator } from '../compare.js';
import { type CastMode, type Comparator, type Converter, DataType } from '../data-type.js';
import { DecimalType } from '../decimal.js';
import { EnumType } from '../enum.js';
import { FloatType, Int64, type IntegerType, NumberType, UInt32 } from '../number.js';
import { IntervalType } from './interval.js';

const BIGINT_COST = 100;

/** Dates, instants and times of day: an integer with a meaning. */
export abstract class TemporalType extends DataType<Int> {
  abstract readonly kind: 'date' | 'instant' | 'time';
  readonly defaultValue: Int = 0;
  override readonly byteWidth: number;
  override readonly canBeLowCardinality: boolean;
  override readonly parseErrorCode: string = 'CANNOT_PARSE_DATETIME';
  /** Whether it is a DateTime64 or a Time64. */
  readonly is64: boolean;
  readonly ticksPerSecond: number;

  constructor(
    /** The integer type behind it. */
    readonly storage: IntegerType,
    /** The zone that its values are shown and read in. A Date has one only as the target of a cast. */
    readonly zone: TimeZone,
    /** Digits after the second; 0 for a type that has none. */
    readonly scale = 0,
  ) {
    super();
    if (!(Number.isInteger(scale) && scale >= 0 && scale <= 9))
      throw new Fault('ARGUMENT_OUT_OF_BOUND', `The scale of a time must be from 0 to 9, not ${scale}`);
    this.byteWidth = storage.byteWidth;
    this.is64 = storage.bits === 64;
    this.canBeLowCardinality = !this.is64;
    this.ticksPerSecond = 10 ** scale;
  }

  /** The type of the same value as a number. */
  get numeric(): NumberType {
    return this.is64 ? DecimalType.ofBits(64, this.scale) : this.storage;
  }

  /** Whole seconds, rounded down. A date gives its first instant in `zone`. */
  toSeconds(value: Int, _zone: TimeZone): number {
    const { ticksPerSecond } = this;
    if (typeof value === 'number') return Math.floor(value / ticksPerSecond);
    charge(BIGINT_COST);
    return Number(floorDivide(value, ticksPerSecond));
  }

  /** The day number of its date in `zone`. */
  toDays(value: Int, zone: TimeZone): number {
    return zone.dayOf(this.toSeconds(value, zone));
  }

  /** The ticks past `toSeconds`, never negative. */
  fractionOf(value: Int): number {
    const rest = remainder(value, this.ticksPerSecond) as number;
    return rest < 0 ? rest + this.ticksPerSecond : rest;
  }

  /** The reverse of `toSeconds` and `fractionOf`, with no check of the range. */
  fromSeconds(seconds: number, fraction = 0): Int {
    const value = add(multiply(seconds, this.ticksPerSecond), fraction);
    if (typeof value === 'bigint') charge(BIGINT_COST);
    return value;
  }

  /** Decimal digits after the second as ticks. */
  protected ticksOf(digits = ''): number {
    let ticks = 0;
    for (let i = 0; i < this.scale; i++) ticks = ticks * 10 + (i < digits.length ? digits.charCodeAt(i) - 48 : 0);
    return ticks;
  }

  override toBytes(value: Int): Bytes {
    return this.storage.toBytes(value);
  }

  override fromBytes(bytes: Bytes): Int {
    return this.storage.fromBytes(bytes);
  }

  protected abstract fromTemporal(source: TemporalType): Converter | undefined;

  /** The value for a number, which may be fractional, nan or out of any range. */
  protected abstract fromNumber(value: number): number;

  /** ClickHouse checks no range for UInt32, the storage type, or what is beyond Int64: these wrap around. */
  protected fromInteger(value: Int, source: NumberType): Int {
    const wraps = source === UInt32 || source === this.storage || source.bits > 64 || !Int64.holds(value);
    return wraps ? this.storage.wrap(value) : this.fromNumber(Number(value));
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (source instanceof TemporalType) return this.fromTemporal(source);
    if (source instanceof DecimalType) return this.is64 ? caster(source, this.numeric) : undefined;
    if (source instanceof EnumType || source instanceof IntervalType)
      return this.is64 ? undefined : (count: Int) => this.storage.wrap(count);
    if (!(source instanceof NumberType)) return undefined;
    if (this.is64) {
      const scaleUp = source instanceof FloatType ? caster(source, this.numeric) : (n: number) => this.fromSeconds(n);
      return (value: Int) => scaleUp(this.fromNumber(Number(value)));
    }
    const isChecked = mode === 'accurate' && this.name !== 'Date32';
    return (value: Int) => {
      if (isChecked && !UInt32.holds(value)) return undefined;
      return source instanceof FloatType
        ? Math.trunc(this.fromNumber(Number(value))) || 0
        : this.fromInteger(value, source);
    };
  }

  override castTo(target: DataType): Converter | undefined {
    const converts = this.is64 ? target instanceof NumberType : isPlainCount(target);
    return converts ? caster(this.numeric, target) : undefined;
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    if (this.kind === 'date') return undefined;
    if (other instanceof TemporalType)
      return other.kind === 'date' ? undefined : findComparator(this.numeric, other.numeric);
    const compares = this.is64 ? other instanceof NumberType : isPlainCount(other);
    return compares ? findComparator(this.numeric, other) : undefined;
  }
}

const isPlainCount = (type: DataType) =>
  type instanceof IntervalType || (type instanceof NumberType && !(type instanceof DecimalType));

export const areTemporal = (types: readonly DataType[]): types is readonly TemporalType[] =>
  types.every((type) => type instanceof TemporalType);
