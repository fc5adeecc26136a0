// What each placeholder of a format reads.

import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { findTimeZone } from '../../../algorithms/time/time-zone.js';
import type { Settings } from '../../../runtime/settings.js';
import { charge } from '../../framework/index.js';
import { MONTHS, SHORT_NAME_LENGTH, WEEKDAYS } from './english.js';
import { jodaSteps, mysqlSteps, type Steps } from './patterns.js';
import type { Reading } from './reading.js';

export interface Reader {
  /** Completes "expected …". */
  readonly expected: string;
  /** The digits after the second, for a reader of those. */
  readonly scale?: number;
  read(reading: Reading): boolean;
}

interface Field {
  readonly expected: string;
  /** Gives whether the value is in range. */
  set(reading: Reading, value: number): boolean;
}

const ranged = (what: string, min: number, max: number, store: (reading: Reading, value: number) => void): Field => ({
  expected: `${what} from ${min} to ${max}`,
  set(reading, value) {
    store(reading, value);
    return value >= min && value <= max;
  },
});

type DateKey = 'month' | 'day' | 'week' | 'weekday' | 'dayOfYear';

const dateField = (what: string, max: number, key: DateKey, form: Reading['dateForm']) =>
  ranged(what, 1, max, (reading, value) => {
    reading[key] = value;
    reading.dateForm = form;
  });

const hourField = (first: number, hours: number) =>
  ranged('an hour', first, first + hours - 1, (reading, value) => {
    reading.hour = value % hours;
    reading.isOnHalfDayClock = hours === 12;
  });

const sixtieths = (key: 'minute' | 'second') =>
  ranged(`a ${key}`, 0, 59, (reading, value) => {
    reading[key] = value;
  });

const withCentury = (year: number) => year + (year < 70 ? 2000 : 1900);
const yearField = (complete: (value: number) => number): Field => ({
  expected: "a year in the result's range",
  set: (reading, value) => reading.setYear(complete(value)),
});

const YEAR = yearField((year) => year);
const SHORT_YEAR = yearField(withCentury);
const CENTURY = ranged('a century', 0, 99, (reading, value) => reading.setYear(value * 100));
const MONTH = dateField('a month', 12, 'month', 'month');
const DAY = dateField('a day', 31, 'day', 'month');
const WEEK = dateField('a week', 53, 'week', 'week');
const WEEKDAY = dateField('a weekday', 7, 'weekday', 'week');
const DAY_OF_YEAR = dateField('a day of the year', 366, 'dayOfYear', 'ordinal');
const [HOUR, HOUR_OF_12] = [hourField(0, 24), hourField(1, 12)];
const [MINUTE, SECOND] = [sixtieths('minute'), sixtieths('second')];

const digits = ({ expected, set }: Field, fewest: number, most = fewest): Reader => ({
  expected: fewest > 1 ? `${expected} in ${fewest} digits` : expected,
  read: (reading) => set(reading, reading.digits(fewest, most)),
});

function name(field: Field, names: readonly string[], length: 'short' | 'full' | 'either'): Reader {
  const heads = names.map((name) => name.slice(0, SHORT_NAME_LENGTH).toLowerCase());
  return {
    expected: `a name such as ${length === 'short' ? names[0].slice(0, SHORT_NAME_LENGTH) : names[0]}`,
    read(reading) {
      charge(heads.length * 2);
      const index = heads.findIndex((head) => reading.skipWord(head));
      if (!field.set(reading, index + 1)) return false;
      return length === 'short' || reading.skipWord(names[index].slice(SHORT_NAME_LENGTH)) || length === 'either';
    },
  };
}

const HALF_OF_DAY: Reader = {
  expected: 'AM or PM',
  read(reading) {
    reading.isAfternoon = reading.skipWord('pm');
    return reading.isAfternoon || reading.skipWord('am');
  },
};

const utcOffset = (fewest: number, most: number, isChecked: boolean): Reader => ({
  expected: 'an offset such as +0100',
  read(reading) {
    const hasRoom = reading.text.length - reading.at >= 5;
    const sign = reading.skip('-') ? -1 : reading.skip('+') ? 1 : Number.NaN;
    const hours = reading.digits(fewest, most);
    const minutes = reading.digits(fewest, most);
    reading.offset = sign * (hours * 3600 + minutes * 60);
    return hasRoom && !Number.isNaN(reading.offset) && (!isChecked || (hours < 24 && minutes < 60));
  },
});

const AMERICAN_DATE: Reader = {
  expected: 'a date such as 12/31/24',
  read: (reading) =>
    MONTH.set(reading, reading.digits(2, 2)) &&
    reading.skip('/') &&
    DAY.set(reading, reading.digits(2, 2)) &&
    reading.skip('/') &&
    reading.setYear(2000 + reading.digits(2, 2)),
};

const SPACED_DAY: Reader = {
  expected: DAY.expected,
  read(reading) {
    while (reading.text[reading.at] === ' ') reading.at++;
    return DAY.set(reading, reading.digits(1, 2));
  },
};

