// One conversion of printf, such as `%-8.3f`, applied to one value.
import type { Int } from '../../../algorithms/numbers/integer.js';
import { type Bytes, codePointAt, validSequenceLength } from '../../../algorithms/text/utf8.js';
import { type DataType, FloatType, integerType, TextType, UInt8, type Value } from '../../../types/index.js';
import { charge, reserveString } from '../../framework/index.js';
import { FLOAT_NOTATIONS } from './float-notations.js';

export interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** C's length modifier. */
  readonly size: string;
  readonly letter: string;
}

/** The first and last of each range of code points that printf takes for two columns. */
const WIDE = [
  0x1100, 0x115f, 0x2329, 0x232a, 0x2e80, 0x303e, 0x3040, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe10, 0xfe19,
  0xfe30, 0xfe6f, 0xff00, 0xff60, 0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f900, 0x1f9ff, 0x20000, 0x2fffd, 0x30000,
  0x3fffd,
];
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };
const NARROW_BITS: Readonly<Record<string, number>> = { hh: 8, h: 16 };

function columnsOf(code: number): number {
  for (let i = 0; i < WIDE.length && code >= WIDE[i]; i += 2) if (code <= WIDE[i + 1]) return 2;
  return 1;
}

function padded({ flags, width }: Conversion, body: Bytes, columns = body.length): Bytes {
  const spaces = ' '.repeat(Math.max(width - columns, 0));
  return flags.includes('-') ? body + spaces : spaces + body;
}

function paddedNumber(
  conversion: Conversion,
  isNegative: boolean,
  prefix: string,
  digits: string,
  takesZeros: boolean,
) {
  const { flags, width } = conversion;
  const lead = (isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '') + prefix;
  const hasZeros = takesZeros && flags.includes('0') && !flags.includes('-');
  return padded(conversion, lead + (hasZeros ? digits.padStart(width - lead.length, '0') : digits));
}

function convertText(conversion: Conversion, s: Bytes): Bytes {
  const { width, precision = Number.POSITIVE_INFINITY } = conversion;
  if (width === 0 && precision >= s.length) return s;
  charge(4 * s.length);
  let end = 0;
  let columns = 0;
  while (end < s.length) {
    const length = validSequenceLength(s, end);
    const next = columns + (length > 2 ? columnsOf(codePointAt(s, end, length)) : 1);
    if (next > precision) break;
    columns = next;
    end += length || 1;
  }
  return padded(conversion, s.slice(0, end), columns);
}

function convertInteger(conversion: Conversion, given: Int): Bytes {
  const { flags, precision, size, letter } = conversion;
  const value = integerType(NARROW_BITS[size] ?? 64, 'di'.includes(letter)).wrap(given);
  const digits = (value < 0 ? -value : value).toString(RADIXES[letter]).padStart(precision ?? 0, '0');
  const isMarked = flags.includes('#') && given !== 0;
  const prefix = !isMarked
    ? ''
    : RADIXES[letter] === 16
      ? `0${letter}`
      : letter === 'o' && digits[0] !== '0'
        ? '0'
        : '';
  return paddedNumber(
    conversion,
    value < 0,
    prefix,
    letter === 'X' ? digits.toUpperCase() : digits,
    precision === undefined,
  );
}

function convertFloat(conversion: Conversion, value: number): Bytes {
  const { flags, precision, letter } = conversion;
  const lower = letter.toLowerCase();
  const body = Number.isFinite(value)
    ? FLOAT_NOTATIONS[lower](Math.abs(value), precision, flags.includes('#'))
    : Number.isNaN(value)
      ? 'nan'
      : 'inf';
  const isNegative = value < 0 || Object.is(value, -0);
  return paddedNumber(conversion, isNegative, '', letter === lower ? body : body.toUpperCase(), Number.isFinite(value));
}

function converterFor(letter: string, type: DataType): ((conversion: Conversion, value: never) => Bytes) | undefined {
  if (type instanceof TextType) return letter === 's' ? convertText : undefined;
  if (type instanceof FloatType) return letter.toLowerCase() in FLOAT_NOTATIONS ? convertFloat : undefined;
  if (letter !== 'c') return letter in RADIXES ? convertInteger : undefined;
  return (conversion, code: Int) => padded(conversion, String.fromCharCode(Number(UInt8.wrap(code))));
}

/** `undefined` where the conversion does not take the type. */
export function formatterFor(conversion: Conversion, type: DataType): ((value: Value) => Bytes) | undefined {
  const convert = converterFor(conversion.letter, type);
  if (!convert) return undefined;
  const longest = Math.max(conversion.width, type instanceof TextType ? 0 : (conversion.precision ?? 0));
  return (value) => {
    reserveString(longest);
    charge(40 + longest);
    return convert(conversion, value as never);
  };
}
