import {
  countShared,
  type GramHasher,
  hashByteGrams,
  hashCharacterGrams,
} from '../../algorithms/text/ngram-overlap.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { Float32 } from '../../types/index.js';
import { defineFunction, string } from '../framework/index.js';

/** ClickHouse takes a longer string to be like no other. */
const LONGEST_COMPARED = 32_768;

const lowerAscii = (text: Bytes): Bytes => text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());

const VARIANTS: readonly [suffix: string, grams: string, cost: number, hashGrams: GramHasher][] = [
  ['', 'runs of four bytes', 10, hashByteGrams],
  ['CaseInsensitive', 'runs of four bytes, ignoring ASCII case', 20, (text) => hashByteGrams(lowerAscii(text))],
  ['UTF8', 'runs of three characters', 50, (text) => hashCharacterGrams(text, false)],
  ['CaseInsensitiveUTF8', 'runs of three characters, ignoring case', 50, (text) => hashCharacterGrams(text, true)],
];

const measure = (
  stem: string,
  summary: string,
  ofUnlike: number,
  score: (shared: number, haystack: number, needle: number) => number,
) =>
  VARIANTS.map(([suffix, grams, cost, hashGrams]) =>
    defineFunction({
      name: stem + suffix,
      summary: `${summary} ${grams}.`,
      example: `${stem}${suffix}('expression', 'Express')`,
      parameters: [string('haystack'), string('needle')],
      cost,
      returns: Float32,
      run(haystack, needle) {
        if (Math.max(haystack.length, needle.length) > LONGEST_COMPARED) return ofUnlike;
        const [inHaystack, inNeedle] = [hashGrams(haystack), hashGrams(needle)];
        return Math.fround(score(countShared(inNeedle, inHaystack), inHaystack.length, inNeedle.length));
      },
    }),
  );

const share = (part: number, whole: number): number => Math.fround(part / Math.max(whole, 1));

export const distances = measure(
  'ngramDistance',
  'How unlike two strings are, from 0 to 1, by their',
  1,
  (shared, haystack, needle) => share(haystack + needle - 2 * shared, haystack + needle),
);

export const searches = measure(
  'ngramSearch',
  'How much of a needle is in a haystack, from 0 to 1, by their',
  0,
  (shared, _haystack, needle) => 1 - share(needle - shared, needle),
);
