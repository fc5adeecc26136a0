// Norms and distances. Tuples are computed with the types of their elements, and arrays in floats.
import { multiplyAdd, type Round, sumInLanes } from '../../algorithms/numbers/float-sums.js';
import { add, type Int, multiply } from '../../algorithms/numbers/integer.js';
import { precisePower } from '../../algorithms/numbers/precise-power.js';
import {
  ArrayType,
  Float32,
  Float64,
  FloatType,
  integerType,
  isNativeNumber,
  Nothing,
  TupleType,
  UInt8,
  type Values,
} from '../../types/index.js';
import {
  type Argument,
  array,
  type Call,
  charge,
  constant,
  defineFunction,
  either,
  type Kernel,
  nativeFloat,
  tuple,
} from '../framework/index.js';
import { checkSameLength } from './elements.js';
import { firstArgument, literal, secondArgument, type Term, TupleAlgebra } from './tuple-algebra.js';

type Vector = Argument<Values, ArrayType | TupleType>;

/** How many totals ClickHouse keeps side by side on a processor with AVX2. */
const LANES = { norm: 16, distance: 8, dot: 16, mixedDot: 4 };

const CALL_COST = 80;

const vector = (name: string) => either(array(name), tuple(name));

const EXPONENT = constant(nativeFloat('p'));

interface Norm {
  readonly name: string;
  readonly meaning: string;
  ofTuple(algebra: TupleAlgebra, x: Term<TupleType>, p: number): Term;
  /** Takes one more element into the total. */
  step(total: number, x: number, p: number, round: Round): number;
  /** In place of `step`, for a distance. */
  fusedStep?(total: number, x: number): number;
  /** Given where the total is no sum. */
  readonly lanes?: 1;
  finish?(total: number, p: number): number;
  readonly cost?: number;
}

const squares = (algebra: TupleAlgebra, x: Term<TupleType>) => algebra.dot(x, x);
const euclidean = (algebra: TupleAlgebra, x: Term<TupleType>) => algebra.apply('sqrt', squares(algebra, x));
const ADDING_SQUARES: Pick<Norm, 'step' | 'fusedStep'> = {
  step: (total, x, _, round) => total + round(x * x),
  fusedStep: (total, x) => multiplyAdd(x, x, total),
};

const NORMS: readonly Norm[] = [
  {
    name: 'L1',
    meaning: 'The sum of the absolute values',
    ofTuple: (algebra, x) => algebra.fold('plus', algebra.each('abs', x)),
    step: (total, x) => total + Math.abs(x),
  },
  { name: 'L2', meaning: 'The Euclidean length', ofTuple: euclidean, ...ADDING_SQUARES, finish: Math.sqrt },
  { name: 'L2Squared', meaning: 'The sum of the squares', ofTuple: squares, ...ADDING_SQUARES },
  {
    name: 'Linf',
    meaning: 'The greatest absolute value',
    ofTuple: (algebra, x) => algebra.fold('max2', algebra.each('abs', x)),
    step: (total, x) => (Math.abs(x) > total ? Math.abs(x) : total),
    lanes: 1,
  },
  {
    name: 'Lp',
    meaning: 'The p-th root of the sum of the p-th powers of the absolute values',
    ofTuple(algebra, x, p) {
      const powers = algebra.each('pow', algebra.each('abs', x), literal(Float64, p));
      return algebra.apply('pow', algebra.fold('plus', powers), literal(Float64, 1 / p));
    },
    step: (total, x, p, round) => total + round(precisePower(Math.abs(x), p)),
    finish: (total, p) => precisePower(total, 1 / p),
    cost: 18,
  },
];

/** The two arguments as terms, if they are tuples. */
function asTuples(a: Vector, b: Vector): [Term<TupleType>, Term<TupleType>] | undefined {
  if (a.type instanceof TupleType && b.type instanceof TupleType)
    return [firstArgument(a.type), secondArgument(b.type)];
  if (a.type instanceof ArrayType && b.type instanceof ArrayType) return undefined;
  throw b.wrongType(a.type instanceof TupleType ? 'a Tuple, like the first' : 'an Array, like the first');
}

function elementOf(source: Vector, call: Call) {
  const [element] = source.type.parts;
  if (isNativeNumber(element)) return element;
  if (call.lenient && element === Nothing) return Float64;
  throw source.wrongType('an Array of floats or of integers of at most 64 bits');
}

const floatTypeOf = (sources: readonly Vector[], call: Call): FloatType =>
  call.commonType(sources.map((source) => elementOf(source, call))) === Float32 ? Float32 : Float64;

/** In a distance ClickHouse rounds each product, unless both arrays hold floats. */
const isFused = (sources: readonly Vector[]) => sources.every(({ type }) => type.parts[0] instanceof FloatType);

/** A kernel over one array, or two of one length, which it gets as floats. */
function floatKernel(
  type: FloatType,
  sources: readonly Vector[],
  run: (round: Round, a: readonly number[], b: readonly number[]) => number,
  cost = 1,
): Kernel {
  for (const source of sources) source.convertTo(new ArrayType(type));
  const round = type === Float32 ? Math.fround : Number;
  return {
    type,
    cost,
    run(a: readonly number[], b: readonly number[]) {
      charge(CALL_COST);
      if (sources.length > 1) checkSameLength([a, b]);
      return round(run(round, a, b));
    },
  };
}

function arrayNorm(norm: Norm, sources: readonly Vector[], p: number, call: Call) {
  const { step, finish, lanes, cost } = norm;
  const distanceStep = (isFused(sources) && norm.fusedStep) || step;
  return floatKernel(
    floatTypeOf(sources, call),
    sources,
    (round, a, b) => {
      const total =
        sources.length > 1
          ? sumInLanes(a.length, lanes ?? LANES.distance, round, (sum, i) =>
              distanceStep(sum, round(a[i] - b[i]), p, round),
            )
          : sumInLanes(a.length, lanes ?? LANES.norm, round, (sum, i) => step(sum, a[i], p, round));
      return finish ? finish(total, p) : total;
    },
    cost,
  );
}

