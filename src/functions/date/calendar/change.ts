// A date or time with one field replaced.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { clamp, daysFromCivil, SECONDS_PER_DAY } from '../../../algorithms/time/calendar.js';
import { Int64 } from '../../../types/index.js';
import { DateType, type TemporalType } from '../../../types/time/index.js';
import { defineFunction, nativeInteger } from '../../framework/index.js';
import { dateOrDateTime, workingZone, zonedType } from '../parameters.js';
import { FIRST_LOCAL, LAST_LOCAL, localTime, payForReading, secondOfDay } from './local-time.js';

function rangeOf(type: TemporalType): [Int, Int] {
  if (type instanceof DateType) return [type.min, type.max];
  if (!type.is64) return [0, type.storage.max];
  const first = type.fromSeconds(type.zone.fromLocal(FIRST_LOCAL));
  const last = type.fromSeconds(type.zone.fromLocal(LAST_LOCAL), type.ticksPerSecond - 1);
  return [Int64.holds(first) ? first : Int64.min, Int64.holds(last) ? last : Int64.max];
}

const FIELDS = [
  ['Year', 'year', 0, 9999, 2020],
  ['Month', 'month', 1, 12, 7],
  ['Day', 'day', 1, 31, 15],
  ['Hour', 'hour', 0, 23, 8],
  ['Minute', 'minute', 0, 59, 30],
  ['Second', 'second', 0, 59, 0],
] as const;

export const changes = FIELDS.map(([name, field, least, most, sample], position) =>
  defineFunction({
    name: `change${name}`,
    summary: `A date or time with another ${field}. A value out of range gives an end of the type's range.`,
    example: `change${name}(toDateTime('2024-02-29 13:47:31'), ${sample})`,
    parameters: [dateOrDateTime('date'), nativeInteger(field)],
    staysColumn: true,
    bind([{ type: source }], call) {
      const gainsClock = source instanceof DateType && position >= 3;
      const type = gainsClock ? zonedType(call, undefined, undefined, source.is32 ? 3 : undefined) : source;
      const zone = workingZone(call, undefined, source);
      const [min, max] = rangeOf(type);
      return {
        type,
        run(value, replacement) {
          if (replacement < least || replacement > most) return field === 'year' && replacement > most ? max : min;
          payForReading(value);
          const time = { ...localTime(source, value, zone) };
          time[field] = replacement;
          const days = daysFromCivil(time.year, time.month, time.day);
          if (type instanceof DateType) return clamp(days, type.min, type.max);
          const instant = zone.fromLocal(days * SECONDS_PER_DAY + secondOfDay(time));
          const ticks = type.fromSeconds(instant, source.fractionOf(value));
          return ticks < min ? min : ticks > max ? max : ticks;
        },
      };
    },
  }),
);
