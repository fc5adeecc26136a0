// The hashes by which Iceberg and Spark put rows in buckets.
import { swapByteOrder } from '../../algorithms/encodings/byte-order.js';
import { murmur3Hash32 } from '../../algorithms/hashes/murmur.js';
import { word32, word64 } from '../../algorithms/hashes/word64.js';
import { xxHash64 } from '../../algorithms/hashes/xxhash.js';
import { divide, type Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  baseType,
  DecimalType,
  Float64,
  FloatType,
  Int32,
  Int64,
  isNativeInteger,
  Nothing,
  StringType,
  TextType,
} from '../../types/index.js';
import { DateTimeType, DateType } from '../../types/time/index.js';
import { UUID } from '../../types/uuid.js';
import { type Argument, any, charge, defineFunction, parameterKind } from '../framework/index.js';
import type { ValueReader } from './numbers.js';

const SPARK_SEED = 42;
/** Making the bytes of a UUID or a decimal. */
const WIDE_VALUE_COST = 300;
const CANONICAL_NAN = word64(0x7ff8000000000000n).toBytes();

const longBytes = (value: Int): Bytes => word64(value).toBytes();

/** Big-endian two's complement without the leading bytes that only repeat the sign. */
function shortestSigned(littleEndian: Bytes): Bytes {
  let length = littleEndian.length;
  const signByte = (at: number) => (littleEndian.charCodeAt(at) < 0x80 ? 0 : 0xff);
  while (length > 1 && littleEndian.charCodeAt(length - 1) === signByte(length - 2)) length--;
  return swapByteOrder(littleEndian.slice(0, length));
}

/** The bytes that Iceberg's specification has hashed for each type. */
function icebergBytes(argument: Argument): ValueReader<Bytes> {
  const { type } = argument;
  if (type instanceof TextType) return (value: Bytes) => value;
  if (isNativeInteger(type) || type instanceof DateType) return longBytes;
  if (type instanceof FloatType)
    return (value: number) => (Number.isNaN(value) ? CANONICAL_NAN : Float64.toBytes(value + 0));
  if (type === UUID) return (value: Bytes) => UUID.toBigEndian(value);
  if (type instanceof DecimalType && type.bits <= 128) return (value: Int) => shortestSigned(type.toBytes(value));
  if (!(type instanceof DateTimeType && type.is64)) {
    throw argument.wrongType(
      'a string, a UUID, a Date, a DateTime64, a float, an integer to 64 bits or a Decimal to 128',
    );
  }
  if (type.scale === 6) return longBytes;
  if (type.scale === 9) return (value: Int) => longBytes(divide(value, 1000));
  throw argument.fault(
    'BAD_ARGUMENTS',
    `a DateTime64 must have scale 6 or 9, not ${type.scale}`,
    'Convert it with toDateTime64(…, 6).',
  );
}

export const icebergHash = defineFunction({
  name: 'icebergHash',
  summary: "The 32-bit hash behind Iceberg's bucket transform.",
  example: "icebergHash('user')",
  parameters: [any('x')],
  // ClickHouse gives no constant for it, which shows in the types of calls around it.
  folds: false,
  bind([x]) {
    const toBytes = icebergBytes(x);
    const cost = x.type === UUID || x.type instanceof DecimalType ? WIDE_VALUE_COST : 0;
    return {
      type: Int32,
      run(value) {
        charge(cost);
        return murmur3Hash32(toBytes(value));
      },
    };
  },
});

const stringOrNull = parameterKind<Bytes | null>('String', (type) => [StringType, Nothing].includes(baseType(type)), {
  hint: () => 'Convert it with toString(…).',
});

export const xxHash64Spark = defineFunction({
  name: 'xxHash64Spark',
  summary: "Spark's xxhash64 of a string: signed, with seed 42, which is also what NULL gives.",
  example: "xxHash64Spark('user')",
  parameters: [stringOrNull('s')],
  handlesNull: true,
  cost: 5,
  returns: Int64,
  run: (s) => (s === null ? SPARK_SEED : Int64.wrap(xxHash64(s, word32(SPARK_SEED)).toInt())),
});
