import { compilePattern } from './patterns.js';
import { separatorSplit } from './separator-split.js';

export const splitByRegexp = separatorSplit(
  'splitByRegexp',
  "'\\\\d+', 'a1b22c'",
  'The pieces between the matches of a regular expression, or the bytes if it is empty.',
  (pattern) => pattern && compilePattern(pattern),
);
