import type { Int } from '../../algorithms/numbers/integer.js';
import * as int from '../../algorithms/numbers/integer.js';
import {
  baseType,
  ContainerType,
  type DataType,
  DecimalType,
  Float64,
  FloatType,
  Int64,
  IntegerType,
  integerType,
  isOnlyNull,
  NumberType,
  UInt64,
  type Value,
  type Values,
} from '../../types/index.js';
import { type Argument, any, type Call, defineFunction, Fault, type Kernel, rest } from '../framework/index.js';
import { decimalResultType } from './arithmetic-kernels.js';
import { nativeOrDecimal } from './number-parameters.js';

/** Two integers or floats follow the rules of arithmetic, which always find an integer type. */
function pairType(a: DataType, b: DataType, sign: number): DataType | undefined {
  if (!(a instanceof IntegerType && b instanceof IntegerType)) return undefined;
  if (a.bits === 64 && b.bits === 64 && a.signed !== b.signed) return sign > 0 ? UInt64 : Int64;
  const signed = a.signed || b.signed;
  const bits = Math.max(...[a, b].map((type) => (signed && !type.signed ? type.bits * 2 : type.bits)));
  return bits > 256 ? undefined : integerType(bits, signed);
}

const weakness = (value: Value): number => (value === null ? 2 : Number.isNaN(value) ? 1 : 0);

/** Positive if `a` is the more extreme. At any depth nan loses to a number, and NULL to everything. */
function advantage(type: DataType, a: Value, b: Value, sign: number): number {
  if (weakness(a) > 0 || weakness(b) > 0) return weakness(b) - weakness(a);
  const base = baseType(type);
  if (!(base instanceof ContainerType)) return sign * base.compare(a, b);
  const [left, right] = [a as Values, b as Values];
  for (let i = 0; i < left.length && i < right.length; i++) {
    const order = advantage(base.itemType(i), left[i], right[i], sign);
    if (order !== 0) return order;
  }
  return sign * (left.length - right.length);
}

/** NULLs are left out, and only all NULL gives NULL. */
function extreme(args: readonly Argument[], call: Call, sign: number): Kernel<[Value[]]> {
  const types = args.map(({ type }) => type);
  const [first, second] = types;
  const paired = types.length === 2 ? pairType(first, second, sign) : undefined;
  if (paired) return { type: paired, run: ([a, b]: Int[]) => (a > b === sign > 0 ? a : b) };
  const areNumbers = types.length === 2 && types.every((type) => type instanceof NumberType);
  const decimals = areNumbers ? types.filter((type) => type instanceof DecimalType) : [];
  const hasFloat = types.some((type) => type instanceof FloatType);
  const scale = Math.max(0, ...decimals.map((type) => type.scale));
  const type =
    decimals.length === 0
      ? call.commonType(types)
      : hasFloat
        ? Float64
        : decimalResultType(first as NumberType, second as NumberType, scale);
  for (const arg of args) arg.convertTo(type);
  const base = baseType(type);
  if (areNumbers && base instanceof FloatType) {
    return { type, run: ([a, b]: number[]) => ((sign > 0 ? a > b : a < b) ? a : b) };
  }
  const loses = (best: Value, value: Value) => value !== null && advantage(base, value, best, sign) > 0;
  return { type, run: (values) => values.reduce((best, value) => (loses(best, value) ? value : best)) };
}

const extremeFunction = (name: string, sign: number) =>
  defineFunction({
    name,
    anyCase: true,
    summary: `The ${name} of the arguments that are not NULL.`,
    example: `${name}(3, NULL, 7.5)`,
    parameters: [rest(any('x'), 1)],
    handlesNull: true,
    bind: ([args], call) => extreme(args, call, sign),
  });

const floatExtreme = (name: string, summary: string, run: (a: number, b: number) => number) =>
  defineFunction({
    name,
    anyCase: true,
    summary,
    example: `${name}(-1, 2)`,
    parameters: [nativeOrDecimal('a'), nativeOrDecimal('b')],
    returns: Float64,
    run,
  });

export const extremes = [
  extremeFunction('greatest', 1),
  extremeFunction('least', -1),
  floatExtreme('max2', 'The greater of two numbers, as a Float64.', (a, b) => (a > b ? a : b)),
  floatExtreme('min2', 'The lesser of two numbers, as a Float64.', (a, b) => (a < b ? a : b)),
];

export const clamp = defineFunction({
  name: 'clamp',
  summary: 'A value, held between a minimum and a maximum.',
  example: 'clamp(15, 0, 10)',
  parameters: [any('x'), any('min'), any('max')],
  bind(args, call) {
    const type = call.commonType(args.map((arg) => arg.type));
    for (const arg of args) arg.convertTo(type);
    return {
      type,
      run(x, min, max) {
        if (type.compare(min, max) > 0) throw new Fault('BAD_ARGUMENTS', 'the minimum is above the maximum');
        return type.compare(x, min) < 0 ? min : type.compare(x, max) > 0 ? max : x;
      },
    };
  },
});

function mean(args: readonly Argument[], call: Call): Kernel<[Value[]]> {
  const type = call.commonType(args.map((arg) => arg.type));
  const base = baseType(type);
  const isAlone = args.filter((arg) => !isOnlyNull(arg.type)).length <= 1;
  if (!isAlone && typeof base.defaultValue !== 'number') throw args[0].wrongType('a number or a date');
  for (const arg of args) arg.convertTo(type);
  return {
    type,
    run(values: (Int | null)[]) {
      const present = values.filter((value) => value !== null);
      if (present.length <= 1) return present[0] ?? null;
      if (base instanceof FloatType)
        return base.round(present.reduce<number>((sum, value) => sum + Number(value), 0) / present.length);
      return int.divide(present.reduce(int.add), present.length);
    },
  };
}

export const midpoint = defineFunction({
  name: 'midpoint',
  anyCase: true,
  summary: 'The mean of the arguments that are not NULL, in their common type.',
  example: 'midpoint(1, 3, 8)',
  parameters: [rest(any('x'), 1)],
  handlesNull: true,
  bind: ([args], call) => mean(args, call),
});

export const avg2 = defineFunction({
  name: 'avg2',
  anyCase: true,
  summary: 'The mean of two values that are not NULL, in their common type.',
  example: 'avg2(1, 2.0)',
  parameters: [any('a'), any('b')],
  handlesNull: true,
  bind(args, call) {
    const { type, run } = mean(args, call);
    return { type, run: (a, b) => run([a, b]) };
  },
});
