import { expect, test } from 'vitest';
import { check, complete, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const variables = {
  x: 'Nullable(Float64)',
  xs: 'Array(Float64)',
  n: 'Int32',
  money: 'Decimal(9, 2)',
  s: 'String',
  t: 'DateTime64(3)',
  'a b': 'UInt8',
};
const options = { variables, undeclared: 'infer', advice: true };
const adviceOn = (source) =>
  check(source, options).diagnostics.map(({ severity, code, span }) => [
    severity,
    code,
    source.slice(span.start, span.end),
  ]);

test.each([
  ['toDecimal64(19.99, 2)', 'FLOAT_TO_DECIMAL'],
  ['CAST(x AS Nullable(Decimal(9, 2)))', 'FLOAT_TO_DECIMAL'],
  ['(n / 3)::Decimal(9, 2)', 'FLOAT_TO_DECIMAL'],
  ['toDecimal32(undeclared, 2)', 'FLOAT_TO_DECIMAL'],
  ['round(x, 2)', 'ROUND_OF_FLOAT'],
  ['ROUND(n * 1.19)', 'ROUND_OF_FLOAT'],
  ['toDate(t)', 'TIME_TO_DATE'],
  ['t::Date', 'TIME_TO_DATE'],
  ['"DE"', 'DOUBLE_QUOTED_NAME'],
])('%s gets advice, and only on request', (source, code) => {
  expect(adviceOn(`(1, ${source})`)).toEqual([['advice', code, source]]);
  expect(check(source, { ...options, advice: undefined }).diagnostics).toEqual([]);
});

test('advice reaches into lambdas, and leaves the type as it is', () => {
  expect(adviceOn('arrayMap(e -> round(e), xs)')).toEqual([['advice', 'ROUND_OF_FLOAT', 'round(e)']]);
  expect(check('round(x)', options).type).toBe('Nullable(Float64)');
});

test.each([
  '19.99::Decimal(9, 2)',
  'toDecimal64(n, 2)',
  'toDecimalString(x, 2)',
  'round(money, 1)',
  'round(n, -1)',
  'toDate(s)',
  '"a b"',
  '`DE`',
  'arrayMap(e -> "e", xs)',
])('%s gets none', (source) => {
  expect(adviceOn(source)).toEqual([]);
});

test.each([
  ['toDecimal64(x, 2)', '19.98', 'toDecimal64(toString(x), 2)', '19.99'],
  ['round(x - 17.49)', 2, 'round(toDecimal64(toString(x - 17.49), 6))', '3'],
  ['toYear(toDate(t)) = 1961', 0, 'toYear(toDate32(t)) = 1961', 1],
])('following the advice on %s mends it', (source, surprising, mended, meant) => {
  const result = (text) => evaluate(text, { x: 19.99, t: '1961-04-12 06:07:00' }, { variables });
  expect([adviceOn(source).length, result(source)]).toEqual([1, surprising]);
  expect([adviceOn(mended).length, result(mended)]).toEqual([0, meant]);
});

test('the option is a boolean, which complete takes too', () => {
  expect(errorOf(() => check('1', { advice: 'yes' })).code).toBe('BAD_ARGUMENTS');
  expect(complete('mon', 3, options).items[0].label).toBe('money');
});
