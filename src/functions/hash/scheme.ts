// What sets one general-purpose hash apart from another: its width, its algorithm and its way of combining.
import { intHash32, intHash64 } from '../../algorithms/hashes/integer-hash.js';
import { bytes128, type Word64, type Word128, word32, wordBytes, ZERO } from '../../algorithms/hashes/word64.js';
import { fromBigInt } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { type DataType, FixedStringType, Int32, UInt32, UInt64, UInt128, type Value } from '../../types/index.js';
import type { ValueReader } from './numbers.js';

/** How a hash of one width is held (`H`) and given out. */
export interface Width<H> {
  readonly type: DataType;
  /** Cuts a constant to this width. */
  truncate(words: Word128): H;
  /** The hash of an array's length, which goes before those of its elements. */
  ofLength(length: number): H;
  toValue(hash: H): Value;
}

export const UNSIGNED_32: Width<number> = {
  type: UInt32,
  truncate: (words) => words[0].low,
  ofLength: (length) => intHash32(word32(length)),
  toValue: (hash) => hash >>> 0,
};

export const SIGNED_32: Width<number> = { ...UNSIGNED_32, type: Int32, toValue: (hash) => hash };

export const UNSIGNED_64: Width<Word64> = {
  type: UInt64,
  truncate: (words) => words[0],
  ofLength: (length) => intHash64(word32(length)),
  toValue: (hash) => hash.toInt(),
};

export const SIXTEEN_BYTES: Width<Word128> = {
  type: new FixedStringType(16),
  truncate: (words) => words,
  ofLength: (length) => [word32(UNSIGNED_32.ofLength(length)), ZERO],
  toValue: bytes128,
};

export const UNSIGNED_128: Width<Word128> = {
  ...SIXTEEN_BYTES,
  type: UInt128,
  toValue: ([low, high]) => fromBigInt((BigInt(high.toInt()) << 64n) | BigInt(low.toInt())),
};

/** Only SipHash uses the key. */
export interface Scheme<H> {
  readonly width: Width<H>;
  hash(bytes: Bytes, key: Word128): H;
  combine(earlier: H, later: H, key: Word128): H;
  /** For the types that are not hashed by their bytes. */
  special?(type: DataType): ValueReader<H> | undefined;
  readonly byteCost: number;
  /** The cost of hashing a short value and combining it. */
  readonly stepCost: number;
}

type Algorithm<H> = Scheme<H>['hash'];

/** Combines two hashes by hashing their bytes. */
export const rehashing64 = (hash: Algorithm<Word64>): Pick<Scheme<Word64>, 'width' | 'hash' | 'combine'> => ({
  width: UNSIGNED_64,
  hash,
  combine: (earlier, later, key) => hash(wordBytes([earlier, later]), key),
});

export const rehashing128 = (hash: Algorithm<Word128>): Pick<Scheme<Word128>, 'width' | 'hash' | 'combine'> => ({
  width: SIXTEEN_BYTES,
  hash,
  combine: (earlier, later, key) => hash(wordBytes([earlier[0], earlier[1], later[0], later[1]]), key),
});
