// The loops that cut a string into pieces.
import type { Regex } from '../../../algorithms/regex/regex.js';
import { findSubstring } from '../../../algorithms/text/substring-search.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { append } from './arguments.js';
import type { ByteClass } from './byte-classes.js';

/** Gives at most `limit` pieces if that is positive. With `keepsRest`, the last of those runs to the end. */
export function splitRuns(s: Bytes, isMember: ByteClass, limit = 0, keepsRest = false): Bytes[] {
  const pieces: Bytes[] = [];
  for (let at = 0; at < s.length; at++) {
    if (!isMember(s.charCodeAt(at))) continue;
    const start = at;
    while (at < s.length && isMember(s.charCodeAt(at))) at++;
    const isLast = pieces.length + 1 === limit;
    append(pieces, s.slice(start, isLast && keepsRest ? s.length : at));
    if (isLast) break;
  }
  return pieces;
}

/** Like `splitRuns`. An empty separator gives single bytes, and an empty match ends the splitting. */
export function splitAt(s: Bytes, separator: Bytes | Regex, limit = 0, keepsRest = false): Bytes[] {
  const pieces: Bytes[] = [];
  for (let start = 0; start < s.length || separator !== ''; ) {
    let end = start + 1;
    let width = 0;
    if (typeof separator !== 'string') {
      const match = separator.find(s, start);
      width = match?.[0].length ?? 0;
      end = match && width > 0 ? match.index : -1;
    } else if (separator !== '') {
      width = separator.length;
      end = findSubstring(s, separator, start);
    }
    const isLast = end < 0 || pieces.length + 1 === limit;
    append(pieces, s.slice(start, end < 0 || (isLast && keepsRest) ? s.length : end));
    if (isLast) break;
    start = end + width;
  }
  return pieces;
}
