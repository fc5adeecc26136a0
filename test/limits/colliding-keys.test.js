// Keys that an engine's own Map hashes alike. Unguarded, each of these takes minutes.
import { expect, test } from 'vitest';
import { evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const wide = (i) => `bitShiftLeft(toUInt128(${i}), 64)`;
const wideKeys = (count) => `arrayMap(i -> ${wide('i')}, range(${count}))`;
const long = (i) => `repeat('a', 16400) || toString(1000 + ${i})`;
const longKeys = (count) => `arrayMap(i -> ${long('i')}, range(${count}))`;

test.each([
  [`toUInt128(1) IN ${wideKeys(100_000)}`, 0],
  [`${wide(99_999)} IN ${wideKeys(100_000)}`, 1],
  [`transform(${wide(77_777)}, ${wideKeys(100_000)}, range(100000), 0)`, 77_777],
  [`arrayUniq(${wideKeys(100_000)})`, 100_000],
  [`(${long(999)}) IN ${longKeys(1000)}`, 1],
  [`(${long(1000)}) IN ${longKeys(1000)}`, 0],
  [`transform(${long(777)}, ${longKeys(1000)}, range(1000), 0)`, 777],
  [`arrayUniq(${longKeys(1000)})`, 1000],
])('%s has its value', (sql, value) => expect(evaluate(sql)).toBe(value));

test('a Map result pays for the collisions that its caller will have', () => {
  const mapOf = (keys, count) => evaluate(`mapFromArrays(${keys(count)}, range(${count}))`);
  expect(mapOf(wideKeys, 1000).get(999n << 64n)).toBe(999);
  expect(mapOf(longKeys, 100).size).toBe(100);
  expect(errorOf(() => mapOf(wideKeys, 100_000)).code).toBe('TOO_SLOW');
  expect(errorOf(() => mapOf(longKeys, 1500)).code).toBe('TOO_SLOW');
});

test('a huge bigint is no Decimal, and the widest one that fits is', () => {
  const asDecimal = (x) => evaluate('x', { x }, { variables: { x: 'Decimal(76, 0)' } });
  expect(errorOf(() => asDecimal(1n << 100_000_000n)).code).toBe('TYPE_MISMATCH');
  expect(asDecimal(1n - 10n ** 76n)).toBe(`-${'9'.repeat(76)}`);
});
