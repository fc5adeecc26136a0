import { type Int, rescale } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { clamp, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { readIsoText } from '../../algorithms/time/iso-date-time.js';
import { readLooseDateTime } from '../../algorithms/time/loose-date-time.js';
import { findTimeZone, type TimeZone } from '../../algorithms/time/time-zone.js';
import { caster } from '../cast.js';
import { type CastMode, type Converter, type DataType, type OutputOptions, unchanged } from '../data-type.js';
import type { NestedTextReader } from '../nested-text.js';
import { Int64, UInt32 } from '../number.js';
import { areTemporal, TemporalType } from './temporal.js';
import { FIRST_DAY, formatFraction, formatLocal, LAST_DAY } from './text.js';

const FIRST_SECOND = FIRST_DAY * SECONDS_PER_DAY;
const LAST_SECOND = (LAST_DAY + 1) * SECONDS_PER_DAY - 1;

/** DateTime, held as seconds since 1970, and DateTime64, held as ticks. */
export class DateTimeType extends TemporalType {
  readonly kind = 'instant';
  readonly name: string;

  /** With a scale it is a DateTime64. */
  constructor(
    zone: TimeZone,
    /** Whether the name has the zone, as it does unless the zone is the default one by omission. */
    readonly showsZone: boolean,
    readonly declaredScale?: number,
    private readonly defaultZone = zone,
  ) {
    super(declaredScale === undefined ? UInt32 : Int64, zone, declaredScale);
    const parts = [...(this.is64 ? [declaredScale] : []), ...(showsZone ? [`'${zone.name}'`] : [])];
    this.name = `DateTime${this.is64 ? 64 : ''}${parts.length > 0 ? `(${parts.join(', ')})` : ''}`;
  }

  /** In the zone `name`, or in the default zone where that is left out or empty. */
  static inZone(name: string | undefined, defaultName: string, scale?: number): DateTimeType {
    return new DateTimeType(findTimeZone(name || defaultName), Boolean(name), scale, findTimeZone(defaultName));
  }

  /** The same zone with another scale; a DateTime without one. */
  withScale(scale: number | undefined): DateTimeType {
    return new DateTimeType(this.zone, this.showsZone, scale, this.defaultZone);
  }

  override asTargetFor(source: DataType): DataType {
    return source instanceof DateTimeType && !this.showsZone ? source.withScale(this.declaredScale) : this;
  }

  format(value: Int, zone = this.zone): Bytes {
    const local = clamp(zone.toLocal(this.toSeconds(value, zone)), FIRST_SECOND, LAST_SECOND);
    return this.scale > 0
      ? formatLocal(local) + formatFraction(this.fractionOf(value), this.scale)
      : formatLocal(local);
  }

  /** A DateTime stops at the ends of its range; a DateTime64 that overflows is `undefined`. */
  fromInstant(seconds: number, digits?: string): Int | undefined {
    return this.is64 ? this.exactly(seconds, digits) : this.fromNumber(seconds);
  }

  private exactly(seconds: number, digits?: string): Int | undefined {
    const value = this.fromSeconds(seconds, digits ? this.ticksOf(digits) : 0);
    return this.storage.holds(value) ? value : undefined;
  }

  parse(text: Bytes, _mode?: CastMode, isMonthFirst = false): Int | undefined {
    const found = readLooseDateTime(text, this.zone, { isMonthFirst, wantsFraction: this.is64 });
    return found && this.fromInstant(found.seconds, found.digits);
  }

  /** Without quotes it is a count of ticks. */
  override parseNested(reader: NestedTextReader): Int | undefined {
    return super.parseNested(reader) ?? this.storage.parseNested(reader);
  }

  override fromJS(raw: unknown): Int | undefined {
    if (raw instanceof Date) return this.fromMilliseconds(raw.getTime());
    const input = typeof raw === 'string' ? readIsoText(raw) : undefined;
    return input && this.exactly(input.isLocal ? this.zone.fromLocal(input.seconds) : input.seconds, input.digits);
  }

  private fromMilliseconds(time: number): Int | undefined {
    // A time beyond the years 0 to 9999 would be shown as another.
    if (!(time >= FIRST_SECOND * 1000 && time < (LAST_SECOND + 1) * 1000)) return undefined;
    if (this.scale === 3) return time;
    const value = this.scale > 3 ? rescale(time, 3, this.scale) : Math.floor(time / (1000 / this.ticksPerSecond));
    return this.storage.holds(value) ? value : undefined;
  }

  override toJS(value: Int, output: OutputOptions): unknown {
    if (output.date === 'string') return this.format(value);
    const seconds = clamp(
      this.toSeconds(value, this.zone),
      FIRST_SECOND - SECONDS_PER_DAY,
      LAST_SECOND + SECONDS_PER_DAY,
    );
    return new Date(seconds * 1000 + Number(rescale(this.fractionOf(value), this.scale, 3)));
  }

  protected fromTemporal(source: TemporalType): Converter | undefined {
    const { zone } = this;
    if (this.is64) {
      if (source.kind === 'date')
        return (days: number) => this.fromSeconds(this.fromNumber(source.toSeconds(days, zone)));
      return source.scale === this.scale ? unchanged : caster(source.numeric, this.numeric);
    }
    if (source.kind === 'time' && source.is64) return undefined;
    return source.storage === UInt32 ? unchanged : (value: Int) => UInt32.wrap(source.toSeconds(value, zone));
  }

  protected fromNumber(value: number): number {
    if (!this.is64) return clamp(value, 0, 0xffff_ffff);
    const most = Math.floor(2 ** 63 / this.ticksPerSecond);
    return clamp(value, Math.max(FIRST_SECOND, -most), Math.min(LAST_SECOND, most));
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    if (!areTemporal(types)) return undefined;
    const has = (kind: string) => types.some((type) => type.kind === kind);
    if (has('date') && has('time')) return undefined;
    const scale = types.reduce((most, type) => Math.max(most, type.scale), 0);
    const finest = types.find((type) => type.is64 && type.scale === scale && type instanceof DateTimeType);
    if (finest) return finest;
    if (has('time')) return this.withScale(scale);
    if (types.some((type) => type.name === 'Date32')) return new DateTimeType(this.defaultZone, false, 0);
    return has('date') ? this.saturating() : this;
  }

  /** The same DateTime as the target of a conversion that stops at the ends of the range, where CAST wraps around. */
  saturating(): DateTimeType {
    return new SaturatingDateTimeType(this.zone, this.showsZone, undefined, this.defaultZone);
  }
}

/** 2106-02-06 */
const LAST_WHOLE_DAY = 49_709;

class SaturatingDateTimeType extends DateTimeType {
  protected override fromTemporal(source: TemporalType): Converter {
    const last = source.kind === 'date' ? LAST_WHOLE_DAY : Number.POSITIVE_INFINITY;
    return (value: Int) => this.fromNumber(source.toSeconds(value > last ? last : value, this.zone));
  }
}
