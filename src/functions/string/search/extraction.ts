import type { Match, Regex } from '../../../algorithms/regex/regex.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, type DataType, StringType, trimZeroBytes, type Value } from '../../../types/index.js';
import { defineFunction, Fault, type Naming, optional, reserveArray, string, text } from '../../framework/index.js';
import { wideInt64 } from '../parameters.js';
import { quoted } from '../string-function.js';
import { append, StringArray } from './arguments.js';
import { patternArgument } from './pattern-argument.js';
import { checkGroup, compilePattern, mainPart } from './patterns.js';

/** ClickHouse's default for regexp_max_matches_per_row. */
const MAX_HORIZONTAL_MATCHES = 1000;

function compileWithGroups(pattern: Bytes): Regex {
  const regex = compilePattern(pattern);
  if (regex.groupCount === 0) throw new Fault('BAD_ARGUMENTS', `The pattern ${quoted(pattern)} has no groups`);
  return regex;
}

const extractor = (naming: Naming, needsGroups: boolean, type: DataType, run: (regex: Regex, s: Bytes) => Value) =>
  defineFunction({
    ...naming,
    parameters: needsGroups ? [text('s'), text('pattern')] : [string('s'), string('pattern')],
    bind([, pattern]) {
      const isPadded = pattern.type !== StringType;
      const compile = needsGroups ? compileWithGroups : compilePattern;
      const regexOf = patternArgument(pattern, (source) => compile(isPadded ? trimZeroBytes(source) : source));
      return { type, run: (s, source) => run(regexOf(source), s) };
    },
  });

function groupsOf(match: Match): Bytes[] {
  reserveArray(match.length);
  return match.slice(1).map((group) => group ?? '');
}

function allGroups(regex: Regex, s: Bytes): Bytes[][] {
  const rows: Bytes[][] = [];
  for (let from = 0; from < s.length; ) {
    const match = regex.find(s, from);
    if (!match) break;
    append(rows, groupsOf(match));
    from = match.index + (match[0].length || 1);
  }
  return rows;
}

export const extractors = [
  extractor(
    {
      name: 'extract',
      anyCase: true,
      summary: 'The first group of the first match, or the whole match if the pattern has no group; else empty.',
      example: "extract('id=42;', 'id=(\\\\d+)')",
    },
    false,
    StringType,
    (regex, s) => {
      const match = regex.find(s);
      return match ? mainPart(match) : '';
    },
  ),
  extractor(
    {
      name: 'extractAll',
      summary: 'What extract gives for each match, up to the first match that is empty.',
      example: "extractAll('a1 b22 c333', '\\\\d+')",
    },
    false,
    StringArray,
    (regex, s) => {
      const parts: Bytes[] = [];
      for (let match = regex.find(s); match?.[0]; match = regex.findNext(s, match)) append(parts, mainPart(match));
      return parts;
    },
  ),
  extractor(
    {
      name: 'extractGroups',
      summary: 'The groups of the first match; none if there is no match.',
      example: "extractGroups('size=10', '(\\\\w+)=(\\\\d+)')",
    },
    true,
    StringArray,
    (regex, s) => {
      const match = regex.find(s);
      return match ? groupsOf(match) : [];
    },
  ),
  extractor(
    {
      name: 'extractAllGroupsVertical',
      aliases: ['extractAllGroups'],
      summary: 'An array for each match, with its groups.',
      example: "extractAllGroupsVertical('a=1, b=2', '(\\\\w)=(\\\\d)')",
    },
    true,
    new ArrayType(StringArray),
    allGroups,
  ),
  extractor(
    {
      name: 'extractAllGroupsHorizontal',
      summary: 'An array for each group, with its text in each match.',
      example: "extractAllGroupsHorizontal('a=1, b=2', '(\\\\w)=(\\\\d)')",
    },
    true,
    new ArrayType(StringArray),
    (regex, s) => {
      const rows = allGroups(regex, s);
      if (rows.length > MAX_HORIZONTAL_MATCHES) {
        throw new Fault('TOO_LARGE_ARRAY_SIZE', `${rows.length} matches are more than ${MAX_HORIZONTAL_MATCHES}`, {
          hint: 'extractAllGroupsVertical takes any number.',
        });
      }
      return Array.from({ length: regex.groupCount }, (_, group) => rows.map((row) => row[group]));
    },
  ),
];

export const regexpExtract = defineFunction({
  name: 'regexpExtract',
  anyCaseAliases: ['REGEXP_EXTRACT', 'REGEXP_SUBSTR'],
  summary: 'A group of the first match, where 0 is the whole match; by default what extract gives.',
  example: "regexpExtract('10-20', '(\\\\d+)-(\\\\d+)', 2)",
  parameters: [string('s'), string('pattern'), optional(wideInt64('group'))],
  bind([, pattern]) {
    const regexOf = patternArgument(pattern, compilePattern);
    return {
      type: StringType,
      run(s, source, group) {
        const regex = regexOf(source);
        const index = group ?? Math.min(regex.groupCount, 1);
        checkGroup(regex, index);
        return regex.find(s)?.[index] ?? '';
      },
    };
  },
});
