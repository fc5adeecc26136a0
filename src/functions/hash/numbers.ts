// How the hashes read numbers. Time, DateTime64 and intervals do not count as such: they are hashed as bytes.
import { readPadded64, type Word64, word32, word64 } from '../../algorithms/hashes/word64.js';
import type { Int } from '../../algorithms/numbers/integer.js';
import { type DataType, EnumType, FloatType, isNativeInteger, type Value } from '../../types/index.js';
import { IPv4 } from '../../types/ip.js';
import { DateTimeType, DateType } from '../../types/time/index.js';
import { Fault } from '../framework/index.js';

/** Declared as a method so that an implementation may name the narrower values it knows it will get. */
export type ValueReader<Result> = { read(value: Value): Result }['read'];

export const isPlainInteger = (type: DataType): boolean =>
  isNativeInteger(type) || type instanceof DateType || (type instanceof DateTimeType && !type.is64) || type === IPv4;

/** A number's bits, widened to 64 with zeros whatever its sign; `undefined` for a type that is no such number. */
export function bitsReader(type: DataType): ValueReader<Word64> | undefined {
  if (type instanceof FloatType) return (value: number) => readPadded64(type.toBytes(value), 0);
  if (!isPlainInteger(type) && !(type instanceof EnumType)) return undefined;
  const { byteWidth = 8 } = type;
  if (byteWidth === 8) return (value: Int) => word64(value);
  const mask = 2 ** (8 * byteWidth) - 1;
  return (value: number) => word32(value & mask);
}

/** As a parameter's conversion, this refuses a bad constant at bind time. */
export const countChecker =
  (what: string, most: number, code: string) =>
  (count: Int): number => {
    if (count >= 1 && count <= most) return Number(count);
    throw new Fault(code, `${what} must be from 1 to ${most}, not ${count}`);
  };
