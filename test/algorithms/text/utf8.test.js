import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesFromArray, decodeUtf8, encodeUtf8 } from '../../../src/algorithms/text/utf8.js';

/** Around the lengths at which another way of converting takes over. */
const length = fc.constantFrom(0, 24, 128, 8192, 16_384).chain((edge) => fc.integer({ min: edge - 9, max: edge + 9 }));
const filler = length.map((count) => 'a'.repeat(Math.max(count, 0)));
const RUNS = { seed: 1, numRuns: 300 };

test('text of any length becomes its UTF-8 and comes back', () => {
  const property = fc.property(filler, fc.string({ unit: 'binary', maxLength: 4 }), (start, end) => {
    const text = `${start}${end}`;
    expect(encodeUtf8(text)).toBe(Buffer.from(text).toString('latin1'));
    expect(decodeUtf8(encodeUtf8(text))).toBe(text);
  });
  fc.assert(property, RUNS);
});

test('any bytes come back, also beside a true replacement character', () => {
  const property = fc.property(filler, fc.uint8Array({ maxLength: 6 }), fc.boolean(), (start, end, isMarked) => {
    const array = Buffer.concat([Buffer.from(isMarked ? `\ufffd${start}` : start), end]);
    const bytes = bytesFromArray(array);
    expect(bytes).toBe(array.toString('latin1'));
    expect(encodeUtf8(decodeUtf8(bytes))).toBe(bytes);
  });
  fc.assert(property, RUNS);
});
