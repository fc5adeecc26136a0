import type { Regex } from '../../../algorithms/regex/regex.js';
import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { StringType } from '../../../types/index.js';
import { charge, defineFunction, Fault, prepared, string, text } from '../../framework/index.js';
import { append } from './arguments.js';
import { patternArgument } from './pattern-argument.js';
import { compileUtf8Pattern } from './patterns.js';
import { checkSubject, SCOPES } from './replacement-rules.js';

interface Template {
  /** Text, and the numbers of groups. */
  readonly parts: readonly (Bytes | number)[];
  readonly highestGroup: number;
}

function parseTemplate(replacement: Bytes): Template {
  const parts: (Bytes | number)[] = [];
  let highestGroup = 0;
  let copied = 0;
  for (let at = replacement.indexOf('\\'); at >= 0 && at + 1 < replacement.length; ) {
    const group = '0123456789'.indexOf(replacement[at + 1]);
    append(parts, replacement.slice(copied, at));
    if (group >= 0) append(parts, group);
    highestGroup = Math.max(highestGroup, group);
    copied = group >= 0 ? at + 2 : at + 1;
    at = replacement.indexOf('\\', at + 2);
  }
  parts.push(replacement.slice(copied));
  return { parts: parts.filter((part) => part !== ''), highestGroup };
}

function replaceMatches(s: Bytes, regex: Regex, { parts, highestGroup }: Template, isAll: boolean): Bytes {
  if (highestGroup > regex.groupCount)
    throw new Fault('BAD_ARGUMENTS', `the replacement names group ${highestGroup} of ${regex.groupCount}`);
  const result = new BytesBuilder();
  let copied = 0;
  for (let match = regex.find(s); match; match = isAll ? regex.findNext(s, match) : null) {
    charge(2 * parts.length);
    result.add(s.slice(copied, match.index));
    for (const part of parts) result.add(typeof part === 'number' ? (match[part] ?? '') : part);
    copied = match.index + match[0].length;
  }
  result.add(s.slice(copied));
  return result.finish();
}

export const patternReplacements = SCOPES.map(({ suffix, which, isAll }) =>
  defineFunction({
    name: `replaceRegexp${suffix}`,
    anyCaseAliases: isAll ? ['REGEXP_REPLACE'] : [],
    summary: `The string with ${which} match replaced; \`\\0\` stands for the match and \`\\1\` to \`\\9\` for its groups.`,
    example: `replaceRegexp${suffix}('a=1, b=2', '(\\\\w)=(\\\\d)', '\\\\2:\\\\1')`,
    parameters: [text('s'), string('pattern'), string('replacement')],
    bind([s, pattern, replacement]) {
      checkSubject(s);
      const regexOf = patternArgument(pattern, (source) => compileUtf8Pattern(source));
      const templateOf = prepared(replacement, parseTemplate);
      return {
        type: StringType,
        run: (subject, source, template) =>
          source === '' ? subject : replaceMatches(subject, regexOf(source), templateOf(template), isAll),
      };
    },
  }),
);
