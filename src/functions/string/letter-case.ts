import { BoundedCache } from '../../algorithms/caches/bounded-cache.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import { type Bytes, codePointAt, decodeUtf8, encodeUtf8, validSequenceLength } from '../../algorithms/text/utf8.js';
import { charge, defineFunction, text } from '../framework/index.js';
import { stringFunction } from './string-function.js';

export const cases = [
  stringFunction(
    { name: 'lowerUTF8', summary: 'The text in lower case, in any script.', example: "lowerUTF8('MÜNCHEN')", cost: 10 },
    (s) => encodeUtf8(decodeUtf8(s).toLowerCase()),
  ),
  stringFunction(
    { name: 'upperUTF8', summary: 'The text in upper case, in any script.', example: "upperUTF8('Straße')", cost: 10 },
    (s) => encodeUtf8(decodeUtf8(s).toUpperCase()),
  ),
];

/** A letter or a digit in upper and in lower case; empty for any other character. */
type Forms = readonly [upper?: Bytes, lower?: Bytes];

/** No function of JavaScript leads to it from `ß`. */
const CAPITAL_SHARP_S = 'ẞ';

/** The mapping of one letter to one letter, where the full mapping gives several. */
function simpleUpperCase(letter: string): string {
  const upper = letter.toUpperCase();
  if ([...upper].length === 1) return upper;
  const title = letter
    .normalize('NFD')
    .replace(/^./, (base) => base.toUpperCase())
    .normalize('NFC');
  return title.length === 1 && title.toLowerCase() === letter ? title : letter;
}

/**
 * ClickHouse takes a letter's other case from the tables of case folding. A variant such as `ς` thus becomes the plain
 * small letter, and `ı`, which folds to no other, stays.
 */
function initialForm(letter: string): string {
  if (letter === CAPITAL_SHARP_S.toLowerCase()) return CAPITAL_SHARP_S;
  const upper = simpleUpperCase(letter);
  const folded = upper.toLowerCase();
  if (folded === letter) return upper;
  return new RegExp(letter, 'iu').test(folded) ? folded : letter;
}

function findForms(code: number): Forms {
  charge(200);
  const character = String.fromCodePoint(code);
  if (!/[\p{L}\p{N}]/u.test(character)) return [];
  const upper = /(?=\p{Ll})\p{Changes_When_Titlecased}/u.test(character) ? initialForm(character) : character;
  const lower = /\p{Lu}/u.test(character) ? character.toLowerCase() : character;
  return [encodeUtf8(upper), encodeUtf8([...lower].length === 1 ? lower : character)];
}

const knownForms = new BoundedCache<number, Forms>(32_768);

function capitalizeWords(s: Bytes, readsUtf8: boolean): Bytes {
  const out = new BytesBuilder();
  let isInWord = false;
  for (let at = 0; at < s.length; ) {
    const byte = s.charCodeAt(at);
    const length = readsUtf8 ? validSequenceLength(s, at) : 1;
    if (length > 1) {
      const form: Bytes | undefined = knownForms.getOrCreate(codePointAt(s, at, length), findForms)[+isInWord];
      // ClickHouse works in place: a letter whose other case has another length stays, and ends the word.
      isInWord = form?.length === length;
      if (form && isInWord) out.add(form);
      else out.addRange(s, at, at + length);
    } else {
      const isLetter = (byte | 32) >= 0x61 && (byte | 32) <= 0x7a;
      out.push(!isLetter ? byte : isInWord ? byte | 32 : byte & ~32);
      isInWord = isLetter || (byte >= 0x30 && byte <= 0x39);
    }
    at += length || 1;
  }
  return out.finish();
}

export const initcap = defineFunction({
  name: 'initcap',
  anyCase: true,
  summary: 'Each word of ASCII letters and digits with its first letter in upper case and the rest in lower.',
  example: "initcap('new YORK')",
  parameters: [text('s')],
  cost: 3,
  returns: ([s]) => s.type,
  run: (s) => capitalizeWords(s, false),
});

export const initcapUTF8 = stringFunction(
  {
    name: 'initcapUTF8',
    summary: 'Each word, in any script, with its first letter in upper case and the rest in lower.',
    example: "initcapUTF8('école ÉLÉMENTAIRE')",
    cost: 8,
  },
  (s) => capitalizeWords(s, true),
);
