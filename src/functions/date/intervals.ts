import { add, type Int, negate } from '../../algorithms/numbers/integer.js';
import { type DataType, Int64, TupleType, type Value, type Values } from '../../types/index.js';
import { INTERVAL_TYPES, IntervalType } from '../../types/time/index.js';
import { castKernel } from '../core/conversion-family.js';
import { any, constant, defineFunction, parameterKind, string, tuple } from '../framework/index.js';
import { conversionKernel } from './conversion-kernel.js';
import { dateOrDateTime, interval, isIntervalTuple } from './parameters.js';

export const intervalConversions = INTERVAL_TYPES.map((type) =>
  defineFunction({
    name: `to${type.name}`,
    summary: `An interval of n ${type.unit.toLowerCase()}s, as \`INTERVAL n ${type.unit.toUpperCase()}\`.`,
    example: `toDateTime('2024-03-10 12:00:00') + to${type.name}(2)`,
    parameters: [any('n')],
    bind: ([n]) => conversionKernel(n, type),
  }),
);

export const toInterval = defineFunction({
  name: 'toInterval',
  summary: 'An interval of a unit that is given by name.',
  example: "toDate('2024-03-10') + toInterval(2, 'week')",
  parameters: [any('n'), constant(string('unit'))],
  bind([n, unit]) {
    const type = INTERVAL_TYPES.find((candidate) => candidate.unit.toLowerCase() === unit.constant.toLowerCase());
    if (!type) throw unit.fault('BAD_ARGUMENTS', 'this is no unit of time', "Name one in the singular, such as 'day'.");
    return castKernel(n.type, type);
  },
});

const intervals = parameterKind<Value>(
  'an interval or a tuple of intervals',
  (type) => type instanceof IntervalType || isIntervalTuple(type) || type.name === 'Tuple()',
);

export const intervalSums = ['add', 'subtract'].flatMap((verb) => [
  defineFunction({
    name: `${verb}Interval`,
    summary: `A tuple of intervals with one more ${verb}ed: to the last element if that has its unit, else as a new one.`,
    example: `${verb}Interval(INTERVAL 1 MONTH, INTERVAL 2 DAY)`,
    parameters: [intervals('intervals'), interval('interval')],
    bind([first, { type }]) {
      const isTuple = first.type instanceof TupleType;
      const elements = first.type instanceof TupleType ? first.type.elements : [first.type];
      if (elements.length === 0) return first;
      const isMerged = elements.at(-1) === type;
      return {
        type: new TupleType(isMerged ? elements : [...elements, type]),
        run(value, count) {
          const counts = isTuple ? [...(value as Values)] : [value];
          counts.push(Int64.wrap(add(isMerged ? (counts.pop() as Int) : 0, verb === 'add' ? count : negate(count))));
          return counts;
        },
      };
    },
  }),
  defineFunction({
    name: `${verb}TupleOfIntervals`,
    summary: `A date or time with each interval of a tuple ${verb}ed in turn.`,
    example: `${verb}TupleOfIntervals(toDate('2024-01-31'), (INTERVAL 1 MONTH, INTERVAL 1 DAY))`,
    parameters: [dateOrDateTime('time'), tuple('intervals')],
    bind([time, { type: parts }], call) {
      let type: DataType = time.type;
      const steps = parts.elements.map((element) => {
        const step = call.resolve(verb === 'add' ? 'plus' : 'minus', [type, element]);
        type = step.type;
        return step.run;
      });
      return {
        type,
        cost: 8,
        run: (start, counts) => steps.reduce<Value>((value, step, i) => step(value, counts[i]), start),
      };
    },
  }),
]);
