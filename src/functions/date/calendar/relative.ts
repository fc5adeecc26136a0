// How many of a unit have passed since a fixed point.
import { clamp } from '../../../algorithms/time/calendar.js';
import { UTC } from '../../../algorithms/time/time-zone.js';
import { type IntegerType, UInt16, UInt32 } from '../../../types/index.js';
import { DateType } from '../../../types/time/index.js';
import { FIRST_DAY } from '../../../types/time/text.js';
import { defineFunction } from '../../framework/index.js';
import { dateOrDateTime, timezone, workingZone } from '../parameters.js';
import { isUnsigned, localDay } from './local-time.js';
import { keepsWhole } from './rounding.js';
import * as units from './units.js';

/** A count that `width` cannot hold stops at its ends for a date, and wraps around for a time. */
const counting = (
  name: string,
  summary: string,
  count: units.Counter,
  width: IntegerType,
  type = UInt32,
  anyCaseAliases: string[] = [],
) =>
  defineFunction({
    name,
    anyCaseAliases,
    summary,
    example: `${name}(toDateTime('2024-02-29 13:47:31'))`,
    parameters: [dateOrDateTime('date'), timezone],
    bind([{ type: source }, zoneArgument], call) {
      const zone = workingZone(call, zoneArgument, source);
      if (source instanceof DateType)
        return { type, run: (value) => clamp(count(source, value, zone), 0, Number(width.max)) };
      return { type, run: (value) => width.wrap(count(source, value, zone)) };
    },
  });

const relative = (unit: string, since: string, count: units.Counter, width: IntegerType, type?: IntegerType) =>
  counting(
    `toRelative${unit}Num`,
    `The number of the ${unit.toLowerCase()}, counted from ${since}.`,
    count,
    width,
    type,
  );

const shifted =
  (count: units.Counter, first: number): units.Counter =>
  (type, value, zone) =>
    count(type, value, zone) - first;

const relativeHour: units.Counter = (type, value, zone) => {
  const hours = units.utcHourNumber(type, value, zone);
  return hours >= 0 && keepsWhole(zone, 3600) ? hours : units.hourNumber(type, value, zone);
};

/** ClickHouse takes the date of a DateTime in UTC here, whatever its zone. */
const daysSinceYearZero: units.Counter = (type, value, zone) =>
  localDay(type, value, isUnsigned(type) ? UTC : zone) - FIRST_DAY;

export const relativeNumbers = [
  relative('Year', 'the year 0', units.yearNumber, UInt16, UInt16),
  relative('Quarter', 'the year 0', units.quarterNumber, UInt16),
  relative('Month', 'the year 0', units.monthNumber, UInt16),
  relative('Week', '1970', units.weekNumber, UInt16),
  relative('Day', '1970', units.dayNumber, UInt16),
  relative('Hour', '1970', relativeHour, UInt32),
  relative('Minute', '1970', units.minuteNumber, UInt32),
  relative('Second', '1970', units.secondNumber, UInt32),
  counting('toYearNumSinceEpoch', 'The years since 1970.', shifted(units.yearNumber, 1970), UInt16, UInt16),
  counting('toMonthNumSinceEpoch', 'The months since January 1970.', shifted(units.monthNumber, 1970 * 12 + 1), UInt16),
  counting('toDaysSinceYearZero', 'The days since 0000-01-01.', daysSinceYearZero, UInt32, UInt32, ['TO_DAYS']),
];
