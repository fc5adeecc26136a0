// The result types and kernels of the arithmetic operators, by the kind of their operands.

import type { Int } from '../../algorithms/numbers/integer.js';
import * as int from '../../algorithms/numbers/integer.js';
import { charge } from '../../runtime/limits.js';
import {
  DecimalType,
  Float64,
  FloatType,
  Int32,
  Int64,
  IntegerType,
  integerType,
  isNativeNumber,
  MAX_PRECISION,
  type NumberType,
} from '../../types/index.js';
import { type Argument, Fault, type Kernel } from '../framework/index.js';

const SECOND_STEP_COST = 16;

export type Operand = Argument<Int, NumberType>;
export type BinaryKernel = Kernel<[Int, Int]>;

/** Results get room for a carry up to 64 bits, and wrap around beyond. */
export const widened = (bits: number): number => (bits < 64 ? bits * 2 : bits);

export const divisionByZero = (): Fault => new Fault('ILLEGAL_DIVISION', 'division by zero');
const leastDivisor = (type: IntegerType) => new Fault('ILLEGAL_DIVISION', `the divisor is the least ${type.name}`);
const decimalOverflow = (type: DecimalType) => new Fault('DECIMAL_OVERFLOW', `the result does not fit ${type.name}`);

const FLOAT_OPERATIONS = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
};

export function floatKernel(operator: keyof typeof FLOAT_OPERATIONS, a: Operand, b: Operand): BinaryKernel {
  a.convertTo(Float64);
  b.convertTo(Float64);
  return { type: Float64, operator, run: FLOAT_OPERATIONS[operator] };
}

export function integerKernel(operator: '+' | '-' | '*', a: NumberType, b: NumberType): BinaryKernel {
  const type = integerType(widened(Math.max(a.bits, b.bits)), operator === '-' || a.signed || b.signed);
  // Such a sum is exact and fits its type. A product could be -0.
  if (operator !== '*' && a.bits <= 32 && b.bits <= 32) return { type, operator, run: FLOAT_OPERATIONS[operator] };
  if (operator === '+') return { type, run: (x, y) => type.wrap(int.add(x, y)) };
  if (operator === '-') return { type, run: (x, y) => type.wrap(int.subtract(x, y)) };
  return { type, run: (x, y) => type.wrap(int.multiply(x, y)) };
}

const scaleOf = (type: NumberType): number => (type instanceof DecimalType ? type.scale : 0);
export const decimalBits = (...types: NumberType[]): number =>
  Math.max(...types.map((type) => (type instanceof DecimalType ? type.bits : 0)));

/** Beside an integer a decimal keeps its type; two decimals get all the precision of the wider storage. */
export function decimalResultType(a: NumberType, b: NumberType, scale: number): DecimalType {
  const decimals = [a, b].filter((type) => type instanceof DecimalType);
  return decimals.length === 1 ? decimals[0] : DecimalType.ofBits(decimalBits(a, b), scale);
}

/** Every step must fit the result's storage, as in ClickHouse. */
function fitter(type: DecimalType): (value: Int) => Int {
  return (value) => {
    if (type.storage.holds(value)) return value;
    throw decimalOverflow(type);
  };
}

export function decimalKernel(operator: '+' | '-' | '*', a: NumberType, b: NumberType): BinaryKernel {
  const [scaleA, scaleB] = [scaleOf(a), scaleOf(b)];
  const type = decimalResultType(a, b, operator === '*' ? scaleA + scaleB : Math.max(scaleA, scaleB));
  const fit = fitter(type);
  if (operator === '*') return { type, run: (x, y) => fit(int.multiply(fit(x), fit(y))) };
  const combine = operator === '+' ? int.add : int.subtract;
  return {
    type,
    run: (x, y) => fit(combine(fit(int.rescale(x, scaleA, type.scale)), fit(int.rescale(y, scaleB, type.scale)))),
  };
}

/** The type of a quotient or remainder with a decimal in it: it has the dividend's scale, if that is a decimal. */
function decimalDivisionType(a: NumberType, b: NumberType): DecimalType {
  const type = decimalResultType(a, b, a instanceof DecimalType ? a.scale : scaleOf(b));
  if (scaleOf(b) > type.scale)
    throw new Fault('ARGUMENT_OUT_OF_BOUND', 'the divisor has a larger scale than the dividend');
  return type;
}

export function decimalQuotientKernel(a: NumberType, b: NumberType): BinaryKernel & { type: DecimalType } {
  const type = decimalDivisionType(a, b);
  // Up to 64 bits, the factor that scales an integer dividend must fit too.
  const dividendScale = type.bits <= 64 ? type.scale : scaleOf(a);
  if (dividendScale + scaleOf(b) > MAX_PRECISION[type.bits]) throw decimalOverflow(type);
  const fit = fitter(type);
  return {
    type,
    run(x, y) {
      const dividend = fit(int.rescale(x, scaleOf(a), type.scale + scaleOf(b)));
      if (y === 0) throw divisionByZero();
      return fit(int.divide(dividend, fit(y)));
    },
  };
}

export function checkDivisor(x: Int, y: Int, dividendType: NumberType): void {
  if (y === 0) throw divisionByZero();
  if (y === -1 && dividendType instanceof IntegerType && dividendType.signed && x === dividendType.min) {
    throw new Fault('ILLEGAL_DIVISION', `the least ${dividendType.name} divided by -1 does not fit`);
  }
}

