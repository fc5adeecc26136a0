import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { errorOf } from '../support/errors.js';
import { PARAMETER_KINDS } from '../support/parameters.js';

const options = { timezone: 'Europe/Berlin' };
const sqlOf = (source, values) => compile(source, options).toSQL(values).sql;

test.each([
  ['String', "it's", "'it\\'s'"],
  ['String', Uint8Array.of(0xff, 65), "'\\xFFA'"],
  ['Float64', 100, 'CAST(100.0 AS Float64)'],
  ['UInt64', 2n ** 64n - 1n, "CAST('18446744073709551615' AS UInt64)"],
  ['Decimal(9, 2)', 19.99, "CAST('19.99' AS Decimal(9, 2))"],
  ['Nullable(UInt8)', undefined, 'CAST(NULL AS Nullable(UInt8))'],
  ['LowCardinality(UInt8)', 1, 'CAST(1 AS UInt8)'],
  ['DateTime', '1970-01-01 01:00:07', 'CAST(7 AS DateTime)'],
  ['Array(DateTime)', [new Date(7999), '1970-01-01T00:00:08Z'], 'CAST([7, 8] AS Array(DateTime))'],
  ['DateTime64(3)', new Date(-1500), "CAST(CAST('-1.5' AS Decimal(38, 3)) AS DateTime64(3))"],
  ['Tuple(a UInt8, b String)', { b: 'x', a: 1 }, "CAST((1, 'x') AS Tuple(a UInt8, b String))"],
  ['Map(String, Bool)', { on: true }, "CAST(map('on', true) AS Map(String, Bool))"],
])('a parameter of type %s is written as a literal', (type, p, sql) => expect(sqlOf(`{p:${type}}`, { p })).toBe(sql));

test('variables stay columns, even where the values have them', () => {
  expect(sqlOf('a > {a:UInt8} AND b', { a: 1, b: 2 })).toBe('(a > CAST(1 AS UInt8) AND b)');
});

test.each([
  [{}, 'UNKNOWN_IDENTIFIER'],
  [{ least: 256 }, 'TYPE_MISMATCH'],
  [{ least: '1 OR 1' }, 'TYPE_MISMATCH'],
])('the values %o are refused at the parameter', (values, code) => {
  expect(errorOf(() => sqlOf('a > {least:UInt8}', values))).toMatchObject({ code, span: { start: 4, end: 17 } });
});

test('what is no object is refused', () => {
  expect(errorOf(() => sqlOf('{p:UInt8}', 7)).code).toBe('BAD_ARGUMENTS');
});

test('the literal has the value of the parameter, for every type', () => {
  for (const [type, arbitrary] of PARAMETER_KINDS) {
    const expression = compile(`{p:${type}}`, options);
    const property = fc.property(arbitrary, (p) => {
      expect(compile(expression.toSQL({ p }).sql, options).text(), type).toBe(expression.text({ p }));
    });
    fc.assert(property, { seed: 12, numRuns: 5 });
  }
});

test('JSON whose text would name another instant is refused', () => {
  const sqlAt = (at) => sqlOf('{p:JSON}', { p: { at } });
  expect(sqlAt('2024-10-27T00:30:00Z')).toBe(`CAST('{"at":"2024-10-27 02:30:00"}' AS JSON)`);
  expect(errorOf(() => sqlAt('2024-10-27T01:30:00Z')).code).toBe('NOT_IMPLEMENTED');
});
