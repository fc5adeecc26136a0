import fc from 'fast-check';
import { expect, test } from 'vitest';
import { word64 } from '../../../src/algorithms/hashes/word64.js';
import { fromBigInt } from '../../../src/algorithms/numbers/integer.js';

// Carries go wrong at the edges of the halves, which uniform words would hardly ever meet.
const half = fc.oneof(
  fc.constantFrom(0n, 1n, 0x1fffffn, 0x200000n, 0x7fffffffn, 0x80000000n, 0xffffffffn),
  fc.bigInt(0n, 0xffffffffn),
);
const word = fc.tuple(half, half).map(([high, low]) => (high << 32n) | low);
const wrapped = (value) => fromBigInt(BigInt.asUintN(64, value));
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 2000 });

test.each([
  ['add', (a, b) => a + b],
  ['sub', (a, b) => a - b],
  ['mul', (a, b) => a * b],
  ['mulHigh', (a, b) => (a * b) >> 64n],
  ['mulFold', (a, b) => (a * b) ^ ((a * b) >> 64n)],
  ['xor', (a, b) => a ^ b],
])('%s agrees with bigint arithmetic', (method, model) => {
  holds(word, word, (a, b) => {
    expect(word64(a)[method](word64(b)).toInt()).toBe(wrapped(model(a, b)));
  });
});

const shift = fc.integer({ min: 1, max: 63 });
const turn = shift.filter((count) => count !== 32);

test.each([
  ['shiftLeft', shift, (a, n) => a << n],
  ['shiftRight', shift, (a, n) => a >> n],
  ['xorShift', shift, (a, n) => a ^ (a >> n)],
  ['rotateLeft', turn, (a, n) => (a << n) | (a >> (64n - n))],
  ['rotateRight', turn, (a, n) => (a >> n) | (a << (64n - n))],
])('%s agrees with bigint arithmetic', (method, counts, model) => {
  holds(word, counts, (a, count) => {
    expect(word64(a)[method](count).toInt()).toBe(wrapped(model(a, BigInt(count))));
  });
});

test("a plain number becomes its two's complement", () => {
  holds(fc.maxSafeInteger(), (value) => {
    expect(word64(value).toInt()).toBe(wrapped(BigInt(value)));
  });
});