export function wholeQuotientKernel(a: Operand, b: Operand): BinaryKernel {
  const [left, right] = [a.type, b.type];
  const type = integerType(left.bits, left.signed || right.signed);
  if (left instanceof IntegerType && right instanceof IntegerType) {
    // With a signed operand ClickHouse reads the bits of the other as signed too.
    const divisorType = integerType(Math.max(left.bits, right.bits), type.signed);
    return {
      type,
      run(x, y) {
        const [dividend, divisor] = [type.wrap(x), divisorType.wrap(y)];
        checkDivisor(dividend, divisor, type);
        return type.wrap(int.divide(dividend, divisor));
      },
    };
  }
  if (left instanceof FloatType || right instanceof FloatType) {
    const precision = [left, right].find((operand) => operand instanceof FloatType && operand.bits === 64)
      ? Number
      : Math.fround;
    return {
      type,
      run(x, y) {
        if (y === 0) throw divisionByZero();
        const [dividend, divisor] = [left.toFloat(x), right.toFloat(y)];
        const quotient = precision(precision(dividend) / precision(divisor));
        if (quotient < Number(type.max) && quotient > Number(type.min) && Number.isFinite(divisor))
          return int.fromFloat(quotient);
        throw new Fault('ILLEGAL_DIVISION', `the quotient does not fit ${type.name}`);
      },
    };
  }
  const quotient = decimalQuotientKernel(left, right);
  return { type, run: (x, y) => type.wrap(int.rescale(quotient.run(x, y) as Int, quotient.type.scale, 0)) };
}

/** The type that C++ computes a remainder in. */
function promoted(a: IntegerType, b: IntegerType): IntegerType {
  if (a.bits > 64 || b.bits > 64) return b.bits >= a.bits ? b : a;
  const [left, right] = [a, b].map((type) => (type.bits < 32 ? Int32 : type));
  return left.bits === right.bits
    ? integerType(left.bits, left.signed && right.signed)
    : left.bits > right.bits
      ? left
      : right;
}

export function remainderKernel(a: Operand, b: Operand): BinaryKernel & { type: NumberType; run(x: Int, y: Int): Int } {
  const [left, right] = [a.type, b.type];
  if (left instanceof IntegerType && right instanceof IntegerType) {
    const type = integerType(left.signed ? widened(right.bits) : right.bits, left.signed);
    const common = promoted(left, right);
    return {
      type,
      run(x, y) {
        if (typeof x === 'number' && typeof y === 'number' && x >= 0 && y > 0) return x % y;
        checkDivisor(x, y, left);
        return type.wrap(int.remainder(common.wrap(x), common.wrap(y)));
      },
    };
  }
  if (left instanceof FloatType || right instanceof FloatType) {
    a.convertTo(Float64);
    b.convertTo(Float64);
    return { type: Float64, run: (x: number, y: number) => x - Math.trunc(x / y) * y };
  }
  const type = decimalDivisionType(left, right);
  const fit = fitter(type);
  return {
    type,
    run(x, y) {
      if (y === 0) throw divisionByZero();
      return int.remainder(
        fit(int.rescale(x, scaleOf(left), type.scale)),
        fit(int.rescale(y, scaleOf(right), type.scale)),
      );
    },
  };
}

/** ClickHouse divides a column of Int32 or Int64 by a constant in another way, which has other edges. */
const dividesByConstant = (a: Operand, b: Operand): boolean =>
  (a.type === Int32 || a.type === Int64) &&
  a.constant === undefined &&
  isNativeNumber(b.type) &&
  b.type instanceof IntegerType;

export function intDivKernel(a: Operand, b: Operand): BinaryKernel {
  const kernel = wholeQuotientKernel(a, b);
  if (b.constant !== -1 || !dividesByConstant(a, b)) return kernel;
  return { type: kernel.type, run: (x) => (kernel.type as IntegerType).wrap(int.negate(x)) };
}

export function moduloKernel(a: Operand, b: Operand): BinaryKernel {
  const kernel = remainderKernel(a, b);
  if (!dividesByConstant(a, b)) return kernel;
  const dividendType = a.type as IntegerType;
  if (b.constant === dividendType.min) throw leastDivisor(dividendType);
  return b.constant === -1 ? { type: kernel.type, run: () => 0 } : kernel;
}

export function positiveRemainderKernel(a: Operand, b: Operand): BinaryKernel {
  const signed = remainderKernel(a, b);
  const type = signed.type instanceof IntegerType ? integerType(b.type.bits, false) : signed.type;
  return {
    type,
    run(x, y) {
      charge(SECOND_STEP_COST);
      const rest = signed.run(x, y) as Int;
      if (type instanceof FloatType) return rest < 0 ? Number(rest) + Math.abs(Number(y)) : rest;
      if (rest < 0 && b.type instanceof IntegerType && y === b.type.min) throw leastDivisor(b.type);
      const positive = rest < 0 ? int.add(rest, int.abs(int.rescale(y, scaleOf(b.type), scaleOf(type)))) : rest;
      return type instanceof IntegerType ? type.wrap(positive) : positive;
    },
  };
}
