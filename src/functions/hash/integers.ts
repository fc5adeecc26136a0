// Hashes of one integer, and its bucket.
import { jumpConsistentHash, kostikConsistentHash } from '../../algorithms/hashes/consistent-hash.js';
import { intHash32, intHash64 } from '../../algorithms/hashes/integer-hash.js';
import { type Word64, word64 } from '../../algorithms/hashes/word64.js';
import type { Int } from '../../algorithms/numbers/integer.js';
import { DecimalType, Int32, IntegerType, UInt16, UInt32, UInt64 } from '../../types/index.js';
import { IPv4 } from '../../types/ip.js';
import { charge, defineFunction, type Naming, nativeInteger, parameterKind } from '../framework/index.js';
import { countChecker, isPlainInteger } from './numbers.js';

const integerLike = parameterKind<Int>(
  'an integer or Decimal of at most 64 bits, a Date, a DateTime or an IPv4',
  (type) => isPlainInteger(type) || (type instanceof DecimalType && type.bits <= 64),
);

export const integerHashes = [
  defineFunction({
    name: 'intHash32',
    summary: "A 32-bit hash of an integer's value, whatever its width.",
    example: 'intHash32(42)',
    parameters: [integerLike('x')],
    returns: UInt32,
    run: (x) => intHash32(word64(x)) >>> 0,
  }),
  defineFunction({
    name: 'intHash64',
    summary: "A 64-bit hash of an integer's value, whatever its width.",
    example: 'intHash64(42)',
    parameters: [integerLike('x')],
    returns: UInt64,
    run: (x) => intHash64(word64(x)).toInt(),
  }),
];

const bucketKey = parameterKind<Int>('an integer or an IPv4', (type) => type instanceof IntegerType || type === IPv4, {
  hint: () => 'Hash it first, as with cityHash64(…).',
});

/** The jump hash takes up to some twenty steps. */
const BUCKET_COST = 80;

const bucketFunction = (
  choose: (key: Word64, buckets: number) => number,
  type: IntegerType,
  most: number,
  naming: Naming,
) =>
  defineFunction({
    ...naming,
    parameters: [
      bucketKey('key'),
      { ...nativeInteger('buckets'), convert: () => countChecker('the number of buckets', most, 'BAD_ARGUMENTS') },
    ],
    bind([keyArgument]) {
      if (keyArgument.type instanceof IntegerType && keyArgument.type.bits > 64) {
        throw keyArgument.fault('BAD_ARGUMENTS', `the key must have at most 64 bits, not ${keyArgument.type.bits}`);
      }
      return {
        type,
        run(key, buckets) {
          charge(BUCKET_COST);
          return choose(word64(key), buckets);
        },
      };
    },
  });

export const consistentHashes = [
  bucketFunction(jumpConsistentHash, Int32, 2 ** 31 - 1, {
    name: 'jumpConsistentHash',
    summary: "A key's bucket, from 0, such that adding a bucket moves only the keys that go to it.",
    example: "jumpConsistentHash(cityHash64('user'), 16)",
  }),
  bucketFunction(kostikConsistentHash, UInt16, 2 ** 15, {
    name: 'kostikConsistentHash',
    aliases: ['yandexConsistentHash'],
    summary: 'A consistent bucket, from 0, of a key that is already well mixed; at most 32,768 buckets.',
    example: "kostikConsistentHash(cityHash64('user'), 16)",
  }),
];
