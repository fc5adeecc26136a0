import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

test('quoted and escaped pairs come back as they were', () => {
  const quoted = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
  const pairs = fc.uniqueArray(fc.tuple(fc.string({ minLength: 1 }), fc.string()), { selector: ([key]) => key });
  const property = fc.property(pairs, (entries) => {
    const line = entries.map((entry) => entry.map(quoted).join(':')).join(', ');
    expect(evaluate('extractKeyValuePairsWithEscaping(line)', { line })).toEqual(new Map(entries));
  });
  fc.assert(property, { seed: 17 });
});

test('the number of pairs is held to maxArrayLength', () => {
  const source = "length(extractKeyValuePairs(repeat('a:1,', 1001)))";
  expect(evaluate(source)).toBe(1001);
  expect(errorOf(() => evaluate(source, {}, { limits: { maxArrayLength: 1000 } })).code).toBe('TOO_LARGE_ARRAY_SIZE');
});
