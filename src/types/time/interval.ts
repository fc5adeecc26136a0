import { divide, fromFloat, type Int, multiply } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import type { IntervalUnit } from '../../parser/intervals.js';
import { type CastMode, type Comparator, type Converter, DataType } from '../data-type.js';
import { DecimalType } from '../decimal.js';
import { EnumType } from '../enum.js';
import { Int64, NumberType } from '../number.js';

export type { IntervalUnit };

const WEEK = 604_800e9;

/** A count of one unit, held as an Int64. */
export class IntervalType extends DataType<Int> {
  readonly name: string;
  readonly defaultValue = 0;
  override readonly byteWidth = 8;
  override readonly isQuoted = false;

  constructor(
    readonly unit: IntervalUnit,
    /** The length of the unit; 0 for months, quarters and years. */
    readonly nanoseconds: number,
    /** The length of the unit; 0 for weeks and shorter ones. */
    readonly months = 0,
  ) {
    super();
    this.name = `Interval${unit}`;
  }

  format(value: Int): Bytes {
    return String(value);
  }

  parse(text: Bytes): Int | undefined {
    return Int64.parse(text, 'plain');
  }

  override fromJS(raw: unknown): Int | undefined {
    return typeof raw === 'boolean' ? undefined : Int64.fromJS(raw);
  }

  override toJS(value: Int): Int {
    return value;
  }

  override toBytes(value: Int): Bytes {
    return Int64.toBytes(value);
  }

  override fromBytes(bytes: Bytes): Int {
    return Int64.fromBytes(bytes);
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (!(source instanceof IntervalType))
      return Int64.castFrom(source instanceof EnumType ? source.storage : source, mode);
    // ClickHouse converts months as four weeks.
    const [from, to] = [source, this].map((type) => fromFloat(type.nanoseconds || type.months * 4 * WEEK));
    return (count: Int) => Int64.wrap(divide(multiply(count, from), to));
  }

  override castTo(target: DataType): Converter | undefined {
    return target instanceof NumberType && !(target instanceof DecimalType)
      ? target.castFrom(Int64, 'plain')
      : undefined;
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    const areAlike = types.every((type) => type instanceof IntervalType && !type.months === !this.months);
    return areAlike ? INTERVAL_TYPES.find((type) => types.includes(type)) : undefined;
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    return Int64.comparatorWith(other);
  }
}

/** From the shortest unit to the longest. */
export const INTERVAL_TYPES: readonly IntervalType[] = [
  new IntervalType('Nanosecond', 1),
  new IntervalType('Microsecond', 1e3),
  new IntervalType('Millisecond', 1e6),
  new IntervalType('Second', 1e9),
  new IntervalType('Minute', 60e9),
  new IntervalType('Hour', 3600e9),
  new IntervalType('Day', 86_400e9),
  new IntervalType('Week', WEEK),
  new IntervalType('Month', 0, 1),
  new IntervalType('Quarter', 0, 3),
  new IntervalType('Year', 0, 12),
];
