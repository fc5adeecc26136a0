import type { Int } from '../../algorithms/numbers/integer.js';
import * as int from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { floatToText } from '../../lexer/literals.js';
import { DecimalType, FloatType, formatScaled, StringType, UInt8 } from '../../types/index.js';
import {
  charge,
  constant,
  decimal,
  defineFunction,
  Fault,
  nativeInteger,
  number,
  optional,
} from '../framework/index.js';
import { divisionByZero } from './arithmetic-kernels.js';

/** `compute` gives the result at `scale`. */
const wideOperation = (
  name: string,
  summary: string,
  compute: (a: Int, b: Int, scaleA: number, scaleB: number, scale: number) => Int,
) =>
  defineFunction({
    name,
    summary,
    example: `${name}(toDecimal32(10, 2), toDecimal32(3, 1), 4)`,
    parameters: [decimal('a'), decimal('b'), optional(constant(nativeInteger('scale')))],
    bind([a, b, scale]) {
      if (scale && (scale.type.bits > 8 || scale.type.signed)) throw scale.wrongType('a UInt8');
      const type = DecimalType.ofBits(256, scale?.constant ?? Math.max(a.type.scale, b.type.scale));
      return {
        type,
        run(x, y) {
          const result = compute(x, y, a.type.scale, b.type.scale, type.scale);
          if (int.abs(result) < int.powerOfTen(type.precision)) return result;
          throw new Fault('DECIMAL_OVERFLOW', `the result does not fit ${type.name}`);
        },
      };
    },
  });

export const wideOperations = [
  wideOperation(
    'multiplyDecimal',
    'The product of two decimals as a Decimal256 of a chosen scale.',
    (a, b, scaleA, scaleB, scale) => int.rescale(int.multiply(a, b), scaleA + scaleB, scale),
  ),
  wideOperation(
    'divideDecimal',
    'The quotient of two decimals as a Decimal256 of a chosen scale.',
    (a, b, scaleA, scaleB, scale) => {
      if (b === 0) throw divisionByZero();
      return int.divide(int.rescale(a, scaleA, scale + scaleB), b);
    },
  ),
];

const PRINT_COST = 60;
const DIGIT_COST = 4;
const MOST_FLOAT_DIGITS = 60;
const MOST_EXACT_DIGITS = 77;

function fixedFloat(x: number, digits: number): Bytes {
  if (!Number.isFinite(x)) return floatToText(x);
  if (Math.abs(x) >= 1e60)
    throw new Fault('CANNOT_PRINT_FLOAT_OR_DOUBLE_NUMBER', `${floatToText(x)} has too many digits`);
  if (Object.is(x, -0)) return `-${x.toFixed(digits)}`;
  // From 1e21 on, toFixed writes an exponent.
  return Math.abs(x) < 1e21 ? x.toFixed(digits) : formatScaled(int.rescale(BigInt(x), 0, digits), digits);
}

function fixedDecimal(x: Int, scale: number, digits: number): Bytes {
  const halfUnit = digits < scale ? int.multiply(5, int.powerOfTen(scale - digits - 1)) : 0;
  return (x < 0 ? '-' : '') + formatScaled(int.rescale(int.add(int.abs(x), halfUnit), scale, digits), digits);
}

export const toDecimalString = defineFunction({
  name: 'toDecimalString',
  anyCase: true,
  summary: 'A number as text with exactly so many digits after the point.',
  example: 'toDecimalString(2.5, 3)',
  parameters: [number('x'), nativeInteger('digits')],
  bind([{ type }, count]) {
    if (count.type.bits > 8 || count.type.signed) count.convertTo(UInt8, 'accurate');
    const most = type instanceof FloatType ? MOST_FLOAT_DIGITS : MOST_EXACT_DIGITS;
    return {
      type: StringType,
      run(x, digits) {
        charge(PRINT_COST + digits * DIGIT_COST);
        if (digits > most)
          throw new Fault('CANNOT_PRINT_FLOAT_OR_DOUBLE_NUMBER', `at most ${most} digits can follow the point`);
        return type instanceof FloatType
          ? fixedFloat(Number(x), digits)
          : fixedDecimal(x, type instanceof DecimalType ? type.scale : 0, digits);
      },
    };
  },
});
