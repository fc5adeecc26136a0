import type { Int } from '../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { findTimeZone } from '../../algorithms/time/time-zone.js';
import { StringType, TextType } from '../../types/index.js';
import { Date16, DateTimeType, DateType, TimeType } from '../../types/time/index.js';
import { reinterpretAs } from '../core/reinterpretation.js';
import {
  type Argument,
  any,
  defineFunction,
  defineOverload,
  type Naming,
  optional,
  prepared,
} from '../framework/index.js';
import { conversionKernel } from './conversion-kernel.js';
import { precision, timezone, workingZone, zonedType } from './parameters.js';

const dateConversion = (naming: Naming, is32: boolean) =>
  defineFunction({
    ...naming,
    parameters: [any('x'), timezone],
    bind([x, zone], call) {
      const { type } = x;
      const source = type instanceof DateTimeType ? zonedType(call, zone, type, type.declaredScale) : type;
      const needsZone = !(type instanceof TextType || type instanceof DateType);
      return conversionKernel(x, new DateType(is32, workingZone(call, needsZone ? zone : undefined)), source);
    },
  });

export const conversions = [
  dateConversion(
    {
      name: 'toDate',
      anyCaseAliases: ['DATE'],
      summary: 'The date of a time, of text, of a day number or of a Unix timestamp, from 1970 to 2149.',
      example: "toDate('2024-03-10 23:30:00')",
    },
    false,
  ),
  dateConversion(
    { name: 'toDate32', summary: 'Like toDate, for the years from 1900 to 2299.', example: "toDate32('1955-11-05')" },
    true,
  ),
  defineFunction({
    name: 'toDateTime',
    summary: 'Text, a date or a Unix timestamp as a DateTime, or with a scale as a DateTime64.',
    example: "toDateTime('2024-03-10T12:00:00Z', 'Asia/Tokyo')",
    parameters: [any('x'), optional(precision), timezone],
    bind: ([x, scale, zone], call) => conversionKernel(x, zonedType(call, zone, x.type, scale?.constant || undefined)),
  }),
  defineFunction({
    name: 'toDateTime32',
    summary: 'Like toDateTime, and always a DateTime.',
    example: 'toDateTime32(1700000000)',
    parameters: [any('x'), timezone],
    bind: ([x, zone], call) => conversionKernel(x, zonedType(call, zone, x.type)),
  }),
  defineFunction({
    name: 'toDateTime64',
    summary: 'Text, a date or a Unix timestamp as a DateTime64 with that many digits after the second.',
    example: 'toDateTime64(1700000000.25, 3)',
    parameters: [any('x'), precision, timezone],
    bind: ([x, scale, zone], call) => conversionKernel(x, zonedType(call, zone, x.type, scale.constant)),
  }),
  defineFunction({
    name: 'toTime',
    summary: 'A time of day, text or a count of seconds as a Time. With use_legacy_to_time it is toTimeWithFixedDate.',
    example: "toTime(toDateTime('2024-03-10 12:30:00'))",
    parameters: [any('x'), optional(precision), timezone],
    bind([x, scale, zone], call) {
      if (call.settings.use_legacy_to_time)
        return call.apply(
          'toTimeWithFixedDate',
          [x, scale, zone].filter((given) => given !== undefined),
        );
      if (zone) throw zone.fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'a Time has no zone', 'Apply toTimezone first.');
      return conversionKernel(x, new TimeType(scale?.constant || undefined));
    },
  }),
  defineFunction({
    name: 'toTime64',
    summary: 'Like toTime, with that many digits after the second.',
    example: "toTime64('12:30:00.25', 3)",
    parameters: [any('x'), precision],
    bind: ([x, scale]) => conversionKernel(x, new TimeType(scale.constant)),
  }),
];

export const reinterpretations = [
  reinterpretAs('Date', () => Date16),
  reinterpretAs('DateTime', (call) => zonedType(call, undefined)),
];

export const toStringInZone = defineOverload({
  of: 'toString',
  bind([{ type }, zone]) {
    if (!(type instanceof DateTimeType && zone?.type instanceof TextType)) return undefined;
    const find = prepared(zone as Argument<Bytes>, (name) => findTimeZone(decodeUtf8(name)));
    return { type: StringType, run: (x: Int, name: Bytes) => type.format(x, find(name)) };
  },
});
