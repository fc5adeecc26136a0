// Regular expressions as arguments.
import { cachedRegex, type Match, type Regex } from '../../../algorithms/regex/regex.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { isRecoverable } from '../../../runtime/fault.js';
import { Fault } from '../../framework/index.js';
import { quoted } from '../string-function.js';

const ESCAPED_OPERATOR = /\\[-|()^$.[\]?*+{}/]/g;
const TEXT_THEN_BACKSLASH = /^[^|()^$.[?*+{\\]*\\$/;

/** ClickHouse searches for plain text without compiling it, and so overlooks a backslash at its end. */
export const withoutLoneBackslash = (pattern: Bytes): Bytes =>
  pattern.endsWith('\\') && TEXT_THEN_BACKSLASH.test(pattern.replace(ESCAPED_OPERATOR, ''))
    ? pattern.slice(0, -1)
    : pattern;

/** In ClickHouse a dot matches a newline. */
export const compilePattern = (pattern: Bytes): Regex => cachedRegex(withoutLoneBackslash(pattern), 's');

/** For the functions that take only UTF-8 patterns, and call a bad one BAD_ARGUMENTS. */
export function compileUtf8Pattern(pattern: Bytes, flags = 's'): Regex {
  try {
    const regex = cachedRegex(pattern, flags);
    if (!regex.isLatin1) return regex;
  } catch (thrown) {
    throw isRecoverable(thrown) ? new Fault('BAD_ARGUMENTS', thrown.reason, thrown.details) : thrown;
  }
  throw new Fault('BAD_ARGUMENTS', `The pattern ${quoted(pattern)} is not valid UTF-8`);
}

export function checkGroup(regex: Regex, index: number): void {
  if (index >= 0 && index <= regex.groupCount) return;
  throw new Fault(
    'INDEX_OF_POSITIONAL_ARGUMENT_IS_OUT_OF_RANGE',
    `the group must be from 0 to ${regex.groupCount}, not ${index}`,
  );
}

/** The first group, or the whole match where there is no group. */
export const mainPart = (match: Match): Bytes => (match.length > 1 ? (match[1] ?? '') : match[0]);
