import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, evaluate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

const OPTIONS = { variables: { code: 'UInt64' }, output: { int64: 'bigint' } };
const codes = fc.bigInt(0n, 2n ** 64n - 2n);

test.each(['morton', 'hilbert'])('every %s code is that of its own point', (curve) => {
  const again = compile(`${curve}Encode((${curve}Decode(2, code) AS point).1, point.2)`, OPTIONS);
  fc.assert(
    fc.property(codes, (code) => again.evaluate({ code }) === code),
    { seed: 17 },
  );
});

test('the Hilbert curve goes one step at a time', () => {
  const point = compile('hilbertDecode(2, code)', OPTIONS);
  const property = fc.property(codes, (code) => {
    const [[x, y], [nextX, nextY]] = [code, code + 1n].map((value) => point.evaluate({ code: value }));
    expect((nextX - x) ** 2n + (nextY - y) ** 2n).toBe(1n);
  });
  fc.assert(property, { seed: 17 });
});

test('an undeclared coordinate may be any integer from 0', () => {
  expect(evaluate('mortonEncode(x, y)', { x: 1, y: 2 })).toBe(9);
  expect(errorOf(() => evaluate('mortonEncode(x, y)', { x: -1, y: 2 })).code).toBe('CANNOT_CONVERT_TYPE');
});
