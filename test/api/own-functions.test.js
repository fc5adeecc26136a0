import { describe, expect, test } from 'vitest';
import { createEnvironment, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const withFunctions = (functions) => createEnvironment({ functions });

describe('a function in SQL', () => {
  const environment = withFunctions({
    gross: 'net -> round(net * rate(), 2)',
    rate: '() -> 1.19',
    scaled: '(list, k) -> arrayMap(x -> x * k, list)',
    label: 'u -> upper(u.name)',
  });

  test('is typed like a built-in, and may call others', () => {
    expect([environment.evaluate('gross(10)'), environment.compile('gross(10)').type]).toEqual([11.9, 'Float64']);
    expect(errorOf(() => environment.compile('gross(1, 2)')).code).toBe('NUMBER_OF_ARGUMENTS_DOESNT_MATCH');
    expect(errorOf(() => environment.compile("1 + gross('a')"))).toMatchObject({
      code: 'ILLEGAL_TYPE_OF_ARGUMENT',
      span: { start: 4, end: 14 },
    });
  });

  test('captures nothing of its caller', () => {
    expect(environment.evaluate('arrayMap(k -> scaled([1, 2], x + k), [1])', { x: 9 })).toEqual([[10, 20]]);
    expect(errorOf(() => withFunctions({ f: 'x -> x + y' })).message).toContain('Function f: Unknown variable y');
  });

  test('reads only the fields it names', () => {
    expect(environment.evaluate('label(user)', { user: { name: 'ann', junk: Symbol('s') } })).toBe('ANN');
  });

  test('cannot be recursive', () => {
    expect(errorOf(() => withFunctions({ f: 'x -> g(x)', g: 'x -> f(x)' }))).toMatchObject({
      code: 'CANNOT_CREATE_RECURSIVE_FUNCTION',
      message: expect.stringContaining('f → g → f'),
    });
  });

  test('must be a lambda', () => {
    expect(errorOf(() => withFunctions({ f: '1 + 1' })).code).toBe('BAD_ARGUMENTS');
  });
});

describe('a function in JavaScript', () => {
  const define = (parameters, returns, run) => withFunctions({ f: { parameters, returns, run } });

  test('gets and gives JavaScript values', () => {
    const environment = define(
      ['Array(String)', 'UInt8', 'Bool'],
      'Map(String, Bool)',
      (list, i, flag) => new Map([[list[i], flag]]),
    );
    expect(environment.evaluate("f(['a', 'é'], n, true)", { n: 1 })).toEqual(new Map([['é', true]]));
  });

  test('has its arguments and its result checked', () => {
    const environment = define(['UInt8'], 'UInt8', (n) => n * 2);
    expect(errorOf(() => environment.compile("f('1')")).code).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
    expect(errorOf(() => environment.evaluate('f(300)')).code).toBe('CANNOT_CONVERT_TYPE');
    expect(errorOf(() => environment.evaluate('f(200)')).code).toBe('TYPE_MISMATCH');
  });

  test('is skipped for NULL unless the parameter is Nullable', () => {
    expect(define(['String'], 'UInt8', () => 1).evaluate('f(NULL)')).toBeNull();
    expect(define(['Nullable(String)'], 'Bool', (s) => s === null).evaluate('f(NULL)')).toBe(true);
  });

  test('is never folded', () => {
    let calls = 0;
    const expression = define([], 'UInt8', () => ++calls).compile('f() + 10');
    expect([calls, expression.evaluate(), expression.evaluate()]).toEqual([0, 11, 12]);
  });

  test('has what it throws as the cause', () => {
    const cause = new Error('no such tier');
    const environment = define([], 'UInt8', () => {
      throw cause;
    });
    expect(errorOf(() => environment.evaluate('1 + f()'))).toMatchObject({ cause, span: { start: 4, end: 7 } });
  });

  test('may evaluate another expression without renewing the budget or the clock', () => {
    const run = (n) => evaluate('n + toYear(now()) * 0', { n });
    const environment = createEnvironment({
      functions: { f: { parameters: ['Int64'], returns: 'Int64', run } },
      limits: { maxCost: 50_000 },
      now: () => new Date(0),
    });
    expect(environment.evaluate('f(2) + toYear(now())')).toBe(1972);
    expect(errorOf(() => environment.evaluate('arrayMap(x -> f(x), range(1000))')).code).toBe('TOO_SLOW');
  });
});

test("a caller's function wins over a built-in, but not over an operator", () => {
  const environment = withFunctions({
    lower: "s -> 'mine'",
    plus: '(a, b) -> 0',
    dateAdd: '(a, b) -> 7',
    array: 'x -> x',
  });
  expect(environment.evaluate("(lower('A'), plus(1, 2), 1 + 2, dateAdd(1, 2), [1])")).toEqual(['mine', 0, 3, 7, [1]]);
  expect(environment.listFunctions().filter(({ name }) => name === 'lower')).toMatchObject([{ family: 'custom' }]);
});
