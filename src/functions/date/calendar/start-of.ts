// The start or the end of the fixed period that a value lies in.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { floorDivide, multiply, rescale } from '../../../algorithms/numbers/integer.js';
import { civilFromDays, clamp, daysFromCivil } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { startOfIsoYear, startOfWeek, yearOfWeek } from '../../../algorithms/time/weeks.js';
import { Int64 } from '../../../types/index.js';
import { DateTimeType, DateType } from '../../../types/time/index.js';
import { defineFunction, parameterKind } from '../../framework/index.js';
import { dateOrDateTime, dateTime, timezone, workingZone, zonedType } from '../parameters.js';
import { countedDay, dayStart, isUnsigned, localDay, payForReading, refuseZone, wholeSeconds } from './local-time.js';
import { dateResult, timeResult } from './results.js';
import { floorTo, hourRounder, type Rounder, secondRounder, startOfMonths, startOfYears } from './rounding.js';

const SAMPLE = "toDateTime('2024-02-29 13:47:31')";

/** `lastDay` is the last that the result can hold. */
type DayRounder = (days: number, lastDay: number) => number;

const toDate = (name: string, summary: string, round: DayRounder, anyCaseAliases: string[] = []) =>
  defineFunction({
    name,
    anyCaseAliases,
    summary,
    example: `${name}(${SAMPLE})`,
    parameters: [dateOrDateTime('date'), timezone],
    bind([{ type: source }, zoneArgument], call) {
      if (source instanceof DateType) refuseZone(zoneArgument);
      const zone = workingZone(call, zoneArgument, source);
      const { type, fit } = dateResult(source, call);
      const lastDay = Number(type.storage.max);
      return { type, run: (value) => fit(round(countedDay(source, value, zone), lastDay)) };
    },
  });

function lastOfMonth(days: number): number {
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month + 1, 0);
}

export const dates = [
  toDate('toStartOfYear', 'The first day of the year.', (days) => startOfYears(days, 1)),
  toDate('toStartOfISOYear', 'The Monday that the ISO 8601 year starts with.', (days, lastDay) =>
    startOfIsoYear(yearOfWeek(Math.min(days, lastDay))),
  ),
  toDate('toStartOfQuarter', 'The first day of the quarter.', (days) => startOfMonths(days, 3)),
  toDate('toStartOfMonth', 'The first day of the month.', (days) => startOfMonths(days, 1)),
  toDate('toLastDayOfMonth', 'The last day of the month.', lastOfMonth, ['LAST_DAY']),
  toDate('toMonday', 'The Monday on or before the date.', (days) => startOfWeek(days)),
];

export const toStartOfDay = defineFunction({
  name: 'toStartOfDay',
  summary: 'The first instant of the day.',
  example: `toStartOfDay(${SAMPLE})`,
  parameters: [dateOrDateTime('date'), timezone],
  bind([{ type: source }, zoneArgument], call) {
    const zone = workingZone(call, zoneArgument, source);
    const { type, fit } = timeResult(source, zoneArgument, call);
    const saturates = source instanceof DateType && source.is32 && !type.is64;
    return {
      type,
      run(value) {
        const day = source.is64 ? zone.dayOf(wholeSeconds(source, value)) : localDay(source, value, zone);
        const start = dayStart(source, day, zone);
        return fit(saturates ? clamp(start, 0, 0xffff_ffff) : start);
      },
    };
  },
});

type RounderFor = (zone: TimeZone, isExtended: boolean) => Rounder;

const toTime = (name: string, period: string, rounder: RounderFor, aliases: string[] = []) =>
  defineFunction({
    name,
    aliases,
    summary: `The time rounded down to ${period}.`,
    example: `${name}(${SAMPLE})`,
    parameters: [dateTime('time'), timezone],
    bind([{ type: source }, zoneArgument], call) {
      const zone = workingZone(call, zoneArgument, source);
      const { type, fit } = timeResult(source, zoneArgument, call);
      const round = rounder(zone, type.is64);
      const earliest = isUnsigned(source) ? 0 : Number.NEGATIVE_INFINITY;
      return { type, run: (value) => fit(Math.max(round(wholeSeconds(source, value)), earliest)) };
    },
  });

const minutes = (count: number) => (zone: TimeZone) => secondRounder(zone, count * 60);

/** Counted in UTC, and toward 1970 unless results are extended. */
const halfHours: RounderFor = (_zone, isExtended) => (instant) =>
  isExtended ? floorTo(instant, 1800) : instant - (instant % 1800);

export const times = [
  toTime('toStartOfHour', 'the hour', (zone) => hourRounder(zone, 1)),
  toTime('timeSlot', 'the half hour', halfHours),
  toTime('toStartOfFifteenMinutes', 'the quarter hour', minutes(15)),
  toTime('toStartOfTenMinutes', 'ten minutes', minutes(10)),
  toTime('toStartOfFiveMinutes', 'five minutes', minutes(5), ['toStartOfFiveMinute']),
  toTime('toStartOfMinute', 'the minute', minutes(1)),
];

const dateTime64 = parameterKind<Int, DateTimeType>('DateTime64', (type) => type instanceof DateTimeType && type.is64);

export const fractions = ['Second', 'Millisecond', 'Microsecond', 'Nanosecond'].map((unit, thousands) =>
  defineFunction({
    name: `toStartOf${unit}`,
    summary: `A DateTime64 rounded down to the ${unit.toLowerCase()}.`,
    example: `toStartOf${unit}(toDateTime64('2024-02-29 13:47:31.123456789', 9))`,
    parameters: [dateTime64('time'), timezone],
    bind([{ type: source }, zoneArgument], call) {
      const type = zonedType(call, zoneArgument, source, Math.max(source.scale, thousands * 3));
      const step = type.ticksPerSecond / 1000 ** thousands;
      return {
        type,
        run(value) {
          const ticks = rescale(value, source.scale, type.scale);
          payForReading(ticks);
          return Int64.wrap(multiply(floorDivide(ticks, step), step));
        },
      };
    },
  }),
);
