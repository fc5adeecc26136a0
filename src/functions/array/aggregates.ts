import * as int from '../../algorithms/numbers/integer.js';
import {
  ArrayType,
  type DataType,
  DecimalType,
  Float64,
  FloatType,
  Int32,
  Int64,
  IntegerType,
  integerType,
  isNullable,
  Nothing,
  NullType,
  unchanged,
  type Value,
  type Values,
} from '../../types/index.js';
import { DateTimeType, DateType } from '../../types/time/index.js';
import { type ArrayArgument, bindOverElements, folding, mapElements } from '../core/lambda-over-arrays.js';
import {
  array,
  charge,
  defineFunction,
  excerpt,
  Fault,
  type Kernel,
  type LambdaArgument,
  lambda,
  optional,
  rest,
} from '../framework/index.js';
import { arithmeticCost, BIGINT_COST, numericElement } from './elements.js';
import { type Direction, orderOf } from './order.js';
import { type Summation, summationOf, total } from './summation.js';

type Int = int.Int;

const OVER_ARRAYS = [optional(lambda('f')), rest(array('array'), 1)] as const;

const elementFault = (place: LambdaArgument | ArrayArgument, expected: string, type: DataType) =>
  place.fault('ILLEGAL_TYPE_OF_ARGUMENT', `the values must be ${expected}, not ${excerpt(type.name)}`);

interface NumericKernel {
  readonly type: DataType;
  run(values: readonly Int[]): Value;
  /** The same for a lambda's results over one array, without a list of them. */
  readonly runOver?: Kernel['run'] | undefined;
  /** Takes the NULLs out of an inferred array. Without it they are refused. */
  withoutNulls?(values: Values): Values;
}

/** `bind` gives `undefined` for an element type that it cannot work with. */
const overNumbers = (name: string, summary: string, bind: (type: DataType) => NumericKernel | undefined) =>
  defineFunction({
    name,
    summary,
    example: `${name}([2, 3, -7, 5])`,
    parameters: OVER_ARRAYS,
    mapsElements: true,
    bind([f, arrays], call) {
      const element = bindOverElements(f, arrays);
      const numeric = numericElement(element, call);
      const kernel = bind(numeric);
      const present = isNullable(element) ? kernel?.withoutNulls : unchanged;
      if (!kernel || !present) throw elementFault(f ?? arrays[0], 'numbers that are not Nullable', element);
      if (f && arrays.length === 1 && kernel.runOver && present === unchanged)
        return {
          operands: [f, arrays[0]],
          kernel: { type: kernel.type, run: kernel.runOver, cost: 0 },
        };
      return {
        type: kernel.type,
        cost: arithmeticCost(numeric),
        run: (map, values) => kernel.run(present(mapElements(map, values)) as Int[]),
      };
    },
  });

const summing = (name: string, summary: string, bind: (summation: Summation) => NumericKernel) =>
  overNumbers(name, summary, (element) => {
    const summation = summationOf(element);
    return summation && { withoutNulls: (values) => values.filter((value) => value !== null), ...bind(summation) };
  });

function decimalProduct(type: DecimalType, values: readonly Int[]): number {
  const scale = type.scale * values.length;
  if (scale > type.precision) throw new Fault('ARGUMENT_OUT_OF_BOUND', `the product would have a scale of ${scale}`);
  const product = values.reduce((a, b) => {
    const result = int.multiply(a, b);
    if (type.storage.holds(result)) return result;
    throw new Fault('DECIMAL_OVERFLOW', `the product does not fit ${type.name}`);
  });
  return Number(product) / Number(int.powerOfTen(scale));
}

function product({ type }: Summation, values: readonly Int[]): number {
  if (values.length === 0) return 0;
  // Even small integers soon multiply to bigints.
  if (type !== Float64) charge(values.length * BIGINT_COST);
  if (type instanceof DecimalType) return decimalProduct(type, values);
  if (type instanceof IntegerType) return Number(values.reduce((a, b) => type.wrap(int.multiply(a, b))));
  return values.reduce<number>((a, b) => a * Number(b), 1);
}

