import { add, divide } from '../../algorithms/numbers/integer.js';
import { floorModulo, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { UTC } from '../../algorithms/time/time-zone.js';
import { baseType, Int32, Int64, StringType, UInt32 } from '../../types/index.js';
import { DateTimeType } from '../../types/time/index.js';
import { any, constant, defineFunction, type Naming, string } from '../framework/index.js';
import { dateTime, timezone, workingZone, zonedType, zoneOf } from './parameters.js';

const requiredZone = constant(string('timezone'));

export const defaultZone = defineFunction({
  name: 'timezone',
  anyCase: true,
  aliases: ['timeZone'],
  summary: 'The name of the default zone, which the option timezone sets.',
  example: 'timezone()',
  parameters: [],
  bind: (_, call) => call.constant(StringType, zoneOf(call, undefined).name),
});

export const serverTimezone = defineFunction({
  name: 'serverTimezone',
  aliases: ['serverTimeZone'],
  summary: "UTC: the option timezone is a session's zone, and the host's zone is never read.",
  example: 'serverTimezone()',
  parameters: [],
  bind: (_, call) => call.constant(StringType, UTC.name),
});

export const timezoneOf = defineFunction({
  name: 'timezoneOf',
  aliases: ['timeZoneOf'],
  summary: 'The name of the zone that a time is shown in.',
  example: "timezoneOf(toDateTime(0, 'Asia/Tokyo'))",
  parameters: [any('time')],
  handlesNull: true,
  bind([time], call) {
    const type = baseType(time.type);
    if (!(type instanceof DateTimeType)) throw time.wrongType('DateTime or DateTime64');
    return call.constant(StringType, type.zone.name);
  },
});

export const timezoneOffset = defineFunction({
  name: 'timezoneOffset',
  aliases: ['timeZoneOffset'],
  summary: 'The seconds by which the zone of a time is ahead of UTC at that time.',
  example: "timezoneOffset(toDateTime('2024-07-01 12:00:00', 'Europe/Berlin'))",
  parameters: [dateTime('time'), timezone],
  bind([{ type }, name], call) {
    const zone = workingZone(call, name, type);
    return { type: Int32, run: (time) => zone.offsetAt(type.toSeconds(time, zone)) };
  },
});

export const toTimezone = defineFunction({
  name: 'toTimezone',
  aliases: ['toTimeZone'],
  summary: 'The same instant, shown in another zone.',
  example: "toTimezone(toDateTime('2024-03-10 12:00:00'), 'Asia/Tokyo')",
  parameters: [dateTime('time'), requiredZone],
  returns: ([{ type }, zone], call) => zonedType(call, zone, undefined, type.declaredScale),
  run: (time) => time,
});

const offsetShift = (naming: Naming, sign: number) =>
  defineFunction({
    ...naming,
    parameters: [dateTime('time'), requiredZone],
    bind([time, name], call) {
      const { type } = time;
      if (type.showsZone) throw time.wrongType('a time whose type names no zone');
      const zone = zoneOf(call, name);
      return {
        type,
        run(value) {
          const seconds = type.toSeconds(value, zone);
          const shift = sign * zone.offsetAt(seconds);
          return type.is64 ? Int64.wrap(add(value, type.fromSeconds(shift))) : (type.fromInstant(seconds + shift) ?? 0);
        },
      };
    },
  });

export const offsetShifts = [
  offsetShift(
    {
      name: 'toUTCTimestamp',
      anyCaseAliases: ['to_utc_timestamp'],
      summary: "A time moved back by a zone's offset, as if it had been read from that zone's clocks.",
      example: "toUTCTimestamp(toDateTime('2024-03-10 12:00:00'), 'Asia/Tokyo')",
    },
    -1,
  ),
  offsetShift(
    {
      name: 'fromUTCTimestamp',
      anyCaseAliases: ['from_utc_timestamp'],
      summary: "A time moved on by a zone's offset, to what that zone's clocks show.",
      example: "fromUTCTimestamp(toDateTime('2024-03-10 12:00:00'), 'Asia/Tokyo')",
    },
    1,
  ),
];

export const toTimeWithFixedDate = defineFunction({
  name: 'toTimeWithFixedDate',
  summary: 'The same time of day on 2 January 1970.',
  example: "toTimeWithFixedDate(toDateTime('2024-03-10 12:30:00'))",
  parameters: [dateTime('time'), timezone],
  bind([time, name], call) {
    const type = zonedType(call, name, time.type);
    const zone = workingZone(call, name, time.type);
    const midnight = SECONDS_PER_DAY - zone.offsetAt(0);
    return {
      type,
      run(value) {
        // Before 1970 ClickHouse drops the fraction toward zero here.
        const local = zone.toLocal(Number(divide(value, time.type.ticksPerSecond)));
        return UInt32.wrap(midnight + floorModulo(local, SECONDS_PER_DAY));
      },
    };
  },
});
