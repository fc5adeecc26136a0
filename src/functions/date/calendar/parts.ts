// One field of a date or a time, or several as the digits of a number.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { daysInMonth } from '../../../algorithms/time/calendar.js';
import { weekOfYear, yearOfWeek } from '../../../algorithms/time/weeks.js';
import { Int64, type IntegerType, UInt8, UInt16, UInt32, UInt64, unchanged } from '../../../types/index.js';
import { IntervalType, type IntervalUnit, type TemporalType } from '../../../types/time/index.js';
import { defineFunction, either, type ValueParameter } from '../../framework/index.js';
import { dateOrDateTime, dateTime, interval, timezone, workingZone } from '../parameters.js';
import { dayOfYear, type LocalTime, localTime, quarterOf } from './local-time.js';

interface PartOptions {
  readonly aliases?: readonly string[];
  /** An interval of this unit gives its count. */
  readonly unit?: IntervalUnit;
  readonly needsClock?: boolean;
}

function part(
  name: string,
  type: IntegerType,
  summary: string,
  read: (time: LocalTime) => number,
  options?: PartOptions,
) {
  const { aliases = [], unit, needsClock } = options ?? {};
  const value = needsClock ? dateTime('time') : dateOrDateTime('date');
  const parameter: ValueParameter<Int, TemporalType | IntervalType> = unit ? either(value, interval('')) : value;
  return defineFunction({
    name,
    anyCaseAliases: aliases,
    summary,
    example: `${name}(toDateTime64('2024-02-29 13:45:30.123456789', 9))`,
    parameters: [parameter, timezone],
    bind([x, zoneArgument], call) {
      const source = x.type;
      if (source instanceof IntervalType) {
        if (source.unit !== unit || zoneArgument) throw x.wrongType(`${value.expected}, or Interval${unit} alone`);
        return { type: Int64, run: unchanged };
      }
      const zone = workingZone(call, zoneArgument, source);
      return { type, run: (value) => read(localTime(source, value, zone)) };
    },
  });
}

const namedAfter = (unit: IntervalUnit): PartOptions => ({ unit, aliases: [unit.toUpperCase()] });

const clockPart = (unit: IntervalUnit, type: IntegerType, summary: string, read: (time: LocalTime) => number) =>
  part(`to${unit}`, type, summary, read, { ...namedAfter(unit), needsClock: true });

const dateDigits = ({ year, month, day }: LocalTime) => year * 10_000 + month * 100 + day;

export const parts = [
  part('toYear', UInt16, 'The year.', (t) => t.year, namedAfter('Year')),
  part('toQuarter', UInt8, 'The quarter, from 1 to 4.', (t) => quarterOf(t.month), namedAfter('Quarter')),
  part('toMonth', UInt8, 'The month, from 1 to 12.', (t) => t.month, namedAfter('Month')),
  part('toDayOfMonth', UInt8, 'The day of the month, from 1 to 31.', (t) => t.day, {
    unit: 'Day',
    aliases: ['DAY', 'DAYOFMONTH'],
  }),
  part('toDayOfYear', UInt16, 'The day of the year, from 1 to 366.', dayOfYear, { aliases: ['DAYOFYEAR'] }),
  part('toDaysInMonth', UInt8, 'How many days the month has.', (t) => daysInMonth(t.year, t.month)),
  part('toISOYear', UInt16, 'The year that the ISO 8601 week belongs to.', (t) => Math.max(yearOfWeek(t.days), 0)),
  part('toISOWeek', UInt8, 'The ISO 8601 week, from 1 to 53.', (t) => weekOfYear(t.days), { unit: 'Week' }),
  clockPart('Hour', UInt8, 'The hour, from 0 to 23.', (t) => t.hour),
  clockPart('Minute', UInt8, 'The minute, from 0 to 59.', (t) => t.minute),
  clockPart('Second', UInt8, 'The second, from 0 to 59.', (t) => t.second),
  clockPart('Millisecond', UInt16, 'The whole milliseconds past the second.', (t) => (t.nanosecond / 1e6) | 0),
  clockPart('Microsecond', UInt32, 'The whole microseconds past the second.', (t) => (t.nanosecond / 1e3) | 0),
  clockPart('Nanosecond', UInt32, 'The nanoseconds past the second.', (t) => t.nanosecond),
  part('toYYYYMM', UInt32, 'The year and month as the digits of one number.', (t) => t.year * 100 + t.month),
  part('toYYYYMMDD', UInt32, 'The date as the digits of one number.', dateDigits),
  part(
    'toYYYYMMDDhhmmss',
    UInt64,
    'The date and time as the digits of one number.',
    (t) => dateDigits(t) * 1e6 + t.hour * 10_000 + t.minute * 100 + t.second,
  ),
];
