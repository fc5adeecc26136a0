import { lazy } from '../../../algorithms/caches/lazy.js';
import { add, type Int, multiply } from '../../../algorithms/numbers/integer.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { Float64, StringType } from '../../../types/index.js';
import { IntervalType } from '../../../types/time/interval.js';
import {
  charge,
  defineFunction,
  either,
  Fault,
  float,
  optional,
  parameterKind,
  string,
  text,
} from '../../framework/index.js';
import { quoted } from '../string-function.js';

const DAY = 86_400;

/** From the longest down, each with its seconds and its short names. A week is read but never written. */
const UNITS: readonly (readonly [name: string, seconds: number, ...short: Bytes[]])[] = [
  ['year', 365 * DAY, 'yr', 'y'],
  ['month', 30.5 * DAY, 'mo'],
  ['day', DAY, 'd'],
  ['hour', 3600, 'hr', 'h'],
  ['minute', 60, 'min', 'm'],
  ['second', 1, 'sec', 's'],
  ['millisecond', 1e-3, 'millisec', 'ms'],
  // The Greek mu and the micro sign, in UTF-8.
  ['microsecond', 1e-6, 'microsec', 'us', '\xce\xbcs', '\xc2\xb5s'],
  ['nanosecond', 1e-9, 'nanosec', 'ns'],
];
const WEEK = ['week', 7 * DAY, 'w'] as const;
const SECOND = 5;

function unitIndex(name: Bytes, fallback: number): number {
  const index = name === '' ? fallback : UNITS.findIndex(([unit]) => name === `${unit}s`);
  if (index >= 0) return index;
  throw new Fault('BAD_ARGUMENTS', `${quoted(name)} is no unit`, {
    hint: `There are ${UNITS.map(([unit]) => `${unit}s`).join(', ')}.`,
  });
}

const amount = (count: Int, unit: number): string =>
  `${typeof count === 'bigint' ? count : Float64.format(count)} ${UNITS[unit][0]}${count === 1 ? '' : 's'}`;

function spellOut(seconds: number, largest: number, smallest: number): string {
  const perSecond = (unit: number) => 1000 ** Math.max(unit - SECOND, 0);
  let whole = Math.floor(seconds);
  // Smaller units would be noise where a Float64 cannot count single seconds.
  if (whole + 1 === whole)
    return amount(Math.floor((whole * perSecond(largest)) / Math.max(UNITS[largest][1], 1)), largest);
  let nanoseconds = Number((seconds - whole).toFixed(9).slice(2));
  const parts: string[] = [];
  for (let unit = largest; unit <= smallest; unit++) {
    const size = unit <= SECOND ? UNITS[unit][1] : 1e9 / perSecond(unit);
    const count =
      unit <= SECOND ? Math.floor(whole / size) : add(multiply(whole, perSecond(unit)), Math.floor(nanoseconds / size));
    whole = unit <= SECOND ? whole % size : 0;
    if (unit > SECOND) nanoseconds %= size;
    const standsForZero = parts.length === 0 && (unit === SECOND || (unit > SECOND && unit === smallest));
    if (count === 0 && !standsForZero) continue;
    const isLast =
      unit === smallest || (whole === 0 && (smallest <= SECOND || nanoseconds < 1e9 / perSecond(smallest)));
    parts.push(parts.length === 0 ? '' : isLast ? ' and ' : ', ', amount(count, unit));
  }
  return parts.join('');
}

const interval = parameterKind<number, IntervalType>('an Interval', (type) => type instanceof IntervalType, {
  convert: (type) => (count) => {
    const { nanoseconds, name } = type as IntervalType;
    if (nanoseconds === 0) throw new Fault('BAD_ARGUMENTS', `${name} has no fixed length`);
    return nanoseconds < 1e9 ? Number(count) / (1e9 / nanoseconds) : Number(count) * (nanoseconds / 1e9);
  },
});

export const formatReadableTimeDelta = defineFunction({
  name: 'formatReadableTimeDelta',
  summary: 'Seconds or an interval in words, with years of 365 days and months of 30.5.',
  example: "formatReadableTimeDelta(100000, 'hours')",
  parameters: [
    either(float('seconds'), interval('seconds')),
    optional(text('largest'), ''),
    optional(text('smallest'), ''),
  ],
  returns: StringType,
  run(seconds, largestName, smallestName) {
    charge(600);
    const largest = unitIndex(largestName, 0);
    const smallest = unitIndex(smallestName, largest > SECOND ? UNITS.length - 1 : SECOND);
    if (smallest < largest)
      throw new Fault(
        'BAD_ARGUMENTS',
        `the smallest unit, ${smallestName}, is longer than the largest, ${largestName}`,
      );
    if (!Number.isFinite(seconds)) return Float64.format(seconds);
    return (seconds < 0 ? '-' : '') + spellOut(Math.abs(seconds), largest, smallest);
  },
});

const secondsByName = lazy(
  () =>
    new Map(
      [...UNITS, WEEK].flatMap(([name, seconds, ...short]) =>
        [name, `${name}s`, ...short].map((spelling) => [spelling, seconds] as const),
      ),
    ),
);

const TERM = / *(\d+(?:\.\d+)?) *([^\d ;+,:-]*) *[;+,:-]?/y;

export const parseTimeDelta = defineFunction({
  name: 'parseTimeDelta',
  summary: 'The seconds in a text of numbers with units, with years of 365 days and months of 30.5.',
  example: "parseTimeDelta('1h 30min')",
  parameters: [string('s')],
  cost: 24,
  returns: Float64,
  run(s) {
    let end = s.length;
    while (s[end - 1] === ' ' || s[end - 1] === '.') end--;
    if (!/[a-z]/i.test(s.charAt(end - 1))) throw new Fault('BAD_ARGUMENTS', `${quoted(s)} does not end with a unit`);
    const terms = s.slice(0, end);
    let total = 0;
    for (let at = 0; at < end; at = TERM.lastIndex) {
      TERM.lastIndex = at;
      const [, count, unit = ''] = TERM.exec(terms) ?? [];
      const seconds = secondsByName().get(unit);
      if (!seconds) throw new Fault('BAD_ARGUMENTS', `${quoted(s)} has no number with a unit at byte ${at + 1}`);
      total += Number(count) * seconds;
    }
    return total;
  },
});
