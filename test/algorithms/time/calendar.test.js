import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addMonths,
  civilFromDays,
  dayOfWeek,
  daysFromCivil,
  daysInMonth,
} from '../../../src/algorithms/time/calendar.js';

const DAY = 86_400_000;
const days = fc.integer({ min: -719_528, max: 2_932_896 });
const options = { seed: 1, numRuns: 2000 };

test('agrees with Date on every field', () => {
  fc.assert(
    fc.property(days, (n) => {
      const date = new Date(n * DAY);
      const { year, month, day } = civilFromDays(n);
      expect([year, month, day]).toEqual([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
      expect(dayOfWeek(n) % 7).toBe(date.getUTCDay());
      expect(daysFromCivil(year, month, day)).toBe(n);
    }),
    options,
  );
});

test('counts through a whole cycle of 400 years', () => {
  const wrong = [];
  for (let n = 0, year = 1970, month = 1, day = 1; year < 2370; n++) {
    const found = civilFromDays(n);
    if (found.year !== year || found.month !== month || found.day !== day) wrong.push(n);
    if (++day > daysInMonth(year, month)) [day, month] = [1, month + 1];
    if (month > 12) [month, year] = [1, year + 1];
  }
  expect(wrong).toEqual([]);
});

test('adding months keeps the day, or takes the last one', () => {
  fc.assert(
    fc.property(days, fc.integer({ min: -500, max: 500 }), (n, months) => {
      const [from, to] = [civilFromDays(n), civilFromDays(addMonths(n, months))];
      expect((to.year - from.year) * 12 + to.month - from.month).toBe(months);
      expect(to.day).toBe(Math.min(from.day, daysInMonth(to.year, to.month)));
    }),
    options,
  );
});
