// The hashes that take any number of values of any types.
import { md5 } from '@noble/hashes/legacy.js';
import { hashPair } from '../../algorithms/hashes/city-parts.js';
import { cityHash64 } from '../../algorithms/hashes/cityhash.js';
import { farmFingerprint64, fingerprintPair } from '../../algorithms/hashes/farmhash.js';
import { farmHash64 } from '../../algorithms/hashes/farmhash-vector.js';
import { intHash32, intHash64 } from '../../algorithms/hashes/integer-hash.js';
import { metroHash64 } from '../../algorithms/hashes/metrohash.js';
import { murmur2Hash32, murmur2Hash64, murmur3Hash32, murmur3Hash128 } from '../../algorithms/hashes/murmur.js';
import { sipHash64, sipHash128, sipHash128Reference } from '../../algorithms/hashes/siphash.js';
import { Word64, word32 } from '../../algorithms/hashes/word64.js';
import { wyHash64 } from '../../algorithms/hashes/wyhash.js';
import { xxh3Hash64, xxh3Hash128 } from '../../algorithms/hashes/xxh3.js';
import { xxHash32, xxHash64 } from '../../algorithms/hashes/xxhash.js';
import { type Bytes, bytesToArray } from '../../algorithms/text/utf8.js';
import { hashFunction, keyedHashFunction } from './any-values.js';
import { bitsReader } from './numbers.js';
import { rehashing64, rehashing128, type Scheme, UNSIGNED_32, UNSIGNED_64, UNSIGNED_128 } from './scheme.js';

const GCC_SEED = word32(0xc70f6907);
const KAFKA_SEED = 0x9747b28c;

const LIGHT = { byteCost: 5, stepCost: 40 };
const HEAVY = { byteCost: 5, stepCost: 100 };
const HEAVIEST = { byteCost: 5, stepCost: 300 };

const scheme32 = (hash: (bytes: Bytes) => number): Scheme<number> => ({
  ...LIGHT,
  width: UNSIGNED_32,
  hash: (bytes) => hash(bytes),
  combine: (earlier, later) => intHash32(word32(earlier)) ^ later,
});

const scheme64 = (
  hash: (bytes: Bytes) => Word64,
  combine: (earlier: Word64, later: Word64) => Word64,
): Scheme<Word64> => ({
  ...LIGHT,
  width: UNSIGNED_64,
  hash: (bytes) => hash(bytes),
  combine: (earlier, later) => combine(earlier, later),
});

const murmurScheme = (hash: (bytes: Bytes) => Word64) =>
  scheme64(hash, (earlier, later) => intHash64(earlier).xor(later));

/** These never use their algorithm on a number: it goes through intHash64. */
const cityScheme = (hash: (bytes: Bytes) => Word64, combine = hashPair): Scheme<Word64> => ({
  ...scheme64(hash, combine),
  special(type) {
    const bits = bitsReader(type);
    return bits && ((value) => intHash64(bits(value)));
  },
});

function murmur3Hash64(bytes: Bytes): Word64 {
  const [low, high] = murmur3Hash128(bytes);
  return low.xor(high);
}

function halfMD5(bytes: Bytes): Word64 {
  const digest = md5(bytesToArray(bytes));
  const view = new DataView(digest.buffer, digest.byteOffset);
  return new Word64(view.getInt32(0), view.getInt32(4));
}

/** `what` completes "The … of values of any types". */
function general<H>(name: string, what: string, scheme: Scheme<H>) {
  return hashFunction(scheme, { name, summary: `The ${what} of values of any types.`, example: example(name, scheme) });
}

function example<H>(name: string, { width }: Scheme<H>, key = ''): string {
  const call = `${name}(${key}'user', 42)`;
  return width.type.name.startsWith('FixedString') ? `hex(${call})` : call;
}

const withKeyedForm = <H>(name: string, what: string, scheme: Scheme<H>) => [
  ...general(name, what, scheme),
  keyedHashFunction(scheme, {
    name: `${name}Keyed`,
    summary: `${name} under a key of two UInt64 values.`,
    example: example(`${name}Keyed`, scheme, '(toUInt64(1), toUInt64(2)), '),
  }),
];

export const generalHashes = [
  general('cityHash64', 'CityHash 1.0.2', cityScheme(cityHash64)),
  general('farmHash64', '64-bit FarmHash', cityScheme(farmHash64)),
  general('farmFingerprint64', 'FarmHash fingerprint', cityScheme(farmFingerprint64, fingerprintPair)),
  general('metroHash64', '64-bit MetroHash', cityScheme(metroHash64)),
  withKeyedForm('sipHash64', '64-bit SipHash-2-4', { ...rehashing64(sipHash64), ...HEAVY }),
  withKeyedForm('sipHash128', "128-bit SipHash-2-4, in ClickHouse's own form,", {
    ...rehashing128(sipHash128),
    ...HEAVY,
  }),
  withKeyedForm('sipHash128Reference', 'standard 128-bit SipHash-2-4', {
    ...rehashing128(sipHash128Reference),
    ...HEAVY,
  }),
  general('murmurHash2_32', '32-bit MurmurHash2', scheme32(murmur2Hash32)),
  general('murmurHash2_64', '64-bit MurmurHash2', murmurScheme(murmur2Hash64)),
  general(
    'gccMurmurHash',
    "64-bit MurmurHash2, with GCC's seed,",
    murmurScheme((bytes) => murmur2Hash64(bytes, GCC_SEED)),
  ),
  general(
    'kafkaMurmurHash',
    "31-bit MurmurHash2, as Kafka's partitioner takes it,",
    scheme32((bytes) => murmur2Hash32(bytes, KAFKA_SEED) & 0x7fffffff),
  ),
  general('murmurHash3_32', '32-bit MurmurHash3', scheme32(murmur3Hash32)),
  general('murmurHash3_64', '128-bit MurmurHash3, folded to 64 bits,', murmurScheme(murmur3Hash64)),
  general('murmurHash3_128', '128-bit MurmurHash3', { ...rehashing128(murmur3Hash128), ...HEAVIEST }),
  general('xxHash32', '32-bit xxHash', scheme32(xxHash32)),
  general('xxHash64', '64-bit xxHash', scheme64(xxHash64, hashPair)),
  general('xxh3', '64-bit XXH3', { ...scheme64(xxh3Hash64, hashPair), ...HEAVY }),
  general('xxh3_128', '128-bit XXH3', { ...rehashing128(xxh3Hash128), ...HEAVIEST, width: UNSIGNED_128 }),
  general('wyHash64', '64-bit wyhash', { ...rehashing64(wyHash64), ...HEAVY }),
  general('halfMD5', 'first half of the MD5, as a big-endian number,', {
    ...rehashing64(halfMD5),
    byteCost: 4,
    stepCost: 2000,
  }),
].flat();
