// Hashes that match Java's hashCode, and those of systems built on it.
import { word64 } from '../../algorithms/hashes/word64.js';
import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { type DataType, EnumType, isNativeInteger } from '../../types/index.js';
import { DateTimeType, DateType } from '../../types/time/index.js';
import { Fault } from '../framework/index.js';
import { hashFunction } from './any-values.js';
import type { ValueReader } from './numbers.js';
import { type Scheme, SIGNED_32 } from './scheme.js';

const BYTE_ORDER_MARK = '\xff\xfe';

/** Java's bytes are signed. */
function hashBytes(bytes: Bytes): number {
  let hash = 0;
  for (let at = 0; at < bytes.length; at++) hash = (Math.imul(hash, 31) + ((bytes.charCodeAt(at) << 24) >> 24)) | 0;
  return hash;
}

function hashUtf16(bytes: Bytes): number {
  if (bytes.length % 2 !== 0)
    throw new Fault('BAD_ARGUMENTS', `UTF-16 needs an even number of bytes, not ${bytes.length}`);
  let hash = 0;
  for (let at = bytes.startsWith(BYTE_ORDER_MARK) ? 2 : 0; at < bytes.length; at += 2) {
    hash = (Math.imul(hash, 31) + bytes.charCodeAt(at) + (bytes.charCodeAt(at + 1) << 8)) | 0;
  }
  return hash;
}

function hashLong(value: Int): number {
  const { high, low } = word64(value);
  return high ^ low;
}

function integerHasher(type: DataType): ValueReader<number> | undefined {
  const isStored = type instanceof EnumType || type instanceof DateType || (type instanceof DateTimeType && !type.is64);
  const storage = isStored ? type.storage : type;
  if (!isNativeInteger(storage)) return undefined;
  if (storage.signed) return storage.bits === 64 ? hashLong : Number;
  const hint = 'Convert it with toInt32(…) or toInt64(…).';
  throw new Fault('NOT_IMPLEMENTED', `Java has no unsigned type such as ${type.name}`, { hint });
}

const javaScheme = (hash: (bytes: Bytes) => number): Scheme<number> => ({
  width: SIGNED_32,
  hash,
  combine() {
    throw new Fault('NOT_IMPLEMENTED', 'cannot hash more than one value');
  },
  byteCost: 1,
  stepCost: 10,
});

export const javaHashes = [
  hashFunction(
    { ...javaScheme(hashBytes), special: integerHasher },
    {
      name: 'javaHash',
      summary: "Java's hashCode of a signed integer or an ASCII string.",
      example: "javaHash('user')",
    },
  ),
  hashFunction(javaScheme(hashUtf16), {
    name: 'javaHashUTF16LE',
    summary: "Java's hashCode of the string whose UTF-16LE bytes are given.",
    example: "javaHashUTF16LE(unhex('6E00E900'))",
  }),
  hashFunction(
    javaScheme((bytes) => hashBytes(bytes) & 0x7fffffff),
    {
      name: 'hiveHash',
      summary: "Hive's hash of a string before version 3: javaHash without the sign bit.",
      example: "hiveHash('username')",
    },
  ),
].flat();
