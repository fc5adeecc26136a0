// Reads a date and time in nearly any common notation, as ClickHouse's best-effort parser does.
import { charge, readClock } from '../../runtime/limits.js';
import { civilFromDays, daysFromCivil, isValidDate, SECONDS_PER_DAY } from './calendar.js';
import { readIsoText } from './iso-date-time.js';
import type { TimeZone } from './time-zone.js';

export interface Instant {
  readonly seconds: number;
  /** Those after the second. */
  readonly digits: string | undefined;
}

export interface Notation {
  readonly isMonthFirst?: boolean;
  /** Whether a Unix timestamp may have a fraction. */
  readonly wantsFraction: boolean;
  /** Whether reading may stop at a character that starts no piece. */
  readonly ignoresRest?: boolean;
  /** For telling times from other text: the whole date must be there, its fields parted by a word, `-`, `/` or `:`. */
  readonly isStrict?: boolean;
}

const READING_COST = 50;
const COST_PER_BYTE = 30;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day)$/;
const ZONE_HOURS = new Map(Object.entries({ utc: 0, gmt: 0, msk: 3, msd: 4 }));

/** From 1 to 12 for a whole name or its first three letters, else 0. */
const monthNamed = (word: string) => MONTHS.findIndex((name) => word === name || word === name.slice(0, 3)) + 1;

/** A field is 0 until it is read. Each method reads one piece, and tells whether that made sense. */
class Reader {
  at = 0;
  year = 0;
  month = 0;
  day = 0;
  hour = 0;
  minute = 0;
  second = 0;
  hasTime = false;
  digits: string | undefined;
  meridiem = '';
  /** Set once the text has named its zone. */
  offsetSign = 0;
  offsetHours = 0;
  offsetMinutes = 0;
  timestamp: number | undefined;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
  ) {}

  private get dateSeparators(): string {
    return this.notation.isStrict ? '/-' : '/.-';
  }

  private skip(choices: string): boolean {
    const isThere = this.at < this.text.length && choices.includes(this.text[this.at]);
    if (isThere) this.at++;
    return isThere;
  }

  private run(first: number, last: number, caseBit: number, longest: number): string {
    const { text, at: start } = this;
    for (const end = Math.min(start + longest, text.length); this.at < end; this.at++) {
      const code = text.charCodeAt(this.at) | caseBit;
      if (code < first || code > last) break;
    }
    return text.slice(start, this.at);
  }

  private numeral(): string {
    return this.run(0x30, 0x39, 0, 19);
  }

  private word(): string {
    return this.run(0x61, 0x7a, 0x20, 10).toLowerCase();
  }

  /** One or two digits; nan for any other count, which fails the last check. */
  private small(): number {
    const numeral = this.numeral();
    return numeral.length === 1 || numeral.length === 2 ? +numeral : Number.NaN;
  }

  readAll(): boolean {
    let hasComma = false;
    while (this.at < this.text.length) {
      if (Boolean(this.year) !== this.hasTime && this.skip(',')) hasComma = true;
      const numeral = this.year && this.hasTime ? '' : this.numeral();
      if (!(numeral ? this.number(numeral) : this.symbol())) return false;
      if (Number.isNaN(this.month + this.day + this.minute + this.second + this.offsetMinutes)) return false;
    }
    if (this.notation.isStrict && !(this.year && this.month && this.day)) return false;
    if (hasComma) return Boolean(this.hasTime && this.year && this.month && this.day);
    return Boolean(this.hasTime || this.year || this.month || this.day) || this.timestamp !== undefined;
  }

  private number(numeral: string): boolean {
    const { length } = numeral;
    if (length <= 2) return this.afterSmall(+numeral);
    if (this.notation.isStrict && length > 4) return false;
    if (length > 8 && (this.year || this.hasTime)) return false;
    if (length === 6 && (this.year || this.month)) return !this.hasTime && this.packedTime(numeral);
    if (length > 8 && length !== 14) return this.unixTime(numeral);
    if (this.year || length % 2 === 1) return false;
    this.year = +numeral.slice(0, 4);
    if (length === 4) return this.afterYear();
    this.month = +numeral.slice(4, 6);
    if (length > 6) this.day = +numeral.slice(6, 8);
    return length < 14 || this.packedTime(numeral.slice(8));
  }

  private stop(): boolean {
    this.at = this.text.length;
    return this.notation.ignoresRest === true;
  }

  /** Seconds in 9 or 10 digits, or milli-, micro- or nanoseconds. Nothing may follow. */
  private unixTime(numeral: string): boolean {
    this.timestamp = +numeral.slice(0, 10);
    this.digits = numeral.slice(10) || (this.notation.wantsFraction && this.skip('.') ? this.numeral() : '');
    return (numeral.length === 9 || numeral.length % 3 === 1) && (this.at === this.text.length || this.stop());
  }

  private packedTime(numeral: string): boolean {
    [this.hour, this.minute, this.second] = [0, 2, 4].map((at) => +numeral.slice(at, at + 2));
    this.hasTime = true;
    return true;
  }

  /** The month and the day, with the same separator before each. */
  private afterYear(): boolean {
    const separator = this.text[this.at];
    if (separator === undefined) return true;
    if (separator < ' ' || separator > '\x7f' || `,;'"`.includes(separator)) return false;
    if (this.month) return true;
    this.at++;
    const month = this.small();
    if (this.notation.isStrict && month >= 0 && !'-/:'.includes(separator)) return false;
    this.month = month || 0;
    const day = month >= 0 && !this.day && this.skip(separator) ? this.small() : this.day;
    this.day = day || 0;
    return month + day >= 0 || separator === ' ';
  }

  private afterSmall(number: number): boolean {
    if (this.skip(':')) {
      if (this.hasTime) return false;
      this.hasTime = true;
      this.hour = number;
      this.minute = this.small();
      if (this.skip(':')) this.second = this.small();
    } else if (this.skip(',')) {
      if (this.month) this.day ||= number;
    } else if (this.skip(this.dateSeparators)) {
      return !this.day && !this.month && this.dayAndMonth(number);
    } else if (this.day) {
      this.hour = number;
    } else {
      this.day = number;
    }
    return true;
  }

  /** Goes on from the first field and separator of a date that ends with its year. */
  private dayAndMonth(first: number): boolean {
    const word = this.notation.isMonthFirst ? '' : this.word();
    const second = word ? monthNamed(word) || Number.NaN : this.small();
    [this.day, this.month] = this.notation.isMonthFirst ? [second, first] : [first, second];
    if (this.month > 12) [this.day, this.month] = [this.month, this.day];
    if (!this.skip(this.dateSeparators)) return true;
    const year = this.numeral();
    if (this.year) return false;
    this.year = +year + (year.length === 4 ? 0 : +year < 70 ? 2000 : 1900);
    return year.length === 2 || year.length === 4;
  }

  private symbol(): boolean {
    const character = this.text[this.at];
    if (this.skip(this.year && !this.hasTime ? ' T' : ' ')) return true;
    if (this.skip('+-')) return this.afterSign(character);
    if (this.skip('Z')) {
      this.offsetSign ||= 1;
      return true;
    }
    if (!this.skip('.')) return this.named(this.word());
    if (!this.hasTime || this.digits !== undefined) return false;
    this.digits = this.numeral();
    return true;
  }

  private afterSign(sign: string): boolean {
    const numeral = this.numeral();
    if (numeral.length === 6 && !this.hasTime && this.year && this.month && this.day) return this.packedTime(numeral);
    this.offsetSign = sign === '-' ? -1 : this.offsetSign || 1;
    const hasMinutes = numeral.length > 2;
    // Several offsets add up.
    this.offsetHours += +(hasMinutes ? numeral.slice(0, -2) : numeral);
    if (hasMinutes) this.offsetMinutes += +numeral.slice(-2);
    else if (this.skip(':')) this.offsetMinutes += this.small();
    return numeral.length >= 1 && numeral.length <= 4;
  }

  private named(word: string): boolean {
    if (!word) return this.stop();
    const month = monthNamed(word);
    const hours = ZONE_HOURS.get(word);
    if (month) {
      this.month = month;
    } else if (word === 'am' || word === 'pm') {
      this.meridiem += word;
    } else if (hours !== undefined) {
      this.offsetSign ||= 1;
      this.offsetHours = hours || this.offsetHours;
    } else {
      this.skip(',');
      return WEEKDAY.test(word);
    }
    return true;
  }
}

