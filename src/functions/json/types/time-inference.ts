// Which strings in JSON ClickHouse takes for a date or a time.
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { daysFromCivil } from '../../../algorithms/time/calendar.js';
import { readLooseDateTime } from '../../../algorithms/time/loose-date-time.js';
import { StringType, Typed, UInt32 } from '../../../types/index.js';
import { DateTimeType, DateType } from '../../../types/time/index.js';

const SHORTEST = 8;
/** Far beyond any way to write a time, so that long texts cost nothing. */
const LONGEST = 100;
const DATE = /^(\d{4})[-/:](0?[1-9]|1[0-2])[-/:](0?[1-9]|[12]\d|3[01])$/;
/** Every notation has a year, and a day apart from it. */
const TWO_NUMBERS = /\d\D+\d/;
const NOTATION = { wantsFraction: true, isStrict: true };

export class TimeInference {
  readonly date: DateType;
  readonly dateTime: DateTimeType;
  readonly dateTime64: DateTimeType;

  constructor(timezone: string) {
    this.dateTime = DateTimeType.inZone(undefined, timezone);
    this.dateTime64 = this.dateTime.withScale(9);
    this.date = new DateType(false, this.dateTime.zone);
  }

  /** The text as the narrowest type of time that holds it, or as a String. */
  read(text: Bytes): Typed {
    const mayBeTime = text.length >= SHORTEST && text.length <= LONGEST && TWO_NUMBERS.test(text);
    return (mayBeTime && (this.readDate(text) ?? this.readInstant(text))) || new Typed(StringType, text);
  }

  private readDate(text: Bytes): Typed | undefined {
    const found = DATE.exec(text);
    const days = found ? daysFromCivil(+found[1], +found[2], +found[3]) : -1;
    return days >= 0 && days <= this.date.max ? new Typed(this.date, days) : undefined;
  }

  private readInstant(text: Bytes): Typed | undefined {
    const found = readLooseDateTime(text, this.dateTime.zone, NOTATION);
    if (!found) return undefined;
    if (found.digits === undefined && UInt32.holds(found.seconds)) return new Typed(this.dateTime, found.seconds);
    const ticks = this.dateTime64.fromInstant(found.seconds, found.digits);
    return ticks === undefined ? undefined : new Typed(this.dateTime64, ticks);
  }
}
