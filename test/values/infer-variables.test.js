import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, evaluate, format, inferVariables } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const samples = [
  {
    id: 1,
    total: 20,
    price: new Decimal('19.99'),
    at: '2024-03-10T12:00:00Z',
    born: '1961-05-04',
    user: { name: 'Ann', address: { city: 'Köln' } },
    items: [{ sku: 'a', qty: 1, notes: ['x'] }, { sku: 'b' }],
    tags: ['new'],
    customer: 'c1',
    later: null,
  },
  {
    id: 2,
    total: 9.5,
    price: new Decimal('0.125'),
    at: new Date(0),
    born: '1990-01-31',
    user: { name: 'Bo', address: null },
    items: [],
    customer: { id: 'c2' },
  },
];

test('gives dotted names, times, and Nullable for what is sometimes absent', () => {
  expect(inferVariables(samples)).toEqual({
    id: 'Int64',
    total: 'Float64',
    price: 'Decimal(38, 3)',
    at: 'DateTime64(3)',
    born: 'Date32',
    'user.name': 'String',
    'user.address.city': 'Nullable(String)',
    items: 'Array(Tuple(sku String, qty Nullable(Int64), notes Nullable(Array(String))))',
    tags: 'Nullable(Array(String))',
    customer: 'Dynamic',
    later: 'Dynamic',
  });
});

test('a Nullable array is empty where it is absent', () => {
  const source = "(has(tags, 'new'), arraySum(i -> length(i.notes), items))";
  for (const lazy of [false, true]) {
    const options = { variables: inferVariables(samples), lazy };
    expect(samples.map((sample) => evaluate(source, sample, options))).toEqual([
      [1, 1],
      [0, 0],
    ]);
  }
});

test('buys errors for misspelt names', () => {
  const [{ hint }] = check("user.nmae = 'Ann'", { variables: inferVariables(samples) }).diagnostics;
  expect(hint).toContain('user.name');
});

test('names the sample that cannot be read', () => {
  expect(errorOf(() => inferVariables([{}, { a: Symbol('s') }])).message).toContain('Sample 2');
  expect(errorOf(() => inferVariables({ a: 1 })).message).toContain('must be an array');
});

test('fits every sample', () => {
  const { record } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, 1, 1.5, '', 'é', '2024-03-10', '1961-05-04', '2024-03-10T12:00:00.123456+01:00'),
      fc.array(tie('json'), { maxLength: 2 }),
      tie('record'),
    ),
    record: fc.dictionary(fc.constantFrom('a', 'b c', 'length'), tie('json'), { maxKeys: 3 }),
  }));
  const fits = (given) => {
    const variables = inferVariables(given);
    for (const name of Object.keys(variables))
      for (const sample of given)
        evaluate(format({ kind: 'identifier', parts: name.split('.') }), sample, { variables });
  };
  expect(() =>
    fc.assert(fc.property(fc.array(record, { maxLength: 3 }), fits), { seed: 5, numRuns: 500 }),
  ).not.toThrow();
});
