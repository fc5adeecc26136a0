// The numeric parameters that the string functions share.
import type { Int } from '../../algorithms/numbers/integer.js';
import { type DataType, Int64, IntegerType, isNativeNumber, type NumberType } from '../../types/index.js';
import { integer, nativeInteger, parameterKind, type ValueParameter } from '../framework/index.js';

export const LEAST_INT64 = -(2 ** 63);

/** The neighbours of the least Int64 must not round to it. */
function wrapToInt64(value: Int): number {
  const signed = Int64.wrap(value);
  return signed > LEAST_INT64 ? Math.max(Number(signed), Number.MIN_SAFE_INTEGER) : LEAST_INT64;
}

const truncateToInt64 = (value: number) => (Math.abs(value) < -LEAST_INT64 ? Math.trunc(value) || 0 : LEAST_INT64);

/** As in ClickHouse, a huge UInt64 is negative, a fraction is dropped, and a float out of range is the least Int64. */
function asInt64(type: DataType) {
  if (!(type instanceof IntegerType)) return truncateToInt64;
  return type.bits > 32 ? wrapToInt64 : undefined;
}

export const int64 = (name: string): ValueParameter<number, IntegerType> => ({
  ...nativeInteger(name),
  convert: asInt64,
});

/** Takes 128 and 256 bits too, and keeps the lowest 64. */
export const wideInt64 = (name: string): ValueParameter<number, IntegerType> => ({
  ...integer(name),
  convert: asInt64,
});

export const floatOrInt64 = parameterKind<number, NumberType>(
  'a float or an integer of at most 64 bits',
  isNativeNumber,
  {
    convert: asInt64,
  },
);

export const unsigned = parameterKind<number, IntegerType>(
  'an unsigned integer',
  (type) => type instanceof IntegerType && !type.signed,
  { convert: () => Number, hint: () => 'Convert it with toUInt64(…).' },
);
