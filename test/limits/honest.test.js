import { describe, expect, test } from 'vitest';
import { jit } from '../../src/eval/jit/index.js';
import { compile, complete, createEnvironment, evaluate } from '../../src/index.js';
import { filledWith, listOf, recordOf, times } from './sources.js';

describe.each([
  ['the tree walker', undefined],
  ['generated code', jit],
])('%s takes', (_, backend) => {
  test('5,000 conditions joined by OR', () => {
    const rule = compile(
      listOf(5000, (i) => `x = ${i}`, ' OR '),
      { backend },
    );
    expect([4999, 5000].map((x) => rule.test({ x }))).toEqual([true, false]);
  });

  test('5,000 variables', () => {
    const variables = recordOf(5000, (i) => [`x${i}`, 'UInt16']);
    const values = recordOf(5000, (i) => [`x${i}`, i]);
    const source = listOf(5000, (i) => `x${i} = 4999`, ' OR ');
    expect(compile(source, { backend }).test(values)).toBe(true);
    expect(compile(source, { backend, variables }).test({ ...values, x4999: 0 })).toBe(false);
  });

  test('a CASE of 5,000 branches', () => {
    const source = `CASE ${listOf(5000, (i) => `WHEN x = ${i} THEN 'v${i}'`, ' ')} END`;
    expect(compile(source, { backend }).evaluate({ x: 4999 })).toBe('v4999');
  });

  test('an IN list of 30,000', () => {
    const rule = compile(`x IN (${listOf(30_000, (i) => i)})`, { backend });
    expect([29_999, 30_000].map((x) => rule.test({ x }))).toEqual([true, false]);
  });

  test('an array of a million elements', () => {
    const sum = compile('arraySum(x -> x * 2, arrayFilter(x -> x % 2 = 0, a))', { backend });
    expect(sum.evaluate({ a: times(1_000_000, (i) => i) })).toBe(499_999_000_000);
  });
});

test('a JSON document of 10 MB is read', () => {
  const document = `{"users":[${listOf(310_000, (i) => `{"id":${i},"name":"Zoé ${i}"}`)}],"last":7}`;
  expect(document.length).toBeGreaterThan(10e6);
  expect(evaluate("JSONExtractInt(document, 'last')", { document })).toBe(7);
});

test('a big rule is not bound again each time a number turns from whole to fractional', () => {
  let bindings = 0;
  const bind = (_, call) => {
    bindings++;
    return call.constant(call.parseType('UInt8'), 0);
  };
  const families = [{ name: 'probe', members: [{ name: 'bound', parameters: [], bind }] }];
  const rule = createEnvironment({ families }).compile(`bound() OR ${listOf(5000, (i) => `x = ${i}`, ' OR ')}`);
  expect([1, 0.5, 2, 1.5].map((x) => rule.test({ x }))).toEqual([true, false, true, false]);
  expect(bindings).toBe(1);
});

test('a million objects are summed', () => {
  const items = times(1_000_000, (i) => ({ price: i, qty: 2 }));
  expect(evaluate('arraySum(i -> i.price * i.qty, items)', { items })).toBe(999_999_000_000);
});

test('the parameters of a lambda as long as a source are completed', () => {
  const source = filledWith('a,', '', 'zebra -> zebr  ').trimEnd();
  expect(complete(source, source.length).items.map(({ label }) => label)).toEqual(['zebra']);
});
