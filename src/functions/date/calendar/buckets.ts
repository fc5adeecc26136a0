// Rounding to any interval: toStartOfInterval and dateTrunc.

import { add, floorDivide, type Int, multiply, rescale, subtract } from '../../../algorithms/numbers/integer.js';
import { decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { addMonths, civilFromDays, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import { type TimeZone, UTC } from '../../../algorithms/time/time-zone.js';
import { Int64 } from '../../../types/index.js';
import {
  Date16,
  Date32,
  DateType,
  INTERVAL_TYPES,
  type IntervalType,
  type TemporalType,
} from '../../../types/time/index.js';
import {
  type Argument,
  type Call,
  charge,
  constant,
  defineFunction,
  excerpt,
  Fault,
  type Kernel,
  optional,
  string,
} from '../../framework/index.js';
import { dateOrDateTime, interval, timezone, workingZone, type ZoneArgument, zonedType } from '../parameters.js';
import { dayStart, isUnsigned, localDay, refuseZone, wholeSeconds, withinCalendar } from './local-time.js';
import { wrapping } from './results.js';
import { clockRounder, dayRounder, floorTo } from './rounding.js';

type Source = Argument<Int, TemporalType>;

const FRACTION_COST = 120;
const ORIGIN_COST = 60;

const SECOND = 1e9;
const DAY = SECONDS_PER_DAY * SECOND;

const givesDate = (unit: IntervalType): boolean => unit.months > 0 || unit.nanoseconds > DAY;

/** 3, 6 or 9 for the units below a second. */
const scaleOf = ({ nanoseconds }: IntervalType): number =>
  nanoseconds > 0 && nanoseconds < SECOND ? 9 - Math.log10(nanoseconds) : 0;

function checkUnit(source: Source, unit: IntervalType): void {
  if (scaleOf(unit) > 0 && !source.type.is64) throw source.wrongType(`DateTime64 to round it to ${unit.name}`);
  if (source.type instanceof DateType && !unit.months && unit.nanoseconds < DAY)
    throw source.wrongType(`DateTime or DateTime64 to round it to ${unit.name}`);
}

function exactly(ticks: Int): Int {
  if (Int64.holds(ticks)) return ticks;
  throw new Fault('DECIMAL_OVERFLOW', 'the time does not fit 64 bits at the scale of the interval');
}

/** Buckets shorter than a second, counted from an origin. */
function fractionRounder(source: TemporalType, scale: number, count: Int): (value: Int, origin: Int) => Int {
  const finest = Math.max(source.scale, scale);
  const step = rescale(count, scale, finest);
  return (value, origin) => {
    charge(FRACTION_COST);
    const start = rescale(origin, source.scale, finest);
    const elapsed = subtract(exactly(rescale(value, source.scale, finest)), start);
    return exactly(floorDivide(add(start, multiply(floorDivide(elapsed, step), step)), 10 ** (finest - scale)));
  };
}

/** With `isWide` the result is a Date32 or a DateTime64, which hold times before 1970. */
function bucketKernel(
  argument: Source,
  unit: IntervalType,
  count: Int,
  isWide: boolean,
  zoneArgument: ZoneArgument,
  call: Call,
): Kernel<[Int]> {
  checkUnit(argument, unit);
  const source = argument.type;
  const zone = workingZone(call, zoneArgument, source);
  const scale = scaleOf(unit);
  if (scale > 0) {
    const round = fractionRounder(source, scale, count);
    return { type: zonedType(call, zoneArgument, source, scale), run: (value) => round(value, 0) };
  }
  const dateType = isWide ? Date32 : Date16;
  const { type, fit } = wrapping(
    givesDate(unit) ? dateType : zonedType(call, zoneArgument, source, isWide ? 0 : undefined),
  );
  if (source.equals(Date16) && type === Date16) refuseZone(zoneArgument);
  const earliest = isUnsigned(source) ? 0 : Number.NEGATIVE_INFINITY;
  if (!unit.months && unit.nanoseconds < DAY) {
    const round = clockRounder(unit, Number(count), zone);
    return { type, run: (value) => fit(Math.max(round(wholeSeconds(source, value)), earliest)) };
  }
  const round = dayRounder(unit, Number(count));
  const firstDay = (value: Int) => {
    const days = source instanceof DateType ? localDay(source, value, zone) : zone.dayOf(wholeSeconds(source, value));
    return round(Math.max(withinCalendar(days), earliest));
  };
  if (givesDate(unit)) return { type, run: (value) => fit(Math.max(firstDay(value), earliest)) };
  return { type, run: (value) => fit(dayStart(source, firstDay(value), zone)) };
}

/** Gives the seconds from the origin to the start of the bucket. */
function offsetRounder(unit: IntervalType, count: number, zone: TimeZone): (elapsed: number, origin: number) => number {
  if (unit.months > 0) {
    return (elapsed, origin) => {
      const firstDay = withinCalendar(zone.dayOf(origin));
      const from = civilFromDays(firstDay);
      const to = civilFromDays(withinCalendar(zone.dayOf(origin + elapsed)));
      const months = (to.year - from.year) * 12 + to.month - from.month - (to.day < from.day ? 1 : 0);
      const lastDay = addMonths(firstDay, floorTo(Math.max(months, 0), count * unit.months));
      return zone.startOfDay(lastDay) - zone.startOfDay(firstDay);
    };
  }
  // ClickHouse rounds the elapsed time as if it were an instant, so the offset that the zone had in 1970 shows.
  if (unit.nanoseconds < DAY) return clockRounder(unit, count, zone);
  const days = (count * unit.nanoseconds) / DAY;
  return (elapsed) => zone.startOfDay(withinCalendar(floorTo(zone.dayOf(elapsed), days)));
}

function originKernel(
  argument: Source,
  unit: IntervalType,
  count: Int,
  origin: Source,
  zoneArgument: ZoneArgument,
  call: Call,
): Kernel<[Int, Int, Int]> {
  const source = argument.type;
  if (origin.type.storage !== source.storage || origin.type.scale !== source.scale)
    throw origin.wrongType(`${source.name} like the time`);
  checkUnit(argument, unit);
  if (source.equals(Date16)) refuseZone(zoneArgument);
  const isDate = source instanceof DateType;
  const zone = isDate ? UTC : workingZone(call, zoneArgument, source);
  const scale = scaleOf(unit);
  const type = isDate ? source : zonedType(call, zoneArgument, source, source.is64 ? scale || source.scale : undefined);
  const roundOffset = scale > 0 ? undefined : offsetRounder(unit, Number(count), zone);
  const seconds = (value: Int) => (isDate ? Number(value) * SECONDS_PER_DAY : wholeSeconds(source, value));
  const round = roundOffset
    ? (value: Int, start: Int) => {
        const offset = roundOffset(seconds(subtract(value, start)), seconds(start));
        return type.storage.wrap(add(start, isDate ? offset / SECONDS_PER_DAY : source.fromSeconds(offset)));
      }
    : fractionRounder(source, scale, count);
  return {
    type,
    run(value, _interval, start) {
      charge(ORIGIN_COST);
      if (start <= value) return round(value, start);
      throw new Fault('BAD_ARGUMENTS', `the origin ${source.format(start)} is after the time ${source.format(value)}`);
    },
  };
}

export const toStartOfInterval = defineFunction({
  name: 'toStartOfInterval',
  anyCaseAliases: ['date_bin', 'time_bucket'],
  summary: 'A date or time rounded down to a multiple of an interval, counted from the origin if there is one.',
  example: "toStartOfInterval(toDateTime('2024-02-29 13:47:31'), INTERVAL 20 MINUTE)",
  parameters: [dateOrDateTime('time'), constant(interval('interval')), optional(dateOrDateTime('origin')), timezone],
  bind([time, step, origin, zone], call) {
    const count = step.constant;
    if (count <= 0) throw step.fault('ARGUMENT_OUT_OF_BOUND', `the interval must be positive, not ${count}`);
    if (origin) return originKernel(time, step.type, count, origin, zone, call);
    return bucketKernel(
      time,
      step.type,
      count,
      call.settings.enable_extended_results_for_datetime_functions,
      zone,
      call,
    );
  },
});

export const dateTrunc = defineFunction({
  name: 'dateTrunc',
  anyCaseAliases: ['DATE_TRUNC'],
  summary: "A date or time rounded down to the unit that is named, from 'nanosecond' to 'year'.",
  example: "dateTrunc('month', toDateTime('2024-02-29 13:47:31'))",
  parameters: [constant(string('unit')), dateOrDateTime('time'), timezone],
  bind([name, time, zone], call) {
    const unit = INTERVAL_TYPES.find((type) => type.unit.toLowerCase() === name.constant.toLowerCase());
    if (!unit) {
      const units = INTERVAL_TYPES.map((type) => type.unit.toLowerCase()).join(', ');
      throw name.fault('BAD_ARGUMENTS', `unknown unit '${excerpt(decodeUtf8(name.constant))}'`, `Use one of ${units}.`);
    }
    const { type, run } = bucketKernel(time, unit, 1, !isUnsigned(time.type), zone, call);
    return { type, run: (_unit, value) => run(value) };
  },
});
