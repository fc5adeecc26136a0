// The SimHash and MinHash families, for finding near-duplicate texts.
import { byteShingles, characterShingles, type Shingler, wordShingles } from '../../algorithms/hashes/shingles.js';
import { combineShingles, extremeShingles, type Shingles, simHash } from '../../algorithms/hashes/similarity.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { IntegerType, StringType, TupleType, UInt64 } from '../../types/index.js';
import { charge, constant, defineFunction, optional, parameterKind, string } from '../framework/index.js';
import { countChecker } from './numbers.js';

const DEFAULT_SIZE = 3;
const DEFAULT_COUNT = 6;
/** Of both the size of a shingle and the number of hashes. */
const MOST = 25;
const SHINGLE_COST = 12;
const CALL_COST = 40;
/** Keeping and combining one hash at each end. */
const KEPT_HASH_COST = 150;

const smallCount = (name: string, what: string) =>
  parameterKind<number>('an unsigned integer', (type) => type instanceof IntegerType && !type.signed, {
    convert: () => countChecker(what, MOST, 'ARGUMENT_OUT_OF_BOUND'),
    hint: () => 'Convert it with toUInt8(…).',
  })(name);

const SIZE = optional(smallCount('size', 'the shingle size'), DEFAULT_SIZE);
const COUNT = smallCount('count', 'the number of hashes');

interface Variant {
  readonly prefix: string;
  readonly suffix: string;
  /** What a shingle is a run of. */
  readonly units: string;
  readonly shingler: Shingler;
}

/** Words are cut at ASCII bytes alone, so their UTF8 form is the same. */
const VARIANTS: readonly Variant[] = [
  { prefix: 'ngram', suffix: '', units: 'bytes', shingler: byteShingles },
  { prefix: 'ngram', suffix: 'UTF8', units: 'characters', shingler: characterShingles },
  { prefix: 'wordShingle', suffix: '', units: 'words', shingler: wordShingles },
  { prefix: 'wordShingle', suffix: 'UTF8', units: 'words', shingler: wordShingles },
];

function variantFunctions({ prefix, suffix, units, shingler }: Variant, ignoresCase: boolean) {
  const naming = (kind: string, summary: string, more = '') => {
    const name = `${prefix}${kind}${ignoresCase ? 'CaseInsensitive' : ''}${suffix}`;
    return {
      name,
      summary: `${summary} a string's runs of ${units}${ignoresCase ? ', ignoring ASCII case' : ''}.`,
      example: `${name}('Every large river starts small'${more})`,
    };
  };

  function shinglesOf(s: Bytes, size: number): Shingles {
    charge(CALL_COST + s.length * (size + SHINGLE_COST));
    // ClickHouse ignores case by setting one bit in every byte, letter or not.
    return (visit) => shingler(s, size, ignoresCase ? 0x20 : 0, visit);
  }

  function extremesOf(s: Bytes, size: number, count: number) {
    charge(count * KEPT_HASH_COST);
    return extremeShingles(shinglesOf(s, size), count);
  }

  return [
    defineFunction({
      ...naming('SimHash', 'The SimHash of'),
      parameters: [string('s'), SIZE],
      returns: UInt64,
      run: (s, size) => simHash(shinglesOf(s, size)).toInt(),
    }),
    defineFunction({
      ...naming('MinHash', 'A hash of the least and one of the greatest hashes of'),
      parameters: [string('s'), SIZE, optional(COUNT, DEFAULT_COUNT)],
      returns: () => new TupleType([UInt64, UInt64]),
      run: (s, size, count) => extremesOf(s, size, count).map((kept) => combineShingles(kept).toInt()),
    }),
    defineFunction({
      ...naming('MinHashArg', 'Those with the least and with the greatest hashes among', ', 3, 2'),
      parameters: [string('s'), SIZE, optional(constant(COUNT), DEFAULT_COUNT)],
      returns([, , count]) {
        const texts = new TupleType(new Array(count?.constant ?? DEFAULT_COUNT).fill(StringType));
        return new TupleType([texts, texts]);
      },
      run: (s, size, count) =>
        extremesOf(s, size, count).map((kept) =>
          Array.from({ length: count }, (_, i) => (i < kept.length ? s.slice(kept[i].start, kept[i].end) : '')),
        ),
    }),
  ];
}

export const similarityHashes = VARIANTS.flatMap((variant) => [
  ...variantFunctions(variant, false),
  ...variantFunctions(variant, true),
]);
