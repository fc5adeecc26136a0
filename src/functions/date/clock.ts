import { rescale } from '../../algorithms/numbers/integer.js';
import { floorModulo, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { findTimeZone } from '../../algorithms/time/time-zone.js';
import { UInt32 } from '../../types/index.js';
import { Date16, DateTimeType, Time } from '../../types/time/index.js';
import {
  type Call,
  constant,
  defineFunction,
  type Kernel,
  type Naming,
  nativeInteger,
  optional,
  type Traits,
} from '../framework/index.js';
import { timezone, zonedType } from './parameters.js';

const secondsNow = (call: Call) => Math.floor(call.now() / 1000);

const instantKernel = (type: DateTimeType, call: Call): Kernel<[]> => ({
  type,
  run: type.is64 ? () => type.storage.wrap(rescale(call.now(), 3, type.scale)) : () => UInt32.wrap(secondsNow(call)),
});

const currentTime = (naming: Naming & Traits) =>
  defineFunction({
    ...naming,
    parameters: [timezone],
    readsClock: true,
    bind: ([zone], call) => instantKernel(zonedType(call, zone), call),
  });

const currentPreciseTime = (naming: Naming) =>
  defineFunction({
    ...naming,
    parameters: [optional(constant(nativeInteger('scale'))), timezone],
    readsClock: true,
    bind: ([scale, zone], call) => instantKernel(zonedType(call, zone, undefined, scale?.constant ?? 3), call),
  });

const recentDay = (naming: Naming & Traits, daysAgo: number) =>
  defineFunction({
    ...naming,
    parameters: [],
    readsClock: true,
    bind(_, call) {
      const zone = findTimeZone(call.timezone);
      return { type: Date16, run: () => Date16.storage.wrap(zone.dayOf(secondsNow(call)) - daysAgo) };
    },
  });

export const clocks = [
  currentTime({
    name: 'now',
    anyCase: true,
    anyCaseAliases: ['current_timestamp', 'localtimestamp'],
    bareNames: { current_timestamp: 'keyword', localtimestamp: 'keyword', now: 'word' },
    summary: 'The current time, the same throughout one evaluation.',
    example: "now() > '2020-01-01'",
  }),
  currentTime({ name: 'nowInBlock', summary: 'The same as now.', example: 'nowInBlock() = now()' }),
  currentPreciseTime({
    name: 'now64',
    anyCase: true,
    summary: 'The current time as a DateTime64, exact to the millisecond.',
    example: 'toTypeName(now64())',
  }),
  currentPreciseTime({ name: 'nowInBlock64', summary: 'The same as now64.', example: 'nowInBlock64() = now64()' }),
  recentDay(
    {
      name: 'today',
      anyCase: true,
      anyCaseAliases: ['curdate', 'current_date'],
      bareNames: { current_date: 'keyword', today: 'word', curdate: 'word' },
      summary: 'The current date in the default zone.',
      example: 'today() = toDate(now())',
    },
    0,
  ),
  recentDay({ name: 'yesterday', summary: 'The day before today.', example: 'today() - yesterday()' }, 1),
  defineFunction({
    name: 'UTCTimestamp',
    anyCase: true,
    anyCaseAliases: ['UTC_timestamp'],
    summary: 'The current time, shown in UTC.',
    example: 'timezoneOf(UTCTimestamp())',
    parameters: [],
    readsClock: true,
    bind: (_, call) => instantKernel(DateTimeType.inZone('UTC', call.timezone), call),
  }),
  defineFunction({
    name: 'localtime',
    anyCase: true,
    bareNames: { localtime: 'keyword' },
    summary: 'The current time of day in the default zone.',
    example: 'localtime() = toTime(now())',
    parameters: [],
    readsClock: true,
    bind(_, call) {
      const zone = findTimeZone(call.timezone);
      return { type: Time, run: () => floorModulo(zone.toLocal(secondsNow(call)), SECONDS_PER_DAY) };
    },
  }),
];