/** The last year in which the day has come, as a log without years means it. */
function latestYear(month: number, day: number, zone: TimeZone): number {
  const today = zone.dayOf(Math.floor(readClock() / 1000));
  const { year } = civilFromDays(today);
  return daysFromCivil(year, month, day) <= today ? year : year - 1;
}

/** `zone` is for text that names none. */
export function readLooseDateTime(text: string, zone: TimeZone, notation: Notation): Instant | undefined {
  charge(READING_COST);
  const exact = text.startsWith('0000') ? undefined : readIsoText(text);
  if (exact) return exact.isLocal ? { seconds: zone.fromLocal(exact.seconds), digits: exact.digits } : exact;
  charge(text.length * COST_PER_BYTE);
  const read = new Reader(text, notation);
  if (!read.readAll()) return undefined;
  const { digits, meridiem } = read;
  if (read.timestamp !== undefined) return { seconds: read.timestamp, digits };
  const month = read.month || 1;
  const day = read.day || 1;
  const year = read.year || latestYear(month, day, zone);
  if (!isValidDate(year, month, day)) return undefined;
  let hour = read.hour === 12 && meridiem.includes('am') ? 0 : read.hour;
  if (hour < 12 && meridiem.includes('pm')) hour += 12;
  const midnight = daysFromCivil(year, month, day) * SECONDS_PER_DAY;
  const local = midnight + hour * 3600 + read.minute * 60 + read.second;
  const offset = read.offsetSign * (read.offsetHours * 3600 + read.offsetMinutes * 60);
  return { seconds: read.offsetSign ? local - offset : zone.fromLocal(local), digits };
}
