import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, evaluate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

const reduce = (name, xs) => evaluate(`arrayReduce('${name}', xs)`, { xs });

describe('undeclared arrays', () => {
  test.each([
    ['median', [1, 2.5, null], 1.75],
    ['median', [], Number.NaN],
    ['medianExact', [], Number.NaN],
    ['median', [null], null],
    ['median', null, null],
    ['sum', [], 0],
    ['max', [], null],
    ['uniq', [null], 0],
    ['groupArray', [null], []],
    ['count', [1, 'a', null], 2],
    ['groupUniqArray', [1, 'a', null, 1], [1, 'a']],
    [
      'groupUniqArray',
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      [{ a: 1, b: 2 }],
    ],
    [
      'sumMap',
      [{ a: 1 }, { a: 2.5, b: 3 }, {}],
      new Map([
        ['a', 3.5],
        ['b', 3],
      ]),
    ],
    ['sumArray', [], 0],
    ['sumMap', [], new Map()],
  ])('%s of %j is %o', (name, xs, expected) => {
    expect(reduce(name, xs)).toEqual(expected);
  });

  test('of mixed kinds have no greatest', () => {
    expect(errorOf(() => reduce('max', [10, '9'])).code).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
  });

  test('may hold conditions, objects and ranges', () => {
    expect(evaluate("arrayReduce('sumIf', xs, ok)", { xs: [1, 2], ok: [0, 256] })).toBe(2);
    const items = [
      { name: 'a', price: 1 },
      { name: 'b', price: 2.5 },
    ];
    expect(evaluate("arrayReduce('argMax', items, arrayMap(i -> i.price, items))", { items })).toEqual(items[1]);
    expect(evaluate("arrayReduceInRanges('sum', ranges, [1, 2, 4])", { ranges: [[2, 2]] })).toEqual([6]);
    expect(errorOf(() => evaluate("arrayReduceInRanges('sum', ranges, [1])", { ranges: [[1, -1]] })).code).toBe(
      'BAD_ARGUMENTS',
    );
  });
});

test.each([
  ["arrayReduce('avgWeighted', [61.5], [-3])", '61.5'],
  ["arrayReduce('varPop', [1, nan])", 'nan'],
  ["arrayReduce('quantile(0)', [1, inf])", '1'],
  ["arrayReduce('median', [0.1, 0.3]::Array(Decimal(38, 20)))", '0.2'],
  [
    "arrayReduce('avg', ['2020-01-01 00:00:00.000000001', '2020-01-01 00:00:00.000000005']::Array(DateTime64(9)))",
    '2020-01-01 00:00:00.000000003',
  ],
  ["arrayReduce('median', range(100001))", '50000'],
  ["arrayReduce('uniq', range(100001))", '100001'],
])('%s is %s, where ClickHouse estimates or slips', (sql, expected) => {
  expect(compile(sql).text()).toBe(expected);
});

test('aggregates agree with the array functions, whole and in ranges', () => {
  const checks = compile(
    `[arrayReduce('sum', xs) = arraySum(xs),
      arrayReduce('uniqExact', xs) = arrayUniq(xs),
      arrayReduce('groupArrayDistinct', xs) = arrayDistinct(xs),
      arraySort(arrayReduce('groupUniqArray', xs)) = arraySort(arrayDistinct(xs)),
      arrayReduce('quantilesExact(0, 1)', xs) = [arrayMin(xs), arrayMax(xs)],
      arrayReduce('median', xs) = (arrayReduce('medianExactLow', xs) + arrayReduce('medianExactHigh', xs)) / 2,
      arrayReduce('maxIf', xs, arrayMap(x -> x < 0, xs)) = arrayMax(arrayFilter(x -> x < 0, xs)),
      arrayReduceInRanges('groupArray', [(start, size)], xs)[1] = arraySlice(xs, start, size)]`,
    { variables: { xs: 'Array(Int32)', start: 'UInt8', size: 'UInt8' } },
  );
  const numbers = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 1, maxLength: 70, size: 'max' });
  const property = fc.property(numbers, fc.integer({ min: 1, max: 30 }), fc.nat(30), (xs, start, size) => {
    expect(checks.evaluate({ xs, start, size })).toEqual(Array(8).fill(1));
  });
  fc.assert(property, { seed: 17 });
});

test.each([
  "arrayReduceInRanges('median', arrayMap(i -> (1, 2000), range(2000)), range(2000))",
  `arrayReduce('groupConcat(\\'${'x'.repeat(1000)}\\')', range(10000))`,
])('work that outgrows the arguments is charged: %#', (sql) => {
  expect(errorOf(() => evaluate(sql, {}, { limits: { maxCost: 3_000_000 } })).code).toBe('TOO_SLOW');
});

test.each([
  ['median(xs)', "arrayReduce('median', xs)"],
  ['MEDIAN(xs)', "arrayReduce('median', xs)"],
  ['entropy(xs)', "arrayReduce('entropy', xs)"],
  ['quantile(0.25)(xs)', "arrayReduce('quantile(0.25)', xs)"],
  ['quantiles(xs)', "arrayReduce('quantiles(0.9)', xs)"],
  ['argMaxIf(xs, ys, conditions)', "arrayReduce('argMaxIf', xs, ys, conditions)"],
])('%s gets a hint that works', (source, call) => {
  const values = { xs: [1], ys: [1], conditions: [true] };
  expect(errorOf(() => evaluate(source, values)).message).toContain(`Write ${call}`);
  expect(evaluate(call, values)).not.toBeNull();
});

test('an aggregate that arrayReduce lacks gets no such hint', () => {
  expect(errorOf(() => evaluate('topK(1)')).message).not.toContain('arrayReduce');
});
