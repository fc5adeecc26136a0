// The escapes of JSON strings, in both directions.
import { charge } from '../../runtime/limits.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import { type Bytes, encodeCodePoint } from '../text/utf8.js';

const CONTROLS = '\b\f\n\r\t';
const CONTROL_LETTERS = 'bfnrt';
const CONTROL_BY_LETTER = new Map(Array.from(CONTROL_LETTERS, (letter, i) => [letter, CONTROLS[i]]));
const ESCAPE_COST = 60;

/** The value of the four hex digits at `from`, or -1. */
function codeUnit(text: Bytes, from: number): number {
  let unit = 0;
  for (let at = from; at < from + 4; at++) {
    const code = text.charCodeAt(at);
    const letter = code | 32;
    if (code >= 0x30 && code <= 0x39) unit = unit * 16 + code - 0x30;
    else if (letter >= 0x61 && letter <= 0x66) unit = unit * 16 + letter - 0x57;
    else return -1;
  }
  return unit;
}

/** What the `\u` escape at `at` stands for; a high surrogate takes the next escape too. -1 if it is malformed. */
export function escapedCodePoint(text: Bytes, at: number): number {
  const high = codeUnit(text, at + 2);
  if (high < 0xd800 || high > 0xdbff) return high;
  const low = text.startsWith('\\u', at + 6) ? codeUnit(text, at + 8) : -1;
  return low >= 0xdc00 && low <= 0xdfff ? 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00) : -1;
}

/** Resolves what stands between the quotes. An unknown escape gives its letter; a malformed `\u` gives ''. */
export function unescapeString(body: Bytes): Bytes {
  let at = body.indexOf('\\');
  if (at < 0) return body;
  const result = new BytesBuilder();
  charge(ESCAPE_COST);
  let from = 0;
  for (; at >= 0; at = body.indexOf('\\', from)) {
    charge(ESCAPE_COST);
    result.add(body.slice(from, at));
    const letter = body.charAt(at + 1);
    if (letter === 'u') {
      const code = escapedCodePoint(body, at);
      if (code < 0) return '';
      result.add(encodeCodePoint(code));
      from = at + (code > 0xffff ? 12 : 6);
    } else {
      result.add(CONTROL_BY_LETTER.get(letter) ?? letter);
      from = at + 2;
    }
  }
  result.add(body.slice(from));
  return result.finish();
}

function escapeOf(found: Bytes, letterCase: 'upper' | 'lower'): Bytes {
  if (found.length > 1) return found[2] === '\xa8' ? '\\u2028' : '\\u2029';
  if (found >= ' ') return `\\${found}`;
  const control = CONTROLS.indexOf(found);
  if (control >= 0) return `\\${CONTROL_LETTERS[control]}`;
  const digits = found.charCodeAt(0).toString(16).padStart(4, '0');
  return `\\u${letterCase === 'upper' ? digits.toUpperCase() : digits}`;
}

export type Quoter = (content: Bytes) => Bytes;

/** `special` is global, and matches single bytes and perhaps the line and paragraph separators. */
export function quoter(special: RegExp, letterCase: 'upper' | 'lower'): Quoter {
  return (content) => {
    special.lastIndex = 0;
    let found = special.exec(content);
    if (!found) return `"${content}"`;
    const result = new BytesBuilder();
    let from = 0;
    for (; found; found = special.exec(content)) {
      charge(ESCAPE_COST);
      result.add(content.slice(from, found.index));
      result.add(escapeOf(found[0], letterCase));
      from = special.lastIndex;
    }
    return `"${result.finish()}${content.slice(from)}"`;
  };
}
