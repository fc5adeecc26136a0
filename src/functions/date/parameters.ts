// Parameters for dates and times, and the optional zone that most of their functions end with.
import type { Int } from '../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import type { TimeZone } from '../../algorithms/time/time-zone.js';
import { type DataType, IntegerType, isNullable, TextType, TupleType, UInt8 } from '../../types/index.js';
import { DateTimeType, DateType, IntervalType, TemporalType } from '../../types/time/index.js';
import {
  type Argument,
  attempt,
  blaming,
  type Call,
  constant,
  optional,
  parameterKind,
  string,
} from '../framework/index.js';

const hint = (type: DataType) =>
  type instanceof TextType ? "Convert it with toDate(…) or toDateTime(…), or declare the variable's type." : undefined;

export const isDateOrDateTime = (type: DataType): type is DateType | DateTimeType =>
  type instanceof DateType || type instanceof DateTimeType;

export const isIntervalTuple = (type: DataType): boolean =>
  type instanceof TupleType &&
  type.elements.length > 0 &&
  type.elements.every((element) => element instanceof IntervalType);

export const dateOrDateTime = parameterKind<Int, DateType | DateTimeType>(
  'Date, Date32, DateTime or DateTime64',
  isDateOrDateTime,
  { hint },
);

export const dateTime = parameterKind<Int, DateTimeType>(
  'DateTime or DateTime64',
  (type) => type instanceof DateTimeType,
  { hint },
);

/** Time and Time64 too. */
export const temporal = parameterKind<Int, TemporalType>('a date or a time', (type) => type instanceof TemporalType, {
  hint,
});

export const interval = parameterKind<Int, IntervalType>('an interval', (type) => type instanceof IntervalType);

/** The optional last argument. It is constant, because a result's type may name it. */
export const timezone = optional(constant(string('timezone')));

/** Digits after the second. */
export const precision = constant(
  parameterKind<number>(
    'an unsigned integer of at most 64 bits',
    (type) => type instanceof IntegerType && !type.signed && type.bits <= 64,
  )('scale'),
);

/** The functions that parse text take no other type for it. */
export const narrowPrecision = constant(parameterKind<number>('UInt8', (type) => type === UInt8)('scale'));

export type ZoneArgument = Argument<Bytes> | undefined;

/**
 * The DateTime, or with `scale` the DateTime64, that a call gives: in the zone of its zone argument, else of
 * `source` if that has one, else in the default zone, which an empty name also stands for.
 */
export function zonedType(call: Call, zone: ZoneArgument, source?: DataType, scale?: number): DateTimeType {
  if (!zone && source instanceof DateTimeType) return source.withScale(scale);
  if (!zone) return DateTimeType.inZone('', call.timezone, scale);
  return blaming(zone, () => DateTimeType.inZone(decodeUtf8(zone.constant ?? ''), call.timezone)).withScale(scale);
}

/** The zone that a call works in, chosen as by `zonedType`. */
export const zoneOf = (call: Call, zone: ZoneArgument, source?: DataType): TimeZone =>
  zonedType(call, zone, source).zone;

/** The zone that a call works in, for the functions that refuse an empty name. */
export function workingZone(call: Call, zone: ZoneArgument, source?: DataType): TimeZone {
  if (zone?.constant === '' && !isNullable(zone.fullType))
    throw zone.fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the time zone must not be empty', 'Name one, or leave it out.');
  const isOverlooked = zone?.isUnused && !attempt(() => zoneOf(call, zone));
  return zoneOf(call, isOverlooked ? undefined : zone, source);
}
