import {
  ArrayType,
  type DataType,
  findCommonType,
  isNullable,
  Nothing,
  nullable,
  UInt32,
  type Values,
  withoutAnyLowCardinality,
} from '../../types/index.js';
import { bindCondition, isTrue, mapElements } from '../core/lambda-over-arrays.js';
import {
  any,
  array,
  type Call,
  defineFunction,
  type LambdaArgument,
  lambda,
  optional,
  rest,
} from '../framework/index.js';
import { checkSameLength, fillerOf, isAbsent, orNull } from './elements.js';

const CONDITION_OVER_ARRAYS = [lambda('f'), rest(array('array'), 1)] as const;

export const arrayCount = defineFunction({
  name: 'arrayCount',
  summary: 'The number of elements for which a lambda holds.',
  example: 'arrayCount(x -> x > 1, [1, 2, 3])',
  parameters: [optional(lambda('f')), rest(array('array'), 1)],
  mapsElements: true,
  returns([f, arrays], call) {
    bindCondition(f, arrays);
    const { element } = arrays[0].type;
    if (!f && !call.lenient && (isNullable(element) || element === Nothing))
      throw arrays[0].wrongType('an Array of UInt8 or Bool');
    return UInt32;
  },
  run: (test, arrays) => mapElements(test, arrays).reduce<number>((count, verdict) => count + +isTrue(verdict), 0),
});

const ENDS = [
  ['First', 'findIndex'],
  ['Last', 'findLastIndex'],
] as const;

export const finders = ENDS.flatMap(([end, find]) => [
  defineFunction({
    name: `array${end}Index`,
    summary: `The position of the ${end.toLowerCase()} element for which a lambda holds, or 0.`,
    example: `array${end}Index(x -> x > 10, [10, 20, 30])`,
    parameters: CONDITION_OVER_ARRAYS,
    mapsElements: true,
    returns([f, arrays]) {
      bindCondition(f, arrays);
      return UInt32;
    },
    run: (test, arrays) => mapElements(test, arrays)[find](isTrue) + 1,
  }),
  ...['', 'OrNull'].map((orNull) =>
    defineFunction({
      name: `array${end}${orNull}`,
      summary: `The ${end.toLowerCase()} element for which a lambda holds, or ${orNull ? 'NULL' : 'a default value'}.`,
      example: `array${end}${orNull}(x -> x > 10, [10, 20, 30])`,
      parameters: CONDITION_OVER_ARRAYS,
      bind([f, arrays], call) {
        bindCondition(f, arrays);
        const type = orNull ? nullable(arrays[0].type.element) : fillerOf(arrays[0], call);
        if (orNull && !isNullable(type)) throw arrays[0].wrongType('an Array whose elements can be Nullable');
        return {
          type,
          run(test, values) {
            const index = mapElements(test, values)[find](isTrue);
            return index < 0 ? type.defaultValue : values[0][index];
          },
        };
      },
    }),
  ),
]);

/** A function of the first array and the lambda's verdict on each position. */
const byVerdicts = (
  name: string,
  summary: string,
  typeOf: (source: ArrayType) => DataType,
  run: (values: Values, verdicts: Values) => Values,
) =>
  defineFunction({
    name,
    summary,
    example: `${name}(x -> x > 2, [3, 1, 4, 1, 5])`,
    parameters: CONDITION_OVER_ARRAYS,
    returns([f, arrays]) {
      bindCondition(f, arrays);
      return typeOf(arrays[0].type);
    },
    run: (test, arrays) => run(arrays[0], mapElements(test, arrays)),
  });

function fill(values: Values, verdicts: Values): Values {
  let [kept] = values;
  return values.map((value, i) => {
    if (isTrue(verdicts[i])) kept = value;
    return kept;
  });
}

/** Starts a new part at each element for which `startsPart` holds. */
function split(values: Values, startsPart: (index: number) => boolean): Values {
  const starts = values.map((_, i) => i).filter((i) => i === 0 || startsPart(i));
  return starts.map((start, i) => values.slice(start, starts[i + 1]));
}

export const fillsAndSplits = [
  byVerdicts(
    'arrayFill',
    'The array with each element that fails a lambda replaced by the one before it.',
    (type) => type,
    fill,
  ),
  byVerdicts(
    'arrayReverseFill',
    'The array with each element that fails a lambda replaced by the one after it.',
    (type) => type,
    (values, verdicts) => fill(values.toReversed(), verdicts.toReversed()).toReversed(),
  ),
  byVerdicts(
    'arraySplit',
    'The array cut into parts before each element for which a lambda holds.',
    (type) => new ArrayType(type),
    (values, verdicts) => split(values, (i) => isTrue(verdicts[i])),
  ),
  byVerdicts(
    'arrayReverseSplit',
    'The array cut into parts after each element for which a lambda holds.',
    (type) => new ArrayType(type),
    (values, verdicts) => split(values, (i) => isTrue(verdicts[i - 1])),
  ),
];

/** Enough for UInt8 to reach Int64, and a step for Nullable. */
const MOST_WIDENINGS = 6;

/** A caller cannot know what type an inferred variable gives the sum, so there the accumulator widens to hold it. */
function bindAccumulator(f: LambdaArgument, initial: DataType, elements: readonly DataType[], call: Call): DataType {
  let type = initial;
  for (let round = 0; ; round++) {
    const result = f.bind([type, ...elements]);
    if (result.equals(withoutAnyLowCardinality(type))) return type;
    const wider = call.lenient && round < MOST_WIDENINGS && findCommonType([type, result], true);
    if (!wider) {
      const reason = `the lambda gives ${result.name}, but the accumulator is ${type.name}`;
      throw f.fault('TYPE_MISMATCH', reason, 'Convert the initial value, as with toInt64(0).');
    }
    if (wider.equals(type)) return f.bind([type, ...elements], type);
    type = wider;
  }
}

export const arrayFold = defineFunction({
  name: 'arrayFold',
  summary: 'The last value of an accumulator that a lambda updates with each element.',
  example: 'arrayFold((sum, x) -> sum + x, [1, 2, 3], toInt64(10))',
  parameters: [lambda('f'), rest(orNull(array('array')), 1), any('initial')],
  handlesNull: true,
  lowCardinality: 'keep',
  bind([f, arrays, initial], call) {
    const absent = arrays.find((source) => isAbsent(source, call.lenient));
    if (absent) return absent;
    const elements = arrays.map(({ type }) => withoutAnyLowCardinality(type.element));
    const type = bindAccumulator(f, initial.type, elements, call);
    initial.convertTo(type);
    return {
      type,
      run(step, columns, start) {
        checkSameLength(columns);
        if (columns.length === 1) return columns[0].reduce((state, element) => step(state, element), start);
        return columns[0].reduce((state, _, i) => step(state, ...columns.map((column) => column[i])), start);
      },
    };
  },
});
