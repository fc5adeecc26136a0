import { KeyIndex } from '../../algorithms/collections/key-index.js';
import { editDistance, jaro, jaroWinkler, type Sequence } from '../../algorithms/text/string-distance.js';
import { type Bytes, codePointAt, validSequenceLength } from '../../algorithms/text/utf8.js';
import { type DataType, Float64, UInt64 } from '../../types/index.js';
import { charge, defineFunction, string } from '../framework/index.js';
import { checkInputSize, notUtf8 } from './string-function.js';

const LONGEST = 65_536;
/** Puts a stray byte beyond Unicode, where it equals no character. */
const STRAY = 0x200000;

type Reader = (s: Bytes, visit: (item: number) => void) => void;

const eachByte: Reader = (s, visit) => {
  for (let i = 0; i < s.length; i++) visit(s.charCodeAt(i));
};

/** A byte that starts no sequence is an item; a sequence that is broken is refused. */
const eachCodePoint: Reader = (s, visit) => {
  for (let at = 0; at < s.length; ) {
    const length = validSequenceLength(s, at);
    const lead = s.charCodeAt(at);
    if (length === 0 && lead >= 0xc0 && lead < 0xf8) throw notUtf8('BAD_ARGUMENTS', s);
    visit(length === 0 ? STRAY + lead : codePointAt(s, at, length));
    at += length || 1;
  }
};

function sequence(s: Bytes, read: Reader): Sequence {
  checkInputSize(s, LONGEST);
  const items: number[] = [];
  read(s, (item) => items.push(item));
  return items;
}

function jaccard(a: Bytes, b: Bytes, read: Reader): number {
  const [inEither, inSecond] = [new KeyIndex(), new KeyIndex()];
  read(a, (item) => inEither.add(item));
  const inFirst = inEither.size;
  read(b, (item) => inSecond.add(inEither.add(item)));
  charge((inFirst + inSecond.size) * 32);
  return (inFirst + inSecond.size - inEither.size) / inEither.size;
}

type Measure = (a: Bytes, b: Bytes) => number;

/** Where one string is empty, ClickHouse gives the other's length in bytes, even as a similarity. */
const bySequence =
  (read: Reader, measure: (a: Sequence, b: Sequence) => number): Measure =>
  (a, b) =>
    a && b ? measure(sequence(a, read), sequence(b, read)) : a.length + b.length;

const bySet =
  (read: Reader): Measure =>
  (a, b) =>
    a && b ? jaccard(a, b, read) : 0;

const levenshtein = (a: Sequence, b: Sequence) => editDistance(a, b, false);

function hamming(a: Bytes, b: Bytes): number {
  let distance = Math.max(a.length, b.length);
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) if (a.charCodeAt(i) === b.charCodeAt(i)) distance--;
  return distance;
}

const measure = ([name, ...aliases]: string[], returns: DataType, summary: string, run: Measure) =>
  defineFunction({
    name,
    aliases,
    summary,
    example: `${name}('naïve', 'naive')`,
    parameters: [string('a'), string('b')],
    returns,
    cost: 4,
    run,
  });

export const measures = [
  measure(['byteHammingDistance', 'mismatches'], UInt64, 'The number of positions whose bytes differ.', hamming),
  measure(
    ['editDistance', 'levenshteinDistance'],
    UInt64,
    'The fewest bytes to insert, delete or replace to turn one string into the other.',
    bySequence(eachByte, levenshtein),
  ),
  measure(
    ['editDistanceUTF8', 'levenshteinDistanceUTF8'],
    UInt64,
    'The fewest code points to insert, delete or replace to turn one string into the other.',
    bySequence(eachCodePoint, levenshtein),
  ),
  measure(
    ['damerauLevenshteinDistance'],
    UInt64,
    'The edit distance in bytes, where swapping two neighbours is one edit.',
    bySequence(eachByte, (a, b) => editDistance(a, b, true)),
  ),
  measure(['jaroSimilarity'], Float64, 'The Jaro similarity of the bytes, 1 if equal.', bySequence(eachByte, jaro)),
  measure(
    ['jaroWinklerSimilarity'],
    Float64,
    'The Jaro similarity, raised for a common start.',
    bySequence(eachByte, jaroWinkler),
  ),
  measure(['stringJaccardIndex'], Float64, 'The share of the distinct bytes that are in both.', bySet(eachByte)),
  measure(
    ['stringJaccardIndexUTF8'],
    Float64,
    'The share of the distinct code points that are in both.',
    bySet(eachCodePoint),
  ),
];
