import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findTimeZone } from '../../../src/algorithms/time/time-zone.js';
import { keepsWhole } from '../../../src/functions/date/calendar/rounding.js';
import { compile } from '../../../src/index.js';

const ZONES = ['UTC', 'Europe/Berlin', 'America/Sao_Paulo', 'Asia/Kathmandu', 'Australia/Lord_Howe'];
const seconds = fc.integer({ min: 40_000_000, max: 4_200_000_000 });
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 200 });
const over = (sql, timezone = 'UTC') => {
  const expression = compile(sql.replaceAll('$t', 'toDateTime(n)'), { variables: { n: 'UInt32' }, timezone });
  return (n) => expression.evaluate({ n });
};
const text = (sql, options) => compile(sql, options).text();
const failure = (sql, options) => {
  try {
    return text(sql, options);
  } catch (error) {
    return error;
  }
};

describe.each(ZONES)('in %s', (timeZone) => {
  test('formats agree with Intl', () => {
    const intl = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const written = over("[formatDateTime($t, '%F %T'), formatDateTimeInJodaSyntax($t, 'y-MM-dd HH:mm:ss')]", timeZone);
    holds(seconds, (n) => {
      const expected = intl.format(n * 1000);
      expect(written(n)).toEqual([expected, expected]);
    });
  });

  test.each(['%F %T %z', '%G %V %u %r %S %z', '%Y %j %H%i%s%z', '%e %M %Y %T%z'])('%s reads back', (format) => {
    const again = over(`toUInt32(parseDateTime(formatDateTime($t, '${format}'), '${format}'))`, timeZone);
    holds(seconds, (n) => again(n) === n);
  });

  test.each(['7 SECOND', '25 MINUTE', '1 HOUR', '5 HOUR', '3 DAY'])('a bucket of %s starts no later', (interval) => {
    const start = over(`toUInt32(toStartOfInterval($t, INTERVAL ${interval}))`, timeZone);
    holds(seconds, (n) => start(n) <= n && n - start(n) < 3 * 86_400 + 3600);
  });
});

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('the days of a week share their toYearWeek in mode %i', (mode) => {
  const around = over(
    `arrayMap(i -> toYearWeek(toStartOfWeek($t, ${mode}) + i, ${mode}) - toYearWeek($t, ${mode}), [-1, 0, 6, 7])`,
  );
  holds(seconds, (n) => {
    expect(around(n).map(Math.sign)).toEqual([-1, 0, 0, 1]);
  });
});

test('age counts the months that were added, and one fewer a second before', () => {
  const ages = over(
    "[age('month', toStartOfMonth($t), addMonths(toDateTime(toStartOfMonth($t)), 14) AS later), age('month', toStartOfMonth($t), later - 1)]",
  );
  holds(seconds, (n) => {
    expect(ages(n)).toEqual([14, 13]);
  });
});

test('three instants tell whether a zone has kept to whole hours since 1970', () => {
  const instants = Array.from({ length: 56 * 4 }, (_, quarter) => quarter * 7_889_400_000);
  const misjudged = Intl.supportedValuesOf('timeZone').filter((timeZone) => {
    const minutes = new Intl.DateTimeFormat('en', { timeZone, minute: 'numeric' });
    const isWhole = instants.every((instant) => Number(minutes.format(instant)) === new Date(instant).getUTCMinutes());
    return isWhole !== keepsWhole(findTimeZone(timeZone), 3600);
  });
  expect(misjudged).toEqual([]);
}, 60_000);

describe('where ClickHouse slips', () => {
  test.each([
    ["toDayOfYear(toDate32('2299-12-31'))", '365'],
    ["age('minute', toDate('2149-01-01'), toDateTime64('2299-01-01 00:00:00.5', 1))", '78891840'],
    ["parseDateTimeOrNull('220x', '%Y')", null],
    ["parseDateTimeInJodaSyntax('2031 01 pm UTC', 'yyyy hh a z')", '2031-01-01 13:00:00'],
    ["formatDateTime(toDateTime(1700000000), '%z', 'Pacific/Kiritimati')", '+1400'],
  ])('%s', (sql, expected) => expect(text(sql)).toBe(expected));
});

describe('messages', () => {
  test.each([
    [
      "parseDateTime('2031-13-01', '%F')",
      "cannot read '2031-13-01': expected a month from 1 to 12 in 2 digits at '13-01'",
    ],
    ["parseDateTime('2031 é', '%Y')", "the format ends before ' é'"],
    ["parseDateTime('2031', '%Y-')", "expected '-' at the end"],
    ["formatDateTime(toDate(1), '%K')", '%K means nothing in a format'],
    ["dateDiff('eon', toDate(1), toDate(2))", "unknown unit 'eon'"],
    ['toStartOfInterval(toDate(1), INTERVAL 1 DAY, toDate(2))', 'the origin 1970-01-03 is after the time 1970-01-02'],
  ])('%s', (sql, expected) => expect(failure(sql).message).toContain(expected));
});

test('a unit, a part and a format may be variables', () => {
  const sql = '(dateDiff(unit, toDate(0), toDate(40)), dateName(unit, toDate(40)), formatDateTime(toDate(40), format))';
  const expression = compile(sql, { variables: { unit: 'String', format: 'String' } });
  expect(expression.text({ unit: 'day', format: '%d' })).toBe("(40,'10','10')");
  expect(expression.text({ unit: 'month', format: '%b' })).toBe("(1,'February','Feb')");
});

describe('sizes', () => {
  test('a long format is written whole', () => {
    expect(text("formatDateTime(toDate(40), repeat('%d%M-', 3000))")).toBe('10February-'.repeat(3000));
  });

  test.each([
    ['timeSlots(toDateTime(0), toUInt32(4000000000), 1)', 'TOO_LARGE_ARRAY_SIZE'],
    ['timeSlots(toDateTime64(0, 9), toDecimal64(1000, 0), toDecimal64(0.000000001, 9))', 'TOO_LARGE_ARRAY_SIZE'],
    ["formatDateTime(toDate(1), repeat('%M', 1000))", 'TOO_LARGE_STRING_SIZE', { maxStringLength: 5000 }],
    ["formatDateTime(toDate(1), repeat('%F', 1000000))", 'TOO_SLOW'],
    ["parseDateTimeOrNull('', repeat('%b', 1000))", 'TOO_SLOW', { maxCost: 100_000 }],
    ["arrayMap(x -> age('day', toDate(x), toDate(9)), range(1000))", 'TOO_SLOW', { maxCost: 100_000 }],
    ['arrayMap(x -> YYYYMMDDToDate(x + 1e300), range(1000))', 'TOO_SLOW', { maxCost: 250_000 }],
  ])('%s', (sql, code, limits) => expect(failure(sql, { limits }).code).toBe(code));

  test.each(['9223372036854775807', '-9223372036854775807'])('%s seconds stay within the calendar', (ticks) => {
    const time = `reinterpret(toInt64(${ticks}), 'DateTime64(0)')`;
    expect(text(`formatDateTime(${time}, '%F')`)).toBe(ticks.startsWith('-') ? '0000-01-01' : '9999-12-31');
  });
});
