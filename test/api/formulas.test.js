import { expect, test } from 'vitest';
import { compileFormulas } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const INVOICE = { total: 'net + tax', tax: 'round(net * 0.19, 2)', net: 'price * qty' };

test('formulas refer to each other in any order', () => {
  const invoice = compileFormulas(INVOICE);
  expect(invoice.evaluate({ price: 10, qty: 3 })).toEqual({ total: 35.7, tax: 5.7, net: 30 });
  expect(invoice.variables).toEqual(['price', 'qty']);
  expect(invoice.dependencies).toEqual({ total: ['net', 'tax'], tax: ['net'], net: ['price', 'qty'] });
  expect(invoice.types).toEqual({ total: undefined, tax: undefined, net: undefined });
});

test('they keep their ClickHouse types in between', () => {
  const sheet = compileFormulas({
    byte: 'toUInt8(n)',
    flipped: 'bitNot(byte)',
    pair: "CAST((byte,), 'Tuple(a UInt8)')",
    a: 'pair.a',
  });
  expect(sheet.evaluate({ n: 1 })).toEqual({ byte: 1, flipped: 254, pair: { a: 1 }, a: 1 });
  expect(sheet.variables).toEqual(['n']);
  expect(compileFormulas(INVOICE, { variables: { price: 'Decimal(9, 2)', qty: 'UInt8' } }).types).toEqual({
    total: 'Float64',
    tax: 'Float64',
    net: 'Decimal(9, 2)',
  });
});

test('each runs once, and all see one clock', () => {
  let calls = 0;
  const options = {
    functions: { next: { parameters: [], returns: 'UInt8', run: () => ++calls } },
    now: () => new Date(1000 * ++calls),
  };
  const sheet = compileFormulas(
    { a: 'next()', b: 'a + a', c: 'toUnixTimestamp(now())', d: 'toUnixTimestamp(now())' },
    options,
  );
  expect(sheet.evaluate()).toEqual({ a: 1, b: 2, c: 2, d: 2 });
});

test('a cycle is refused with its path', () => {
  expect(errorOf(() => compileFormulas({ start: 'a', a: 'b + 1', b: 'c', c: 'a' }))).toMatchObject({
    code: 'CYCLIC_ALIASES',
    message: expect.stringContaining(': a → b → c → a'),
  });
  expect(errorOf(() => compileFormulas({ a: 'a' })).code).toBe('CYCLIC_ALIASES');
});

test('an error names its formula, and spoils only what depends on it', () => {
  const sheet = compileFormulas({ bad: 'intDiv(1, n)', worse: 'bad + 1', fine: 'n + 1' });
  expect(errorOf(() => sheet.evaluate({ n: 0 })).message).toMatch(/^Formula bad: intDiv/);
  expect(sheet.settle({ n: 0 })).toMatchObject({
    bad: { error: { code: 'ILLEGAL_DIVISION' } },
    worse: { error: { code: 'ILLEGAL_DIVISION' } },
    fine: { value: 1 },
  });
  expect(errorOf(() => compileFormulas({ a: '1 +' })).message).toMatch(/^Formula a: /);
});

test('a runaway formula leaves the others their budget', () => {
  const sheet = compileFormulas(
    { runaway: 'arrayMap(x -> range(n), range(n))', fine: 'length(range(n))' },
    { limits: { maxCost: 1e6 } },
  );
  expect(sheet.settle({ n: 5000 })).toMatchObject({ runaway: { error: { code: 'TOO_SLOW' } }, fine: { value: 5000 } });
});

test('a chain of 10,000 works', () => {
  const formulas = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, i) => [`f${i}`, i < 9999 ? `f${i + 1} + 1` : 'start']),
  );
  expect(compileFormulas(formulas).evaluate({ start: 1 }).f0).toBe(10_000);
});

test('any name can be that of a formula', () => {
  const result = compileFormulas(JSON.parse('{"__proto__": "1", "net price": "`__proto__` + 1"}')).evaluate();
  expect(Object.entries(result)).toEqual([
    ['__proto__', 1],
    ['net price', 2],
  ]);
});

test('of several cycles, the first that the formulas run into is named, at the place that closes it', () => {
  const error = errorOf(() => compileFormulas({ ok: '1', a: 'ok + b + c', b: '1 + a', c: 'd', d: 'c' }));
  expect(error).toMatchObject({ origin: 'b', span: { start: 4, end: 5 } });
  expect(error.reason).toContain(': a → b → a');
});
