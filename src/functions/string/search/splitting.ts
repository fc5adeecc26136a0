import { findSubstring } from '../../../algorithms/text/substring-search.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, NullableType, StringType, unchanged } from '../../../types/index.js';
import {
  array,
  defineFunction,
  Fault,
  type Naming,
  nativeInteger,
  optional,
  reserveString,
  string,
} from '../../framework/index.js';
import { int64 } from '../parameters.js';
import { quoted } from '../string-function.js';
import { isStringArray, StringArray } from './arguments.js';
import { type ByteClass, isLetter, isPunctuation, isWhitespace } from './byte-classes.js';
import { separatorSplit } from './separator-split.js';
import { splitAt, splitRuns } from './splitters.js';
import { BYTES, CODE_POINTS, SEARCH_COST, type TextMode } from './text-modes.js';

function single(separator: Bytes, mode: TextMode): Bytes {
  if (mode.count(separator) === 1) return separator;
  throw new Fault('BAD_ARGUMENTS', `the separator ${quoted(separator)} must be one ${mode.unit.slice(0, -1)}`);
}

const runSplit = (naming: Omit<Naming, 'example'>, isMember: ByteClass) =>
  defineFunction({
    ...naming,
    example: `${naming.name}('one, two2 three!')`,
    parameters: [string('s'), optional(nativeInteger('limit'), 0)],
    cost: SEARCH_COST,
    bind: (_, { settings }) => ({
      type: StringArray,
      run: (s, limit) => splitRuns(s, isMember, limit, settings.splitby_max_substrings_includes_remaining_string),
    }),
  });

export const splits = [
  separatorSplit('splitByChar', "',', 'a,b,,c'", 'The pieces between the occurrences of one byte.', (separator) =>
    single(separator, BYTES),
  ),
  separatorSplit(
    'splitByString',
    "', ', 'a, b, c'",
    'The pieces between the occurrences of a separator, or the bytes if it is empty.',
    unchanged,
  ),
  runSplit({ name: 'splitByWhitespace', summary: 'The pieces between whitespace.' }, (byte) => !isWhitespace(byte)),
  runSplit(
    { name: 'splitByNonAlpha', summary: 'The pieces between whitespace and ASCII punctuation.' },
    (byte) => !isWhitespace(byte) && !isPunctuation(byte),
  ),
  runSplit({ name: 'alphaTokens', aliases: ['splitByAlpha'], summary: 'The runs of ASCII letters.' }, isLetter),
];

export const arrayStringConcat = defineFunction({
  name: 'arrayStringConcat',
  anyCaseAliases: ['array_to_string'],
  summary: 'The texts of the elements that are not NULL, with a separator between them.',
  example: "arrayStringConcat(['a', 'b', 'c'], '-')",
  parameters: [array('array'), optional(string('separator'), '')],
  bind([elements]) {
    const hasOnlyStrings = isStringArray(elements.type);
    if (!hasOnlyStrings) elements.convertTo(new ArrayType(new NullableType(StringType)));
    return {
      type: StringType,
      run(values: readonly (Bytes | null)[], separator) {
        const texts = hasOnlyStrings ? values : values.filter((value) => value !== null);
        let length = separator.length * (texts.length - 1);
        for (const text of texts) length += text?.length ?? 0;
        reserveString(length);
        return texts.join(separator);
      },
    };
  },
});

export const reverseBySeparator = defineFunction({
  name: 'reverseBySeparator',
  summary: 'The string with the pieces between the separators in reverse order.',
  example: "reverseBySeparator('docs.example.com')",
  parameters: [string('s'), optional(string('separator'), '.')],
  cost: SEARCH_COST,
  returns: StringType,
  run: (s, separator) => splitAt(s, separator).reverse().join(separator),
});

function beforeNth(s: Bytes, separator: Bytes, count: number): Bytes {
  let at = -separator.length;
  for (let left = count; left > 0; left--) {
    at = findSubstring(s, separator, at + separator.length);
    if (at < 0) return s;
  }
  return s.slice(0, at);
}

function afterNthLast(s: Bytes, separator: Bytes, count: number): Bytes {
  let at = s.length;
  for (let left = count; left > 0; left--) {
    at = at < separator.length ? -1 : s.lastIndexOf(separator, at - separator.length);
    if (at < 0) return s;
  }
  return s.slice(at + separator.length);
}

export const substringIndexes = [BYTES, CODE_POINTS].map((mode) =>
  defineFunction({
    name: `substringIndex${mode.suffix}`,
    anyCaseAliases: mode === BYTES ? ['SUBSTRING_INDEX'] : [],
    summary: `What stands before the nth occurrence of a ${mode.unit.slice(0, -1)}, or after the nth from the end if n is negative.`,
    example: `substringIndex${mode.suffix}('docs.example.com', '.', -2)`,
    parameters: [string('s'), string('separator'), int64('n')],
    cost: 2 * SEARCH_COST,
    returns: StringType,
    run(s, separator, n) {
      if (separator.length > 4) throw new Fault('BAD_ARGUMENTS', `the separator ${quoted(separator)} is too long`);
      single(separator, mode);
      return n > 0 ? beforeNth(s, separator, n) : n < 0 ? afterNthLast(s, separator, -n) : '';
    },
  }),
);
