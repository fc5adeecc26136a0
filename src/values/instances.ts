// Library objects that stand for one value: times, decimals and identifiers.
import { readIsoText } from '../algorithms/time/iso-date-time.js';
import { type DataType, DecimalType, Typed } from '../types/index.js';
import { Date16, Date32, DateTimeType } from '../types/time/index.js';
import { type Fields, isObject, isPlainObject } from './js-objects.js';

/** The zone and calendar that Temporal writes after the offset. */
const ANNOTATIONS = /^(\d{4}-[-+:.\dTZ]{6,40})(?:\[[^\]]+\])+$/;

const callMethod = (record: Fields, name: string): unknown =>
  typeof record[name] === 'function' && !(name in Object.prototype) ? record[name]() : undefined;

/**
 * The one value that an instance stands for; `undefined` where it is an ordinary object, and `null` where it says
 * that it has none, as an invalid time does.
 */
export function primitiveOf(record: Fields): string | number | bigint | null | undefined {
  if (isPlainObject(record)) return undefined;
  const json = callMethod(record, 'toJSON') ?? (typeof record.toJSON === 'function' ? null : undefined);
  if (typeof json === 'string') return json.endsWith(']') ? json.replace(ANNOTATIONS, '$1') : json;
  if (typeof json === 'number' || json === null) return json;
  // Extended JSON, and the 64-bit integers of MongoDB and Protocol Buffers.
  const other = isObject(json) ? (json as Fields).$numberDecimal : callMethod(record, 'toBigInt');
  return typeof other === 'string' || typeof other === 'bigint' ? other : undefined;
}

/** The type of a library's decimal, and of what is computed from one. It never turns into a float unasked. */
export class ExactDecimalType extends DecimalType {}

const MOST_DIGITS = 76;
const DECIMAL_TEXT = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?(?:e([-+]\d{1,9}))?$/i;
/** As long as an ObjectId, which may happen to have no letter. */
const IDENTIFIER = /^\d{24,}$/;
const exactTypes: ExactDecimalType[] = [];

export function exactDecimalType(scale: number): ExactDecimalType {
  exactTypes[scale] ??= new ExactDecimalType(MOST_DIGITS, scale);
  return exactTypes[scale];
}

/** Whether the text of an instance is that of a number. */
export const isDecimalText = (text: string, source: Fields): boolean =>
  typeof source.toFixed === 'function' || (DECIMAL_TEXT.test(text) && !IDENTIFIER.test(text));

/** `undefined` for what has too many digits, or is not finite. */
export function exactDecimal(text: string): Typed | undefined {
  const found = DECIMAL_TEXT.exec(text);
  const scale = found ? Math.max((found[1]?.length ?? 0) - Number(found[2] ?? 0), 0) : MOST_DIGITS + 1;
  return scale > MOST_DIGITS ? undefined : firstFitting([exactDecimalType(scale)], text);
}

export function firstFitting(types: readonly DataType[], raw: unknown): Typed | undefined {
  for (const type of types) {
    const value = type.fromJS(raw);
    if (value !== undefined) return new Typed(type, value);
  }
  return undefined;
}

/** The types that times get in one zone. */
export class TimeTypes {
  readonly seconds: DateTimeType;
  readonly milliseconds: DateTimeType;
  private readonly nanoseconds: DateTimeType;

  constructor(timezone: string) {
    this.seconds = DateTimeType.inZone(undefined, timezone);
    this.milliseconds = this.seconds.withScale(3);
    this.nanoseconds = this.seconds.withScale(9);
  }

  /** Text as ClickHouse reads it in a JSON column. */
  ofText(text: string): Typed | undefined {
    const whole = text.length === 10 ? Date16 : text[19] === '.' ? this.nanoseconds : this.seconds;
    const value = whole.fromJS(text);
    return value === undefined ? firstFitting([this.nanoseconds, this.milliseconds], text) : new Typed(whole, value);
  }

  /** An instance has the type of a `Date`, unless it has more digits or no time of day. */
  ofInstance(text: string): Typed | undefined {
    const time = readIsoText(text);
    if (!time) return undefined;
    const exact = text.length === 10 ? [Date32] : (time.digits?.length ?? 0) > 3 ? [this.nanoseconds] : [];
    return firstFitting([...exact, this.milliseconds], text);
  }
}
