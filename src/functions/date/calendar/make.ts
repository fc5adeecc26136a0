// Dates and times from numbers. Fields that make no date give a default or the nearest end, never an error.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { clamp, daysFromCivil, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { Float32, Float64, Int64, NumberType } from '../../../types/index.js';
import { Date16, Date32, type DateTimeType, type DateType } from '../../../types/time/index.js';
import {
  type Call,
  type ConstantArgument,
  charge,
  constant,
  defineFunction,
  Fault,
  float,
  number,
  optional,
  parameterKind,
} from '../../framework/index.js';
import { timezone, type ZoneArgument, zonedType } from '../parameters.js';

const { trunc } = Math;
const roundAway = (value: number) => Math.sign(value) * Math.round(Math.abs(value));

/** ClickHouse reads fields as Float32. */
const field = parameterKind<number>('a number', (type) => type instanceof NumberType, {
  convert: (type) => Float32.castFrom(type, 'plain'),
});

const FIELDS = [field('year'), field('month'), field('day'), field('hour'), field('minute'), field('second')] as const;
const precision = optional(constant(number('precision')));

const isMonthAndDay = (month: number, day: number) => month >= 1 && month <= 12 && day >= 1 && day <= 31;
const firstYear = (type: DateType) => (type.is32 ? 1900 : 1970);

/** A day past the end of its month carries over. */
function makeDays(type: DateType, year: number, month: number, day: number): number {
  if (!(year >= firstYear(type) && year <= 2299 && isMonthAndDay(month, day))) return 0;
  const days = daysFromCivil(trunc(year), trunc(month), trunc(day));
  return days <= type.max ? days : 0;
}

function makeOrdinalDays(type: DateType, year: number, dayOfYear: number): number {
  if (!(year >= firstYear(type) && year <= 2299 && dayOfYear >= 1 && dayOfYear <= 365)) return 0;
  const days = daysFromCivil(trunc(year), 1, trunc(dayOfYear));
  return days <= type.max ? days : 0;
}

const INSTANT_COST = 40;
const EARLIEST = Date32.min * SECONDS_PER_DAY;
const LATEST = (Date32.max + 1) * SECONDS_PER_DAY - 1;
const isClockField = (value: number) => value >= 0 && value <= 99;

/** Hours, minutes and seconds carry over up to 99. */
function makeInstant(zone: TimeZone, [year, month, day, hour, minute, second]: readonly number[]): number {
  charge(INSTANT_COST);
  if (
    !(year >= 1900 && isMonthAndDay(month, day) && isClockField(hour) && isClockField(minute) && isClockField(second))
  )
    return zone.fromLocal(EARLIEST);
  if (year > 2299) return zone.fromLocal(LATEST);
  const midnight = Math.min(daysFromCivil(trunc(year), trunc(month), trunc(day)), Date32.max) * SECONDS_PER_DAY;
  const clock = trunc(hour) * 3600 + trunc(minute) * 60 + trunc(second);
  const onTheDay = Math.min(clock, SECONDS_PER_DAY - 1);
  return zone.fromLocal(midnight + onTheDay) + clock - onTheDay;
}

const fitDateTime = (instant: number) => clamp(instant, 0, 0xffff_ffff);

function scaledType(digits: ConstantArgument<Int> | undefined, zone: ZoneArgument, call: Call): DateTimeType {
  if (zone && !digits) throw zone.fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the time zone comes after the precision');
  const scale = trunc(Number(digits?.constant ?? 3));
  if (digits && !(scale >= 0 && scale <= 9))
    throw digits.fault('ARGUMENT_OUT_OF_BOUND', `the precision must be from 0 to 9, not ${digits.constant}`);
  return zonedType(call, zone, undefined, scale);
}

function toTicks(type: DateTimeType, instant: number, fraction: number): Int {
  const ticks = type.fromSeconds(instant, fraction);
  if (Int64.holds(ticks)) return ticks;
  throw new Fault('DECIMAL_OVERFLOW', `the time is too late for ${type.name}`, { hint: 'Use a lower precision.' });
}

/** The remainder of a huge float takes long. */
const HUGE_FIELD_COST = 150;

