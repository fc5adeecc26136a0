import { decodeHex } from '../algorithms/encodings/hex.js';
import { type Bytes, decodeUtf8, encodeUtf8, type Text } from '../algorithms/text/utf8.js';

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
  N: '',
};
/** Any other escape keeps its backslash, so that patterns such as '\d' and '\%' mean what they look like. */
const SELF_ESCAPING = /[\\'"`/=\0-\x1f]/;

/** Resolves the backslash escapes and doubled quotes in what stands between two `quote`s. */
export function unescapeQuoted(body: Bytes, quote: string): Bytes {
  return body.replace(/\\x[\s\S]{2}|\\[\s\S]|''|""|``/g, (found) => {
    if (found[0] !== '\\') return found[0] === quote ? quote : found;
    if (found.length === 4) return decodeHex(found.slice(2));
    return ESCAPES[found[1]] ?? (SELF_ESCAPING.test(found[1]) ? found[1] : found);
  });
}

function packBits(digits: string): Bytes {
  const padded = digits.padStart(Math.ceil(digits.length / 8) * 8, '0');
  let bytes = '';
  for (let at = 0; at < padded.length; at += 8) {
    bytes += String.fromCharCode(Number.parseInt(padded.slice(at, at + 8), 2));
  }
  return bytes;
}

/** The content of a string literal, heredoc or quoted name. */
export function unquote(image: string): Text {
  const opener = image[0];
  if (opener === '$') {
    const tagLength = image.indexOf('$', 1) + 1;
    return image.slice(tagLength, -tagLength);
  }
  if (opener === 'x' || opener === 'X') return decodeUtf8(decodeHex(image.slice(2, -1)));
  if (opener === 'b' || opener === 'B') return decodeUtf8(packBits(image.slice(2, -1)));
  const body = image.slice(1, -1);
  const isPlain = opener === '‘' || opener === '“' || !(body.includes('\\') || body.includes(opener));
  return isPlain ? body : decodeUtf8(unescapeQuoted(encodeUtf8(body), opener));
}

const WRITTEN_ESCAPES: Readonly<Record<string, string>> = {
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\0': '\\0',
  '\\': '\\\\',
};

/** Quotes as ClickHouse prints a string inside an array. Works on bytes and on text alike. */
export const quote = (content: string, mark = "'"): string =>
  mark + content.replace(/[\b\f\n\r\t\0\\'`]/g, (c) => WRITTEN_ESCAPES[c] ?? (c === mark ? `\\${c}` : c)) + mark;

/** Quotes for SQL source, where control characters and bytes that are not UTF-8 are best spelt out. */
export const quoteForSource = (content: Text, mark = "'"): string =>
  quote(decodeUtf8(encodeUtf8(content)), mark).replace(
    /[\x01-\x1f\x7f\udc80-\udcff]/gu,
    (c) => `\\x${(c.charCodeAt(0) & 0xff).toString(16).toUpperCase().padStart(2, '0')}`,
  );

export interface NumberValue {
  readonly type: 'integer' | 'float';
  /** Decimal text, which holds any 64-bit integer, and `inf` and `nan`, in JSON too. */
  readonly value: string;
}

export function floatToText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  return Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
}

export const floatFromText = (text: string): number => Number(text.replace('inf', 'Infinity'));

function hexFloat(text: string): number {
  const [mantissa, exponent = '0'] = text.slice(2).split(/p/i);
  const [whole, fraction = ''] = mantissa.split('.');
  return Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** Reads a number token. As in ClickHouse, an integer that needs more than 64 bits is a float. */
export function readNumber(image: string, negative: boolean): NumberValue {
  if (/^(?:[1-9]\d{0,14}|0)$/.test(image))
    return { type: 'integer', value: negative && image !== '0' ? `-${image}` : image };
  const text = image.replaceAll('_', '');
  const isInteger = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(text);
  const magnitude = !isInteger && /^0x/i.test(text) ? hexFloat(text) : Number(text);
  if (isInteger && magnitude <= 2 ** 64) {
    const value = negative ? -BigInt(text) : BigInt(text);
    if (value >= -(2n ** 63n) && value < 2n ** 64n) return { type: 'integer', value: String(value) };
  }
  return { type: 'float', value: floatToText(negative ? -magnitude : magnitude) };
}
