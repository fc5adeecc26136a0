import { cachedRegex, type Regex } from '../../../algorithms/regex/regex.js';
import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, type DataType, StringType, UInt8, UInt64, type Value } from '../../../types/index.js';
import { blaming, charge, defineFunction, Fault, optional, string, text, textOrEnum } from '../../framework/index.js';
import { wideInt64 } from '../parameters.js';
import { quoted } from '../string-function.js';
import { strings } from './arguments.js';
import { patternArgument } from './pattern-argument.js';
import { checkGroup, compilePattern, compileUtf8Pattern, withoutLoneBackslash } from './patterns.js';
import { CASELESS_BYTES } from './text-modes.js';

export const match = defineFunction({
  name: 'match',
  anyCaseAliases: ['REGEXP_MATCHES'],
  summary: 'Whether a regular expression matches anywhere in a string, as `s REGEXP pattern`.',
  example: "match('order 1234', '\\\\d{4}$')",
  parameters: [textOrEnum('s'), string('pattern')],
  bind([, pattern]) {
    const regexOf = patternArgument(pattern, compilePattern);
    // The matcher pays for what it reads, but looking a pattern up reads that too.
    const cost = pattern.constant === undefined ? 1 : 0;
    return { type: UInt8, cost, run: (s, source) => (regexOf(source).test(s) ? 1 : 0) };
  },
});

function countMatches(regex: Regex, s: Bytes): number {
  let count = 0;
  for (let found = regex.find(s); found; found = regex.findNext(s, found)) if (found[0] !== '') count++;
  return count;
}

