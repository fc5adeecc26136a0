// Days counted from other epochs: the year 0, and 1858-11-17 for modified Julian days.

import { add, type Int } from '../../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { daysFromCivil, isValidDate } from '../../../algorithms/time/calendar.js';
import { Int32, Int64, nullable, StringType } from '../../../types/index.js';
import { Date16, Date32 } from '../../../types/time/index.js';
import { FIRST_DAY, formatDate, LAST_DAY } from '../../../types/time/text.js';
import { charge, defineFunction, exactInteger, excerpt, Fault, text } from '../../framework/index.js';

export const fromDaysSinceYearZero = [Date16, Date32].map((type) => {
  const name = `fromDaysSinceYearZero${type.is32 ? 32 : ''}`;
  return defineFunction({
    name,
    anyCaseAliases: type.is32 ? [] : ['FROM_DAYS'],
    summary: `The ${type.name} that is so many days after 0000-01-01.`,
    example: `${name}(739310)`,
    parameters: [exactInteger('days')],
    bind([days]) {
      if (days.type.bits > 64) throw days.wrongType('an integer of at most 64 bits');
      return {
        type,
        run(count) {
          if (count < 0) throw new Fault('ARGUMENT_OUT_OF_BOUND', `the days must not be negative, but are ${count}`);
          return type.storage.wrap(add(count, FIRST_DAY));
        },
      };
    },
  });
});

/** The modified Julian day of 1970-01-01. */
const JULIAN_EPOCH = 40_587;
const READING_COST = 50;
const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;

function toJulian(date: Bytes): number | null {
  charge(READING_COST);
  const [, year, month, day] = (ISO_DATE.exec(date) ?? []).map(Number);
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) + JULIAN_EPOCH : null;
}

function fromJulian(julianDay: Int): Bytes | null {
  const days = Number(Int64.wrap(julianDay)) - JULIAN_EPOCH;
  return days >= FIRST_DAY && days <= LAST_DAY ? formatDate(days) : null;
}

export const julianDays = [
  defineFunction({
    name: 'toModifiedJulianDay',
    summary: 'The days from 1858-11-17 to a date written as YYYY-MM-DD.',
    example: "toModifiedJulianDay('2024-02-29')",
    parameters: [text('date')],
    returns: Int32,
    run(date) {
      const julianDay = toJulian(date);
      if (julianDay !== null) return julianDay;
      const code = ISO_DATE.test(date) ? 'CANNOT_PARSE_DATE' : 'CANNOT_PARSE_INPUT_ASSERTION_FAILED';
      throw new Fault(code, `'${excerpt(decodeUtf8(date))}' is no date of the form YYYY-MM-DD`);
    },
  }),
  defineFunction({
    name: 'toModifiedJulianDayOrNull',
    summary: 'The days from 1858-11-17 to a date written as YYYY-MM-DD, or NULL for other text.',
    example: "toModifiedJulianDayOrNull('2023-02-29')",
    parameters: [text('date')],
    returns: nullable(Int32),
    run: toJulian,
  }),
  defineFunction({
    name: 'fromModifiedJulianDay',
    summary: 'The date so many days after 1858-11-17, written as YYYY-MM-DD.',
    example: 'fromModifiedJulianDay(60369)',
    parameters: [exactInteger('day')],
    returns: StringType,
    run(julianDay) {
      const date = fromJulian(julianDay);
      if (date !== null) return date;
      throw new Fault('CANNOT_FORMAT_DATETIME', `day ${julianDay} is outside the years 0 to 9999`);
    },
  }),
  defineFunction({
    name: 'fromModifiedJulianDayOrNull',
    summary: 'The date so many days after 1858-11-17, written as YYYY-MM-DD, or NULL outside the years 0 to 9999.',
    example: 'fromModifiedJulianDayOrNull(3000000)',
    parameters: [exactInteger('day')],
    returns: nullable(StringType),
    run: fromJulian,
  }),
];
