// Dates and times written by a format.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { civilFromDays, clamp } from '../../../algorithms/time/calendar.js';
import { findTimeZone, type TimeZone } from '../../../algorithms/time/time-zone.js';
import { IntegerType, StringType } from '../../../types/index.js';
import { Date32, type TemporalType } from '../../../types/time/index.js';
import {
  type Argument,
  type Call,
  defineFunction,
  either,
  exactInteger,
  Fault,
  type Kernel,
  type Naming,
  optional,
  prepared,
  string,
} from '../../framework/index.js';
import { localTime } from '../calendar/local-time.js';
import { dateOrDateTime, workingZone, type ZoneArgument, zonedType } from '../parameters.js';
import { jodaWriters, mysqlWriters, type WriterSyntax } from './writers.js';
import { writerOf } from './writing.js';

function namedZone(name: Bytes): TimeZone {
  if (name === '') throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the time zone must not be empty');
  return findTimeZone(decodeUtf8(name));
}

function formatKernel(
  syntax: WriterSyntax,
  source: TemporalType,
  format: Argument<Bytes>,
  zoneArgument: ZoneArgument,
  call: Call,
  read = localTime,
): Kernel<[Int, Bytes, Bytes | undefined]> {
  const writerFor = prepared(format, (text) => writerOf(syntax(text, source, call.settings)));
  const fixedZone =
    zoneArgument && zoneArgument.constant === undefined ? undefined : workingZone(call, zoneArgument, source);
  return {
    type: StringType,
    cost: fixedZone && format.constant !== undefined ? 0 : 1,
    run(value, text, zoneName = '') {
      const zone = fixedZone ?? namedZone(zoneName);
      return writerFor(text)(read(source, value, zone), zone);
    },
  };
}

/** For a UInt64, ClickHouse's calendar stops at the ends of Date32 while the clock goes on. */
const withinDate32: typeof localTime = (type, value, zone) => {
  const time = localTime(type, value, zone);
  const days = clamp(time.days, Date32.min, Date32.max);
  return days === time.days ? time : { ...time, ...civilFromDays(days), days };
};

const formatting = (syntax: WriterSyntax, naming: Naming) =>
  defineFunction({
    ...naming,
    parameters: [dateOrDateTime('date'), string('format'), optional(string('timezone'))],
    bind: ([date, format, zone], call) => formatKernel(syntax, date.type, format, zone, call),
  });

const fromTimestamp = (syntax: WriterSyntax, naming: Naming) =>
  defineFunction({
    ...naming,
    parameters: [
      either(exactInteger('seconds'), dateOrDateTime('')),
      optional(string('format')),
      optional(string('timezone')),
    ],
    bind([time, format, zone], call) {
      if (!format) {
        if (!(time.type instanceof IntegerType)) throw time.wrongType('an integer where there is no format');
        return call.apply('toDateTime', [time]);
      }
      if (!(time.type instanceof IntegerType)) return formatKernel(syntax, time.type, format, zone, call);
      if (time.type.bits > 64) throw time.wrongType('an integer of at most 64 bits');
      const source = zonedType(call, undefined, undefined, time.type.bits === 64 ? 0 : undefined);
      time.convertTo(source.storage);
      return formatKernel(
        syntax,
        source,
        format,
        zone,
        call,
        source.is64 && !time.type.signed ? withinDate32 : localTime,
      );
    },
  });

export const formats = [
  formatting(mysqlWriters, {
    name: 'formatDateTime',
    anyCaseAliases: ['DATE_FORMAT'],
    summary: "A date or time written by a format with MySQL's placeholders, such as %Y and %i.",
    example: "formatDateTime(toDateTime('2024-02-29 13:47:31'), '%a %e %b %Y, %H:%i', 'Europe/Berlin')",
  }),
  formatting(jodaWriters, {
    name: 'formatDateTimeInJodaSyntax',
    summary: "A date or time written by a format with Joda's letters, such as yyyy and mm.",
    example: "formatDateTimeInJodaSyntax(toDateTime('2024-02-29 13:47:31'), 'EEE d MMM yyyy, HH:mm')",
  }),
  fromTimestamp(mysqlWriters, {
    name: 'fromUnixTimestamp',
    anyCaseAliases: ['FROM_UNIXTIME'],
    summary: 'Seconds since 1970 as a DateTime or, with a format, written as by formatDateTime.',
    example: "fromUnixTimestamp(1709214451, '%F %R')",
  }),
  fromTimestamp(jodaWriters, {
    name: 'fromUnixTimestampInJodaSyntax',
    summary: 'Seconds since 1970 as a DateTime or, with a format, written as by formatDateTimeInJodaSyntax.',
    example: "fromUnixTimestampInJodaSyntax(1709214451, 'yyyy-MM-dd HH:mm')",
  }),
];