/** ClickHouse searches for a pattern without operators as plain text, and then folds only ASCII letters. */
function caselessCounter(pattern: Bytes): (s: Bytes) => number {
  const { fold } = CASELESS_BYTES;
  const isPlain = !/[\\|()^$.[?*+{]/.test(pattern);
  const regex = isPlain ? compilePattern(fold(pattern)) : cachedRegex(withoutLoneBackslash(pattern), 'is');
  return (s) => countMatches(regex, isPlain ? fold(s) : s);
}

function exactCounter(pattern: Bytes): (s: Bytes) => number {
  const regex = compilePattern(pattern);
  return (s) => countMatches(regex, s);
}

export const matchCounts = [exactCounter, caselessCounter].map((counter, ignoresCase) => {
  const name = ignoresCase ? 'countMatchesCaseInsensitive' : 'countMatches';
  return defineFunction({
    name,
    summary: `How many matches of a regular expression are not empty${ignoresCase ? ', ignoring letter case' : ''}.`,
    example: `${name}('a1 B22 c333', '[a-z]\\\\d+')`,
    parameters: [text('s'), string('pattern')],
    bind([, pattern]) {
      const counterOf = patternArgument(pattern, counter);
      return { type: UInt64, run: (s, source) => counterOf(source)(s) };
    },
  });
});

function positionFlags(letters: Bytes): string {
  if (/[^icmns]/.test(letters))
    throw new Fault('BAD_ARGUMENTS', `the flags may be i, c, m, n and s, not ${quoted(letters)}`);
  const ignoresCase = letters.lastIndexOf('i') > letters.lastIndexOf('c');
  return (ignoresCase ? 'i' : '') + (/[mn]/.test(letters) ? 'm' : '') + (letters.includes('s') ? 's' : '');
}

/** Reading the flags and finding the pattern in the cache. */
const LOOKUP_COST = 300;

export const regexpPosition = defineFunction({
  name: 'regexpPosition',
  anyCaseAliases: ['regexpInstr', 'regexp_instr'],
  summary: 'The byte position at which the nth match, or a group of it, starts (or ends, with `after` = 1); else 0.',
  example: "regexpPosition('a1 b22', '\\\\d+', 1, 2)",
  parameters: [
    string('s'),
    string('pattern'),
    optional(wideInt64('start'), 1),
    optional(wideInt64('n'), 1),
    optional(wideInt64('after'), 0),
    optional(string('flags'), ''),
    optional(wideInt64('group'), 0),
  ],
  bind(args) {
    const [, pattern] = args;
    const skipped = args.indexOf(undefined);
    const misplaced = skipped < 0 ? undefined : args.slice(skipped).find(Boolean);
    if (misplaced) throw misplaced.wrongType(skipped === 5 ? 'String' : 'an integer');
    // Reports a bad constant pattern at its own place.
    patternArgument(pattern, compilePattern);
    return {
      type: UInt64,
      run(s, source, start, n, after, letters, group) {
        if (start < 1 || n < 1) throw new Fault('BAD_ARGUMENTS', `start and n must be positive, not ${start} and ${n}`);
        if (after !== 0 && after !== 1) throw new Fault('BAD_ARGUMENTS', `after must be 0 or 1, not ${after}`);
        charge(LOOKUP_COST);
        const regex = cachedRegex(source, positionFlags(letters));
        checkGroup(regex, group);
        if (source === '') return start + n - 2 <= s.length ? start + n - 1 : 0;
        // ClickHouse takes an empty match or group for none.
        for (let from = start - 1, left = n; from <= s.length; left--) {
          const offsets = regex.automaton.offsets(s, from);
          if (!offsets || offsets[0] === offsets[1]) break;
          if (left === 1) return offsets[2 * group] === offsets[2 * group + 1] ? 0 : offsets[2 * group + after] + 1;
          from = offsets[1];
        }
        return 0;
      },
    };
  },
});

export const regexpQuoteMeta = defineFunction({
  name: 'regexpQuoteMeta',
  summary: 'The string with a backslash before each character that means something in a regular expression.',
  example: "regexpQuoteMeta('1+1 (sum)')",
  parameters: [string('s')],
  cost: 4,
  returns: StringType,
  run(s) {
    const result = new BytesBuilder();
    let copied = 0;
    for (let at = 0; at < s.length; at++) {
      if (!'\0\\|()^$.[]?*+{:-'.includes(s[at])) continue;
      result.add(s.slice(copied, at));
      result.add('\\');
      copied = at;
    }
    result.add(s.slice(copied));
    return result.finish();
  },
});

/** ClickHouse refuses longer counted repeats in these functions. */
const MAX_MULTI_MATCH_REPEAT = 50;

/** Each repeat takes as little as it can, since ClickHouse reports a pattern as soon as a match of it ends. */
function compileShortest(written: Bytes): Regex {
  // ClickHouse reads these patterns only up to a zero byte.
  charge(150);
  const [pattern] = written.split('\0', 1);
  const regex = compileUtf8Pattern(pattern, 'sU');
  for (const [repeat, low, high] of pattern.includes('{') ? pattern.matchAll(/\{(\d+)(?:,(\d*))?\}/g) : []) {
    charge(40);
    if (Number(high || low) <= MAX_MULTI_MATCH_REPEAT) continue;
    throw new Fault('HYPERSCAN_CANNOT_SCAN_TEXT', `the repeat ${quoted(repeat)} is over ${MAX_MULTI_MATCH_REPEAT}`, {
      hint: 'Use match for this pattern.',
    });
  }
  return regex;
}

/** Here `$` also matches before a last newline. */
const readings = (s: Bytes): Bytes[] => (s.endsWith('\n') ? [s.slice(0, -1), s] : [s]);

function matchingIndices(s: Bytes, regexes: readonly Regex[]): number[] {
  const ends = regexes.map((regex) => {
    const reading = readings(s).find((candidate) => regex.test(candidate));
    const found = reading === undefined ? null : regex.find(reading);
    return found ? found.index + found[0].length : -1;
  });
  return ends.flatMap((end, i) => (end < 0 ? [] : [i + 1])).sort((a, b) => ends[a - 1] - ends[b - 1]);
}

const multiMatch = (name: string, type: DataType, summary: string, run: (s: Bytes, regexes: Regex[]) => Value) =>
  defineFunction({
    name,
    summary,
    example: `${name}('error 404', ['^warn', '\\\\d+', 'err'])`,
    parameters: [string('s'), strings('patterns')],
    cost: 8,
    bind([, patterns]) {
      const known = blaming(patterns, () => patterns.constant?.map(compileShortest));
      return { type, run: (s, sources) => run(s, known ?? sources.map(compileShortest)) };
    },
  });

export const multiMatches = [
  multiMatch('multiMatchAny', UInt8, 'Whether any of the regular expressions matches.', (s, regexes) =>
    Number(readings(s).some((reading) => regexes.some((regex) => regex.test(reading)))),
  ),
  multiMatch(
    'multiMatchAnyIndex',
    UInt64,
    'The number of one regular expression that matches, or 0.',
    (s, regexes) => matchingIndices(s, regexes)[0] ?? 0,
  ),
  multiMatch(
    'multiMatchAllIndices',
    new ArrayType(UInt64),
    'The numbers of all the regular expressions that match, in no fixed order.',
    matchingIndices,
  ),
];
