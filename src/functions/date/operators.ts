// What the arithmetic operators mean for dates, times and intervals.
import { add, type Int, negate, subtract } from '../../algorithms/numbers/integer.js';
import {
  Bool,
  caster,
  type DataType,
  DecimalType,
  FloatType,
  Int32,
  Int64,
  isNativeNumber,
  StringType,
  TupleType,
  UInt8,
  type Value,
} from '../../types/index.js';
import { DateType, INTERVAL_TYPES, IntervalType, TemporalType, TimeType } from '../../types/time/index.js';
import {
  type Argument,
  type Binding,
  type Call,
  charge,
  defineOverload,
  Fault,
  type Kernel,
} from '../framework/index.js';
import { isDateOrDateTime, isIntervalTuple, zonedType } from './parameters.js';
import { mayExceedInt64, shiftKernel, toWholeCount } from './shift-kernel.js';

type Pair = Kernel<[Int, Int]>;

const RESCALING_COST = 30;

const SECOND = INTERVAL_TYPES.find(({ unit }) => unit === 'Second') as IntervalType;

/** A number counts days beside a date, and seconds beside a time. */
function numberShift(time: Argument, type: TemporalType, countType: DataType, isBackward: boolean, call: Call): Pair {
  if (type.is64) return shiftKernel({ time, countType, unit: SECOND, isBackward }, call);
  const { storage } = type;
  const apply = isBackward ? subtract : add;
  if (!mayExceedInt64(countType)) return { type, run: (value, count) => storage.wrap(apply(value, count)) };
  return { type, run: (value, count) => storage.wrap(apply(value, toWholeCount(count))) };
}

function dateAtTime(date: DateType, time: TimeType, call: Call): Pair {
  const type = zonedType(call, undefined, undefined, date.is32 || time.is64 ? time.scale : undefined);
  return {
    type,
    run: (day: number, ticks) => type.storage.wrap(add(type.fromSeconds(date.toSeconds(day, type.zone)), ticks)),
  };
}

function difference(a: TemporalType, b: TemporalType): Pair | undefined {
  if (a.kind !== b.kind || (a.kind === 'date' && (a.name !== 'Date' || b.name !== 'Date'))) return undefined;
  if (!a.is64 && !b.is64) return { type: Int32, run: (x: number, y: number) => (x - y) | 0 };
  const type = DecimalType.ofBits(64, Math.max(a.scale, b.scale));
  const [left, right] = [caster(a.numeric, type), caster(b.numeric, type)];
  return {
    type,
    run(x, y) {
      charge(RESCALING_COST);
      const ticks = subtract(left(x) as Int, right(y) as Int);
      if (!Int64.holds(ticks)) throw new Fault('DECIMAL_OVERFLOW', `the difference does not fit ${type.name}`);
      return ticks;
    },
  };
}

/** A date, a time or text on the left, and what moves it on the right. */
function moved(time: Argument, by: Argument, isBackward: boolean, call: Call): Pair | undefined {
  const [type, countType] = [time.type, by.type];
  if (countType instanceof IntervalType && (type instanceof TemporalType || type === StringType))
    return shiftKernel({ time, countType, unit: countType, isBackward }, call);
  if (!(type instanceof TemporalType)) return undefined;
  if (isNativeNumber(countType)) return numberShift(time, type, countType, isBackward, call);
  if (isBackward) return countType instanceof TemporalType ? difference(type, countType) : undefined;
  return type instanceof DateType && countType instanceof TimeType ? dateAtTime(type, countType, call) : undefined;
}

function sum(a: Argument, b: Argument, isBackward: boolean, call: Call): Binding<Value[]> | undefined {
  const verb = isBackward ? 'subtract' : 'add';
  if (b.type instanceof IntervalType) {
    const apply = isBackward ? subtract : add;
    if (a.type === b.type) return { type: a.type, run: (x: Int, y: Int) => Int64.wrap(apply(x, y)) };
    if (a.type instanceof IntervalType || isIntervalTuple(a.type)) return call.apply(`${verb}Interval`, [a, b]);
  }
  if (isDateOrDateTime(a.type) && b.type instanceof TupleType) return call.apply(`${verb}TupleOfIntervals`, [a, b]);
  const direct = moved(a, b, isBackward, call);
  if (direct || isBackward) return direct;
  if (isDateOrDateTime(b.type) && a.type instanceof TupleType) return call.apply('addTupleOfIntervals', [b, a]);
  const mirrored = moved(b, a, false, call);
  return mirrored && { type: mirrored.type, run: (x: Int, y: Int) => mirrored.run(y, x) };
}

export const sums = ['plus', 'minus'].map((of) =>
  defineOverload({ of, bind: ([a, b], call) => sum(a, b, of === 'minus', call) }),
);

export const negation = defineOverload({
  of: 'negate',
  bind: ([{ type }]) => (type instanceof IntervalType ? { type, run: (x: Int) => Int64.wrap(negate(x)) } : undefined),
});

export const remainders = ['modulo', 'positiveModulo'].map((of) =>
  defineOverload({
    of,
    bind([{ type }, divisor], call) {
      const isCount = type instanceof TemporalType && !type.is64 && type.name !== 'Date32';
      const result = divisor.type === Bool ? UInt8 : divisor.type;
      if (!isCount || !isNativeNumber(result)) return undefined;
      const kernel = call.resolve(of, [type.storage, result]);
      if (result instanceof FloatType) return kernel;
      return { type: result, run: (x, y) => result.wrap(kernel.run(x, y) as Int) };
    },
  }),
);
