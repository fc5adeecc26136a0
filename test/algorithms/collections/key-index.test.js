import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyIndex } from '../../../src/algorithms/collections/key-index.js';

const PIECE = 'x'.repeat(16_383);
const small = fc.integer({ min: -150, max: 150 });
const key = fc.oneof(
  { arbitrary: small, weight: 6 },
  small.map((n) => n / 4),
  small.map((n) => BigInt(n) << 64n),
  // Texts that look like what bigints and long strings are respelt as.
  small.map((n) => (BigInt(n) << 64n).toString(16)),
  fc.constantFrom(null, Number.NaN, -0, Number.POSITIVE_INFINITY, '', ' 0 0', ' 0 -1'),
  fc.array(fc.constantFrom(PIECE, 'a', 'x'), { maxLength: 3 }).map((pieces) => pieces.join('')),
);

test('it numbers and finds keys as a Map would', () => {
  const steps = fc.array(fc.tuple(fc.boolean(), key), { maxLength: 2000, size: 'max' });
  const property = fc.property(steps, (list) => {
    const [index, model] = [new KeyIndex(), new Map()];
    for (const [adds, key] of list) {
      if (adds && !model.has(key)) model.set(key, model.size);
      expect(adds ? index.add(key) : index.indexOf(key)).toBe(model.get(key) ?? -1);
    }
    expect(index.size).toBe(model.size);
  });
  fc.assert(property, { seed: 12, numRuns: 40 });
});
