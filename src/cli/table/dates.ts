// Dates and times as spreadsheets show them, turned into ISO 8601.

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface WrittenDate {
  /** The day in ISO 8601, under each order that makes sense of it. */
  readonly readings: Readonly<Partial<Record<DateOrder, string>>>;
  /** What follows the day in ISO 8601, or ''. */
  readonly time: string;
  /** A year of two digits leaves the century open, and which part is the year. */
  readonly hasShortYear: boolean;
}

const LONGEST = 60;
const TIME = /(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([AP])M)?\s*(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)\.?[- ](?<name>[a-z]{3,9})\.?,?[- ](?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/i;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
/** As ClickHouse reads a year of two digits. */
export const FIRST_SHORT_YEAR = 1970;

const twoDigits = (part: string | number) => String(part).padStart(2, '0');

function isoDay(year: string, month: string | number, day: string): string | undefined {
  if (Number(month) < 1 || Number(month) > 12 || Number(day) < 1 || Number(day) > 31) return undefined;
  const century = year.length === 4 ? '' : Number(year) < FIRST_SHORT_YEAR % 100 ? '20' : '19';
  return `${century}${twoDigits(year)}-${twoDigits(month)}-${twoDigits(day)}`;
}

const inAnyOrder = (day: string | undefined) => ({ dmy: day, mdy: day, ymd: day });

function parseDay(text: string): Omit<WrittenDate, 'time'> | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return { readings: inAnyOrder(isoDay(iso[1], iso[3], iso[4])), hasShortYear: false };
  const [, first, separator, second, last] = YEAR_LAST.exec(text) ?? [];
  if (last) {
    const hasShortYear = last.length === 2;
    // 1.10.12 is a version.
    if (hasShortYear && separator === '.' && text.length < 8) return undefined;
    const ymd = hasShortYear ? isoDay(first, second, last) : undefined;
    return { readings: { dmy: isoDay(last, second, first), mdy: isoDay(last, first, second), ymd }, hasShortYear };
  }
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  if (!named) return undefined;
  const month = MONTHS.findIndex((name) => name.startsWith(named.name.toLowerCase())) + 1;
  const readings = inAnyOrder(isoDay(named.year, month, named.day));
  const hasShortYear = named.year.length === 2;
  if (hasShortYear) readings.ymd = isoDay(named.day, month, named.year);
  return { readings, hasShortYear };
}

function isoTime([, hour, minute, second = '00', fraction, half, zone = '']: RegExpExecArray): string | undefined {
  if (half && Number(hour) > 12) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour;
  const offset = /^[-+]/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : zone && 'Z';
  return `T${twoDigits(hours)}:${minute}:${second}${fraction ? `.${fraction}` : ''}${offset}`;
}

export function parseDate(cell: string): WrittenDate | undefined {
  if (cell.length > LONGEST) return undefined;
  const clock = TIME.exec(cell);
  const time = clock ? isoTime(clock) : '';
  const day = parseDay(clock ? cell.slice(0, clock.index) : cell);
  if (!day || time === undefined || DATE_ORDERS.every((order) => !day.readings[order])) return undefined;
  return { readings: day.readings, hasShortYear: day.hasShortYear, time };
}

/** The order that a date proves, as `31/01/2024` does and `03/04/2024` does not. */
export function orderShownBy({ readings, hasShortYear }: WrittenDate): DateOrder | undefined {
  if (hasShortYear || (readings.dmy && readings.mdy)) return undefined;
  return readings.dmy ? 'dmy' : 'mdy';
}
