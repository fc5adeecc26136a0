import { add, type Int, remainder } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { Int64, IntegerType, integerType, isNativeNumber, StringType } from '../../types/index.js';
import {
  defineFunction,
  either,
  exactInteger,
  Fault,
  nativeInteger,
  optional,
  parameterKind,
  reserveString,
  text,
} from '../framework/index.js';
import { bitwiseType, narrowInteger, truncation } from './operands.js';
import { buildBytes, byteOrZero, shiftLeft, shiftRight } from './words.js';

/** `bitCount` bits from `start`, with zeros outside the string and to the end of the last byte. */
function bitWindow(s: Bytes, start: number, bitCount: number): Bytes {
  const first = Math.floor(start / 8);
  const skipped = start - first * 8;
  const length = Math.ceil(bitCount / 8);
  const lastMask = 0xff << (length * 8 - bitCount);
  reserveString(length);
  return buildBytes(length, (i) => {
    const byte = ((byteOrZero(s, first + i) << 8) | byteOrZero(s, first + i + 1)) >> (8 - skipped);
    return i === length - 1 ? byte & lastMask : byte;
  });
}

/** A String grows or shrinks by whole bytes, so that no bit falls off its high end. */
function shiftString(s: Bytes, leftCount: number): Bytes {
  const growth = Math.ceil(leftCount / 8) * 8;
  return bitWindow(s, leftCount - growth, s.length * 8 + growth);
}

/** Whether a shift leaves any of `bits` bits. */
function leavesBits(count: number, bits: number): boolean {
  if (count < 0) throw new Fault('ARGUMENT_OUT_OF_BOUND', `the count must not be negative, but is ${count}`);
  return count < bits;
}

const shift = (side: 'Left' | 'Right', sign: number, shiftInteger: (value: Int, count: number) => Int) =>
  defineFunction({
    name: `bitShift${side}`,
    summary: `An integer or a string with its bits moved to the ${side.toLowerCase()}.`,
    example: `bitShift${side}(20, 2)`,
    parameters: [either(exactInteger('x'), text('x')), nativeInteger('count')],
    bind([{ type: source }, counter]) {
      if (source instanceof IntegerType) {
        const type = bitwiseType(source, counter.type);
        return {
          type,
          run: (x: Int, count) => (leavesBits(count, source.bits) ? type.wrap(shiftInteger(type.wrap(x), count)) : 0),
        };
      }
      return {
        type: source,
        run(s: Bytes, count) {
          if (!leavesBits(count, s.length * 8)) return source.defaultValue;
          return source === StringType ? shiftString(s, sign * count) : bitWindow(s, sign * count, s.length * 8);
        },
      };
    },
  });

export const shifts = [shift('Left', 1, shiftLeft), shift('Right', -1, shiftRight)];

const rotation = (side: 'Left' | 'Right', sign: number) =>
  defineFunction({
    name: `bitRotate${side}`,
    summary: `An integer with its bits moved to the ${side.toLowerCase()}, coming back in at the other end.`,
    example: `bitRotate${side}(129, 1)`,
    parameters: [narrowInteger('x'), narrowInteger('count')],
    bind([a, b]) {
      const type = bitwiseType(a.type, b.type);
      const unsigned = integerType(type.bits, false);
      return {
        type,
        run(x, count) {
          const bits = unsigned.wrap(x);
          const left = (sign * Number(remainder(count, type.bits))) & (type.bits - 1);
          return type.wrap(add(shiftLeft(bits, left), shiftRight(bits, type.bits - left)));
        },
      };
    },
  });

export const rotations = [rotation('Left', 1), rotation('Right', -1)];

const bitNumber = parameterKind<number>('a float or an integer of at most 64 bits', isNativeNumber, {
  convert(type) {
    const whole = type instanceof IntegerType ? (value: number) => Int64.wrap(value) : truncation(Int64);
    return (value: number) => Number(whole(value));
  },
});

export const bitSlice = defineFunction({
  name: 'bitSlice',
  summary: 'The bits of a string from an offset (from 1, or from the end if negative), up to a length.',
  example: "hex(bitSlice('Hi', 5, 8))",
  parameters: [text('s'), bitNumber('offset'), optional(bitNumber('length'))],
  bind([source, offset, length]) {
    // Only this mix of a column and constants is an error in ClickHouse. Otherwise offset 0 gives nothing.
    const isMix = source.constant === undefined && (!length || length.constant !== undefined);
    if (offset.constant === 0 && isMix && !offset.isUnused)
      throw offset.fault('ZERO_ARRAY_OR_TUPLE_INDEX', 'bits are counted from 1');
    return {
      type: StringType,
      run(s, from, count = Number.POSITIVE_INFINITY) {
        const bits = s.length * 8;
        const start = from > 0 ? from - 1 : bits + from;
        const end = Math.min(count < 0 ? bits + count : start + count, bits);
        const first = Math.max(start, 0);
        return end > first ? bitWindow(s, first, end - first) : '';
      },
    };
  },
});
