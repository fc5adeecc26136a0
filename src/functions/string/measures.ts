import { abs, type Int } from '../../algorithms/numbers/integer.js';
import { type Bytes, countCodePoints } from '../../algorithms/text/utf8.js';
import { Float64, Int32, UInt8, UInt16, UInt64 } from '../../types/index.js';
import { charge, decimal, defineFunction, either, exactInteger, string, text } from '../framework/index.js';

export const lengthUTF8 = defineFunction({
  name: 'lengthUTF8',
  anyCaseAliases: ['CHAR_LENGTH', 'CHARACTER_LENGTH'],
  summary: 'The number of code points.',
  example: "lengthUTF8('né')",
  parameters: [text('s')],
  returns: UInt64,
  run: countCodePoints,
});

export const ascii = defineFunction({
  name: 'ascii',
  anyCase: true,
  summary: 'The first byte, or 0 for an empty string.',
  example: "ascii('A')",
  parameters: [text('s')],
  returns: Int32,
  run: (s) => s.charCodeAt(0) || 0,
});

export const countDigits = defineFunction({
  name: 'countDigits',
  summary: 'The number of decimal digits of an integer, or of a decimal without its point.',
  example: 'countDigits(-1234)',
  parameters: [either(exactInteger('x'), decimal('x'))],
  returns: UInt8,
  run: (x: Int) => String(abs(x)).length,
});

/** How often each byte occurs, for those that do, in the order of their values. */
function byteCounts(s: Bytes): number[] {
  charge(256);
  const counts = new Array<number>(256).fill(0);
  for (let i = 0; i < s.length; i++) counts[s.charCodeAt(i)]++;
  return counts.filter((count) => count > 0);
}

export const stringBytesUniq = defineFunction({
  name: 'stringBytesUniq',
  summary: 'The number of distinct bytes.',
  example: "stringBytesUniq('hello')",
  parameters: [string('s')],
  returns: UInt16,
  run: (s) => byteCounts(s).length,
});

export const stringBytesEntropy = defineFunction({
  name: 'stringBytesEntropy',
  summary: 'The Shannon entropy of the bytes, in bits.',
  example: "stringBytesEntropy('aabc')",
  parameters: [string('s')],
  returns: Float64,
  run: (s) => byteCounts(s).reduce((sum, count) => sum - (count / s.length) * Math.log2(count / s.length), 0),
});
