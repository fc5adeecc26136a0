import { abs, type Int, negate, rescale } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { clamp, floorModulo, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { UTC } from '../../algorithms/time/time-zone.js';
import { charge } from '../../runtime/limits.js';
import { caster } from '../cast.js';
import type { Converter, DataType } from '../data-type.js';
import { Int32, Int64 } from '../number.js';
import { areTemporal, TemporalType } from './temporal.js';
import { formatClock, formatFraction, TEXT_COST } from './text.js';

/** 999:59:59 */
const LONGEST = 3_599_999;

/** h:mm:ss, m:ss or s. */
const TIME_TEXT = /^(-?)(?:(?:(\d{1,3}):(?=\d\d:))?(\d\d?):(?=\d\d))?(\d\d?)(\.\d*)?$/;

/** Time, held as seconds, and Time64, held as ticks. Both may be negative or longer than a day. */
export class TimeType extends TemporalType {
  readonly kind = 'time';
  readonly name: string;

  /** With a `scale` it is a Time64. */
  constructor(scale?: number) {
    super(scale === undefined ? Int32 : Int64, UTC, scale);
    this.name = this.is64 ? `Time64(${scale})` : 'Time';
  }

  format(value: Int): Bytes {
    const size = abs(value);
    const clock = formatClock(Math.min(this.toSeconds(size, UTC), LONGEST));
    return (value < 0 ? '-' : '') + clock + formatFraction(this.fractionOf(size), this.scale);
  }

  parse(text: Bytes): Int | undefined {
    charge(TEXT_COST * 2);
    const found = TIME_TEXT.exec(text);
    if (!found || (found[5] && !this.is64)) return undefined;
    const [, sign, hours = 0, minutes = 0, seconds, fraction] = found;
    const size = this.fromSeconds(+hours * 3600 + +minutes * 60 + +seconds, this.ticksOf(fraction?.slice(1)));
    return sign ? negate(size) : size;
  }

  /** All three fields are needed, because ClickHouse would read 12:30 as minutes and seconds. */
  override fromJS(raw: unknown): Int | undefined {
    return typeof raw === 'string' && /^-?\d+:[0-5]\d:[0-5]\d/.test(raw) ? this.parse(raw) : undefined;
  }

  protected fromTemporal(source: TemporalType): Converter | undefined {
    if (source.kind === 'date') return () => 0;
    if (source.kind === 'time') return this.is64 ? caster(source.numeric, this.numeric) : undefined;
    const { zone } = source;
    return (value: Int) => {
      const ticks = this.is64 ? rescale(value, source.scale, this.scale) : source.toSeconds(value, zone);
      const local = zone.toLocal(this.toSeconds(ticks, zone));
      return this.fromSeconds(floorModulo(local, SECONDS_PER_DAY), this.fractionOf(ticks));
    };
  }

  protected fromNumber(value: number): number {
    return clamp(value, -LONGEST, LONGEST);
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    if (!areTemporal(types) || types.some((type) => type.kind !== 'time')) return undefined;
    return new TimeType(types.reduce((most, type) => Math.max(most, type.scale), 0));
  }
}

export const Time = new TimeType();
