// Rounding down to a multiple of a unit, each from the point that ClickHouse counts it from.
import { civilFromDays, daysFromCivil, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { Date32, type IntervalType } from '../../../types/time/index.js';
import { charge } from '../../framework/index.js';
import { withinCalendar } from './local-time.js';

export const floorTo = (value: number, step: number): number => Math.floor(value / step) * step;

/** Every zone that has been off the whole hour since 1970 was so in January 1970, June 1974 or April 2016. */
const TELLING_INSTANTS = [0, 140_000_000, 1_460_700_000];

/** Whether the offset has been a multiple of `seconds`, a minute or an hour, ever since 1970. */
export const keepsWhole = (zone: TimeZone, seconds: number): boolean =>
  TELLING_INSTANTS.every((instant) => zone.offsetAt(instant) % seconds === 0);

/** ClickHouse looks up the years 1900 to 2299 in a table, and has simpler rules outside it. */
const isTabulated = (days: number): boolean => days >= Date32.min && days <= Date32.max;

export type Rounder = (count: number) => number;

function sinceEpochOrMidnight(zone: TimeZone, step: number, whole: number): Rounder {
  const isAligned = keepsWhole(zone, whole);
  return (instant) => {
    if (isAligned && isTabulated(instant / SECONDS_PER_DAY)) return floorTo(instant, step);
    const midnight = zone.startOfDay(zone.dayOf(instant));
    return midnight + floorTo(instant - midnight, step);
  };
}

export const secondRounder = (zone: TimeZone, seconds: number): Rounder =>
  sinceEpochOrMidnight(zone, seconds, seconds % 60 === 0 ? 60 : 3600);

const SEARCH_COST = 60;

/** The first instant after `from`, and up to `to`, that has the offset of `to`. */
function changeBetween(zone: TimeZone, from: number, to: number): number {
  charge(SEARCH_COST);
  const offset = zone.offsetAt(to);
  let [before, after] = [from, to];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (zone.offsetAt(middle) === offset) after = middle;
    else before = middle;
  }
  return after;
}

/** Several hours follow the wall clock from midnight, so a change of the clocks shortens or lengthens one bucket. */
export function hourRounder(zone: TimeZone, hours: number): Rounder {
  const step = hours * 3600;
  if (hours === 1) return sinceEpochOrMidnight(zone, step, 3600);
  return (instant) => {
    const day = zone.dayOf(instant);
    const midnight = zone.startOfDay(day);
    const shift = isTabulated(day) ? zone.toLocal(instant) - day * SECONDS_PER_DAY - (instant - midnight) : 0;
    const start = midnight + floorTo(instant - midnight + shift, step);
    if (shift === 0) return start;
    const change =
      zone.offsetAt(midnight) === zone.offsetAt(instant) ? midnight : changeBetween(zone, midnight, instant);
    return start < change ? start : Math.max(start - shift, change);
  };
}

const FIRST_MONDAY = 4;
const FIRST_TABULATED_YEAR = 1900;

export const startOfDays = (days: number, count: number): number =>
  isTabulated(days) ? Math.max(floorTo(days, count), Date32.min) : floorTo(days, count);

export const startOfWeeks = (days: number, weeks: number): number =>
  FIRST_MONDAY + floorTo(days - FIRST_MONDAY, weeks * 7);

export function startOfMonths(days: number, months: number): number {
  const { year, month } = civilFromDays(days);
  const sinceFirst = floorTo((year - FIRST_TABULATED_YEAR) * 12 + month - 1, months);
  return withinCalendar(daysFromCivil(FIRST_TABULATED_YEAR, 1 + Math.max(sinceFirst, -FIRST_TABULATED_YEAR * 12), 1));
}

export function startOfYears(days: number, years: number): number {
  const year = floorTo(civilFromDays(days).year, years);
  return daysFromCivil(isTabulated(days) ? Math.max(year, FIRST_TABULATED_YEAR) : year, 1, 1);
}

export const clockRounder = (unit: IntervalType, count: number, zone: TimeZone): Rounder =>
  unit.unit === 'Hour' ? hourRounder(zone, count) : secondRounder(zone, (count * unit.nanoseconds) / 1e9);

export function dayRounder(unit: IntervalType, count: number): Rounder {
  if (unit.unit === 'Year') return (days) => startOfYears(days, count);
  if (unit.months > 0) return (days) => startOfMonths(days, count * unit.months);
  return unit.unit === 'Week' ? (days) => startOfWeeks(days, count) : (days) => startOfDays(days, count);
}
