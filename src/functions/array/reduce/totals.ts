// Counts, sums, means and bitwise totals.
import * as int from '../../../algorithms/numbers/integer.js';
import {
  type DataType,
  Float64,
  FloatType,
  Int64,
  IntegerType,
  integerType,
  type NumberType,
  UInt64,
} from '../../../types/index.js';
import { TemporalType } from '../../../types/time/index.js';
import { charge } from '../../framework/index.js';
import { BIGINT_COST } from '../elements.js';
import { type Summation, summationOf, total } from '../summation.js';
import { type Aggregate, orNumbers, type Reducer, TWO, typeFault, withoutLabels } from './aggregate.js';

type Ints = readonly int.Int[];

function summing(type: DataType): Summation {
  const summation = summationOf(type);
  if (summation) return summation;
  throw typeFault('numbers', type);
}

export const count: Aggregate = {
  columns: [0, 1],
  counts: true,
  bind: () => ({ type: UInt64, run: ([values]) => values.length }),
};

export const sum: Aggregate = {
  bind([element], use) {
    const summation = summing(withoutLabels(orNumbers(element, use, Int64)));
    return { type: summation.type, run: ([values]) => total(summation, values as Ints) };
  },
};

/** To the nearest tick, and from halfway to the even one. */
const meanTime = (type: TemporalType): Reducer => ({
  type,
  run([values]) {
    if (values.length === 0) return type.defaultValue;
    const ticks = (values as Ints).reduce((a, b) => int.add(a, b));
    const below = int.floorDivide(ticks, values.length);
    const excess = 2 * Number(int.subtract(ticks, int.multiply(below, values.length))) - values.length;
    return excess > 0 || (excess === 0 && int.remainder(below, 2) !== 0) ? int.add(below, 1) : below;
  },
});

export const avg: Aggregate = {
  bind([element], use) {
    if (element instanceof TemporalType) return meanTime(element);
    const summation = summing(orNumbers(element, use));
    const sumType: NumberType = summation.type;
    return { type: Float64, run: ([values]) => sumType.toFloat(total(summation, values as Ints)) / values.length };
  },
};

export const avgWeighted: Aggregate = {
  columns: TWO,
  bind(types, use) {
    for (const type of types.map((given) => orNumbers(given, use)))
      if (!(type instanceof IntegerType || type instanceof FloatType)) throw typeFault('integers or floats', type);
    return {
      type: Float64,
      run([values, weights]) {
        let [weighted, weight] = [0, 0];
        values.forEach((value, i) => {
          weighted += Number(value) * Number(weights[i]);
          weight += Number(weights[i]);
        });
        return weighted / weight;
      },
    };
  },
};

const bitwise = (start: bigint, combine: (a: bigint, b: bigint) => bigint): Aggregate => ({
  bind([given], use) {
    const element = orNumbers(given, use, Int64);
    if (!(element instanceof IntegerType)) throw typeFault('integers', element);
    const type = integerType(element.bits, element.signed);
    return {
      type,
      run([values]) {
        charge(values.length * BIGINT_COST);
        return type.wrap(
          int.fromBigInt((values as Ints).reduce<bigint>((bits, value) => combine(bits, BigInt(value)), start)),
        );
      },
    };
  },
});

export const groupBitAnd = bitwise(-1n, (a, b) => a & b);
export const groupBitOr = bitwise(0n, (a, b) => a | b);
export const groupBitXor = bitwise(0n, (a, b) => a ^ b);