const runningTotals =
  (floor: number) =>
  ({ type, add }: Summation): NumericKernel => ({
    type: new ArrayType(type),
    withoutNulls: (values) => values.map((value) => value ?? 0),
    run(values) {
      let sum: Int = 0;
      return values.map((value) => {
        sum = add(sum, value);
        if (sum < floor) sum = floor;
        return sum;
      });
    },
  });

function differenceType(element: DataType): IntegerType | FloatType | DecimalType | undefined {
  if (element instanceof FloatType) return Float64;
  if (element instanceof DecimalType) return element;
  if (element instanceof IntegerType) return integerType(element.bits < 64 ? element.bits * 2 : element.bits, true);
  if (element instanceof DateType) return element.is32 ? Int64 : Int32;
  if (element instanceof DateTimeType) return element.is64 ? DecimalType.ofBits(64, element.scale) : Int64;
  return undefined;
}

function differences(element: DataType): NumericKernel | undefined {
  const type = differenceType(element);
  if (!type) return undefined;
  const subtract = (a: Int, b: Int): Int => {
    if (type instanceof FloatType) return Number(a) - Number(b);
    const difference = int.subtract(a, b);
    if (type instanceof IntegerType) return type.wrap(difference);
    if (type.storage.holds(difference)) return difference;
    throw new Fault('DECIMAL_OVERFLOW', `a difference does not fit ${type.name}`);
  };
  return {
    type: new ArrayType(type),
    run: (values) => values.map((value, i) => (i === 0 ? 0 : subtract(value, values[i - 1]))),
  };
}

export const sums = [
  summing('arraySum', 'The sum of the elements, or of what a lambda gives for them.', (summation) => ({
    type: summation.type,
    run: (values) => total(summation, values),
    runOver: summation.type.byteWidth === 8 ? folding<Int>({ next: summation.add }) : undefined,
  })),
  summing('arrayAvg', 'The mean of the elements, or of what a lambda gives for them; 0 for none.', (summation) => ({
    type: Float64,
    run(values) {
      const [sum, count] = [total(summation, values), values.length || 1];
      // ClickHouse divides a Decimal at its own scale.
      if (summation.type instanceof DecimalType) return summation.type.toFloat(int.divide(sum, count));
      return Number(sum) / count;
    },
  })),
  summing('arrayProduct', 'The product of the elements, or of what a lambda gives for them; 0 for none.', (sum) => ({
    type: Float64,
    run: (values) => product(sum, values),
  })),
  summing('arrayCumSum', 'The running total at each position.', runningTotals(Number.NEGATIVE_INFINITY)),
  summing('arrayCumSumNonNegative', 'The running total, set back to 0 wherever it turns negative.', runningTotals(0)),
  overNumbers(
    'arrayDifference',
    'The difference of each element from the one before it; 0 for the first.',
    differences,
  ),
];

const extreme = (name: string, direction: Direction, adjective: string) =>
  defineFunction({
    name,
    summary: `The ${adjective} element, or the ${adjective} that a lambda gives; a default value for none.`,
    example: `${name}([2, 7, 5])`,
    parameters: OVER_ARRAYS,
    mapsElements: true,
    bind([f, arrays], call) {
      const element = bindOverElements(f, arrays);
      if (element === Nothing && !call.lenient) throw elementFault(f ?? arrays[0], 'of some type', element);
      const type = element === Nothing ? NullType : element;
      const order = orderOf(type, direction);
      return {
        type,
        run(map, columns) {
          const values = mapElements(map, columns);
          return values.length === 0 ? type.defaultValue : values.reduce((a, b) => (order(b, a) < 0 ? b : a));
        },
      };
    },
  });

export const extremes = [extreme('arrayMin', 'ascending', 'smallest'), extreme('arrayMax', 'descending', 'largest')];