/** Splits a number into a year and `count` fields of two digits. */
function splitDigits(digits: number, count: number): number[] {
  if (!Number.isFinite(digits))
    throw new Fault('BAD_ARGUMENTS', `the number must be finite, not ${Float64.format(digits)}`);
  if (Math.abs(digits) > Number.MAX_SAFE_INTEGER) charge(count * HUGE_FIELD_COST);
  const fields = new Array<number>(count + 1);
  let rest = roundAway(digits);
  for (let i = count; i > 0; i--, rest = trunc(rest / 100)) fields[i] = rest % 100;
  fields[0] = rest;
  return fields;
}

export const dates = [Date16, Date32].flatMap((type) => [
  defineFunction({
    name: `make${type.name}`,
    anyCase: true,
    summary: `The ${type.name} of a year, month and day, or of a year and a day of it; 1970-01-01 if there is none.`,
    example: `make${type.name}(2024, 2, 29)`,
    parameters: [field('year'), optional(field('month')), field('day')],
    returns: type,
    run: (year, month, day) =>
      month === undefined ? makeOrdinalDays(type, year, day) : makeDays(type, year, month, day),
  }),
  defineFunction({
    name: `YYYYMMDDTo${type.name}`,
    anyCase: true,
    summary: `The ${type.name} whose year, month and day are the digits of a number; 1970-01-01 if there is none.`,
    example: `YYYYMMDDTo${type.name}(20240229)`,
    parameters: [float('digits')],
    returns: type,
    run(digits) {
      const [year, month, day] = splitDigits(digits, 2);
      return makeDays(type, year, month, day);
    },
  }),
]);

export const makeDateTime = defineFunction({
  name: 'makeDateTime',
  anyCase: true,
  summary: 'The DateTime of a year, month, day, hour, minute and second.',
  example: 'makeDateTime(2024, 2, 29, 13, 47, 31)',
  parameters: [...FIELDS, timezone],
  bind(args, call) {
    const type = zonedType(call, args[6]);
    return { type, run: (y, m, d, h, i, s) => fitDateTime(makeInstant(type.zone, [y, m, d, h, i, s])) };
  },
});

export const makeDateTime64 = defineFunction({
  name: 'makeDateTime64',
  anyCase: true,
  summary: 'The DateTime64 of a year, month, day, hour, minute and second, and a fraction in ticks of the precision.',
  example: 'makeDateTime64(2024, 2, 29, 13, 47, 31, 250, 3)',
  parameters: [...FIELDS, optional(float('fraction'), 0), precision, timezone],
  bind(args, call) {
    const type = scaledType(args[7], args[8], call);
    const { zone } = type;
    const lastTick = type.ticksPerSecond - 1;
    const [earliest, latest] = [zone.fromLocal(EARLIEST), zone.fromLocal(LATEST)];
    return {
      type,
      run(y, m, d, h, i, s, fraction) {
        const instant = makeInstant(zone, [y, m, d, h, i, s]);
        if (instant === latest) return toTicks(type, latest, lastTick);
        if (instant === earliest || Number.isNaN(fraction)) return toTicks(type, earliest, 0);
        return toTicks(type, instant, trunc(clamp(fraction, 0, lastTick)));
      },
    };
  },
});

export const YYYYMMDDhhmmssToDateTime = defineFunction({
  name: 'YYYYMMDDhhmmssToDateTime',
  anyCase: true,
  summary: 'The DateTime whose fields are the digits of a number.',
  example: 'YYYYMMDDhhmmssToDateTime(20240229134731)',
  parameters: [float('digits'), timezone],
  bind([, zone], call) {
    const type = zonedType(call, zone);
    return { type, run: (digits) => fitDateTime(makeInstant(type.zone, splitDigits(digits, 5))) };
  },
});

export const YYYYMMDDhhmmssToDateTime64 = defineFunction({
  name: 'YYYYMMDDhhmmssToDateTime64',
  summary: 'The DateTime64 whose fields are the digits of a number, and whose fraction is that of the number.',
  example: 'YYYYMMDDhhmmssToDateTime64(20240229134731.25, 2)',
  parameters: [float('digits'), precision, timezone],
  bind([, scale, zone], call) {
    const type = scaledType(scale, zone, call);
    return {
      type,
      run(digits) {
        const instant = makeInstant(type.zone, splitDigits(digits, 5));
        const fraction = roundAway((digits - roundAway(digits)) * type.ticksPerSecond) % type.ticksPerSecond;
        // In ClickHouse the fraction takes the sign of the instant.
        return toTicks(type, instant, instant < 0 ? -fraction : fraction);
      },
    };
  },
});
