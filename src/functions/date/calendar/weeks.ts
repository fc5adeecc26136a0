// The functions that take a mode, which says how weeks start and are counted.

import type { Int } from '../../../algorithms/numbers/integer.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { dayOfWeek } from '../../../algorithms/time/calendar.js';
import { SPANS_NEW_YEAR, startOfWeek, weekOfYear, yearOfWeek } from '../../../algorithms/time/weeks.js';
import { Bool, type DataType, UInt8, UInt32 } from '../../../types/index.js';
import { DateTimeType, DateType, TemporalType } from '../../../types/time/index.js';
import {
  type Argument,
  defineFunction,
  either,
  type Naming,
  optional,
  parameterKind,
  string,
} from '../../framework/index.js';
import { readLeadingDateTime } from '../leading-text.js';
import { dateOrDateTime, timezone, workingZone, type ZoneArgument } from '../parameters.js';
import { countedDay, localDay, refuseZone } from './local-time.js';
import { dateResult } from './results.js';

const mode = optional(parameterKind<number>('UInt8', (type) => type === UInt8 || type === Bool)('mode'), 0);

function requireModeBeforeZone(mode: Argument<number> | undefined, zone: ZoneArgument): void {
  if (zone && !mode)
    throw zone.fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the time zone comes after the mode', 'Put 0 before it.');
}

const weekNumber = (
  naming: Naming,
  type: DataType,
  dayOf: typeof localDay,
  count: (days: number, mode: number) => number,
) =>
  defineFunction({
    ...naming,
    parameters: [either(dateOrDateTime('date'), string('')), mode, timezone],
    bind([date, modeArgument, zoneArgument], call) {
      requireModeBeforeZone(modeArgument, zoneArgument);
      const zone = workingZone(call, zoneArgument, date.type);
      if (date.type instanceof TemporalType) {
        const source = date.type;
        return { type, run: (value: Int, mode) => count(dayOf(source, value, zone), mode) };
      }
      const source = new DateTimeType(zone, false, 0);
      return { type, run: (text: Bytes, mode) => count(dayOf(source, readLeadingDateTime(source, text), zone), mode) };
    },
  });

const weekEdge = (name: string, edge: string, daysAfterStart: number) =>
  defineFunction({
    name,
    summary: `The ${edge} day of the week, which starts on Sunday in even modes and on Monday in odd ones.`,
    example: `${name}(toDate('2024-02-29'), 1)`,
    parameters: [dateOrDateTime('date'), mode, timezone],
    bind([{ type: source }, modeArgument, zoneArgument], call) {
      requireModeBeforeZone(modeArgument, zoneArgument);
      if (source instanceof DateType) refuseZone(zoneArgument);
      const zone = workingZone(call, zoneArgument, source);
      const { type, fit } = dateResult(source, call);
      return { type, run: (value, mode) => fit(startOfWeek(countedDay(source, value, zone), mode) + daysAfterStart) };
    },
  });

export const weeks = [
  weekNumber(
    {
      name: 'toDayOfWeek',
      anyCaseAliases: ['DAYOFWEEK'],
      summary: 'The day of the week. Modes 0 and 1 count from Monday as 1 and 0; modes 2 and 3 from Sunday as 0 and 1.',
      example: "toDayOfWeek(toDate('2024-02-29'))",
    },
    UInt8,
    localDay,
    (days, mode) => (mode & 2 ? (dayOfWeek(days) % 7) + (mode & 1) : dayOfWeek(days) - (mode & 1)),
  ),
  weekNumber(
    {
      name: 'toWeek',
      anyCaseAliases: ['week'],
      summary: "The week of the year, in MySQL's modes 0 to 7, or in 8 and 9, where 1 January is in week 1.",
      example: "toWeek(toDate('2021-01-01'), 3)",
    },
    UInt8,
    countedDay,
    weekOfYear,
  ),
  weekNumber(
    {
      name: 'toYearWeek',
      anyCaseAliases: ['yearweek'],
      summary: 'The year that the week belongs to and its number, as the digits of one number, in the modes of toWeek.',
      example: "toYearWeek(toDate('2021-01-01'), 3)",
    },
    UInt32,
    countedDay,
    (days, mode) =>
      Math.max(yearOfWeek(days, mode | SPANS_NEW_YEAR), 0) * 100 + weekOfYear(days, mode | SPANS_NEW_YEAR),
  ),
  weekEdge('toStartOfWeek', 'first', 0),
  weekEdge('toLastDayOfWeek', 'last', 6),
];
