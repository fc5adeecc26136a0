import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import {
  type Bytes,
  decodeUtf8,
  encodeUtf8,
  isAscii,
  type Text,
  validSequenceLength,
} from '../../algorithms/text/utf8.js';
import { foldCase, foldCompatibly, normalize, removeDiacritics } from '../../algorithms/unicode/normalization.js';
import { UInt8 } from '../../types/index.js';
import { defineFunction, type Naming, text } from '../framework/index.js';
import { notUtf8, stringFunction } from './string-function.js';

const REPLACEMENT = '\xef\xbf\xbd';

/** The offset of the first byte from `from` on that belongs to no well-formed sequence, or else the length. */
function endOfValid(s: Bytes, from: number): number {
  let at = from;
  while (at < s.length) {
    const length = validSequenceLength(s, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

const isValid = (s: Bytes) => endOfValid(s, 0) === s.length;

export const isValidASCII = defineFunction({
  name: 'isValidASCII',
  aliases: ['isASCII'],
  summary: 'Whether all bytes are below 128.',
  example: "isValidASCII('né')",
  parameters: [text('s')],
  returns: UInt8,
  run: (s) => +isAscii(s),
});

export const isValidUTF8 = defineFunction({
  name: 'isValidUTF8',
  summary: 'Whether the bytes are well-formed UTF-8.',
  example: "isValidUTF8('n\\xE9')",
  parameters: [text('s')],
  returns: UInt8,
  run: (s) => +isValid(s),
});

export const toValidUTF8 = stringFunction(
  {
    name: 'toValidUTF8',
    summary: 'The string with each run of invalid bytes replaced by U+FFFD.',
    example: "toValidUTF8('n\\xE9')",
    cost: 6,
  },
  (s) => {
    if (isValid(s)) return s;
    const out = new BytesBuilder();
    for (let at = 0; at < s.length; ) {
      const end = endOfValid(s, at);
      out.addRange(s, at, end);
      if (end < s.length && (end > at || at === 0)) out.add(REPLACEMENT);
      // A sequence that the end cuts off takes the rest with it, whatever that is.
      const lead = s.charCodeAt(end);
      if (lead >= 0xe0 && lead < 0xf8 && end + (lead < 0xf0 ? 3 : 4) > s.length) break;
      at = end + 1;
    }
    return out.finish();
  },
);

/** `onAscii` is the short way to the same result. */
const textFunction = (naming: Naming, transform: (text: Text) => Text, onAscii = (s: Bytes) => s) =>
  stringFunction({ ...naming, cost: 15 }, (s) => {
    if (isAscii(s)) return onAscii(s);
    if (!isValid(s)) throw notUtf8('CANNOT_NORMALIZE_STRING', s);
    return encodeUtf8(transform(decodeUtf8(s)));
  });

const toLowerCase = (s: Bytes) => s.toLowerCase();

export const normalForms = (
  [
    ['NFC', 'composed'],
    ['NFD', 'decomposed'],
    ['NFKC', 'composed, with compatibility characters replaced'],
    ['NFKD', 'decomposed, with compatibility characters replaced'],
  ] as const
).map(([form, meaning]) =>
  textFunction(
    {
      name: `normalizeUTF8${form}`,
      summary: `The text in Unicode's form ${form}: ${meaning}.`,
      example: `lengthUTF8(normalizeUTF8${form}('ﬁancé'))`,
    },
    (text) => normalize(text, form),
  ),
);

export const foldings = [
  textFunction(
    {
      name: 'normalizeUTF8NFKCCasefold',
      summary: 'The text in form NFKC, with case folded and invisible characters dropped.',
      example: "normalizeUTF8NFKCCasefold('Ⅻ Straße')",
    },
    foldCompatibly,
    toLowerCase,
  ),
  textFunction(
    {
      name: 'caseFoldUTF8',
      summary: 'The text with its case folded, for comparing without regard to case.',
      example: "caseFoldUTF8('Straße')",
    },
    foldCase,
    toLowerCase,
  ),
  textFunction(
    {
      name: 'removeDiacriticsUTF8',
      aliases: ['removeAccentsUTF8'],
      summary: 'The text without its accents and other nonspacing marks.',
      example: "removeDiacriticsUTF8('crème brûlée')",
    },
    removeDiacritics,
  ),
];