function exponentOf(p: Argument<number> | undefined): number {
  const value = p?.constant ?? 1;
  if (p && (value < 1 || value === Number.POSITIVE_INFINITY))
    throw p.fault('ARGUMENT_OUT_OF_BOUND', `p must be finite and at least 1, not ${value}`);
  return value;
}

export const norms = NORMS.flatMap((norm) => {
  // Typed as Lp has it; for the others `p` is undefined.
  const exponent = (norm.name === 'Lp' ? [EXPONENT] : []) as [typeof EXPONENT];
  const naming = (kind: string, summary: string, vectors: string) => ({
    name: norm.name + kind,
    anyCaseAliases: [kind.toLowerCase() + norm.name],
    summary,
    example: `${norm.name}${kind}(${vectors}${exponent.length ? ', 3' : ''})`,
  });
  const functions = [
    defineFunction({
      ...naming('Norm', `${norm.meaning} of a vector, given as an array or a tuple.`, '[3, -4]'),
      parameters: [vector('vector'), ...exponent],
      bind: ([x, p], call) =>
        x.type instanceof TupleType
          ? norm.ofTuple(new TupleAlgebra(call), firstArgument(x.type), exponentOf(p))
          : arrayNorm(norm, [x], exponentOf(p), call),
    }),
    defineFunction({
      ...naming('Distance', `${norm.meaning} of the difference of two vectors.`, '[1, 2], [4, 6]'),
      parameters: [vector('a'), vector('b'), ...exponent],
      bind([a, b, p], call) {
        const [tuples, algebra] = [asTuples(a, b), new TupleAlgebra(call)];
        return tuples
          ? norm.ofTuple(algebra, algebra.pairwise('minus', ...tuples), exponentOf(p))
          : arrayNorm(norm, [a, b], exponentOf(p), call);
      },
    }),
  ];
  if (norm.name === 'L2Squared') return functions;
  return functions.concat(
    defineFunction({
      ...naming('Normalize', `A tuple divided by its ${norm.name}Norm.`, '(3, -4)'),
      parameters: [tuple('vector'), ...exponent],
      bind([{ type }, p], call) {
        const [algebra, x] = [new TupleAlgebra(call), firstArgument(type)];
        return algebra.each('divide', x, norm.ofTuple(algebra, x, exponentOf(p)));
      },
    }),
  );
});

const dotInLanes = (lanes: number, fuses: boolean) => (round: Round, a: readonly number[], b: readonly number[]) =>
  sumInLanes(a.length, lanes, round, (total, i) =>
    fuses ? multiplyAdd(a[i], b[i], total) : total + round(a[i] * b[i]),
  );

export const cosineDistance = defineFunction({
  name: 'cosineDistance',
  anyCaseAliases: ['distanceCosine'],
  summary: 'One less the cosine of the angle between two vectors.',
  example: 'cosineDistance([1, 0], [1, 1])',
  parameters: [vector('a'), vector('b')],
  bind([a, b], call) {
    const [tuples, algebra] = [asTuples(a, b), new TupleAlgebra(call)];
    if (!tuples) {
      const dot = dotInLanes(LANES.distance, isFused([a, b]));
      return floatKernel(floatTypeOf([a, b], call), [a, b], (round, x, y) => {
        const lengths = round(Math.sqrt(round(dot(round, x, x) * dot(round, y, y))));
        return 1 - round(dot(round, x, y) / lengths);
      });
    }
    const lengths = algebra.apply('multiply', euclidean(algebra, tuples[0]), euclidean(algebra, tuples[1]));
    return algebra.apply('minus', literal(UInt8, 1), algebra.apply('divide', algebra.dot(...tuples), lengths));
  },
});

/** The total has the type of one product, and wraps around in it. */
function arrayDot(a: Vector, b: Vector, call: Call): Kernel<[Values, Values]> {
  const [left, right] = [elementOf(a, call), elementOf(b, call)];
  if (left instanceof FloatType || right instanceof FloatType) {
    const type = left === Float32 && right === Float32 ? Float32 : Float64;
    return floatKernel(type, [a, b], dotInLanes(left === right ? LANES.dot : LANES.mixedDot, true));
  }
  const type = integerType(Math.min(2 * Math.max(left.bits, right.bits), 64), left.signed || right.signed);
  return {
    type,
    cost: type.bits < 64 ? 1 : 4,
    run(x: readonly Int[], y: readonly Int[]) {
      checkSameLength([x, y]);
      return x.reduce<Int>((total, item, i) => type.wrap(add(total, multiply(item, y[i]))), 0);
    },
  };
}

export const dotProduct = defineFunction({
  name: 'dotProduct',
  anyCaseAliases: ['scalarProduct'],
  summary: 'The sum of the products at each position of two vectors, given as arrays or tuples.',
  example: 'dotProduct((1, 2), (3, 4))',
  parameters: [vector('a'), vector('b')],
  bind([a, b], call) {
    const tuples = asTuples(a, b);
    return tuples ? new TupleAlgebra(call).dot(...tuples) : arrayDot(a, b, call);
  },
});

export const arrayDotProduct = defineFunction({
  name: 'arrayDotProduct',
  summary: 'The sum of the products at each position of two arrays.',
  example: 'arrayDotProduct([1, 2], [3, 4])',
  parameters: [array('a'), array('b')],
  bind: ([a, b], call) => arrayDot(a, b, call),
});
