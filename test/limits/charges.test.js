// Work that is easy to leave unpaid. Each case fits its budget at the smaller size, so only that work can break it.
import { expect, test } from 'vitest';
import { BoundedCache } from '../../src/algorithms/caches/bounded-cache.js';
import { compile, compileFormulas, createEnvironment } from '../../src/index.js';
import { errorOf } from '../support/errors.js';
import { doublingFunctions, listOf, recordOf } from './sources.js';

const { evaluate } = createEnvironment({ limits: { maxCost: 5e6 } });

test.each([
  ['generated UUIDs', (n) => evaluate('length(arrayMap(i -> generateUUIDv4(i), range(n)))', { n }), 1000, 20_000],
  [
    'long paths to an object in JSON',
    (n) => evaluate(`length(arrayMap(i -> j.^${'a'.repeat(n)}, range(1000)))`, { j: {} }, { variables: { j: 'JSON' } }),
    10,
    10_000,
  ],
  ['maps that go out', (n) => evaluate('arrayWithConstant(n, map())', { n }), 1000, 40_000],
  ['dates that go out', (n) => evaluate('arrayWithConstant(n, toDate(0))', { n }), 1000, 100_000],
  [
    'bytes that go out',
    (n) => evaluate("arrayWithConstant(n, '')", { n }, { output: { string: 'bytes' } }),
    1000,
    100_000,
  ],
  ['stray bytes that come in', (n) => evaluate('length(a)', { a: ['\udc80'.repeat(n)] }), 1000, 1_000_000],
  [
    'long digits that come in as numbers',
    (n) => evaluate('length(a)', { a: Array(n).fill('0'.repeat(1000)) }, { variables: { a: 'Array(Int64)' } }),
    100,
    10_000,
  ],
  [
    'the literals of an inlined function',
    (n) =>
      evaluate(`[${listOf(n, () => 'f(x)')}]`, { x: 1 }, { functions: { f: `x -> x IN (${listOf(1000, (i) => i)})` } }),
    2,
    100,
  ],
])('%s are charged', (_, action, fitting, oversized) => {
  expect(action(fitting)).toBeDefined();
  expect(errorOf(() => action(oversized)).message).toContain('exceeds the limit maxCost');
});

test('a low budget, meant for evaluation, still compiles an ordinary rule', () => {
  const limits = { maxCost: 500 };
  expect(evaluate("arraySum(x -> x * 2, a) > 3 AND s = 'x'", { a: [1, 2, 3], s: 'x' }, { limits })).toBe(1);
  expect(errorOf(() => evaluate('length(range(1000))', {}, { limits })).code).toBe('TOO_SLOW');
});

test('small formulas do not each get binding for free', () => {
  const options = { limits: { maxCost: 2e6 }, variables: { x: 'Float64' }, functions: doublingFunctions('x -> x') };
  const sheetOf = (size) =>
    compileFormulas(
      recordOf(size, (i) => [`cell${i}`, 'f4(x)']),
      options,
    );
  expect(sheetOf(2).evaluate({ x: 0 })).toEqual({ cell0: 32, cell1: 32 });
  expect(errorOf(() => sheetOf(200)).code).toBe('TOO_SLOW');
});

test('a long string of stray bytes is charged', () => {
  expect(errorOf(() => evaluate('length(s)', { s: '\udc80'.repeat(1e6) })).code).toBe('TOO_SLOW');
});

test('a wrong type among many inferred integers is reported as that', () => {
  const source = `${listOf(2000, (i) => `x${i} = 1`, ' OR ')} OR lower(x0)`;
  const values = recordOf(2000, (i) => [`x${i}`, 0]);
  expect(errorOf(() => compile(source).evaluate(values)).code).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
});

test('evaluate does not keep an expression that holds very much, whatever the budget', () => {
  const { evaluate } = createEnvironment({ limits: { maxCost: Infinity } });
  // randConstant is drawn once for each compilation.
  const compilationsOf = (size) =>
    new Set([1, 2, 3].map(() => evaluate(`randConstant() + length(arrayWithConstant(${size}, repeat('a', 1000)))`)))
      .size;
  expect(compilationsOf(10)).toBe(1);
  expect(compilationsOf(100_000)).toBeGreaterThan(1);
});

test('a cache holds only one item that is heavier than its capacity', () => {
  const cache = new BoundedCache(10, (_, weight) => weight);
  cache.set('first', 100);
  cache.set('second', 200);
  expect([cache.get('first'), cache.get('second')]).toEqual([undefined, 200]);
});
