// Windows of time: tumbling ones lie end to end, and hopping ones overlap.
import type { Int } from '../../../algorithms/numbers/integer.js';
import { addMonths, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import { type DataType, TupleType, UInt32, unchanged, type Value, type Values } from '../../../types/index.js';
import { Date16, DateTimeType, type IntervalType } from '../../../types/time/index.js';
import {
  type Argument,
  type Call,
  type ConstantArgument,
  charge,
  constant,
  defineFunction,
  either,
  Fault,
  type Kernel,
  type Naming,
  optional,
  parameterKind,
} from '../../framework/index.js';
import { dateTime, interval, timezone, workingZone, type ZoneArgument, zonedType } from '../parameters.js';
import { dayStart, wholeSeconds } from './local-time.js';
import { clockRounder, dayRounder } from './rounding.js';

type Length = ConstantArgument<Int, IntervalType>;

const WINDOW_COST = 60;
const SAMPLE_TIME = "toDateTime('2024-02-29 13:47:31')";

function countOf(length: Length): number {
  if (length.type.nanoseconds > 0 && length.type.nanoseconds < 1e9) throw length.wrongType('at least whole seconds');
  if (length.constant > 0) return Number(length.constant);
  throw length.fault('ARGUMENT_OUT_OF_BOUND', `the interval must be positive, not ${length.constant}`);
}

/** The window that ends with the step that a time is in. As in ClickHouse, a day added to its start has 24 hours. */
function windowKernel(
  time: Argument<Int, DateTimeType>,
  step: Length,
  length: Length,
  zoneArgument: ZoneArgument,
  call: Call,
): { type: TupleType; run(time: Int): number[] } {
  // An inferred time always has milliseconds.
  if (time.type.is64 && !call.lenient) throw time.wrongType('DateTime', 'Convert it with toDateTime(…).');
  const unit = step.type;
  if (length.type !== unit) throw length.wrongType(`${unit.name} like the step`);
  const [stepCount, lengthCount] = [countOf(step), countOf(length)];
  if (stepCount > lengthCount) throw step.fault('ARGUMENT_OUT_OF_BOUND', 'the step must not be longer than the window');

  const zone = workingZone(call, zoneArgument, time.type);
  const unitSeconds = unit.nanoseconds / 1e9;
  const isDate = unit.months > 0 || unitSeconds > SECONDS_PER_DAY;
  const bound = isDate ? Date16 : zonedType(call, zoneArgument, time.type);
  const roundDay = dayRounder(unit, stepCount);
  const startOfStep = isDate
    ? (instant: number) => roundDay(zone.dayOf(instant))
    : unit.unit === 'Day'
      ? (instant: number) => dayStart(bound, roundDay(zone.dayOf(instant)), zone)
      : clockRounder(unit, stepCount, zone);
  const moved = (start: number, count: number) =>
    unit.months > 0
      ? addMonths(start, count * unit.months)
      : start + (count * unitSeconds) / (isDate ? SECONDS_PER_DAY : 1);
  return {
    type: new TupleType([bound, bound]),
    run(value) {
      charge(WINDOW_COST);
      const instant = wholeSeconds(time.type, value);
      const start = Math.max(startOfStep(instant), 0);
      const bounds = [moved(start, stepCount - lengthCount), moved(start, stepCount)];
      if (instant >= 0 && bounds.every((moment) => bound.storage.holds(moment))) return bounds;
      throw new Fault('BAD_ARGUMENTS', `the window reaches beyond the range of ${bound.name}`);
    },
  };
}

export const tumble = defineFunction({
  name: 'tumble',
  summary: 'The start and end of the window that a time is in, of windows that lie end to end.',
  example: `tumble(${SAMPLE_TIME}, INTERVAL 1 HOUR)`,
  parameters: [dateTime('time'), constant(interval('length')), timezone],
  bind: ([time, length, zone], call) => windowKernel(time, length, length, zone, call),
});

export const hop = defineFunction({
  name: 'hop',
  summary: 'The start and end of the first window that a time is in, of windows that start a step apart.',
  example: `hop(${SAMPLE_TIME}, INTERVAL 1 HOUR, INTERVAL 3 HOUR)`,
  parameters: [dateTime('time'), constant(interval('step')), constant(interval('length')), timezone],
  bind: ([time, step, length, zone], call) => windowKernel(time, step, length, zone, call),
});

const isBound = (type: DataType): boolean => type.equals(Date16) || (type instanceof DateTimeType && !type.is64);

/** A UInt32 is the number of a window, which is its end in seconds. */
const finishedWindow = parameterKind<Value>(
  'a window',
  (type) =>
    type === UInt32 || (type instanceof TupleType && type.elements.length === 2 && type.elements.every(isBound)),
);

const boundsOf = ({ name, example }: Naming, hasStep: boolean) =>
  ['Start', 'End'].map((side, index) =>
    defineFunction({
      name: name + side,
      summary: `The ${side.toLowerCase()} of the window that ${name} gives. It takes that window, or the arguments of ${name}.`,
      example: example.replace(name, name + side),
      parameters: [
        either(dateTime('time'), finishedWindow('time')),
        optional(constant(interval(hasStep ? 'step' : 'length'))),
        ...(hasStep ? [optional(constant(interval('length')))] : []),
        timezone,
      ],
      bind([time, step, ...others], call) {
        const [length, zone] = (hasStep ? others : [step, ...others]) as [Length | undefined, ZoneArgument];
        const { type } = time;
        const ofTime = (kernel: Kernel) => ({ kernel, operands: [time] });
        if (type instanceof DateTimeType && step && length) {
          const { type: window, run } = windowKernel(time as Argument<Int, DateTimeType>, step, length, zone, call);
          return ofTime({ type: window.elements[index], run: (value: Int) => run(value)[index] });
        }
        if (step || zone || type instanceof DateTimeType)
          throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `takes a window alone, or the arguments of ${name}`);
        if (type instanceof TupleType)
          return ofTime({ type: type.elements[index], run: (window: Values) => window[index] });
        return ofTime({ type: zonedType(call, undefined), run: unchanged });
      },
    }),
  );

export const bounds = [...boundsOf(tumble, false), ...boundsOf(hop, true)];
