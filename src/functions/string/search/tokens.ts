import { KeyIndex } from '../../../algorithms/collections/key-index.js';
import { findSubstring } from '../../../algorithms/text/substring-search.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, baseType, Nothing, nullable, TextType, UInt8 } from '../../../types/index.js';
import {
  type Argument,
  any,
  blaming,
  charge,
  constant,
  defineFunction,
  either,
  Fault,
  optional,
  parameterKind,
  prepared,
  rest,
  string,
  text,
} from '../../framework/index.js';
import { quoted } from '../string-function.js';
import { isStringArray, StringArray, stringOrEnum } from './arguments.js';
import { isTokenByte } from './byte-classes.js';
import { BYTES, CASELESS_BYTES, SEARCH_COST } from './text-modes.js';
import { DEFAULT_TOKENIZER, type Tokenizer, tokenizerOf } from './tokenizers.js';

const LOOKUP_COST = 24;

const tokenizerParameter = optional(constant(string('tokenizer')));

const chosenTokenizer = (name: Argument<Bytes> | undefined, options: readonly Argument[] = []): Tokenizer =>
  name ? blaming(name, () => tokenizerOf(name.constant ?? '', options)) : tokenizerOf(DEFAULT_TOKENIZER);

export const tokens = defineFunction({
  name: 'tokens',
  summary:
    'The tokens of a string: by default its words, or what splitByString, asciiCJK, ngrams, sparseGrams or array make.',
  example: "tokens('one, two; three')",
  parameters: [text('s'), tokenizerParameter, rest(constant(any('option')))],
  cost: SEARCH_COST,
  bind([, name, options]) {
    if (!name && options.length > 0) throw options[0].wrongType('the name of a tokenizer');
    return { type: StringArray, run: chosenTokenizer(name, options).split };
  },
});

function hasWholeToken(s: Bytes, token: Bytes): boolean {
  for (let at = findSubstring(s, token); at >= 0; at = findSubstring(s, token, at + token.length)) {
    if (!isTokenByte(s.charCodeAt(at - 1)) && !isTokenByte(s.charCodeAt(at + token.length))) return true;
  }
  return false;
}

export const tokenTests = [BYTES, CASELESS_BYTES].flatMap((mode) =>
  ['', 'OrNull'].map((orNull) =>
    defineFunction({
      name: `hasToken${mode.suffix}${orNull}`,
      anyCase: mode === CASELESS_BYTES,
      summary: `Whether a word occurs whole${mode.caseNote}${orNull && '; NULL if the token is not one word'}.`,
      example: `hasToken${mode.suffix}${orNull}('disk is full', 'full')`,
      parameters: [stringOrEnum('haystack'), string('token')],
      cost: 2 * SEARCH_COST,
      returns: orNull ? nullable(UInt8) : UInt8,
      run(haystack, token) {
        if (!/[^A-Za-z0-9\x80-\xff]/.test(token))
          return Number(token !== '' && hasWholeToken(mode.fold(haystack), mode.fold(token)));
        if (orNull) return null;
        throw new Fault('BAD_ARGUMENTS', `the token ${quoted(token)} has a separator in it`, {
          hint: 'Use hasPhrase for several words.',
        });
      },
    }),
  ),
);

const texts = parameterKind<readonly (Bytes | null)[], ArrayType>(
  'an Array of them',
  (type) => type instanceof ArrayType && baseType(type.element) instanceof TextType,
);

const tokenList = parameterKind<readonly Bytes[], ArrayType>(
  'an Array of String',
  (type) => isStringArray(type) || (type instanceof ArrayType && type.element === Nothing),
  // An array of Nothing may have a length, but holds no tokens.
  { convert: (type) => (isStringArray(type) ? undefined : () => []) },
);

/** Of a string's sparse grams, ClickHouse looks only for those that lie in no longer one. */
function outermost(grams: readonly Bytes[]): Bytes[] {
  charge(grams.length * grams.reduce((cost, gram) => cost + 4 + gram.length, 0));
  return grams.filter((gram) => !grams.some((other) => other.length > gram.length && other.includes(gram)));
}

const tokenSetTest = (name: string, alias: string, quantifier: 'every' | 'some') =>
  defineFunction({
    name,
    aliases: [alias],
    summary: `Whether ${quantifier === 'every' ? 'all' : 'any'} of the given tokens, or of those in a string, are among the input's tokens.`,
    example: `${name}('disk is full', 'full disk')`,
    parameters: [
      either(text('input'), texts('input')),
      either(string('needles'), tokenList('needles')),
      tokenizerParameter,
    ],
    cost: SEARCH_COST,
    bind([, , tokenizer]) {
      const { name: kind, split } = chosenTokenizer(tokenizer);
      const splitNeedles = kind === 'sparseGrams' ? (s: Bytes) => outermost(split(s)) : split;
      return {
        type: UInt8,
        run(input, needles) {
          const wanted = typeof needles === 'string' ? splitNeedles(needles) : needles;
          charge(LOOKUP_COST * (wanted.length + 1));
          const sought = KeyIndex.of(wanted);
          const found = new KeyIndex();
          for (const s of typeof input === 'string' ? [input] : input)
            for (const token of split(s ?? '')) if (sought.has(token)) found.add(token);
          return Number(found.size > 0 && (quantifier === 'some' || found.size === sought.size));
        },
      };
    },
  });

export const tokenSetTests = [
  tokenSetTest('hasAllTokens', 'hasAllToken', 'every'),
  tokenSetTest('hasAnyTokens', 'hasAnyToken', 'some'),
];

/** Marks off each token with a char that no byte has, so that a phrase is a substring. */
const delimited = (list: readonly Bytes[]): string => `\u0100${list.join('\u0100')}\u0100`;

export const hasPhrase = defineFunction({
  name: 'hasPhrase',
  aliases: ['matchPhrase'],
  summary: "Whether the tokens of a phrase follow one another among the input's tokens.",
  example: "hasPhrase('the disk is full', 'disk, is')",
  parameters: [text('input'), string('phrase'), tokenizerParameter],
  cost: 2 * SEARCH_COST,
  bind([, phrase, tokenizer]) {
    const { name, split } = chosenTokenizer(tokenizer);
    if (tokenizer && (name === 'array' || name === 'sparseGrams'))
      throw tokenizer.fault('BAD_ARGUMENTS', `the tokenizer ${name} cannot find phrases`);
    const tokensOf = prepared(phrase, split);
    return {
      type: UInt8,
      run(input, source) {
        const wanted = tokensOf(source);
        charge(wanted.reduce((cost, token) => cost + 8 + token.length, 0));
        return Number(wanted.length > 0 && findSubstring(delimited(split(input)), delimited(wanted)) >= 0);
      },
    };
  },
});
