// Numbering the years, months, days and shorter units, for the relative numbers and for differences.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { civilFromDays, dayOfWeek, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { Date32, DateType, type TemporalType } from '../../../types/time/index.js';
import { dayStart, isUnsigned, localDay, payForReading, quarterOf, withinCalendar } from './local-time.js';

/** The number of the unit that a value lies in. */
export type Counter = (type: TemporalType, value: Int, zone: TimeZone) => number;

export const yearNumber: Counter = (type, value, zone) => civilFromDays(localDay(type, value, zone)).year;

export const quarterNumber: Counter = (type, value, zone) => {
  const { year, month } = civilFromDays(localDay(type, value, zone));
  return year * 4 + quarterOf(month) - 1;
};

export const monthNumber: Counter = (type, value, zone) => {
  const { year, month } = civilFromDays(localDay(type, value, zone));
  return year * 12 + month;
};

/** Goes by the next Monday. From 1900 on ClickHouse rounds toward zero, so two weeks around 1970 share the number 0. */
export const weekNumber: Counter = (type, value, zone) => {
  const days = localDay(type, value, zone);
  const weeks = (days + 8 - dayOfWeek(days)) / 7;
  return days < Date32.min ? Math.floor(weeks) : weeks | 0;
};

/** ClickHouse counts the days of a DateTime in 16 bits, so the hours that fall in 1969 wrap around. */
export const dayNumber: Counter = (type, value, zone) => localDay(type, value, zone) & (isUnsigned(type) ? 0xffff : -1);

const instantOf: Counter = (type, value, zone) => {
  payForReading(value);
  return type instanceof DateType ? zone.startOfDay(withinCalendar(Number(value))) : type.toSeconds(value, zone);
};

/** Hours start where they did on the zone's clocks in 1970, and the count starts a day before. */
export const hourNumber: Counter = (type, value, zone) =>
  Math.floor((instantOf(type, value, zone) + SECONDS_PER_DAY - zone.offsetAt(0)) / 3600);

export const utcHourNumber: Counter = (type, value, zone) => Math.floor(instantOf(type, value, zone) / 3600);

export const minuteNumber: Counter = (type, value, zone) => Math.floor(instantOf(type, value, zone) / 60);

export const secondsOf: Counter = (type, value, zone) =>
  type instanceof DateType ? dayStart(type, Number(value), zone) : instantOf(type, value, zone);

/** ClickHouse counts the seconds of a Date in 32 bits, so they wrap around in 2106. */
export const secondNumber: Counter = (type, value, zone) =>
  isUnsigned(type) ? secondsOf(type, value, zone) >>> 0 : secondsOf(type, value, zone);
