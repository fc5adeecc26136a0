import { divide, type Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { clamp, daysFromCivil, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { readIsoText } from '../../algorithms/time/iso-date-time.js';
import { findTimeZone, type TimeZone, UTC } from '../../algorithms/time/time-zone.js';
import { charge } from '../../runtime/limits.js';
import type { Converter, DataType, OutputOptions } from '../data-type.js';
import { Int32, Int64, UInt16 } from '../number.js';
import { areTemporal, TemporalType } from './temporal.js';
import { FIRST_DAY, formatDate, LAST_DAY, TEXT_COST } from './text.js';

/** YYYYMMDD, or the three with any separators; a time of day after them is dropped. */
const DATE_TEXT = /^(\d{4})(?:(\d\d)(\d\d)|\D(\d\d?)\D(\d\d?))(?:(?<=^.{10})[ T]\d\d\D\d\d\D\d\d(?:\.\d+)?)?$/;

/** Date and Date32, held as days since 1970. */
export class DateType extends TemporalType {
  readonly kind = 'date';
  readonly name: string;
  override readonly parseErrorCode = 'CANNOT_PARSE_DATE';
  /** The range of day numbers. Arithmetic can take a Date32 beyond it. */
  readonly min: number;
  readonly max: number;

  constructor(
    readonly is32: boolean,
    zone = UTC,
  ) {
    super(is32 ? Int32 : UInt16, zone);
    this.name = is32 ? 'Date32' : 'Date';
    this.min = is32 ? -25_567 : 0;
    this.max = is32 ? 120_529 : 0xffff;
  }

  /** East of Greenwich the first Date starts before any DateTime, so ClickHouse takes the next day. */
  override toSeconds(value: number, zone: TimeZone): number {
    const start = zone.startOfDay(value);
    return start < 0 && !this.is32 ? zone.startOfDay(1) : start;
  }

  override toDays(value: number): number {
    return value;
  }

  override fractionOf(): number {
    return 0;
  }

  format(value: number): Bytes {
    return formatDate(clamp(value, FIRST_DAY, LAST_DAY));
  }

  /** As ClickHouse has it, 31 February is in March, and a month or day that never exists gives the first date. */
  private fromFields(year: number, month: number, day: number): number {
    if (month < 1 || month > 12 || day < 1 || day > 31) return this.min;
    return clamp(daysFromCivil(year, month, day), this.min, this.max);
  }

  parse(text: Bytes): number | undefined {
    charge(TEXT_COST);
    const exact = text.length === 10 || text.length === 19 ? readIsoText(text) : undefined;
    if (exact?.isLocal) return clamp(Math.floor(exact.seconds / SECONDS_PER_DAY), this.min, this.max);
    const found = DATE_TEXT.exec(text);
    return found ? this.fromFields(+found[1], +(found[2] ?? found[4]), +(found[3] ?? found[5])) : undefined;
  }

  override parseLiteral(text: Bytes): number | undefined {
    return text.length > 10 ? undefined : this.parse(text);
  }

  override fromJS(raw: unknown): number | undefined {
    const input = typeof raw === 'string' ? readIsoText(raw) : undefined;
    const seconds = raw instanceof Date ? Math.floor(raw.getTime() / 1000) : (input?.seconds ?? Number.NaN);
    if (Number.isNaN(seconds)) return undefined;
    const days = input?.isLocal ? Math.floor(seconds / SECONDS_PER_DAY) : this.zone.dayOf(seconds);
    return days >= this.min && days <= this.max ? days : undefined;
  }

  override toJS(value: number, output: OutputOptions): unknown {
    if (output.date === 'string') return this.format(value);
    return new Date(findTimeZone(output.timezone).startOfDay(clamp(value, FIRST_DAY, LAST_DAY)) * 1000);
  }

  protected fromTemporal(source: TemporalType): Converter {
    if (source.kind === 'time') return () => 0;
    const { zone, ticksPerSecond } = source;
    if (this.is32 || source.kind === 'date') return (value: Int) => this.storage.wrap(source.toDays(value, zone));
    // Before 1970 a DateTime gives the first Date, and a DateTime64 loses its fraction and wraps around.
    if (!source.is64) return (value: number) => Math.max(zone.dayOf(value), 0);
    return (value: Int) => UInt16.wrap(zone.dayOf(Number(divide(value, ticksPerSecond))));
  }

  /** A number too large to be a day is a Unix timestamp. */
  protected fromNumber(value: number): number {
    if (!(value >= this.min)) return this.min;
    return value <= this.max ? value : this.fromTimestamp(Math.trunc(value));
  }

  protected override fromInteger(value: Int): number {
    return value > this.max ? this.fromTimestamp(Number(Int64.wrap(value))) : this.fromNumber(Number(value));
  }

  private fromTimestamp(seconds: number): number {
    const last = this.is32 ? (this.max + 1) * SECONDS_PER_DAY - 1 : 0xffff_ffff;
    return this.storage.wrap(Math.max(this.zone.dayOf(Math.min(seconds, last)), FIRST_DAY)) as number;
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    return areTemporal(types) && types.every((type) => type.kind === 'date') ? Date32 : undefined;
  }
}

/** The type Date, under a name that leaves JavaScript's alone. */
export const Date16 = new DateType(false);
export const Date32 = new DateType(true);
