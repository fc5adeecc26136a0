// The parameters and result types that the bit functions share.
import { fromFloat, type Int } from '../../algorithms/numbers/integer.js';
import { FixedStringType, FloatType, IntegerType, integerType } from '../../types/index.js';
import { type Argument, nativeInteger, parameterKind, type ValueParameter } from '../framework/index.js';

/** The wider of the two, signed if either is. */
export const bitwiseType = (a: IntegerType, b: IntegerType): IntegerType =>
  integerType(Math.max(a.bits, b.bits), a.signed || b.signed);

/** Two operands must be of one kind, and strings of one type. */
export function checkSameStrings(a: Argument<unknown>, b: Argument<unknown>): void {
  if (!a.type.equals(b.type)) throw b.wrongType(a.type instanceof FixedStringType ? a.type.name : 'of the same kind');
}

export const integerOrFloat = parameterKind<Int, IntegerType | FloatType>(
  'an integer, a float',
  (type) => type instanceof IntegerType || type instanceof FloatType,
);

/** A float as a signed integer. As on x86-64, what does not fit becomes the lowest value. */
export const truncation =
  (type: IntegerType) =>
  (value: number): Int =>
    Math.abs(value) < 2 ** (type.bits - 1) ? fromFloat(value) : type.min;

/** Like `nativeInteger`, with all the digits. */
export const narrowInteger = (name: string): ValueParameter<Int, IntegerType> => ({
  ...nativeInteger(name),
  convert: undefined,
  types: undefined,
});
