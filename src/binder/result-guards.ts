// Where ClickHouse would silently give another value than a caller's times and decimals mean, a call is refused.
import { SECONDS_PER_DAY } from '../algorithms/time/calendar.js';
import { readIsoText } from '../algorithms/time/iso-date-time.js';
import { Fault } from '../runtime/fault.js';
import { baseType, type DataType, FloatType, StringType, showValue, type Typed } from '../types/index.js';
import { DateTimeType, DateType, TemporalType } from '../types/time/index.js';
import { Constant } from '../values/inferred.js';
import { mentions } from '../values/readings.js';

/** The functions by which a user asks for another type. */
export const isConversion = (name: string): boolean => /^(?:to(?:Float|Decimal|U?Int)|_?CAST$|accurateCast)/.test(name);

const DECIMAL_HINT = "Declare the variable, as with 'Decimal(18, 4)', or convert it with toFloat64(…).";

/** For a call on a library's decimal. */
export function checkStaysExact(name: string, result: DataType): void {
  if (name === 'divide')
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'a quotient of decimals needs a scale', { hint: DECIMAL_HINT });
  if (mentions(result, (type) => type instanceof FloatType))
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'this would turn a decimal into a float', { hint: DECIMAL_HINT });
}

/** Date and DateTime start in 1970. */
const isNarrow = (type: DataType): boolean =>
  (type instanceof DateType && !type.is32) || (type instanceof DateTimeType && !type.is64);

/** Whether a call gives a day for text, which may then be any ISO 8601 text. */
export const readsDay = (result: DataType, first: DataType | undefined): boolean =>
  baseType(result) instanceof DateType && !!first && baseType(first) === StringType;

/** Whether a call may put a time into a type that cannot hold it. */
export function mayNarrow(result: DataType, types: readonly DataType[]): boolean {
  const isWide = (type: DataType) => type instanceof TemporalType && type.kind !== 'time' && !isNarrow(type);
  return isNarrow(baseType(result)) && (readsDay(result, types[0]) || types.map(baseType).some(isWide));
}

function dayOf({ type, value }: Typed): number | undefined {
  const base = baseType(type);
  if (value === null) return undefined;
  if (base instanceof TemporalType) return base.kind === 'time' ? undefined : base.toDays(value as number, base.zone);
  const time = base === StringType ? readIsoText(value as string) : undefined;
  return time && Math.floor(time.seconds / SECONDS_PER_DAY);
}

/** 2149-06-06 and 2106-02-07. */
const [LAST_DATE, LAST_DATE_TIME] = [65_535, 49_710];

/** For a call that `mayNarrow`. The `…OrNull` functions and their kin are asked not to fail. */
export function checkInRange(name: string, result: DataType, args: readonly Typed[]): void {
  const isDate = baseType(result) instanceof DateType;
  for (const arg of args) {
    const day = arg instanceof Constant ? undefined : dayOf(arg);
    if (day === undefined || (day >= 0 && day <= (isDate ? LAST_DATE : LAST_DATE_TIME))) continue;
    if (/Or(?:Null|Zero|Default)$/.test(name)) return;
    const range = isDate ? 'Date, from 1970 to 2149' : 'DateTime, from 1970 to 2106';
    const conversion = isDate ? 'toDate32' : 'toDateTime64';
    throw new Fault(
      'VALUE_IS_OUT_OF_RANGE_OF_DATA_TYPE',
      `${showValue(arg.type, arg.value)} is outside the range of ${range}`,
      {
        hint: name.startsWith('toDate')
          ? `Use ${conversion}(…).`
          : `Use ${conversion}(…) for a conversion, and the setting enable_extended_results_for_datetime_functions for rounding.`,
      },
    );
  }
}
