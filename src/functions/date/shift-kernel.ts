// Moving a date or time by a count of some unit.

import { add, floorDivide, fromFloat, type Int, multiply, negate, subtract } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { civilFromDays, clamp, daysFromCivil, daysInMonth, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { caster, type DataType, FloatType, Int16, Int64, UInt64, type Value } from '../../types/index.js';
import { Date32, DateTimeType, DateType, type IntervalType, TemporalType, TimeType } from '../../types/time/index.js';
import { FIRST_DAY, LAST_DAY } from '../../types/time/text.js';
import { type Argument, type Call, charge, Fault, type Kernel } from '../framework/index.js';
import { FIRST_LOCAL, LAST_LOCAL } from './calendar/local-time.js';
import { readLeadingDateTime } from './leading-text.js';
import { zonedType } from './parameters.js';

export type ShiftKernel = Kernel<[Int, Int]>;

const NANOSECONDS_PER_DAY = SECONDS_PER_DAY * 1e9;

const CALENDAR_COST = 50;

/** Moved by years, a Date32 or DateTime64 stops in these and keeps its day. By months it stops at their outer ends. */
const [FIRST_YEAR, LAST_YEAR] = [0, 9999];

/** The day that many months, quarters or years on. For Date and DateTime, ClickHouse holds the year in 16 bits. */
function afterMonths(days: number, count: Int, unit: IntervalType, isWide: boolean): number {
  const { year, month, day } = civilFromDays(days);
  const isYears = unit.months === 12;
  const months = isYears ? month - 1 : add(Int64.wrap(multiply(count, unit.months)), month - 1);
  const years = isYears ? count : floorDivide(months, 12);
  const newMonth = isYears ? month : Number(subtract(months, multiply(years, 12))) + 1;
  const reached = add(years, year);
  const margin = isYears ? 0 : 1;
  const newYear = isWide
    ? clamp(Number(reached), FIRST_YEAR - margin, LAST_YEAR + margin)
    : Number(Int16.wrap(reached));
  return daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
}

// By months, a Date or DateTime goes back no further than 1970, and on no further than 2299 before it wraps around.
function dateShift(type: DateType, unit: IntervalType): ShiftKernel {
  const { storage, is32 } = type;
  const days = unit.nanoseconds / NANOSECONDS_PER_DAY;
  if (days > 0) return { type, run: (day, count) => storage.wrap(add(day, multiply(count, days))) };
  const [first, last] = is32 ? [FIRST_DAY, LAST_DAY] : [0, Date32.max];
  return {
    type,
    run(day: number, count) {
      charge(CALENDAR_COST);
      return storage.wrap(clamp(afterMonths(day, count, unit, is32), first, last));
    },
  };
}

function calendarShift(source: TemporalType, type: TemporalType, unit: IntervalType): ShiftKernel {
  if (source instanceof DateType) return dateShift(source, unit);
  const { storage, zone, is64 } = type;
  const days = unit.nanoseconds / NANOSECONDS_PER_DAY;
  const earliest = days > 0 || is64 ? Number.NEGATIVE_INFINITY : 0;
  const latestDay = is64 ? Number.POSITIVE_INFINITY : Date32.max;
  return {
    type,
    run(value, count) {
      charge(CALENDAR_COST);
      const local = zone.toLocal(source.toSeconds(value, zone));
      const day = Math.floor(local / SECONDS_PER_DAY);
      const target =
        days > 0
          ? clamp(day + Number(count) * days, FIRST_DAY, LAST_DAY)
          : Math.min(afterMonths(day, count, unit, is64), latestDay);
      const seconds = zone.fromLocal(clamp(local + (target - day) * SECONDS_PER_DAY, FIRST_LOCAL, LAST_LOCAL));
      return storage.wrap(type.fromSeconds(Math.max(seconds, earliest), source.fractionOf(value)));
    },
  };
}

function checkedTicks(ticks: Int): Int {
  if (Int64.holds(ticks)) return ticks;
  throw new Fault('DECIMAL_OVERFLOW', 'the result is out of the range of its type');
}

function exactShift(source: TemporalType, type: TemporalType, unit: IntervalType): ShiftKernel {
  const { storage } = type;
  const ticks = Math.round((unit.nanoseconds / 1e9) * type.ticksPerSecond);
  const convert = caster(source, type);
  // ClickHouse notices an overflow only with seconds and their fractions.
  const fit =
    source.kind !== 'date' && type.is64 && unit.nanoseconds <= 1e9 ? checkedTicks : (n: Int) => storage.wrap(n);
  return { type, run: (value, count) => fit(add(convert(value) as Int, fit(multiply(count, ticks)))) };
}

/** Days and longer units keep the time on the clock; shorter ones are exact lengths. */
function shiftOf(
  time: Argument,
  source: TemporalType,
  unit: IntervalType,
  call: Call,
  zone?: Argument<Bytes>,
): ShiftKernel {
  const isCalendarUnit = unit.months > 0 || unit.nanoseconds >= NANOSECONDS_PER_DAY;
  const unitScale = isCalendarUnit ? 0 : Math.max(Math.round(9 - Math.log10(unit.nanoseconds)), 0);
  const isTooFine = unitScale > 0 && !(source instanceof DateTimeType) && !source.is64;
  if (isTooFine || (isCalendarUnit && source.name === 'Time'))
    throw time.fault('ILLEGAL_TYPE_OF_ARGUMENT', `a ${source.name} cannot be moved by ${unit.unit.toLowerCase()}s`);
  const scale = source.is64 || unitScale > 0 ? Math.max(source.scale, unitScale) : undefined;
  let type = source;
  if (source instanceof TimeType) type = new TimeType(scale);
  else if (source instanceof DateTimeType) type = zonedType(call, zone, source, scale);
  else if (!isCalendarUnit) type = zonedType(call, undefined, undefined, source.name === 'Date32' ? 3 : undefined);
  return (isCalendarUnit ? calendarShift : exactShift)(source, type, unit);
}

function textShift(time: Argument, unit: IntervalType, call: Call): ShiftKernel {
  const source = zonedType(call, undefined, undefined, 3);
  const { type, run } = shiftOf(time, source, unit, call);
  return { type, run: (text: Value, count) => run(readLeadingDateTime(source, text as Bytes), count) };
}

export const mayExceedInt64 = (type: DataType): boolean => type instanceof FloatType || type.equals(UInt64);

export function toWholeCount(count: Int): Int {
  const whole = typeof count === 'bigint' ? count : Number.isFinite(count) ? fromFloat(count) : undefined;
  if (whole !== undefined && Int64.holds(whole)) return whole;
  throw new Fault('DECIMAL_OVERFLOW', `${count} is out of range as a count of units`);
}

interface Shift {
  /** A date or a time; text is read as a DateTime64(3). */
  readonly time: Argument;
  readonly countType: DataType;
  readonly unit: IntervalType;
  readonly isBackward: boolean;
  readonly zone?: Argument<Bytes> | undefined;
}

export function shiftKernel({ time, countType, unit, isBackward, zone }: Shift, call: Call): ShiftKernel {
  const { type, run } =
    time.type instanceof TemporalType ? shiftOf(time, time.type, unit, call, zone) : textShift(time, unit, call);
  const signed = isBackward ? (count: Int) => Int64.wrap(negate(count)) : (count: Int) => count;
  if (mayExceedInt64(countType)) return { type, run: (value, count) => run(value, signed(toWholeCount(count))) };
  return { type, run: isBackward ? (value, count) => run(value, signed(count)) : run };
}
