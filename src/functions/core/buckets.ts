import type { Int } from '../../algorithms/numbers/integer.js';
import * as int from '../../algorithms/numbers/integer.js';
import {
  caster,
  DecimalType,
  FloatType,
  IntegerType,
  integerType,
  isNativeNumber,
  NumberType,
  UInt8,
  UInt16,
  UInt64,
} from '../../types/index.js';
import {
  array,
  charge,
  constant,
  defineFunction,
  Fault,
  nativeFloat,
  number,
  parameterKind,
} from '../framework/index.js';

/** The last of ascending `bounds` that is not above `x`, or the first. */
function boundBelow(bounds: readonly Int[], x: Int): Int {
  let [low, high] = [0, bounds.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (x < bounds[middle]) high = middle - 1;
    else low = middle;
  }
  return bounds[low];
}

export const roundDown = defineFunction({
  name: 'roundDown',
  summary: 'The greatest of the bounds that is not above a number, or the least bound.',
  example: 'roundDown(7, [1, 5, 10])',
  parameters: [number('x'), constant(array('bounds'))],
  cost: 0,
  bind([x, bounds], call) {
    if (!(bounds.type.element instanceof NumberType)) throw bounds.wrongType('an Array of numbers');
    if (bounds.constant.length === 0) throw bounds.fault('ILLEGAL_COLUMN', 'there must be at least one bound');
    const type = call.commonType([x.type, bounds.type.element]);
    x.convertTo(type);
    charge(bounds.constant.length * 100);
    if (type instanceof IntegerType && type.bits > 64 && !call.lenient)
      throw bounds.fault('ILLEGAL_COLUMN', `${type.name} is wider than 64 bits`);
    const sorted = bounds.constant.map(caster(bounds.type.element, type)).sort((a, b) => type.compare(a, b)) as Int[];
    return { type, run: (value) => (Number.isNaN(value) ? value : boundBelow(sorted, value)) };
  },
});

const plainNumber = parameterKind<Int>(
  'an integer or a float',
  (type) => type instanceof IntegerType || type instanceof FloatType,
);

const AGES = [18, 25, 35, 45, 55];
const DURATIONS = [0, 1, 10, 30, 60, 120, 180, 240, 300, 600, 1200, 1800, 3600, 7200, 18000, 36000];

export const roundAge = defineFunction({
  name: 'roundAge',
  summary: 'An age as the start of its group: 0, 17 (for all under 18), 18, 25, 35, 45 or 55.',
  example: 'roundAge(31)',
  parameters: [plainNumber('age')],
  returns: UInt8,
  run: (age) => (age < 1 ? 0 : age < 18 ? 17 : boundBelow(AGES, age)),
});

export const roundDuration = defineFunction({
  name: 'roundDuration',
  summary: 'Seconds rounded down to one of 16 usual durations, from 0 to ten hours.',
  example: 'roundDuration(200)',
  parameters: [plainNumber('seconds')],
  returns: UInt16,
  run: (seconds) => boundBelow(DURATIONS, seconds),
});

const floatBits = new DataView(new ArrayBuffer(8));

/** Clears the bits of a float's fraction, which leaves its sign and its exponent. */
function withoutFraction(value: number, bits: 32 | 64): number {
  if (bits === 32) floatBits.setFloat32(0, value);
  else floatBits.setFloat64(0, value);
  floatBits.setUint32(0, floatBits.getUint32(0) & (bits === 32 ? 0xff800000 : 0xfff00000));
  floatBits.setUint32(4, 0);
  return bits === 32 ? floatBits.getFloat32(0) : floatBits.getFloat64(0);
}

export const roundToExp2 = defineFunction({
  name: 'roundToExp2',
  summary: 'The greatest power of two that is not above a number.',
  example: 'roundToExp2(100)',
  parameters: [number('x')],
  bind([x]) {
    const { type } = x;
    if (type instanceof FloatType) return { type, run: (value: number) => withoutFraction(value, type.bits) };
    if (type instanceof DecimalType || type.bits > 64) throw x.wrongType('a float or an integer of at most 64 bits');
    const run = (value: Int) => {
      if (value <= 0) return 0;
      const power = withoutFraction(Number(value), 64);
      // As a float, a bigint can round up to the next power.
      return int.fromFloat(power > value ? power / 2 : power);
    };
    return { type: integerType(type.bits, type.signed), run };
  },
});

const bucketCount = parameterKind<Int, IntegerType>(
  'an unsigned integer of at most 64 bits',
  (type) => type instanceof IntegerType && !type.signed && isNativeNumber(type),
);

export const widthBucket = defineFunction({
  name: 'widthBucket',
  anyCaseAliases: ['width_bucket'],
  summary:
    'The bucket, from 1, that a number falls in when a range is cut into equal ones; 0 below it and count + 1 above.',
  example: 'widthBucket(5, 0, 10, 4)',
  parameters: [nativeFloat('x'), nativeFloat('low'), nativeFloat('high'), bucketCount('count')],
  returns: ([, , , count]) => integerType(Math.min(count.type.bits * 2, 64), false),
  run(x, low, high, count) {
    if (count === 0) throw new Fault('BAD_ARGUMENTS', 'the count must not be 0');
    if (Number.isNaN(x) || !Number.isFinite(low) || !Number.isFinite(high))
      throw new Fault('BAD_ARGUMENTS', 'the number must not be nan, and the range must be finite');
    if (x < low || low >= high) return 0;
    if (x >= high) return UInt64.wrap(int.add(count, 1));
    const position = Number(count) * ((x - low) / (high - low));
    if (!Number.isFinite(position)) throw new Fault('BAD_ARGUMENTS', 'the range is too wide');
    return UInt64.wrap(int.fromFloat(position + 1));
  },
});
