import { fromBigInt, type Int, subtract } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { FixedStringType, FloatType, IntegerType, integerType, TextType } from '../../types/index.js';
import { charge, defineFunction, either, exactInteger, parameterKind, text } from '../framework/index.js';
import { bitwiseType, checkSameStrings, integerOrFloat, truncation } from './operands.js';
import { BIGINT_COST, buildBytes, highWord, joinWords } from './words.js';

const fixedString = parameterKind<Bytes, FixedStringType>('a FixedString', (type) => type instanceof FixedStringType);
const operand = (name: string) => either(exactInteger(name), fixedString(name));

const bitwise = (
  name: string,
  where: string,
  onWords: (a: number, b: number) => number,
  onBigInts: (a: bigint, b: bigint) => bigint,
) =>
  defineFunction({
    name,
    summary: `The bits that are set in ${where} of two integers, or of two FixedStrings of one length.`,
    example: `${name}(12, 10)`,
    parameters: [operand('a'), operand('b')],
    cost: 2,
    bind([a, b]) {
      if (!(a.type instanceof IntegerType && b.type instanceof IntegerType)) {
        checkSameStrings(a, b);
        return {
          type: a.type,
          run: (s: Bytes, t: Bytes) => buildBytes(s.length, (i) => onWords(s.charCodeAt(i), t.charCodeAt(i))),
        };
      }
      const type = bitwiseType(a.type, b.type);
      if (type.bits <= 32) return { type, run: (x: number, y: number) => type.wrap(onWords(x, y)) };
      return {
        type,
        run(x: Int, y: Int) {
          if (typeof x === 'number' && typeof y === 'number')
            return joinWords(onWords(highWord(x), highWord(y)), onWords(x, y));
          charge(BIGINT_COST);
          return type.wrap(fromBigInt(onBigInts(BigInt(x), BigInt(y))));
        },
      };
    },
  });

export const bitwiseOperations = [
  bitwise(
    'bitAnd',
    'both',
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  bitwise(
    'bitOr',
    'either',
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  bitwise(
    'bitXor',
    'just one',
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
];

export const bitNot = defineFunction({
  name: 'bitNot',
  summary: 'An integer or a string with every bit flipped.',
  example: 'bitNot(1)',
  parameters: [either(integerOrFloat('x'), text('x'))],
  cost: 2,
  bind([x]) {
    if (x.type instanceof TextType)
      return { type: x.type, run: (s: Bytes) => buildBytes(s.length, (i) => ~s.charCodeAt(i)) };
    const type = integerType(x.type.bits, x.type.signed);
    if (x.type instanceof FloatType) {
      const truncate = truncation(type);
      return { type, run: (value: number) => subtract(-1, truncate(value)) };
    }
    const allOnes = type.signed ? -1 : type.max;
    return { type, run: (value: Int) => subtract(allOnes, value) };
  },
});
