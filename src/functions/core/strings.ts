import { type Bytes, bytesFromArray, bytesToArray, isAscii } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  FixedStringType,
  isNullable,
  MapType,
  StringType,
  TextType,
  TupleType,
  trimZeroBytes,
  UInt8,
  UInt64,
  type Values,
} from '../../types/index.js';
import {
  any,
  array,
  checkStringLength,
  defineFunction,
  either,
  map,
  nativeFloat,
  optional,
  rest,
  string,
  text,
  textOrEnum,
} from '../framework/index.js';
import { elementMatcher } from './element-search.js';
import { sliceBounds } from './slicing.js';

const sized = either(text('x'), either(array('x'), map('x')));

export const length = defineFunction({
  name: 'length',
  anyCase: true,
  anyCaseAliases: ['CARDINALITY', 'OCTET_LENGTH'],
  summary: 'The bytes in a string, or the elements in an array or map.',
  example: "length('né')",
  parameters: [sized],
  cost: 0,
  returns: UInt64,
  run: (x) => x.length,
});

const emptiness = (name: string, ifEmpty: number, summary: string) =>
  defineFunction({
    name,
    summary,
    example: `${name}('')`,
    parameters: [sized],
    bind: ([{ type }]) =>
      type instanceof FixedStringType
        ? { type: UInt8, run: (s: Bytes) => (trimZeroBytes(s) === '' ? ifEmpty : 1 - ifEmpty) }
        : { type: UInt8, run: (x) => (x.length === 0 ? ifEmpty : 1 - ifEmpty), cost: 0 },
  });

export const emptinessTests = [
  emptiness('empty', 1, 'Whether a string, array or map has nothing in it.'),
  emptiness('notEmpty', 0, 'Whether a string, array or map has something in it.'),
];

const CONTAINER_CONCATS = [
  [ArrayType, 'arrayConcat'],
  [MapType, 'mapConcat'],
  [TupleType, 'tupleConcat'],
] as const;

/** So few parts cannot outgrow the engine's strings before the result is checked. */
const JOINERS = [() => '', (a: Bytes) => a, (a: Bytes, b: Bytes) => a + b, (a: Bytes, b: Bytes, c: Bytes) => a + b + c];

export const concat = defineFunction({
  name: 'concat',
  anyCase: true,
  summary: 'The texts of the values one after another, as `a || b`. Arrays, maps and tuples are joined as such.',
  example: "concat('a', 1, [2])",
  parameters: [rest(any('part'))],
  bind([parts], call) {
    const joiner = CONTAINER_CONCATS.find(
      ([kind]) => parts.length > 1 && parts.every(({ type }) => type instanceof kind),
    );
    if (joiner) return call.apply(joiner[1], parts);
    for (const part of parts) if (parts.length === 1 || !(part.type instanceof TextType)) part.convertTo(StringType);
    if (parts.length < JOINERS.length)
      return { operands: parts, kernel: { type: StringType, run: JOINERS[parts.length] } };
    return {
      type: StringType,
      run(texts: Bytes[]) {
        let result = '';
        for (let i = 0; i < texts.length; i++) {
          checkStringLength(result.length + texts[i].length);
          result += texts[i];
        }
        return result;
      },
    };
  },
});

const SHORT_TEXT = 24;

const isLetter = (byte: number, first: number) => byte >= first && byte < first + 26;

function flipLetters(s: Bytes, first: number): Bytes {
  const bytes = bytesToArray(s);
  for (let i = 0; i < bytes.length; i++) if (isLetter(bytes[i], first)) bytes[i] ^= 32;
  return bytesFromArray(bytes);
}

function changeCase(s: Bytes, first: number, change: (s: Bytes) => Bytes): Bytes {
  // Looking through a short string is quicker than the native call, which it often spares.
  let at = 0;
  while (at < s.length && at < SHORT_TEXT && !isLetter(s.charCodeAt(at), first)) at++;
  if (at === s.length) return s;
  // The native methods would take bytes above 127 for Latin-1 letters.
  return isAscii(s) ? change(s) : flipLetters(s, first);
}

