// How the calendar functions read a value: the zone, the local day, and the fields of a wall clock.

import { divide, type Int } from '../../../algorithms/numbers/integer.js';
import { civilFromDays, clamp, daysFromCivil, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { DateType, type TemporalType } from '../../../types/time/index.js';
import { FIRST_DAY, LAST_DAY } from '../../../types/time/text.js';
import { charge } from '../../framework/index.js';
import type { ZoneArgument } from '../parameters.js';

/** For calls that turn a date into a date. */
export function refuseZone(zone: ZoneArgument): void {
  if (zone) throw zone.fault('ILLEGAL_TYPE_OF_ARGUMENT', 'a time zone applies only to DateTime and DateTime64');
}

export const [FIRST_LOCAL, LAST_LOCAL] = [FIRST_DAY * SECONDS_PER_DAY, (LAST_DAY + 1) * SECONDS_PER_DAY - 1];

export const withinCalendar = (days: number): number => clamp(days, FIRST_DAY, LAST_DAY);

/** Work on a calendar takes longer than a plain call, and much longer where the ticks need a bigint. */
export const payForReading = (value: Int): void => charge(typeof value === 'bigint' ? 100 : 24);

/** ClickHouse drops the fraction in most rounding, which before 1970 rounds up. */
export function wholeSeconds(source: TemporalType, value: Int): number {
  payForReading(value);
  return Number(source.scale === 0 ? value : divide(value, source.ticksPerSecond));
}

export function localDay(type: TemporalType, value: Int, zone: TimeZone): number {
  payForReading(value);
  return withinCalendar(type.toDays(value, zone));
}

/** Date and DateTime, which hold nothing before 1970. */
export const isUnsigned = (type: TemporalType): boolean => !type.storage.signed;

/** West of Greenwich the first hours of a DateTime fall in 1969. Where ClickHouse counts days, they are day 0. */
export const countedDay = (type: TemporalType, value: Int, zone: TimeZone): number =>
  Math.max(localDay(type, value, zone), isUnsigned(type) ? 0 : FIRST_DAY);

/** The start of a day. For Date and DateTime, a day that starts before 1970 in UTC gives way to the first that does not. */
export function dayStart(type: TemporalType, days: number, zone: TimeZone): number {
  const start = zone.startOfDay(withinCalendar(days));
  return start < 0 && isUnsigned(type) ? zone.startOfDay(zone.startOfDay(0) < 0 ? 1 : 0) : start;
}

/** What a calendar and a clock show. */
export interface LocalTime {
  readonly days: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** Seconds ahead of UTC. */
  readonly offset: number;
}

export const nanosecondOf = (type: TemporalType, value: Int): number =>
  type.scale === 0 ? 0 : type.fractionOf(value) * (1e9 / type.ticksPerSecond);

/** A date reads as its midnight in any zone. */
export function localTime(type: TemporalType, value: Int, zone: TimeZone): LocalTime {
  payForReading(value);
  const isDate = type instanceof DateType;
  const instant = isDate ? Number(value) * SECONDS_PER_DAY : type.toSeconds(value, zone);
  const offset = isDate ? 0 : zone.offsetAt(instant);
  const local = clamp(instant + offset, FIRST_LOCAL, LAST_LOCAL);
  const days = Math.floor(local / SECONDS_PER_DAY);
  const clock = (local - days * SECONDS_PER_DAY) | 0;
  const { year, month, day } = civilFromDays(days);
  return {
    days,
    year,
    month,
    day,
    hour: (clock / 3600) | 0,
    minute: ((clock / 60) | 0) % 60,
    second: clock % 60,
    nanosecond: nanosecondOf(type, value),
    offset,
  };
}

export const secondOfDay = ({ hour, minute, second }: Pick<LocalTime, 'hour' | 'minute' | 'second'>): number =>
  hour * 3600 + minute * 60 + second;

export const quarterOf = (month: number): number => ((month + 2) / 3) | 0;

export const dayOfYear = ({ days, year }: LocalTime): number => days - daysFromCivil(year, 1, 1) + 1;
