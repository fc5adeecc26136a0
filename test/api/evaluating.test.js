import { describe, expect, test } from 'vitest';
import * as core from '../../src/core.js';
import { date, string } from '../../src/families.js';
import { compile, createEnvironment, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

describe('an expression', () => {
  test('has methods that work detached', () => {
    const rule = compile("user.age >= 18 AND country IN ('DE', 'FR')");
    const users = [
      { user: { age: 30 }, country: 'DE' },
      { user: { age: 12 }, country: 'DE' },
      { user: { age: 30 }, country: 'US' },
    ];
    expect(users.filter(rule.test)).toEqual([users[0]]);
    expect(users.map(rule.evaluate)).toEqual([1, 0, 0]);
    expect(users.map(rule.text)).toEqual(['1', '0', '0']);
  });

  test('is immutable', () => {
    const expression = compile('a');
    expect(Object.isFrozen(expression) && Object.isFrozen(expression.variables)).toBe(true);
  });

  test('has a type once its variables are declared', () => {
    const total = compile('price * qty', { variables: { price: 'Decimal(9, 2)', qty: 'UInt32' } });
    expect(total.type).toBe('Decimal(9, 2)');
    expect(total.evaluate({ price: '19.99', qty: 3 })).toBe('59.97');
    expect(compile('price * qty').type).toBeUndefined();
    expect(compile("CAST((1, 2), 'Tuple(a UInt8, b UInt8)')").type).toBe('Tuple(a UInt8, b UInt8)');
  });

  test('lists what it reads in order, without lambda parameters and aliases', () => {
    expect(compile('b + arraySum(x -> x.v + a.c, list) + (d AS e) + e + b + {p:UInt8}').variables).toEqual([
      'b',
      'a.c',
      'list',
      'd',
      'p',
    ]);
  });

  test('reads NULL as false in test and as null in text', () => {
    expect([compile('NULL').test(), compile('0.5').test(), compile('NULL').text()]).toEqual([false, true, null]);
    expect(errorOf(() => compile("'yes'").test()).code).toBe('ILLEGAL_TYPE_OF_COLUMN_FOR_FILTER');
  });

  test('is refused by compile for its syntax, its functions and its declared types', () => {
    expect(errorOf(() => compile('a +')).code).toBe('SYNTAX_ERROR');
    expect(errorOf(() => compile('nope(a)')).code).toBe('UNKNOWN_FUNCTION');
    expect(errorOf(() => compile('a + 1', { variables: { a: 'String' } })).code).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
    expect(errorOf(() => compile('b', { variables: { a: 'String' } })).code).toBe('UNKNOWN_IDENTIFIER');
  });

  test('computes only the branches it needs', () => {
    const zero = { n: 0 };
    expect(evaluate('if(n = 0, 0, intDiv(1, n))', zero)).toBe(0);
    expect(evaluate('n != 0 AND intDiv(1, n) > 0', zero)).toBe(0);
    expect(evaluate('n = 0 OR intDiv(1, n) > 0', zero)).toBe(1);
    expect(evaluate('CASE n WHEN 0 THEN 7 ELSE intDiv(1, n) END', zero)).toBe(7);
  });
});

describe('options', () => {
  test('missing decides what an absent value is', () => {
    expect(errorOf(() => evaluate('a', { a: undefined })).code).toBe('UNKNOWN_IDENTIFIER');
    expect(evaluate('a.b', { a: {} }, { missing: 'null' })).toBeNull();
    expect(evaluate('a + 1', {}, { missing: 'null', variables: { a: 'UInt8' } })).toBeNull();
    expect(evaluate('a', {}, { variables: { a: 'Nullable(UInt8)' } })).toBeNull();
  });

  test('timezone applies to values that carry none', () => {
    const at = new Date('2024-03-10T12:00:00Z');
    expect(evaluate('toHour(at)', { at })).toBe(12);
    expect(evaluate('toHour(at)', { at }, { timezone: 'Asia/Tokyo' })).toBe(21);
  });

  test('now is read once per evaluation, and only if needed', () => {
    let reads = 0;
    const now = () => new Date(1000 * ++reads);
    const expression = compile('toUnixTimestamp(now()) + toUnixTimestamp(now())', { now });
    expect([reads, expression.evaluate(), expression.evaluate()]).toEqual([0, 2, 4]);
    evaluate('1', {}, { now });
    expect(reads).toBe(2);
  });

  test('seed makes random functions repeatable', () => {
    const draws = (seed) => Array.from({ length: 3 }, compile('rand()', { seed }).evaluate.bind(null, {}));
    expect(draws(1)).toEqual(draws(1));
    expect(new Set([...draws(1), ...draws(2)]).size).toBe(6);
    expect(evaluate('rand()', {}, { seed: 1 })).toBe(evaluate('rand()', {}, { seed: 1 }));
  });

  test.each([
    [{ timeZone: 'UTC' }, 'BAD_ARGUMENTS', 'Did you mean timezone?'],
    [{ limits: { maxDeph: 1 } }, 'BAD_ARGUMENTS', 'Did you mean maxDepth?'],
    [{ output: { int64: 'number' } }, 'BAD_ARGUMENTS', "'auto' or 'bigint'"],
    [{ missing: null }, 'BAD_ARGUMENTS', 'missing'],
    [{ settings: { max_threads: 1 } }, 'UNKNOWN_SETTING', 'max_threads'],
    [{ timezone: 'Europe/Berln' }, 'BAD_ARGUMENTS', 'Europe/Berlin'],
    [{ backend: 'jit' }, 'BAD_ARGUMENTS', 'chexpr/jit'],
    [{ variables: { unused: 'Strng' } }, 'UNKNOWN_TYPE', 'Did you mean String?'],
  ])('%j is refused', (options, code, text) => {
    expect(errorOf(() => compile('1', options))).toMatchObject({ code, message: expect.stringContaining(text) });
  });

  test('the cache of evaluate follows options that change', () => {
    const options = { variables: { a: 'UInt8' } };
    expect(evaluate('toTypeName(a)', { a: 1 }, options)).toBe('UInt8');
    options.variables.a = 'Int16';
    expect(evaluate('toTypeName(a)', { a: 1 }, options)).toBe('Int16');
  });
});

describe('environments', () => {
  test('have defaults that a call adds to', () => {
    const options = { variables: { a: 'UInt8' } };
    const environment = createEnvironment(options);
    options.variables.a = 'String';
    expect(environment.compile('a + b', { variables: { b: 'UInt8' } }).type).toBe('UInt16');
    expect(errorOf(() => environment.compile('b')).code).toBe('UNKNOWN_IDENTIFIER');
  });

  test('from chexpr/core have only the families they are given', () => {
    expect(core.createEnvironment().evaluate("leftPad('a', 2)")).toBe(' a');
    expect(errorOf(() => core.createEnvironment().evaluate("repeat('a', 2)")).code).toBe('UNKNOWN_FUNCTION');
    expect(
      core.createEnvironment({ families: [string, date] }).evaluate("repeat('a', toMonth(DATE '2024-02-01'))"),
    ).toBe('aa');
  });
});

test('a low maxCost bounds the work, and still lets an ordinary rule be bound', () => {
  const options = { limits: { maxCost: 500 } };
  expect(evaluate("if(a + 1 > 2 AND b IN ('x', 'y'), upper(b), 'no')", { a: 2, b: 'x' }, options)).toBe('X');
  expect(errorOf(() => evaluate('range(1000)', {}, options)).code).toBe('TOO_SLOW');
});
