import type { Int } from '../../algorithms/numbers/integer.js';
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import { type Bytes, bytesFromArray, encodeCodePoint } from '../../algorithms/text/utf8.js';
import {
  FixedStringType,
  Float64,
  FloatType,
  Int64,
  IntegerType,
  isNativeNumber,
  StringType,
} from '../../types/index.js';
import {
  any,
  blaming,
  charge,
  checkStringLength,
  constant,
  defineFunction,
  Fault,
  type Naming,
  optional,
  parameterKind,
  reserveString,
  text,
} from '../framework/index.js';

const ALLOCATION_COST = 100;
const BYTE_COST = 6;
const CODE_POINT_COST = 50;
/** The planes of Unicode in which anything is assigned. */
const PLANES = [0, 1, 2, 3, 14, 15, 16];

const length = parameterKind<number>(
  'an integer or a float',
  (type) => type instanceof IntegerType || type instanceof FloatType,
  // ClickHouse reads only the low 64 bits.
  {
    convert: (type) =>
      type instanceof IntegerType && type.bits > 64 ? (value: Int) => Number(Int64.wrap(value)) : Number,
  },
);

const unsigned = parameterKind<number>(
  'an unsigned integer of at most 64 bits',
  (type) => isNativeNumber(type) && !type.signed,
  { convert: () => Number },
);

const probability = parameterKind<number>('a float', (type) => type instanceof FloatType);

function wholeLength(value: number): number {
  if (value > -1) return Math.trunc(value) + 0;
  throw new Fault('TOO_LARGE_STRING_SIZE', `the length must be 0 or more, not ${Float64.format(value)}`);
}

function allocate(size: number): Uint8Array {
  reserveString(size);
  charge(ALLOCATION_COST + size * BYTE_COST);
  return new Uint8Array(size);
}

function generateBytes(size: number, nextWord: () => number): Uint8Array {
  const bytes = allocate(size);
  let bits = 0;
  for (let i = 0; i < size; i++) {
    bits = i % 4 === 0 ? nextWord() : bits >>> 8;
    bytes[i] = bits;
  }
  return bytes;
}

const randomBytes = (random: RandomSource, size: number): Bytes => bytesFromArray(generateBytes(size, random));

const below = (random: RandomSource, bound: number): number => Math.floor((random() / 2 ** 32) * bound);

function randomPrintable(random: RandomSource, size: number): Bytes {
  const bytes = allocate(size);
  for (let i = 0; i < size; i++) bytes[i] = 32 + below(random, 95);
  return bytesFromArray(bytes);
}

function randomCodePoints(random: RandomSource, count: number): Bytes {
  checkStringLength(count);
  charge(ALLOCATION_COST + count * CODE_POINT_COST);
  const bytes = new Uint8Array(4 * count);
  let size = 0;
  for (let left = count; left > 0; ) {
    const place = below(random, PLANES.length * 0x10000);
    const code = PLANES[place >> 16] * 0x10000 + (place & 0xffff);
    if (code >= 0xd800 && code <= 0xdfff) continue;
    const encoded = encodeCodePoint(code);
    for (let i = 0; i < encoded.length; i++) bytes[size++] = encoded.charCodeAt(i);
    left--;
  }
  reserveString(size);
  return bytesFromArray(bytes.subarray(0, size));
}

const taggedString = (naming: Naming, generate: (random: RandomSource, size: number) => Bytes) =>
  defineFunction({
    ...naming,
    parameters: [length('length'), optional(any('tag'))],
    isRandom: true,
    bind: (_, call) => ({ type: StringType, run: (size) => generate(call.random, wholeLength(size)) }),
  });

export const randomString = taggedString(
  { name: 'randomString', summary: 'A string of random bytes.', example: 'hex(randomString(4))' },
  randomBytes,
);

export const randomPrintableASCII = taggedString(
  {
    name: 'randomPrintableASCII',
    summary: 'A string of random ASCII characters from the space to the tilde.',
    example: 'randomPrintableASCII(8)',
  },
  randomPrintable,
);

export const randomStringUTF8 = defineFunction({
  name: 'randomStringUTF8',
  summary: 'Valid UTF-8 of a number of random code points, assigned or not.',
  example: 'hex(randomStringUTF8(2))',
  parameters: [length('length')],
  isRandom: true,
  bind: (_, call) => ({ type: StringType, run: (count) => randomCodePoints(call.random, wholeLength(count)) }),
});

export const randomFixedString = defineFunction({
  name: 'randomFixedString',
  summary: 'A FixedString of random bytes.',
  example: 'hex(randomFixedString(4))',
  parameters: [constant(unsigned('length'))],
  isRandom: true,
  bind: ([size], call) => ({
    type: blaming(size, () => new FixedStringType(size.constant)),
    run: () => randomBytes(call.random, size.constant),
  }),
});

/** 32 bits, each set with that chance. Each binary digit of the chance settles half of those that are open. */
function biasedBits(random: RandomSource, chance: number): number {
  let bits = 0;
  for (let open = -1, rest = chance; open !== 0 && rest > 0; ) {
    const settled = open & random();
    open ^= settled;
    rest *= 2;
    if (rest < 1) continue;
    bits |= settled;
    rest--;
  }
  return bits;
}

function flipBits(random: RandomSource, s: Bytes, chance: number): Bytes {
  charge(2 * s.length * BYTE_COST);
  const bytes = generateBytes(s.length, () => biasedBits(random, chance));
  for (let i = 0; i < s.length; i++) bytes[i] ^= s.charCodeAt(i);
  return bytesFromArray(bytes);
}

export const fuzzBits = defineFunction({
  name: 'fuzzBits',
  summary: 'A string with each of its bits flipped with a given probability.',
  example: "hex(fuzzBits('abc', 0.1))",
  parameters: [text('s'), probability('probability')],
  isRandom: true,
  bind: ([{ type }], call) => ({
    type,
    run(s, chance) {
      if (chance < 0 || chance > 1)
        throw new Fault('ARGUMENT_OUT_OF_BOUND', `the probability must be from 0 to 1, not ${Float64.format(chance)}`);
      return flipBits(call.random, s, chance);
    },
  }),
});
