import type { Bytes } from '../../algorithms/text/utf8.js';
import { civilFromDays, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { charge } from '../../runtime/limits.js';

/** For reading or writing one value, beyond what its few bytes are charged. */
export const TEXT_COST = 50;

/** 0000-01-01 and 9999-12-31, where the text of a value beyond them stops. */
export const [FIRST_DAY, LAST_DAY] = [-719_528, 2_932_896];

export const twoDigits = (n: number): Bytes => (n < 10 ? `0${n}` : `${n}`);

const [DASH, COLON] = [0x2d, 0x3a];
const tens = (n: number) => 0x30 + ((n / 10) | 0);
const ones = (n: number) => 0x30 + (n % 10);

/** For a day from `FIRST_DAY` to `LAST_DAY`. */
export function formatDate(days: number): Bytes {
  charge(TEXT_COST);
  const { year, month, day } = civilFromDays(days);
  const century = (year / 100) | 0;
  const yearText = String.fromCharCode(tens(century), ones(century), tens(year % 100), ones(year));
  return yearText + String.fromCharCode(DASH, tens(month), ones(month), DASH, tens(day), ones(day));
}

/** `hh:mm:ss` for a count of seconds that is not negative. */
export function formatClock(seconds: number): Bytes {
  const minutes = ((seconds / 60) | 0) % 60;
  const rest = String.fromCharCode(COLON, tens(minutes), ones(minutes), COLON, tens(seconds % 60), ones(seconds));
  return twoDigits((seconds / 3600) | 0) + rest;
}

export function formatLocal(local: number): Bytes {
  const days = Math.floor(local / SECONDS_PER_DAY);
  return `${formatDate(days)} ${formatClock((local - days * SECONDS_PER_DAY) | 0)}`;
}

export const formatFraction = (ticks: number, scale: number): Bytes =>
  scale > 0 ? `.${String(ticks).padStart(scale, '0')}` : '';
