import { type Int, remainder } from '../../algorithms/numbers/integer.js';
import {
  ArrayType,
  baseType,
  findCommonType,
  Int64,
  IntegerType,
  isOnlyNull,
  type Value,
  type Values,
} from '../../types/index.js';
import { sliceBounds } from '../core/slicing.js';
import {
  any,
  array,
  defineFunction,
  Fault,
  nativeInteger,
  optional,
  parameterKind,
  rest,
  type ValueParameter,
} from '../framework/index.js';
import { asCount, concatenate, isAbsent, NEVER_CONSTANT, orNull, unifyElements } from './elements.js';

const position = parameterKind<number | null>(
  'an integer',
  (type) => isOnlyNull(type) || baseType(type) instanceof IntegerType,
  { convert: () => asCount },
);

export const arrayConcat = defineFunction({
  name: 'arrayConcat',
  summary: 'The elements of all the arrays, one array after another.',
  example: 'arrayConcat([1, 2], [3])',
  parameters: [rest(array('array'), 1)],
  returns: ([arrays], call) => new ArrayType(unifyElements(arrays, call)),
  run: concatenate,
});

export const arraySlice = defineFunction({
  name: 'arraySlice',
  summary: 'A part of an array. A negative offset counts from the end, and a negative length leaves that many off.',
  example: 'arraySlice([1, 2, 3, 4], 2, 2)',
  parameters: [orNull(array('array')), position('offset'), optional(position('length'), null)],
  handlesNull: true,
  bind([source, start, count]) {
    if (isAbsent(source, true)) return source;
    // ClickHouse drops a NULL length that is constant beside variables. Any other stands for the array's length.
    const areConstant = source.constant !== undefined && start.constant !== undefined;
    const isOpen = !count || isOnlyNull(count.type) || (count.constant === null && !areConstant);
    return {
      type: source.type,
      run: (values, offset, length) =>
        values.slice(...sliceBounds(values.length, offset ?? 1, isOpen ? undefined : (length ?? values.length))),
    };
  },
});

const push = (side: 'Back' | 'Front', place: string) =>
  defineFunction({
    name: `arrayPush${side}`,
    summary: `The array with one more element at its ${place}.`,
    example: `arrayPush${side}([1, 2], 3)`,
    parameters: [orNull(array('array')), any('element')],
    handlesNull: true,
    bind([source, element], call) {
      if (isAbsent(source, true)) return source;
      const type = new ArrayType(call.commonType([source.type.element, element.type]));
      source.convertTo(type);
      element.convertTo(type.element);
      return { type, run: (values, value) => concatenate(side === 'Back' ? [values, [value]] : [[value], values]) };
    },
  });

export const pushes = [push('Back', 'end'), push('Front', 'start')];

const rearrangement = (name: string, summary: string, run: (values: Values) => Values) =>
  defineFunction({
    name,
    summary,
    example: `${name}([1, 2, 3])`,
    parameters: [array('array')],
    returns: ([source]) => source.type,
    run,
  });

export const rearrangements = [
  rearrangement('arrayPopBack', 'The array without its last element.', (values) => values.slice(0, -1)),
  rearrangement('arrayPopFront', 'The array without its first element.', (values) => values.slice(1)),
  rearrangement('arrayReverse', 'The elements in the opposite order.', (values) => values.toReversed()),
];

const DIRECTIONS = [
  ['Left', 1],
  ['Right', -1],
] as const;

/** ClickHouse reads the count as an Int64, and must be able to negate it. */
function asDistance(count: Int): Int {
  const distance = Int64.wrap(count);
  if (distance > Int64.min) return distance;
  throw new Fault('VALUE_IS_OUT_OF_RANGE_OF_DATA_TYPE', `cannot move the elements by ${count} places`);
}

const DISTANCE: ValueParameter<Int, IntegerType> = { ...nativeInteger('n'), convert: () => asDistance };

export const rotations = DIRECTIONS.map(([side, direction]) =>
  defineFunction({
    name: `arrayRotate${side}`,
    summary: `The elements moved n places to the ${side.toLowerCase()}; those that fall off return at the other end.`,
    example: `arrayRotate${side}([1, 2, 3, 4], 1)`,
    parameters: [array('array'), DISTANCE],
    ...NEVER_CONSTANT,
    returns: ([source]) => source.type,
    run(values, n) {
      const cut = direction * Number(remainder(n, values.length || 1));
      return values.slice(cut).concat(values.slice(0, cut));
    },
  }),
);

export const shifts = DIRECTIONS.map(([side, direction]) =>
  defineFunction({
    name: `arrayShift${side}`,
    summary: `The elements moved n places to the ${side.toLowerCase()}, with a filler in the places left free.`,
    example: `arrayShift${side}([1, 2, 3, 4], 1, 9)`,
    parameters: [array('array'), DISTANCE, optional(any('filler'))],
    ...NEVER_CONSTANT,
    bind([source, , filler], call) {
      let { element } = source.type;
      if (filler) {
        const common = findCommonType([element, filler.type], call.lenient);
        if (!common || !(call.lenient || common.equals(element))) throw filler.wrongType(`a value of ${element.name}`);
        element = common;
        source.convertTo(new ArrayType(element));
        filler.convertTo(element);
      }
      return {
        type: new ArrayType(element),
        run: (values, n, fill: Value = element.defaultValue) =>
          values.map((_, i) => {
            const from = i + direction * Number(n);
            return from >= 0 && from < values.length ? values[from] : fill;
          }),
      };
    },
  }),
);
