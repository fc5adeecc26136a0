// The state of reading one text by a format: the place in it, and the fields found so far.

import type { Bytes } from '../../../algorithms/text/utf8.js';
import { daysFromCivil, isLeapYear, isValidDate, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { startOfIsoYear } from '../../../algorithms/time/weeks.js';

/** The year of a date that names a month, a week or a day, but no year. */
const DEFAULT_YEAR = 2000;

export class Reading {
  at = 0;
  year: number | undefined;
  /** The last field that is read decides how the date is put together. */
  dateForm: 'month' | 'week' | 'ordinal' | undefined;
  month = 1;
  day = 1;
  week = 1;
  weekday = 1;
  dayOfYear = 1;
  hour = 0;
  isOnHalfDayClock = false;
  isAfternoon = false;
  minute = 0;
  second = 0;
  ticks = 0;
  offset: number | undefined;

  constructor(
    readonly text: Bytes,
    readonly firstYear: number,
    readonly lastYear: number,
  ) {}

  skip(literal: Bytes): boolean {
    if (!this.text.startsWith(literal, this.at)) return false;
    this.at += literal.length;
    return true;
  }

  /** Like `skip`, in any letter case. `word` is in lower case. */
  skipWord(word: Bytes): boolean {
    for (let i = 0; i < word.length; i++)
      if ((this.text.charCodeAt(this.at + i) | 32) !== word.charCodeAt(i)) return false;
    this.at += word.length;
    return true;
  }

  /** NaN, which no range holds, where there are fewer digits than `fewest`. */
  digits(fewest: number, most: number): number {
    const start = this.at;
    let value = 0;
    for (; this.at - start < most; this.at++) {
      const digit = this.text.charCodeAt(this.at) - 48;
      if (!(digit >= 0 && digit <= 9)) break;
      value = value * 10 + digit;
    }
    return this.at - start < fewest ? Number.NaN : value;
  }

  setYear(year: number): boolean {
    this.year = year;
    return year >= this.firstYear && year <= this.lastYear;
  }

  private days(): number | undefined {
    const { dateForm, month, day, dayOfYear } = this;
    const year = this.year ?? (dateForm ? DEFAULT_YEAR : 1970);
    if (!this.setYear(year)) return undefined;
    if (dateForm === 'week') return startOfIsoYear(year) + (this.week - 1) * 7 + this.weekday - 1;
    if (dateForm === 'ordinal')
      return dayOfYear < 366 || isLeapYear(year) ? daysFromCivil(year, 1, dayOfYear) : undefined;
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
  }

  /** The fields as a local time, if they make a date. */
  local(): number | undefined {
    const days = this.days();
    const hour = this.isOnHalfDayClock && this.isAfternoon ? this.hour + 12 : this.hour;
    return days === undefined ? undefined : days * SECONDS_PER_DAY + hour * 3600 + this.minute * 60 + this.second;
  }

  /** ClickHouse takes the offset that the zone has when UTC shows this time, which is off near a change of the clocks. */
  instant(zone: TimeZone): number | undefined {
    const local = this.local();
    return local === undefined ? undefined : local - (this.offset ?? zone.offsetAt(local));
  }
}
