import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import * as chexpr from '../../../src/index.js';
import { runCase } from '../../support/cases.js';

const { compile, evaluate } = chexpr;
const failure = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test.each([
  ['Pacific/Chatham', -825],
  ['America/St_Johns', 210],
])('the recorded answers hold on a host in %s', async (host, minutesBehind) => {
  vi.stubEnv('TZ', host);
  expect(new Date('2024-01-01').getTimezoneOffset()).toBe(minutesBehind);
  vi.resetModules();
  const fresh = await import('../../../src/index.js');
  for (const topic of ['arithmetic', 'best-effort', 'casts', 'text', 'zones']) {
    const lines = readFileSync(new URL(`../../fixtures/date/${topic}.jsonl`, import.meta.url), 'utf8');
    for (const testCase of lines.trim().split('\n').map(JSON.parse)) {
      expect(runCase(fresh, testCase).text, testCase.sql).toBe(testCase.text);
    }
  }
  const options = { variables: { day: 'Date' }, output: { date: 'Date' } };
  expect(fresh.evaluate('day', { day: new Date('2024-03-10T23:00Z') }, options)).toEqual(new Date('2024-03-10'));
});

test('every zone of the runtime shows the time that Intl shows', () => {
  const { evaluate: show } = compile('toString(toDateTime(1720000000), zone)', { variables: { zone: 'String' } });
  for (const zone of Intl.supportedValuesOf('timeZone')) {
    expect(show({ zone }), zone).toBe(new Date(1_720_000_000_000).toLocaleString('sv-SE', { timeZone: zone }));
  }
});

test('Intl is not asked for UTC, nor again for a time near one that was seen', () => {
  const { evaluate: show } = compile("(toDateTime(n), toDateTime(n, 'Europe/Vilnius'))", {
    variables: { n: 'UInt32' },
  });
  show({ n: 1_711_846_800 });
  const format = vi.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get');
  expect(show({ n: 1_711_846_799 })).toEqual(['2024-03-31 00:59:59', '2024-03-31 02:59:59']);
  expect(evaluate('toDateTime(1000000000)')).toBe('2001-09-09 01:46:40');
  expect(format).not.toHaveBeenCalled();
});

test.each([
  ['Europe/Berln', 'Europe/Berlin'],
  ['europe/berlin', 'Europe/Berlin'],
  ['New York', 'America/New_York'],
  ['utc', 'UTC'],
  ['Asia/KOLKATA', 'Asia/Kolkata'],
  ['US/PACIFIC', 'US/Pacific'],
  ['Etc/Utc', 'Etc/UTC'],
  ['Gb-Eire', 'GB-Eire'],
])('the zone %s is an error that suggests %s', (name, near) => {
  expect(() => evaluate(`now('${name}')`)).toThrow(failure('BAD_ARGUMENTS', `Did you mean ${near}?`));
});

test.each([
  'Asia/Kolkata',
  'Asia/Calcutta',
  'America/Knox_IN',
  'Mexico/BajaSur',
  'NZ-CHAT',
  'EST5EDT',
  'Etc/GMT+5',
  'W-SU',
])('the zone %s is known', (name) => expect(evaluate(`timezoneOf(now('${name}'))`)).toBe(name));

test('the offset is right where the date line has moved', () => {
  expect(evaluate("timezoneOffset(toDateTime(1700000000, 'Pacific/Apia'))")).toBe(13 * 3600);
});

test.each([
  "arrayMap(i -> toDate32(toDateTime64(i * 5000000, 0, 'Asia/Hebron')), range(2000))",
  "toDateTimeOrZero(toString(parseDateTimeBestEffortOrNull(repeat('1 ', 100000))))",
])('%s is charged to the limits', (source) => {
  expect(() => evaluate(source, {}, { limits: { maxCost: 2_000_000 } })).toThrow(failure('TOO_SLOW'));
});

test('the timezone option is the zone of the session, not of the server', () => {
  const zones = evaluate('[timezone(), serverTimezone()]', {}, { timezone: 'Europe/Berlin' });
  expect(zones).toEqual(['Europe/Berlin', 'UTC']);
});