const MICROSECONDS: Reader = {
  expected: 'a fraction of a second',
  read(reading) {
    const start = reading.at;
    reading.ticks = reading.digits(1, 6) * 10 ** (6 - (reading.at - start));
    return reading.at > start;
  },
};

const MYSQL_NUMBERS: Readonly<Record<string, readonly [Field, number] | undefined>> = {
  Y: [YEAR, 4],
  G: [YEAR, 4],
  y: [SHORT_YEAR, 2],
  g: [SHORT_YEAR, 2],
  C: [CENTURY, 2],
  m: [MONTH, 2],
  c: [MONTH, 2],
  V: [WEEK, 2],
  j: [DAY_OF_YEAR, 3],
  d: [DAY, 2],
  u: [WEEKDAY, 1],
  w: [{ expected: 'a weekday from 0 to 6', set: (reading, value) => WEEKDAY.set(reading, value === 0 ? 7 : value) }, 1],
  H: [HOUR, 2],
  k: [HOUR, 2],
  h: [HOUR_OF_12, 2],
  I: [HOUR_OF_12, 2],
  l: [HOUR_OF_12, 2],
  i: [MINUTE, 2],
  S: [SECOND, 2],
  s: [SECOND, 2],
};

function mysqlReader(letter: string, settings: Settings): Reader | undefined {
  switch (letter) {
    case 'a':
    case 'W':
      return name(WEEKDAY, WEEKDAYS, letter === 'a' ? 'short' : 'full');
    case 'b':
      return name(MONTH, MONTHS, 'short');
    case 'M':
      return settings.formatdatetime_parsedatetime_m_is_month_name ? name(MONTH, MONTHS, 'full') : digits(MINUTE, 2);
    case 'D':
      return AMERICAN_DATE;
    case 'e':
      return SPACED_DAY;
    case 'f':
      return MICROSECONDS;
    case 'p':
      return HALF_OF_DAY;
    case 'z':
      return utcOffset(2, 2, false);
  }
  const number = MYSQL_NUMBERS[letter];
  const mayBeBare = settings.parsedatetime_parse_without_leading_zeros && 'ckl'.includes(letter);
  return number && digits(number[0], mayBeBare ? 1 : number[1], number[1]);
}

const jodaYear = (letter: string, count: number): Reader => ({
  expected: YEAR.expected,
  read(reading) {
    const sign = letter !== 'Y' && !reading.skip('+') && reading.skip('-') ? -1 : 1;
    const start = reading.at;
    const year = reading.digits(1, count > 2 ? Math.max(count, 4) : count);
    if (letter === 'x') reading.dateForm = 'week';
    return reading.setYear(sign * (count === 2 && reading.at - start === 2 ? withCentury(year) : year));
  },
});

const jodaFraction = (count: number): Reader => ({
  expected: 'a fraction of a second',
  scale: count,
  read(reading) {
    reading.ticks = reading.digits(1, Math.max(count, 2));
    return reading.ticks < 1e6;
  },
});

/** Takes the rest of the text, and applies to the fields before it. */
const ZONE_NAME: Reader = {
  expected: 'the name of a time zone after a valid date',
  read(reading) {
    if (reading.at === reading.text.length) return false;
    const zone = findTimeZone(decodeUtf8(reading.text.slice(reading.at)));
    const instant = reading.instant(zone);
    if (instant === undefined) return false;
    reading.offset = zone.offsetAt(instant);
    reading.at = reading.text.length;
    return true;
  },
};

/** Each with the digits that a single letter reads at most. */
const JODA_NUMBERS: Readonly<Record<string, readonly [Field, number] | undefined>> = {
  C: [CENTURY, 1],
  M: [MONTH, 2],
  w: [WEEK, 2],
  D: [DAY_OF_YEAR, 3],
  d: [DAY, 2],
  e: [WEEKDAY, 1],
  H: [HOUR, 2],
  k: [hourField(1, 24), 2],
  K: [hourField(0, 12), 2],
  h: [HOUR_OF_12, 2],
  m: [MINUTE, 2],
  s: [SECOND, 2],
};

function jodaReader(letter: string, count: number): Reader | undefined {
  switch (letter) {
    case 'G':
      return { expected: 'AD', read: (reading) => reading.skipWord('ad') };
    case 'Y':
    case 'y':
    case 'x':
      return jodaYear(letter, count);
    case 'E':
      return name(WEEKDAY, WEEKDAYS, 'either');
    case 'a':
      return HALF_OF_DAY;
    case 'S':
      return jodaFraction(count);
    case 'z':
      return ZONE_NAME;
    case 'Z':
      return utcOffset(1, Math.max(count, 2), true);
  }
  if (letter === 'M' && count > 2) return name(MONTH, MONTHS, 'either');
  const number = JODA_NUMBERS[letter];
  return number && digits(number[0], 1, Math.max(count, number[1]));
}

export const mysqlReaders = (format: Bytes, settings: Settings): Steps<Reader> =>
  mysqlSteps(format, (letter) => mysqlReader(letter, settings));

export const jodaReaders = (format: Bytes): Steps<Reader> => jodaSteps(format, jodaReader);
