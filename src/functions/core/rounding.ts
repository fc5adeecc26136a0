import type { Int } from '../../algorithms/numbers/integer.js';
import * as int from '../../algorithms/numbers/integer.js';
import { DecimalType, FloatType, IntegerType, type NumberType } from '../../types/index.js';
import { defineFunction, Fault, type Naming, nativeInteger, number, optional } from '../framework/index.js';

interface Mode {
  float(x: number): number;
  /**
   * A multiple of `unit`. ClickHouse shifts a number so that cutting toward zero rounds it, and near the ends of
   * `type` that shift wraps around.
   */
  integer(x: Int, unit: Int, type: IntegerType): Int;
}

const towardZero = (x: Int, unit: Int): Int => int.subtract(x, int.remainder(x, unit));

/** The number plus half a unit, and less a whole one if it is negative. */
function shiftedByHalf(x: Int, unit: Int, type: IntegerType): Int {
  const shifted = int.add(x < 0 ? type.wrap(int.subtract(x, unit)) : x, int.divide(unit, 2));
  return type.bits < 32 ? shifted : type.wrap(shifted);
}

function nearestEven(x: Int, unit: Int, type: IntegerType): Int {
  const shifted = shiftedByHalf(x, unit, type);
  const isOddTie = int.remainder(shifted, unit) === 0 && int.remainder(int.divide(shifted, unit), 2) !== 0;
  return isOddTie ? (shifted < 0 ? int.add : int.subtract)(shifted, unit) : towardZero(shifted, unit);
}

function roundHalfToEven(x: number): number {
  const rounded = Math.round(x);
  const even = Math.abs(x % 1) === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
  return even === 0 && x < 0 ? -0 : even;
}

const MOST_DIGITS = 32_767;
const MOST_INTEGER_DIGITS = 19;
const powersOfTen: number[] = [];

function roundFloat(type: FloatType, round: Mode['float'], x: number, digits: number): number {
  if (digits === 0) return round(x);
  const magnitude = Math.abs(digits);
  // ClickHouse takes the factor from a table of 64-bit integers, which ends at the largest.
  powersOfTen[Math.min(magnitude, 20)] ??= magnitude < 20 ? Number(`1e${magnitude}`) : 2 ** 64;
  const factor = type.round(powersOfTen[Math.min(magnitude, 20)]);
  return type.round(digits > 0 ? round(type.round(x * factor)) / factor : round(type.round(x / factor)) * factor);
}

/** Rounds away the last `dropped` digits. */
function roundInteger(storage: IntegerType, mode: Mode, x: Int, dropped: number): Int {
  if (dropped <= 0) return x;
  if (dropped > 77 || int.powerOfTen(dropped) > storage.max) return 0;
  return storage.wrap(mode.integer(x, int.powerOfTen(dropped), storage));
}

function rounder(type: NumberType, mode: Mode): (x: Int, digits: number) => Int {
  if (type instanceof FloatType) return (x, digits) => roundFloat(type, mode.float, Number(x), digits);
  if (type instanceof DecimalType) return (x, digits) => roundInteger(type.storage, mode, x, type.scale - digits);
  return (x, digits) => roundInteger(type as IntegerType, mode, x, -digits);
}

const roundingFunction = (naming: Omit<Naming, 'example'>, mode: Mode) =>
  defineFunction({
    ...naming,
    example: `${naming.name}(-12.345, 1)`,
    parameters: [number('x'), optional(nativeInteger('digits'), 0)],
    bind([{ type, constant }, count], call) {
      const isColumnOfIntegers = type instanceof IntegerType && constant === undefined && !call.lenient;
      if (isColumnOfIntegers && count && Math.abs(count.constant ?? 0) > MOST_INTEGER_DIGITS)
        throw count.fault('BAD_ARGUMENTS', `an integer can be rounded to at most ${MOST_INTEGER_DIGITS} digits`);
      const round = rounder(type, mode);
      return {
        type,
        run(x, digits) {
          if (digits > MOST_DIGITS || digits < -MOST_DIGITS - 1)
            throw new Fault('ARGUMENT_OUT_OF_BOUND', `cannot round to ${digits} digits`);
          return round(x, digits);
        },
      };
    },
  });

export const roundings = [
  roundingFunction(
    {
      name: 'round',
      anyCase: true,
      summary:
        'The nearest number with so many digits after the point. A tie goes to even for floats, else away from zero.',
    },
    { float: roundHalfToEven, integer: (x, unit, type) => towardZero(shiftedByHalf(x, unit, type), unit) },
  ),
  roundingFunction(
    { name: 'roundBankers', summary: 'The nearest number with so many digits after the point. A tie goes to even.' },
    { float: roundHalfToEven, integer: nearestEven },
  ),
  roundingFunction(
    { name: 'floor', anyCase: true, summary: 'The number rounded down to so many digits after the point.' },
    {
      float: Math.floor,
      integer: (x, unit, type) => towardZero(x < 0 ? type.wrap(int.add(x, int.subtract(1, unit))) : x, unit),
    },
  ),
  roundingFunction(
    {
      name: 'ceil',
      anyCase: true,
      anyCaseAliases: ['ceiling'],
      summary: 'The number rounded up to so many digits after the point.',
    },
    {
      float: Math.ceil,
      integer: (x, unit, type) => towardZero(x < 0 ? x : type.wrap(int.add(x, int.subtract(unit, 1))), unit),
    },
  ),
  roundingFunction(
    {
      name: 'trunc',
      anyCase: true,
      anyCaseAliases: ['truncate'],
      summary: 'The number rounded toward zero to so many digits after the point.',
    },
    { float: Math.trunc, integer: towardZero },
  ),
];
