// What each placeholder of a format writes.

import { lazy } from '../../../algorithms/caches/lazy.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { dayOfWeek } from '../../../algorithms/time/calendar.js';
import { weekOfYear, yearOfWeek } from '../../../algorithms/time/weeks.js';
import type { Settings } from '../../../runtime/settings.js';
import { DateType, type TemporalType } from '../../../types/time/index.js';
import { twoDigits } from '../../../types/time/text.js';
import { Fault } from '../../framework/index.js';
import { dayOfYear, type LocalTime, quarterOf } from '../calendar/local-time.js';
import { MONTHS, SHORT_NAME_LENGTH, WEEKDAYS } from './english.js';
import { jodaSteps, mysqlSteps, type Steps } from './patterns.js';
import type { Field, Writer } from './writing.js';

const year: Field = (t) => t.year;
const yearOfCentury: Field = (t) => t.year % 100;
const century: Field = (t) => (t.year / 100) | 0;
const isoYear: Field = (t) => Math.max(yearOfWeek(t.days), 0);
const isoWeek: Field = (t) => weekOfYear(t.days);
const quarter: Field = (t) => quarterOf(t.month);
const month: Field = (t) => t.month;
const day: Field = (t) => t.day;
const weekday: Field = (t) => dayOfWeek(t.days);
const hour: Field = (t) => t.hour;
const hourOf12: Field = (t) => t.hour % 12 || 12;
const minute: Field = (t) => t.minute;
const second: Field = (t) => t.second;

const padded = (field: Field, width: number): Writer => ({ field, width });

function named(names: readonly Bytes[], field: Field, isShort: boolean): Writer {
  const written = isShort ? names.map((name) => name.slice(0, SHORT_NAME_LENGTH)) : names;
  return (time) => written[field(time) - 1];
}

function fraction(digits: number): Writer {
  const dropped = 10 ** (9 - digits);
  return padded((time) => (time.nanosecond / dropped) | 0, digits);
}

const halfOfDay: Writer = (time) => (time.hour < 12 ? 'AM' : 'PM');

const americanDate: Writer = (time) => `${twoDigits(time.month)}/${twoDigits(time.day)}/${twoDigits(time.year % 100)}`;

function utcOffset({ offset }: LocalTime): Bytes {
  const minutes = (Math.abs(offset) / 60) | 0;
  return (offset < 0 ? '-' : '+') + twoDigits((minutes / 60) | 0) + twoDigits(minutes % 60);
}

const MYSQL_NUMBERS: Readonly<Record<string, readonly [Field, number] | undefined>> = {
  Y: [year, 4],
  y: [yearOfCentury, 2],
  C: [century, 2],
  G: [isoYear, 4],
  g: [(time) => isoYear(time) % 100, 2],
  V: [isoWeek, 2],
  Q: [quarter, 1],
  m: [month, 2],
  c: [month, 2],
  j: [dayOfYear, 3],
  d: [day, 2],
  e: [day, 1],
  u: [weekday, 1],
  w: [(time) => weekday(time) % 7, 1],
  H: [hour, 2],
  k: [hour, 2],
  h: [hourOf12, 2],
  I: [hourOf12, 2],
  l: [hourOf12, 2],
  i: [minute, 2],
  S: [second, 2],
  s: [second, 2],
};

function mysqlWriter(letter: string, source: TemporalType, settings: Settings): Writer | undefined {
  switch (letter) {
    case 'a':
    case 'W':
      return named(WEEKDAYS, weekday, letter === 'a');
    case 'b':
      return named(MONTHS, month, true);
    case 'M':
      return settings.formatdatetime_parsedatetime_m_is_month_name ? named(MONTHS, month, false) : padded(minute, 2);
    case 'D':
      return americanDate;
    case 'f':
      return fraction(settings.formatdatetime_f_prints_single_zero ? source.scale || 1 : 6);
    case 'p':
      return halfOfDay;
    case 'z':
      if (source instanceof DateType)
        throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `a ${source.name} has no offset for %z`);
      return utcOffset;
  }
  const number = MYSQL_NUMBERS[letter];
  const mayBeBare = source instanceof DateType ? 'c' : 'ckl';
  const isBare = settings.formatdatetime_format_without_leading_zeros && mayBeBare.includes(letter);
  return number && padded(number[0], isBare ? 1 : number[1]);
}

const JODA_NUMBERS: Readonly<Record<string, Field | undefined>> = {
  C: century,
  Y: (time) => time.year || 1,
  y: year,
  x: isoYear,
  w: isoWeek,
  M: month,
  D: dayOfYear,
  d: day,
  e: weekday,
  H: hour,
  k: (time) => time.hour || 24,
  K: (time) => time.hour % 12,
  h: hourOf12,
  m: minute,
  s: second,
};

function jodaWriter(letter: string, count: number): Writer | undefined {
  const isShort = count <= SHORT_NAME_LENGTH;
  switch (letter) {
    case 'G':
      return named(isShort ? ['BC', 'AD'] : ['Before Christ', 'Anno Domini'], (time) => (time.year > 0 ? 2 : 1), false);
    case 'E':
      return named(WEEKDAYS, weekday, isShort);
    case 'a':
      return halfOfDay;
    case 'S':
      return fraction(Math.min(count, 9));
    case 'z':
      if (isShort)
        throw new Fault('NOT_IMPLEMENTED', 'short names of zones are not supported', { hint: 'Write zzzz.' });
      return (_time, zone) => zone.name;
  }
  if (letter === 'M' && count > 2) return named(MONTHS, month, isShort);
  const field = count === 2 && 'yY'.includes(letter) ? yearOfCentury : JODA_NUMBERS[letter];
  return field && padded(field, count);
}

export type WriterSyntax = (format: Bytes, source: TemporalType, settings: Settings) => Steps<Writer>;

export const mysqlWriters: WriterSyntax = (format, source, settings) =>
  mysqlSteps(format, (letter) => mysqlWriter(letter, source, settings));

export const jodaWriters: WriterSyntax = (format) => jodaSteps(format, jodaWriter);

/** The parts that dateName knows. */
export const namedParts = lazy(
  () =>
    new Map<string, Writer>([
      ['year', padded(year, 1)],
      ['quarter', padded(quarter, 1)],
      ['month', named(MONTHS, month, false)],
      ['week', padded(isoWeek, 1)],
      ['dayofyear', padded(dayOfYear, 1)],
      ['day', padded(day, 1)],
      ['weekday', named(WEEKDAYS, weekday, false)],
      ['hour', padded(hour, 1)],
      ['minute', padded(minute, 1)],
      ['second', padded(second, 1)],
    ]),
);
