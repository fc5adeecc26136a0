import { findTimeZone } from '../../algorithms/time/time-zone.js';
import { DateTimeType, DateType, INTERVAL_TYPES, TimeType } from '../time/index.js';
import { simpleFamily, type TypeArguments, type TypeFamily } from './type-family.js';

const family = (name: string, create: TypeFamily['create'], aliases: string[] = []): TypeFamily => ({
  name,
  anyCase: true,
  aliases,
  create,
});

const dateTime = (args: TypeArguments, zoneAt: number, scale?: number) =>
  DateTimeType.inZone(args.expectCount(0, zoneAt + 1).string(zoneAt), args.timezone, scale);

export const TIME_TYPE_FAMILIES: readonly TypeFamily[] = [
  family('Date', (args) => new DateType(false, findTimeZone(args.expectCount(0).timezone))),
  family('Date32', (args) => new DateType(true, findTimeZone(args.expectCount(0).timezone))),
  family(
    'DateTime',
    (args) => (args.list[0]?.kind === 'number' ? dateTime(args, 1, args.number(0) || undefined) : dateTime(args, 0)),
    ['TIMESTAMP'],
  ),
  family('DateTime32', (args) => dateTime(args, 0)),
  family('DateTime64', (args) => dateTime(args, 1, args.number(0, 3))),
  family('Time', (args) => new TimeType(args.expectCount(0, 1).number(0, 0) || undefined)),
  family('Time64', (args) => new TimeType(args.expectCount(0, 1).number(0, 3))),
  ...INTERVAL_TYPES.map((type) => simpleFamily(type)),
];
