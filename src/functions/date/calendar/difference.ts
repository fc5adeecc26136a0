// The distance between two dates or times: boundaries crossed, or whole units passed.

import { lazy } from '../../../algorithms/caches/lazy.js';
import { add, type Int, rescale, subtract } from '../../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { dayOfWeek, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { Int64 } from '../../../types/index.js';
import { DateType, type TemporalType } from '../../../types/time/index.js';
import { defineFunction, excerpt, Fault, type Naming, prepared, string } from '../../framework/index.js';
import { dateOrDateTime, timezone, workingZone } from '../parameters.js';
import { type LocalTime, localTime, payForReading, secondOfDay } from './local-time.js';
import * as units from './units.js';

interface Unit {
  count(type: TemporalType, value: Int, zone: TimeZone): Int;
  /** Whether the last unit from `early` to `late` is incomplete. */
  fallsShort(early: LocalTime, late: LocalTime, isBackward: boolean): boolean;
}

/** `position` gives the whole seconds into the unit, or any number in the same order. */
const byPosition = (count: units.Counter, position: (time: LocalTime) => number): Unit => ({
  count,
  fallsShort: (early, late) => (position(early) - position(late) || early.nanosecond - late.nanosecond) > 0,
});

const intoMonths = (months: number) => (time: LocalTime) =>
  (((time.month - 1) % months) * 31 + time.day) * SECONDS_PER_DAY + secondOfDay(time);

const HOUR = byPosition(units.hourNumber, (time) => secondOfDay(time) % 3600);

/** As ClickHouse has it: weekdays are compared in the order of the arguments, and minutes whatever the weekdays. */
const WEEK: Unit = {
  count: units.weekNumber,
  fallsShort(early, late, isBackward) {
    const lead = (dayOfWeek(early.days) - dayOfWeek(late.days)) * (isBackward ? -1 : 1);
    if (lead > 0 || (lead === 0 && early.hour > late.hour)) return true;
    return early.hour === late.hour && HOUR.fallsShort(early, late, isBackward);
  },
};

const fractionUnit = (scale: number): Unit => ({
  count(type, value, zone) {
    const ticks = rescale(type instanceof DateType ? units.secondsOf(type, value, zone) : value, type.scale, scale);
    payForReading(ticks);
    return Int64.wrap(ticks);
  },
  fallsShort: (early, late) => early.nanosecond % 10 ** (9 - scale) > late.nanosecond % 10 ** (9 - scale),
});

const unitsByName = lazy(() => {
  const spellings: [string, Unit][] = [
    ['year years yy yyyy', byPosition(units.yearNumber, intoMonths(12))],
    ['quarter quarters qq q', byPosition(units.quarterNumber, intoMonths(3))],
    ['month months mm m', byPosition(units.monthNumber, intoMonths(1))],
    ['week weeks wk ww', WEEK],
    ['day days dd d', byPosition(units.dayNumber, secondOfDay)],
    ['hour hours hh h', HOUR],
    ['minute minutes mi n', byPosition(units.minuteNumber, (time) => time.second)],
    ['second seconds ss s', byPosition(units.secondNumber, () => 0)],
    ['millisecond milliseconds ms', fractionUnit(3)],
    ['microsecond microseconds us u', fractionUnit(6)],
    ['nanosecond nanoseconds ns', fractionUnit(9)],
  ];
  return new Map(spellings.flatMap(([names, unit]) => names.split(' ').map((name) => [name, unit])));
});

function findUnit(name: Bytes): Unit {
  const unit = unitsByName().get(name.toLowerCase());
  if (unit) return unit;
  throw new Fault('BAD_ARGUMENTS', `unknown unit '${excerpt(decodeUtf8(name))}'`, {
    hint: 'Use year, quarter, month, week, day, hour, minute, second, millisecond, microsecond or nanosecond.',
  });
}

const difference = (naming: Naming, countsWholeUnits: boolean) =>
  defineFunction({
    ...naming,
    parameters: [string('unit'), dateOrDateTime('start'), dateOrDateTime('end'), timezone],
    bind([unitArgument, { type: startType }, { type: endType }, zone], call) {
      const unitOf = prepared(unitArgument, findUnit);
      const startZone = workingZone(call, zone, startType);
      const endZone = workingZone(call, zone, endType);
      return {
        type: Int64,
        run(name, start, end) {
          const unit = unitOf(name);
          const crossed = Int64.wrap(
            subtract(unit.count(endType, end, endZone), unit.count(startType, start, startZone)),
          );
          if (!countsWholeUnits) return crossed;
          const from = localTime(startType, start, startZone);
          const to = localTime(endType, end, endZone);
          const seconds = units.secondsOf(endType, end, endZone) - units.secondsOf(startType, start, startZone);
          if ((seconds || to.nanosecond - from.nanosecond) >= 0)
            return unit.fallsShort(from, to, false) ? subtract(crossed, 1) : crossed;
          return unit.fallsShort(to, from, true) ? add(crossed, 1) : crossed;
        },
      };
    },
  });

export const dateDiff = difference(
  {
    name: 'dateDiff',
    anyCase: true,
    anyCaseAliases: ['date_diff', 'timestampDiff', 'timestamp_diff'],
    summary: 'How many boundaries of a unit lie between two dates or times.',
    example: "dateDiff('year', toDate('2023-12-31'), toDate('2024-01-01'))",
  },
  false,
);

export const age = difference(
  {
    name: 'age',
    anyCase: true,
    summary: 'How many whole units pass between two dates or times.',
    example: "age('year', toDate('1990-06-15'), toDate('2024-02-29'))",
  },
  true,
);

export const timeDiff = defineFunction({
  name: 'timeDiff',
  anyCase: true,
  summary: 'The seconds from the first date or time to the second.',
  example: "timeDiff(toDateTime('2024-02-29 12:00:00'), toDateTime('2024-02-29 13:47:31'))",
  parameters: [dateOrDateTime('start'), dateOrDateTime('end')],
  bind([{ type: startType }, { type: endType }], call) {
    const zone = workingZone(call, undefined);
    return {
      type: Int64,
      run: (start, end) =>
        Int64.wrap(subtract(units.secondNumber(endType, end, zone), units.secondNumber(startType, start, zone))),
    };
  },
});
