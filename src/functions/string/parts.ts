import { type Bytes, countCodePoints, isAscii, isContinuationByte } from '../../algorithms/text/utf8.js';
import { Int8, StringType, trimZeroBytes } from '../../types/index.js';
import { sliceBounds } from '../core/slicing.js';
import { type Argument, defineFunction, Fault, optional, string, text } from '../framework/index.js';
import { floatOrInt64, LEAST_INT64, unsigned } from './parameters.js';
import { announcedLength } from './search/text-modes.js';
import { stringFunction } from './string-function.js';

/** A negative length is negated, and the least Int64 has no opposite. */
function checkLength(length: number | undefined): void {
  if (length === LEAST_INT64)
    throw new Fault('ARGUMENT_OUT_OF_BOUND', 'The length must be a number between -2^63 and 2^63, both excluded');
}

/** From the left, ClickHouse does not check a constant length with a variable string. */
const lengthCheck = (s: Argument, length: Argument | undefined): typeof checkLength =>
  s.constant === undefined && length?.constant !== undefined ? () => {} : checkLength;

// On invalid UTF-8 the two directions disagree, as in ClickHouse: forwards a first byte is taken at its word, and
// backwards a code point starts at any byte that is no continuation.
function forwards(s: Bytes, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < s.length; left--) at += announcedLength(s, at);
  return at;
}

function backwards(s: Bytes, count: number): number {
  let at = s.length;
  for (let left = count; left > 0 && at > 0; left--) {
    at--;
    while (at > 0 && isContinuationByte(s.charCodeAt(at))) at--;
  }
  return at;
}

function substringOfCodePoints(s: Bytes, offset: number, length: number | undefined): Bytes {
  if (isAscii(s)) return s.slice(...sliceBounds(s.length, offset, length));
  if (offset === 0) return '';
  // Beyond ASCII, a slice that begins before the string is moved to its start, and not cut.
  const start = offset > 0 ? forwards(s, 0, offset - 1) : backwards(s, -offset);
  if (length === undefined) return s.slice(start);
  const count = length >= 0 ? length : length + (offset > 0 ? countCodePoints(s) - offset + 1 : -offset);
  return s.slice(start, forwards(s, start, count));
}

export const substringUTF8 = defineFunction({
  name: 'substringUTF8',
  summary: 'The code points from an offset (from 1, or from the end if negative), up to a length.',
  example: "substringUTF8('Täglich', 2, 3)",
  parameters: [string('s'), floatOrInt64('offset'), optional(floatOrInt64('length'))],
  cost: 2,
  bind([s, offset, length]) {
    // In any other combination of constants and variables, an offset of 0 gives an empty string.
    const isRefused = offset.constant === 0 && s.constant === undefined && (!length || length.constant !== undefined);
    const check = offset.constant === undefined ? checkLength : lengthCheck(s, length);
    return {
      type: StringType,
      run(value, from, count) {
        if (isRefused) throw offset.fault('ZERO_ARRAY_OR_TUPLE_INDEX', 'Offsets count from 1');
        check(count);
        return substringOfCodePoints(value, from, count);
      },
    };
  },
});

const kept = (size: number, n: number): number => (n < 0 ? Math.max(size + n, 0) : Math.min(n, size));

const endFunction = (side: 'left' | 'right', isUtf8: boolean, cut: (s: Bytes, n: number) => Bytes) =>
  defineFunction({
    name: isUtf8 ? `${side}UTF8` : side,
    anyCase: !isUtf8,
    summary: `The ${side === 'left' ? 'first' : 'last'} n ${isUtf8 ? 'code points' : 'bytes'}, or all but the ${side === 'left' ? 'last' : 'first'} -n.`,
    example: isUtf8 ? `${side}UTF8('Привет', 4)` : `${side}('Hello', 3)`,
    parameters: [(isUtf8 ? string : text)('s'), floatOrInt64('n')],
    cost: isUtf8 ? 2 : 1,
    bind([s, length]) {
      const check = side === 'left' ? lengthCheck(s, length) : checkLength;
      return {
        type: StringType,
        run(value, n) {
          check(n);
          return cut(value, n);
        },
      };
    },
  });

export const ends = [
  endFunction('left', false, (s, n) => s.slice(0, kept(s.length, n))),
  endFunction('right', false, (s, n) => s.slice(s.length - kept(s.length, n))),
  endFunction('left', true, (s, n) => substringOfCodePoints(s, 1, n)),
  endFunction('right', true, (s, n) => s.slice(n < 0 ? forwards(s, 0, -n) : backwards(s, n))),
];

export const firstLine = stringFunction(
  { name: 'firstLine', summary: 'The text before the first line break.', example: "firstLine('one\\ntwo')" },
  (s) => s.split(/[\r\n]/, 1)[0],
);

export const basename = stringFunction(
  { name: 'basename', summary: 'The text after the last slash or backslash.', example: "basename('logs/app.txt')" },
  (s) => s.slice(Math.max(s.lastIndexOf('/'), s.lastIndexOf('\\')) + 1),
);

/** Unlike `<`, ClickHouse here sorts the bytes from 128 on before ASCII. */
function compareSignedBytes(a: Bytes, b: Bytes): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return (a.charCodeAt(i) ^ 0x80) < (b.charCodeAt(i) ^ 0x80) ? -1 : 1;
  }
  // Zero bytes at the end do not count, except against a side that is empty.
  return Math.sign(a && b ? trimZeroBytes(a).length - trimZeroBytes(b).length : a.length - b.length);
}

export const compareSubstrings = defineFunction({
  name: 'compareSubstrings',
  summary: 'The order (-1, 0 or 1) of up to n bytes of two strings, from offsets that count from 0.',
  example: "compareSubstrings('teapot', 'hotpot', 3, 3, 3)",
  parameters: [text('a'), text('b'), unsigned('offsetInA'), unsigned('offsetInB'), unsigned('n')],
  returns: Int8,
  run: (a, b, i, j, n) => compareSignedBytes(a.slice(i, i + n), b.slice(j, j + n)),
});