const letterCase = (name: 'lower' | 'upper', alias: string, firstLetter: string, change: (s: Bytes) => Bytes) =>
  defineFunction({
    name,
    anyCase: true,
    anyCaseAliases: [alias],
    summary: `The string with its ASCII letters in ${name} case.`,
    example: `${name}('Café Au Lait')`,
    parameters: [text('s')],
    returns: ([s]) => s.type,
    cost: 2,
    run: (s) => changeCase(s, firstLetter.charCodeAt(0), change),
  });

export const cases = [
  letterCase('lower', 'lcase', 'A', (s) => s.toLowerCase()),
  letterCase('upper', 'ucase', 'a', (s) => s.toUpperCase()),
];

export const substring = defineFunction({
  name: 'substring',
  anyCase: true,
  anyCaseAliases: ['byteSlice', 'mid', 'substr'],
  summary: 'The bytes from an offset (from 1, or from the end if negative), up to a length.',
  example: "substring('database', 5, 3)",
  parameters: [textOrEnum('s'), nativeFloat('offset'), optional(nativeFloat('length'))],
  returns([s, offset, length]) {
    const isZero = offset.constant === 0 && !isNullable(offset.fullType);
    if (isZero && s.constant === undefined && (!length || length.constant !== undefined))
      throw offset.fault('ZERO_ARRAY_OR_TUPLE_INDEX', 'there is no position 0', 'Positions start at 1.');
    return StringType;
  },
  run: (s, offset, count) => s.slice(...sliceBounds(s.length, Math.trunc(offset), count && Math.trunc(count))),
});

const affix = (name: 'startsWith' | 'endsWith', word: string) =>
  defineFunction({
    name,
    summary: `Whether a string or an array ${word} with another.`,
    example: `${name}('chexpr', 'ch')`,
    parameters: [either(text('whole'), array('whole')), either(text('part'), array('part'))],
    bind([whole, part], call) {
      if (whole.type instanceof TextType && part.type instanceof TextType) {
        return {
          type: UInt8,
          run:
            name === 'startsWith' ? (s: Bytes, t: Bytes) => +s.startsWith(t) : (s: Bytes, t: Bytes) => +s.endsWith(t),
        };
      }
      if (!(whole.type instanceof ArrayType && part.type instanceof ArrayType))
        throw part.wrongType(`of the same kind as ${whole.type.name}`);
      call.commonType([whole.type, part.type]);
      const matches = elementMatcher(whole.type.element, part.type.element, call);
      return {
        type: UInt8,
        run(items: Values, wanted: Values) {
          const start = name === 'startsWith' ? 0 : items.length - wanted.length;
          return Number(wanted.length <= items.length && wanted.every((item, i) => matches(items[start + i], item)));
        },
      };
    },
  });

export const affixTests = [affix('startsWith', 'begins'), affix('endsWith', 'ends')];

const trimmer = (name: string, alias: string, where: string, fromLeft: boolean, fromRight: boolean) =>
  defineFunction({
    name,
    anyCaseAliases: [alias],
    summary: `The string without spaces, or without any of the given bytes, at ${where}.`,
    example: `${name}('--a-b--', '-')`,
    parameters: [text('s'), optional(string('characters'), ' ')],
    returns: StringType,
    run(s, characters) {
      // There are only 256 bytes, so a longer list has repeats, which would make the search slow.
      const trimmed = characters.length > 256 ? [...new Set(characters)].join('') : characters;
      let [start, end] = [0, s.length];
      while (fromLeft && start < end && trimmed.includes(s[start])) start++;
      while (fromRight && start < end && trimmed.includes(s[end - 1])) end--;
      return s.slice(start, end);
    },
    cost: 3,
  });

export const trims = [
  trimmer('trimBoth', 'trim', 'both ends', true, true),
  trimmer('trimLeft', 'ltrim', 'the start', true, false),
  trimmer('trimRight', 'rtrim', 'the end', false, true),
];
