import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  type DataType,
  FloatType,
  Int64,
  StringType,
  TextType,
  UInt8,
  UInt16,
  UInt64,
  unchanged,
} from '../../types/index.js';
import { charge, defineFunction, either, type Kernel, text } from '../framework/index.js';
import { checkSameStrings, integerOrFloat, truncation } from './operands.js';
import { byteOrZero, onesInWord, wordFrom } from './words.js';

const operand = (name: string) => either(integerOrFloat(name), text(name));

/** The shorter string counts as filled with zeros. */
function differingStringBits(s: Bytes, t: Bytes): number {
  let count = 0;
  for (let i = Math.max(s.length, t.length) - 1; i >= 0; i--) count += onesInWord(byteOrZero(s, i) ^ byteOrZero(t, i));
  return count;
}

function differingBits(a: Int, b: Int, bits: number): number {
  if (bits < 32) return onesInWord(((a as number) ^ (b as number)) & ((1 << bits) - 1));
  charge(bits / 4);
  let count = 0;
  for (let at = 0; at < bits; at += 32) count += onesInWord(wordFrom(a, at) ^ wordFrom(b, at));
  return count;
}

function stringKernel(source: DataType): Kernel<[Bytes, Bytes]> {
  const type = source === StringType ? UInt64 : UInt16;
  return { type, run: (s, t) => type.wrap(differingStringBits(s, t)) };
}

export const bitCount = defineFunction({
  name: 'bitCount',
  summary: 'How many bits are set in a number or a string.',
  example: 'bitCount(toInt8(-2))',
  parameters: [operand('x')],
  bind([{ type }]) {
    if (type instanceof TextType) {
      const distance = stringKernel(type);
      return { type: distance.type, run: (s: Bytes) => distance.run(s, '') };
    }
    if (type instanceof FloatType) return { type: UInt8, run: (x: number) => differingStringBits(type.toBytes(x), '') };
    return { type: type.bits === 256 ? UInt16 : UInt8, run: (x: Int) => differingBits(x, 0, type.bits) };
  },
});

export const bitHammingDistance = defineFunction({
  name: 'bitHammingDistance',
  summary: 'In how many bits two numbers, or two strings, differ.',
  example: 'bitHammingDistance(12, 10)',
  parameters: [operand('a'), operand('b')],
  bind([a, b]) {
    if (a.type instanceof TextType || b.type instanceof TextType) {
      checkSameStrings(a, b);
      return stringKernel(a.type);
    }
    if (a.type.bits > 64 !== b.type.bits > 64)
      throw b.fault('ILLEGAL_COLUMN', 'both numbers or neither must be wider than 64 bits');
    // Narrow numbers are compared as 64 bits, so the sign of a negative one fills the rest.
    const bits = Math.max(a.type.bits, b.type.bits, 64);
    const type = a.type.bits === 256 ? UInt16 : UInt8;
    const [wholeA, wholeB] = [a, b].map((x) => (x.type instanceof FloatType ? truncation(Int64) : unchanged));
    return { type, run: (x: number, y: number) => type.wrap(differingBits(wholeA(x), wholeB(y), bits)) };
  },
});
