import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, evaluate } from '../../../src/index.js';

const echo = (type, x, options) => evaluate('x', { x }, { variables: { x: type }, ...options });
const failure = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('values in', () => {
  test.each([
    ['Date', '2024-03-10', '2024-03-10'],
    ['Date', '2024-03-10 23:30:00', '2024-03-10'],
    ['Date', '2024-03-10T23:30:00Z', '2024-03-11'],
    ['Date32', new Date('1950-03-10T23:30:00Z'), '1950-03-11'],
    ['DateTime', '2024-03-10', '2024-03-10 00:00:00'],
    ['DateTime', '2024-03-10T12:30', '2024-03-10 12:30:00'],
    ['DateTime', '2024-03-10T12:30-0130', '2024-03-10 23:00:00'],
    ['DateTime', new Date('2024-03-10T12:00:00.999Z'), '2024-03-10 21:00:00'],
    ["DateTime('UTC')", '2024-03-10T12:00:00+02', '2024-03-10 10:00:00'],
    ['DateTime64(3)', new Date(-1), '1970-01-01 08:59:59.999'],
    ['DateTime64(1)', new Date(-1), '1970-01-01 08:59:59.9'],
    ['DateTime64(6)', new Date(-1), '1970-01-01 08:59:59.999000'],
    ['DateTime64(9)', '2024-03-10T12:00:00.123456789+09:00', '2024-03-10 12:00:00.123456789'],
    ['Time', '-100:00:01', '-100:00:01'],
    ['Time64(2)', '01:02:03.4', '01:02:03.40'],
    ['IntervalDay', 3, 3],
  ])('%s takes %s', (type, given, expected) => {
    expect(echo(type, given, { timezone: 'Asia/Tokyo' })).toBe(expected);
  });

  test.each([
    ['Date', '2023-02-29'],
    ['Date', '1969-12-31'],
    ['Date', '2149-06-07'],
    ['Date', '10/03/2024'],
    ['Date', 19_000],
    ['Date32', '2300-01-01'],
    ['DateTime', '2024-03-10 24:00:00'],
    ['DateTime', '2106-02-07 06:28:16'],
    ['DateTime', new Date(-1)],
    ['DateTime', 1_700_000_000_000],
    ['DateTime64(3)', new Date(Number.NaN)],
    ['DateTime64(3)', new Date(8e15)],
    ['DateTime64(9)', new Date('2270-01-01')],
    ['Date', new Date(Number.NaN)],
    ['DateTime64(9)', '2263-01-01'],
    ['Time', '12:30'],
    ['Time', '12:60:00'],
    ['IntervalDay', 1.5],
  ])('%s refuses %s', (type, given) => {
    expect(() => echo(type, given)).toThrow(failure('TYPE_MISMATCH'));
  });

  test('text that is no date is quoted in the error', () => {
    expect(() => evaluate('toDate(x)', { x: 'soon' })).toThrow(failure('CANNOT_PARSE_DATE', "'soon'"));
    expect(() => evaluate('toDateTime(x)', { x: 'soon' })).toThrow(failure('CANNOT_PARSE_DATETIME', "'soon'"));
  });
});

describe('values out', () => {
  const output = { date: 'Date' };

  test('a JavaScript Date comes back the same, also by way of its ISO text', () => {
    const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-30'), noInvalidDate: true });
    const { evaluate: run } = compile('x', { variables: { x: "DateTime64(3, 'America/Santiago')" }, output });
    fc.assert(
      fc.property(dates, (x) => {
        expect(run({ x })).toEqual(x);
        expect(run({ x: x.toISOString() })).toEqual(x);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a Date is the start of its day in the default zone, and reads back as that day', () => {
    const timezone = 'America/New_York';
    const start = evaluate("toDate('2024-03-10') + 1", {}, { output, timezone });
    expect(start).toEqual(new Date('2024-03-11T04:00:00Z'));
    expect(echo('Date', start, { timezone })).toBe('2024-03-11');
  });

  test('digits beyond the millisecond are dropped, and a Time stays text', () => {
    expect(evaluate('(toDateTime64(-0.0005, 4), toTime(60))', {}, { output })).toEqual([new Date(-1), '00:01:00']);
  });
});
