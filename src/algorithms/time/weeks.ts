// Weeks on day numbers, in the modes of MySQL's WEEK and the two that ClickHouse adds.
import { civilFromDays, dayOfWeek, daysFromCivil } from './calendar.js';

const STARTS_ON_MONDAY = 1;
/** Without it, the days of a calendar year count from week 0 to week 53. */
export const SPANS_NEW_YEAR = 2;
const SWAPS_FIRST_WEEK_RULE = 4;
const FIRST_WEEK_HAS_NEW_YEAR = 8;

export const ISO_MODE = STARTS_ON_MONDAY | SPANS_NEW_YEAR;

export const startOfWeek = (days: number, mode = ISO_MODE): number =>
  days - (mode & STARTS_ON_MONDAY ? dayOfWeek(days) - 1 : dayOfWeek(days) % 7);

/** A week belongs to the year of one of its days: the first, the fourth or the last. */
function decidingDay(days: number, mode: number): number {
  const goesByMajority = !(mode & STARTS_ON_MONDAY) !== !(mode & SWAPS_FIRST_WEEK_RULE);
  return startOfWeek(days, mode) + (mode & FIRST_WEEK_HAS_NEW_YEAR ? 6 : goesByMajority ? 3 : 0);
}

/** The year that the week of a day is counted in. */
export const yearOfWeek = (days: number, mode = ISO_MODE): number =>
  civilFromDays(mode & (SPANS_NEW_YEAR | FIRST_WEEK_HAS_NEW_YEAR) ? decidingDay(days, mode) : days).year;

export const weekOfYear = (days: number, mode = ISO_MODE): number =>
  Math.floor((decidingDay(days, mode) - daysFromCivil(yearOfWeek(days, mode), 1, 1)) / 7) + 1;

/** The Monday of week 1, which is the week of 4 January. */
export const startOfIsoYear = (year: number): number => startOfWeek(daysFromCivil(year, 1, 4));
