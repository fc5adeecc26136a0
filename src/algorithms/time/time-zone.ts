// Time zones on top of Intl. An instant is seconds since 1970 in UTC; a local time is the same count on a wall clock.
import { excerpt, Fault } from '../../runtime/fault.js';
import { charge } from '../../runtime/limits.js';
import { BoundedCache } from '../caches/bounded-cache.js';
import { DAYS_PER_400_YEARS, floorModulo, SECONDS_PER_DAY } from './calendar.js';
import { formatIn, zoneHint } from './zone-names.js';

export class TimeZone {
  constructor(
    readonly name: string,
    /** Seconds ahead of UTC at an instant. */
    readonly offsetAt: (instant: number) => number,
    /** Whether the offset never changes. */
    readonly isFixed: boolean,
  ) {}

  toLocal(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** The day number of the local date. */
  dayOf(instant: number): number {
    return Math.floor(this.toLocal(instant) / SECONDS_PER_DAY);
  }

  /** As in ClickHouse, a repeated time is its first occurrence, and a skipped one is read with the new offset. */
  fromLocal(local: number): number {
    const before = this.offsetAt(local - SECONDS_PER_DAY);
    return local - this.offsetAt(local - before);
  }

  /** The first instant of a day, which is the end of the gap where midnight is skipped. */
  startOfDay(day: number): number {
    const midnight = day * SECONDS_PER_DAY;
    const before = this.offsetAt(midnight - SECONDS_PER_DAY);
    const after = this.offsetAt(midnight + SECONDS_PER_DAY);
    if (before === after) return midnight - before;
    // Where clocks go back into the day before, the second midnight counts.
    const isUnderNewOffset = this.offsetAt(midnight - after - (after < before ? 1 : 0)) === after;
    return midnight - (isUnderNewOffset ? after : before);
  }
}

const fixedZone = (name: string, offset: number) => new TimeZone(name, () => offset, true);

export const UTC = fixedZone('UTC', 0);

/** Offsets are fetched for 48 days at a time. */
const SPAN = 2 ** 22;
/** Six days: no zone has left an offset and come back to it sooner. */
const PROBE_STEP = SPAN / 8;
/** No clock changed before 1800, and from 2100 on the rules repeat with the calendar. */
const [EARLIEST, REPEATS_FROM] = [-5_364_662_400, 4_102_444_800];
const CYCLE = DAYS_PER_400_YEARS * SECONDS_PER_DAY;
const SPANS_PER_ZONE = 8192;

const PROBE_COST = 1000;
const LOAD_COST = 100_000;

/** The offset at the start of a span, then each change as an instant and the new offset. */
type Changes = readonly number[];

const spans = new BoundedCache<number, Changes>(32_768);
let zoneCount = 0;

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([-+−])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
  const size = +hours * 3600 + +minutes * 60 + +seconds;
  return sign === '+' ? size : 0 - size;
}

function findChanges(format: Intl.DateTimeFormat, start: number): Changes {
  const probe = (instant: number) => {
    charge(PROBE_COST);
    return offsetIn(format.format(instant * 1000));
  };
  let offset = probe(start);
  const changes = [offset];
  for (let known = start; known < start + SPAN; ) {
    let next = known + PROBE_STEP;
    if (probe(next) !== offset) {
      while (next - known > 1) {
        const middle = (known + next) / 2;
        if (probe(middle) === offset) known = middle;
        else next = middle;
      }
      // ClickHouse keeps the time of a change in quarters of an hour.
      const change = next - floorModulo(next + offset, 900);
      offset = probe(next);
      changes.push(change, offset);
    }
    known = next;
  }
  return changes;
}

function changingZone(name: string, format: Intl.DateTimeFormat): TimeZone {
  const firstKey = zoneCount++ * SPANS_PER_ZONE;
  let lastSpan = Number.NaN;
  let changes: Changes = [];
  const offsetAt = (instant: number) => {
    const at = instant < REPEATS_FROM ? Math.max(instant, EARLIEST) : REPEATS_FROM + ((instant - REPEATS_FROM) % CYCLE);
    const span = Math.floor(at / SPAN);
    if (span !== lastSpan) {
      changes = spans.get(firstKey + span) ?? spans.set(firstKey + span, findChanges(format, span * SPAN));
      lastSpan = span;
    }
    let i = changes.length - 1;
    while (i > 0 && changes[i - 1] > at) i -= 2;
    return changes[i];
  };
  return new TimeZone(name, offsetAt, false);
}

function loadZone(name: string): TimeZone {
  charge(LOAD_COST);
  if (/^Fixed\/UTC[-+](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/.test(name)) return fixedZone(name, offsetIn(name));
  const format = formatIn(name);
  if (format) return changingZone(name, format);
  charge(LOAD_COST * 4);
  throw new Fault('BAD_ARGUMENTS', `Unknown time zone '${excerpt(name)}'`, { hint: zoneHint(name) });
}

const zones = new BoundedCache<string, TimeZone>(640);

/** The zone of an IANA name or alias. Faults, with a near name, where there is none. */
export const findTimeZone = (name: string): TimeZone => (name === 'UTC' ? UTC : zones.getOrCreate(name, loadZone));
