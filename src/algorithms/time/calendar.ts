// The proleptic Gregorian calendar on day numbers, counted from 1970-01-01.

export const SECONDS_PER_DAY = 86_400;
export const DAYS_PER_400_YEARS = 146_097;

/** The sums below count from 0000-03-01, so that a leap day is the last day of its year. */
const DAYS_BEFORE_EPOCH = 719_468;

export interface CivilDate {
  readonly year: number;
  /** From 1 to 12. */
  readonly month: number;
  readonly day: number;
}

/** The remainder that is never negative. */
export const floorModulo = (a: number, b: number): number => a - Math.floor(a / b) * b;

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export const daysInMonth = (year: number, month: number): number =>
  month === 2 ? (isLeapYear(year) ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);

export const isValidDate = (year: number, month: number, day: number): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);

/** For a year from 0 to 400. */
const daysBeforeYear = (year: number): number => year * 365 + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);

const daysBeforeMonth = (monthsFromMarch: number): number => ((153 * monthsFromMarch + 2) / 5) | 0;

/** A month or a day out of range carries over. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const carry = Math.floor((month - 3) / 12);
  const cycles = Math.floor((year + carry) / 400);
  const inCycle = daysBeforeYear((year + carry - cycles * 400) | 0) + daysBeforeMonth(month - 3 - carry * 12);
  return cycles * DAYS_PER_400_YEARS + inCycle + day - 1 - DAYS_BEFORE_EPOCH;
}

export function civilFromDays(days: number): CivilDate {
  const cycles = Math.floor((days + DAYS_BEFORE_EPOCH) / DAYS_PER_400_YEARS);
  // Within one cycle of 400 years the sums stay in small integers, which divide much faster.
  const count = (days + DAYS_BEFORE_EPOCH - cycles * DAYS_PER_400_YEARS) | 0;
  let years = (((count + 2) * 400) / DAYS_PER_400_YEARS) | 0;
  if (daysBeforeYear(years) > count) years--;
  const dayOfYear = count - daysBeforeYear(years);
  const year = cycles * 400 + years;
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: fromMarch < 10 ? year : year + 1,
    month: fromMarch < 10 ? fromMarch + 3 : fromMarch - 9,
    day: dayOfYear - daysBeforeMonth(fromMarch) + 1,
  };
}

/** From 1 for Monday to 7 for Sunday. */
export const dayOfWeek = (days: number): number => floorModulo(days + 3, 7) + 1;

/** Keeps the day of the month, or takes the last day of a month that is too short. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  return Math.min(daysFromCivil(year, month + months, day), daysFromCivil(year, month + months + 1, 0));
}
