// The tokenizers that tokens, hasAllTokens and their kin take by name.
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, IntegerType, type Value } from '../../../types/index.js';
import { type Argument, charge, Fault } from '../../framework/index.js';
import { quoted } from '../string-function.js';
import { append, isStringArray, StringArray } from './arguments.js';
import { isDigit, isLetter, isTokenByte } from './byte-classes.js';
import { DEFAULT_MAX_GRAM, ngramFinder, sparseGramFinder } from './gram-finders.js';
import { splitRuns } from './splitters.js';
import { announcedLength } from './text-modes.js';

export interface Tokenizer {
  readonly name: string;
  split(s: Bytes): Bytes[];
}

interface TokenizerKind {
  /** How many options it can be given. */
  readonly counts: readonly number[];
  readonly takesSeparators?: boolean;
  create(options: readonly Value[]): Tokenizer['split'];
}

const isWordByte = (byte: number): boolean => isLetter(byte) || isDigit(byte) || byte === 95;

/** Whether the byte at `at` keeps a word together, as in `can't` and `3.14`. */
function isConnector(s: Bytes, at: number): boolean {
  const [previous, next] = [s.charCodeAt(at - 1), s.charCodeAt(at + 1)];
  if (isLetter(previous) && isLetter(next)) return ":.'".includes(s[at]);
  return isDigit(previous) && isDigit(next) && ".'".includes(s[at]);
}

function splitWords(s: Bytes): Bytes[] {
  charge(4 * s.length);
  const tokens: Bytes[] = [];
  for (let start = 0, end = 0; start < s.length; start = end) {
    end = start + announcedLength(s, start);
    if (isWordByte(s.charCodeAt(start))) {
      while (end < s.length && (isWordByte(s.charCodeAt(end)) || isConnector(s, end))) end++;
      if (/[^_]/.test(s.slice(start, end))) append(tokens, s.slice(start, end));
    } else if (s.charCodeAt(start) >= 0x80 && end <= s.length) {
      append(tokens, s.slice(start, end));
    }
  }
  return tokens;
}

function separatorSplitter(separators: readonly Bytes[]): Tokenizer['split'] {
  if (separators.length === 0 || separators.includes(''))
    throw new Fault('BAD_ARGUMENTS', 'splitByString needs at least one separator, and none may be empty');
  const costPerByte = separators.reduce((cost, separator) => cost + 3 + separator.length, 0);
  return (s) => {
    charge(s.length * costPerByte);
    const tokens: Bytes[] = [];
    let start = 0;
    for (let at = 0; at < s.length; ) {
      const separator = separators.find((candidate) => s.startsWith(candidate, at));
      if (separator && at > start) append(tokens, s.slice(start, at));
      at += separator?.length ?? 1;
      if (separator) start = at;
    }
    if (start < s.length) append(tokens, s.slice(start));
    return tokens;
  };
}

function sparseSplitter([min, max, cutoff]: readonly number[]): Tokenizer['split'] {
  if (max > DEFAULT_MAX_GRAM)
    throw new Fault('BAD_ARGUMENTS', `the maximum length must be at most ${DEFAULT_MAX_GRAM}, not ${max}`);
  return sparseGramFinder(true, min, max, cutoff);
}

const KINDS = new Map<string, TokenizerKind>([
  ['splitByNonAlpha', { counts: [0], create: () => (s) => splitRuns(s, isTokenByte) }],
  ['asciiCJK', { counts: [0], create: () => splitWords }],
  ['array', { counts: [0], create: () => (s) => (s === '' ? [] : [s]) }],
  ['ngrams', { counts: [0, 1], create: ([n = 3]) => ngramFinder(Number(n)) }],
  ['sparseGrams', { counts: [0, 2, 3], create: (lengths) => sparseSplitter(lengths.map(Number)) }],
  [
    'splitByString',
    { counts: [0, 1], takesSeparators: true, create: ([list = [' ']]) => separatorSplitter(list as Bytes[]) },
  ],
]);

const OTHER_NAMES = new Map([
  ['tokenbf_v1', 'splitByNonAlpha'],
  ['ngrambf_v1', 'ngrams'],
  ['sparse_grams', 'sparseGrams'],
  ['unicodeWord', 'asciiCJK'],
]);

export const DEFAULT_TOKENIZER = 'splitByNonAlpha';

function writtenOptions(kind: TokenizerKind, written: Bytes): Value[] {
  if (written === '') return [];
  const options = kind.takesSeparators
    ? [StringArray.parse(written)]
    : written.split(',').map((part) => (/^\d+$/.test(part.trim()) ? Number(part) : undefined));
  if (options.every((option) => option !== undefined)) return options;
  throw new Fault('BAD_ARGUMENTS', `${quoted(written)} are not the options of this tokenizer`);
}

function givenOption(kind: TokenizerKind, option: Argument): Value {
  const { type } = option;
  if (kind.takesSeparators ? isStringArray(type) : type instanceof IntegerType && !type.signed)
    return option.constant ?? null;
  const expected = kind.takesSeparators ? 'an Array of String' : 'an unsigned integer';
  throw type instanceof ArrayType && kind.takesSeparators
    ? option.fault('BAD_ARGUMENTS', `the separators must be ${expected}`)
    : option.wrongType(expected);
}

/** `description` is a name, perhaps with options as in `ngrams(2)`; those may also come as constant arguments. */
export function tokenizerOf(description: Bytes, given: readonly Argument[] = []): Tokenizer {
  charge(40 * description.length);
  const [, writtenName = '', written = ''] = /^(\w+)\s*(?:\((.*)\))?$/s.exec(description.trim()) ?? [];
  const name = OTHER_NAMES.get(writtenName) ?? writtenName;
  const kind = KINDS.get(name);
  if (!kind) {
    throw new Fault('BAD_ARGUMENTS', `${quoted(description)} is no tokenizer`, {
      hint: `There are ${[...KINDS.keys()].join(', ')}.`,
    });
  }
  const own = writtenOptions(kind, written.trim());
  const count = own.length + given.length;
  if (!kind.counts.includes(count)) {
    const code = given.length > 0 ? 'NUMBER_OF_ARGUMENTS_DOESNT_MATCH' : 'BAD_ARGUMENTS';
    throw new Fault(code, `the tokenizer ${name} takes ${kind.counts.join(' or ')} options, not ${count}`);
  }
  return { name, split: kind.create([...own, ...given.map((option) => givenOption(kind, option))]) };
}
