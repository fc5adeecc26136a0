import type { Int } from '../../algorithms/numbers/integer.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { FloatType, isNativeNumber, StringType, TextType } from '../../types/index.js';
import {
  type Argument,
  any,
  defineFunction,
  Fault,
  integer,
  type Naming,
  nativeInteger,
  parameterKind,
  reserveString,
  rest,
  string,
  text,
} from '../framework/index.js';
import { quoted } from './string-function.js';

const MOST_REPEATS = 1_000_000;

function repeated(s: Bytes, n: number): Bytes {
  if (n > MOST_REPEATS) throw new Fault('TOO_LARGE_STRING_SIZE', `It repeats at most ${MOST_REPEATS} times, not ${n}`);
  if (n <= 0) return '';
  reserveString(s.length * n);
  return s.repeat(n);
}

export const repeat = defineFunction({
  name: 'repeat',
  anyCase: true,
  summary: 'A string written n times in a row.',
  example: "repeat('ab', 3)",
  parameters: [string('s'), integer('n')],
  returns: StringType,
  run: repeated,
});

export const space = defineFunction({
  name: 'space',
  anyCase: true,
  summary: 'A string of n spaces.',
  example: 'space(3)',
  parameters: [nativeInteger('n')],
  staysColumn: true,
  returns: StringType,
  run: (n) => repeated(' ', n),
});

/** A float passes through an Int32, where all that does not fit has a low byte of zero. */
const byte = parameterKind<number>('a float or an integer of at most 64 bits', isNativeNumber, {
  convert: (type) =>
    type instanceof FloatType
      ? (x: number) => (Math.abs(x) < 2 ** 31 ? x & 0xff : 0)
      : (x: Int) => (typeof x === 'number' ? x & 0xff : Number(x & 0xffn)),
});

export const char = defineFunction({
  name: 'char',
  anyCase: true,
  summary: 'A string with one byte for each number.',
  example: 'char(104, 105)',
  parameters: [rest(byte('byte'), 1)],
  returns: StringType,
  run(bytes) {
    const out = new BytesBuilder();
    for (const code of bytes) out.push(code);
    return out.finish();
  },
});

export const appendTrailingCharIfAbsent = defineFunction({
  name: 'appendTrailingCharIfAbsent',
  summary: 'The string with a byte added at its end, unless it is empty or already ends so.',
  example: "appendTrailingCharIfAbsent('docs', '/')",
  parameters: [string('s'), string('c')],
  returns: StringType,
  run(s, c) {
    if (c.length !== 1) throw new Fault('BAD_ARGUMENTS', `The character must be one byte, not ${quoted(c)}`);
    return s === '' || s.endsWith(c) ? s : s + c;
  },
});

function convertToText(parts: readonly Argument[]): void {
  for (const part of parts) if (!(part.type instanceof TextType)) part.convertTo(StringType);
}

function join(separator: Bytes, texts: Bytes[]): Bytes {
  let length = separator.length * (texts.length - 1);
  for (const part of texts) length += part.length;
  reserveString(length);
  return texts.join(separator);
}

const joinFunction = (naming: Omit<Naming, 'example'>) =>
  defineFunction({
    ...naming,
    example: `${naming.name}('-', 'a', 1, 'b')`,
    parameters: [text('separator'), rest(any('part'))],
    staysColumn: true,
    bind([, parts]) {
      convertToText(parts);
      return { type: StringType, run: join };
    },
  });

export const joins = [
  joinFunction({
    name: 'concatWithSeparator',
    anyCaseAliases: ['concat_ws'],
    summary: 'The texts of the values with a separator between them.',
  }),
  joinFunction({
    name: 'concatWithSeparatorAssumeInjective',
    summary: "The same as concatWithSeparator; the name is a hint to ClickHouse's optimiser.",
  }),
];

export const concatAssumeInjective = defineFunction({
  name: 'concatAssumeInjective',
  summary: "The texts of the values one after another; the name is a hint to ClickHouse's optimiser.",
  example: "concatAssumeInjective('a', 1)",
  parameters: [rest(any('part'))],
  bind([parts]) {
    if (parts.length === 1) throw new Fault('TOO_FEW_ARGUMENTS_FOR_FUNCTION', 'It takes no arguments, or at least two');
    convertToText(parts);
    return { type: StringType, run: (texts: Bytes[]) => join('', texts) };
  },
});
