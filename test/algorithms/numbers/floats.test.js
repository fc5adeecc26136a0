import { expect, test } from 'vitest';
import { multiplyAdd, sumInLanes } from '../../../src/algorithms/numbers/float-sums.js';
import { precisePower } from '../../../src/algorithms/numbers/precise-power.js';

test('multiplyAdd keeps the digits that a product loses', () => {
  expect(multiplyAdd(1 + 2 ** -30, 1 - 2 ** -30, -1)).toBe(-(2 ** -60));
  expect(multiplyAdd(1e308, 10, 0)).toBe(Number.POSITIVE_INFINITY);
});

test.each([0, 3, 8, 21])('sumInLanes takes each of %i indexes once', (length) => {
  expect(sumInLanes(length, 8, Number, (total, i) => total + 2 ** i)).toBe(2 ** length - 1);
});

test('precisePower gives the nearest float to each small power of ten', () => {
  for (let exponent = -22; exponent <= 22; exponent++) expect(precisePower(10, exponent)).toBe(Number(`1e${exponent}`));
});

test.each([
  [0, 2, 0],
  [-2, 3, -8],
  [2, 1024, Number.POSITIVE_INFINITY],
  [2, Number.NaN, Number.NaN],
])('precisePower(%d, %d) is %d', (base, exponent, power) => {
  expect(precisePower(base, exponent)).toBe(power);
});
