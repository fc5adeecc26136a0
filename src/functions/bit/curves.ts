// Morton and Hilbert codes. A tuple before the coordinates stretches each, to even out ranges of different sizes.
import { divide, type Int, multiply } from '../../algorithms/numbers/integer.js';
import { hilbertDecode, hilbertEncode, mortonDecode, mortonEncode } from '../../algorithms/numbers/space-filling.js';
import { type DataType, IntegerType, isNativeInteger, TupleType, UInt64, type Value } from '../../types/index.js';
import {
  type Argument,
  type Call,
  charge,
  constant,
  defineFunction,
  either,
  exactInteger,
  Fault,
  optional,
  rest,
  tuple,
} from '../framework/index.js';

const CODE_COST = 150;

interface Curve {
  readonly title: string;
  readonly mostDimensions: number;
  readonly stretches: readonly [least: number, most: number];
  readonly stretchMeaning: string;
  encode(coordinates: readonly Int[]): Int;
  decode(code: Int, dimensions: number): Int[];
  stretch(coordinate: Int, by: number): Int;
  shrink(coordinate: Int, by: number): Int;
}

const MORTON: Curve = {
  title: 'Morton',
  mostDimensions: 8,
  stretches: [1, 8],
  stretchMeaning: 'spreads the bits of each 1 to 8 places apart',
  encode: mortonEncode,
  decode: mortonDecode,
  stretch: (coordinate, by) => mortonEncode([...new Array<Int>(by - 1).fill(0), coordinate]),
  shrink: (coordinate, by) => mortonDecode(coordinate, by)[by - 1],
};

const HILBERT: Curve = {
  title: 'Hilbert',
  mostDimensions: 2,
  stretches: [0, 32],
  stretchMeaning: 'shifts each left by 0 to 32 bits',
  encode: hilbertEncode,
  decode: hilbertDecode,
  stretch: (coordinate, by) => UInt64.wrap(multiply(coordinate, 2 ** by)),
  shrink: (coordinate, by) => divide(coordinate, 2 ** by),
};

/** An inferred integer has a sign, so its value decides. */
function requireUnsigned(argument: Argument<unknown>, call: Call): void {
  const isUnsigned = (type: DataType) => isNativeInteger(type) && (call.lenient || !type.signed);
  const { type } = argument;
  if (!(type instanceof TupleType ? type.elements : [type]).every(isUnsigned))
    throw argument.wrongType('unsigned and of at most 64 bits', 'Convert it with toUInt64(…).');
  if (type instanceof IntegerType && type.signed) argument.convertTo(UInt64, 'accurate');
}

function checkDimensions({ mostDimensions }: Curve, count: number): number {
  if (count >= 1 && count <= mostDimensions) return count;
  throw new Fault('ARGUMENT_OUT_OF_BOUND', `there must be 1 to ${mostDimensions} dimensions, not ${count}`);
}

function checkedStretch({ stretches: [least, most] }: Curve, given: Value): number {
  const by = Number(given);
  charge(CODE_COST);
  if (by >= least && by <= most) return by;
  throw new Fault('ARGUMENT_OUT_OF_BOUND', `a stretch must be from ${least} to ${most}, not ${given}`);
}

const encoder = (name: string, curve: Curve) =>
  defineFunction({
    name,
    summary: `The ${curve.title} code of up to ${curve.mostDimensions} unsigned integers. A tuple before them ${curve.stretchMeaning}.`,
    example: `${name}(5, 9)`,
    parameters: [optional(tuple('stretches')), rest(exactInteger('coordinate'), 1)],
    returns([stretches, coordinates], call) {
      for (const argument of stretches ? [stretches, ...coordinates] : coordinates) requireUnsigned(argument, call);
      const count = checkDimensions(curve, coordinates.length);
      if (stretches && stretches.type.elements.length !== count)
        throw stretches.fault(
          'ARGUMENT_OUT_OF_BOUND',
          `there must be one stretch for each of the ${count} coordinates`,
        );
      return UInt64;
    },
    run(stretches, coordinates) {
      charge(CODE_COST);
      return curve.encode(
        stretches?.map((by, i) => curve.stretch(coordinates[i], checkedStretch(curve, by))) ?? coordinates,
      );
    },
  });

const decoder = (name: string, curve: Curve) =>
  defineFunction({
    name,
    summary: `The coordinates of a ${curve.title} code, given their number or the tuple that they were encoded with.`,
    example: `${name}(2, 147)`,
    parameters: [constant(either(exactInteger('dimensions'), tuple('dimensions'))), exactInteger('code')],
    bind([shape, code], call) {
      for (const argument of [shape, code]) requireUnsigned(argument, call);
      const stretches = Array.isArray(shape.constant)
        ? shape.constant.map((by) => checkedStretch(curve, by))
        : undefined;
      const count = checkDimensions(curve, stretches?.length ?? Number(shape.constant));
      return {
        type: new TupleType(new Array<DataType>(count).fill(UInt64)),
        run(_shape, value) {
          charge(CODE_COST * (1 + (stretches?.length ?? 0)));
          const coordinates = curve.decode(value, count);
          return stretches?.map((by, i) => curve.shrink(coordinates[i], by)) ?? coordinates;
        },
      };
    },
  });

export const curves = [
  encoder('mortonEncode', MORTON),
  decoder('mortonDecode', MORTON),
  encoder('hilbertEncode', HILBERT),
  decoder('hilbertDecode', HILBERT),
];
