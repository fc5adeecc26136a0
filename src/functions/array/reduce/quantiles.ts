// All of these sort every value, also where ClickHouse would take a sample.
import { add, divide, fromFloat, type Int, multiply, subtract } from '../../../algorithms/numbers/integer.js';
import type { LiteralNode } from '../../../parser/ast.js';
import {
  ArrayType,
  compareNumbers,
  type DataType,
  DecimalType,
  Float64,
  FloatType,
  IntegerType,
  NumberType,
  type Values,
} from '../../../types/index.js';
import { Date16, DateTimeType } from '../../../types/time/index.js';
import { charge, Fault } from '../../framework/index.js';
import { type Aggregate, MANY, orNumbers, typeFault } from './aggregate.js';

type Sorted = ArrayLike<Int>;

/** The way from one long decimal to the next is counted in so many parts. */
const PARTS = 1e15;
const COMPARISON_COST = 2;
const BIGINT_COMPARISON_COST = 8;

interface Method {
  /** `undefined` for values that it does not take. */
  resultType(element: DataType): DataType | undefined;
  at(sorted: Sorted, level: number, type: DataType): Int;
  /** For no values, its plural gives zeros instead of nan. */
  readonly picks?: boolean;
}

function sortedWithoutNan(values: Values): Sorted {
  const arePlain = values.every((value) => typeof value === 'number');
  charge(values.length * Math.log2(values.length + 1) * (arePlain ? COMPARISON_COST : BIGINT_COMPARISON_COST));
  if (!arePlain) return (values as Int[]).toSorted(compareNumbers);
  const sorted = new Float64Array(values).sort();
  return sorted.subarray(0, sorted.findLastIndex((value) => !Number.isNaN(value)) + 1);
}

const isOrdered = (type: DataType): boolean =>
  type instanceof NumberType || type instanceof DateTimeType || type.equals(Date16);
const isWide = (type: DataType): boolean => type instanceof IntegerType && type.bits > 64;
const isScaled = (type: DataType): boolean =>
  type instanceof DecimalType || (type instanceof DateTimeType && type.is64);

const INTERPOLATED: Method = {
  resultType: (type) =>
    type instanceof IntegerType || type instanceof FloatType ? Float64 : isOrdered(type) ? type : undefined,
  at(sorted, level, type) {
    const place = level * (sorted.length - 1);
    const index = Math.floor(place);
    const [below, above] = [sorted[index], sorted[Math.ceil(place)]];
    // A float would lose the last digits of such a decimal or time.
    if (type !== Float64 && (typeof below === 'bigint' || typeof above === 'bigint'))
      return add(below, divide(multiply(subtract(above, below), Math.round((place - index) * PARTS)), PARTS));
    const value =
      place === index ? Number(below) : Number(below) * (index + 1 - place) + Number(above) * (place - index);
    return type === Float64 ? value : fromFloat(value);
  },
};

const picked = (takesWide: boolean, indexOf: (count: number, level: number) => number): Method => ({
  picks: true,
  resultType: (type) => (isOrdered(type) && (takesWide || !isWide(type)) ? type : undefined),
  at: (sorted, level) => sorted[Math.min(Math.floor(indexOf(sorted.length, level)), sorted.length - 1)],
});

/** As in spreadsheets. `rankOf` counts from 1. */
const ranked = (rankOf: (count: number, level: number) => number): Method => ({
  resultType: (type) => (isOrdered(type) && !isWide(type) && !isScaled(type) ? Float64 : undefined),
  at(sorted, level) {
    const rank = Math.min(Math.max(rankOf(sorted.length, level), 1), sorted.length);
    const whole = Math.floor(rank);
    const below = Number(sorted[whole - 1]);
    return rank === whole ? below : below + (rank - whole) * (Number(sorted[whole]) - below);
  },
});

function exclusiveRank(count: number, level: number): number {
  if (level > 0 && level < 1) return level * (count + 1);
  throw new Fault('BAD_ARGUMENTS', 'an exclusive quantile has no level 0 or 1');
}

function levelOf({ type, value }: LiteralNode): number {
  const level = type === 'integer' || type === 'float' ? Number(value) : Number.NaN;
  if (level >= 0 && level <= 1) return level;
  throw new Fault('PARAMETER_OUT_OF_BOUND', 'a level must be a number from 0 to 1', {
    hint: 'The 90th percentile is 0.9.',
  });
}

const quantileBy = (method: Method, isPlural: boolean): Aggregate => ({
  parameters: isPlural ? [1, MANY] : [0, 1],
  bind([element], use) {
    const type = method.resultType(orNumbers(element, use));
    if (!type) throw typeFault('numbers or times of a kind that this quantile takes', element);
    const levels = use.parameters.length > 0 ? use.parameters.map(levelOf) : [0.5];
    const ofNone = type instanceof FloatType && !(isPlural && method.picks) ? Number.NaN : 0;
    return {
      type: isPlural ? new ArrayType(type) : type,
      run([values]) {
        const sorted = sortedWithoutNan(values);
        charge(levels.length * BIGINT_COMPARISON_COST);
        const results = levels.map((level) => (sorted.length === 0 ? ofNone : method.at(sorted, level, type)));
        return isPlural ? results : results[0];
      },
    };
  },
});

export function quantiles(): [string, Aggregate][] {
  const methods = {
    '': INTERPOLATED,
    Exact: picked(true, (count, level) => count * level),
    ExactLow: picked(false, (count, level) => (level === 0.5 ? (count - 1) / 2 : count * level)),
    ExactHigh: picked(false, (count, level) => count * level),
    ExactInclusive: ranked((count, level) => level * (count - 1) + 1),
    ExactExclusive: ranked(exclusiveRank),
  };
  return Object.entries(methods).flatMap(([suffix, method]) => {
    const singular = quantileBy(method, false);
    const entries: [string, Aggregate][] = [
      [`quantile${suffix}`, singular],
      [`quantiles${suffix}`, quantileBy(method, true)],
    ];
    return suffix.endsWith('clusive') ? entries : [...entries, [`median${suffix}`, singular]];
  });
}
