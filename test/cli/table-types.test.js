import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable } from './table.js';

/** A table whose column x has these cells. */
const tableOf = (cells, delimiter = ',') =>
  [`n${delimiter}x`, ...cells.map((cell) => `1${delimiter}"${cell}"`)].join('\n');
const linesOf = (output) => output.split('\n').slice(0, -1);

describe('a column is typed by its cells', () => {
  test.each([
    ['1|-2||n/a', 'Nullable(Int64)', '1|-2|NULL|NULL'],
    ['18446744073709551615|1', 'Nullable(UInt64)', '18446744073709551615|1'],
    ['89014103211118510720|1', 'Nullable(Int128)', '89014103211118510720|1'],
    ['9007199254740993.0|2.0', 'Nullable(Int64)', '9007199254740993|2'],
    ['5.00|7.00', 'Nullable(Float64)', '5|7'],
    ['1.250|3', 'Nullable(Float64)', '1.25|3'],
    ['1.5E+03|.5|NaN|-inf|0.10000000000000001', 'Nullable(Float64)', '1500|0.5|nan|-inf|0.1'],
    ['1,250|1,250.50|12,34,567', 'Nullable(Float64)', '1250|1250.5|1234567'],
    ['1.250|1.250,50|0,125', 'Nullable(Float64)', '1250|1250.5|0.125'],
    ['1,250|1,000,000', 'Nullable(Int64)', '1250|1000000'],
    ["1\u00a0250,5|1'000", 'Nullable(Float64)', '1250.5|1000'],
    ['$19.99|-$5|$(1,200.00)|($3.50)', 'Nullable(Float64)', '19.99|-5|-1200|-3.5'],
    ['19,99 €|5 €', 'Nullable(Float64)', '19.99|5'],
    ['(0.70)|0.70-|−0.70|１２', 'Nullable(Float64)', '-0.7|-0.7|-0.7|12'],
    ['TRUE|false|', 'Nullable(Bool)', 'true|false|NULL'],
    ['1961-04-12|2024/3/9|9 Mar 2024|March 9, 2024', 'Nullable(Date32)', '1961-04-12|2024-03-09|2024-03-09|2024-03-09'],
    ['03/04/2024|31.01.2024', 'Nullable(Date32)', '2024-04-03|2024-01-31'],
    ['3/4/2024 12:05 AM|1/31/2024 2:05 PM', 'Nullable(DateTime64(0))', '2024-03-04 00:05:00|2024-01-31 14:05:00'],
    [
      '2024-03-09T10:00:00.5+01|2024-03-09',
      'Nullable(DateTime64(3))',
      '2024-03-09 09:00:00.500|2024-03-09 00:00:00.000',
    ],
    ['x|\\N', 'Nullable(String)', 'x|NULL'],
  ])('%s is %s', async (cells, type, values) => {
    const table = tableOf(cells.split('|'));
    expect(linesOf(await readTable(table, ['x', '--type']))[0]).toBe(type);
    expect(linesOf(await readTable(table, ['x'])).join('|')).toBe(values);
  });

  test.each([
    '01067|80331',
    '+4917612345678',
    '192.168.100.200',
    '12E3|45E6',
    '(1)|(2)',
    'CSE 101',
    '1.10.12',
    'NA|DE|',
    '1|a',
    '',
  ])('%j stays text', async (cells) => {
    expect(linesOf(await readTable(tableOf(cells.split('|')), ['concat(x, toTypeName(x))']))).toEqual(
      cells.split('|').map((cell) => `${cell}String`),
    );
  });
});

describe('what is ambiguous or does not fit is refused, and the mend in the message settles it', () => {
  test.each([
    ['1,250|3', '--decimal-mark .', '1250|3'],
    ['1,250|3', '--decimal-mark ,', '1.25|3'],
    ['03/04/2024', '--date-order dmy', '2024-04-03'],
    ['03/04/2024', '--date-order mdy', '2024-03-04'],
    ['31/1/24|1-Feb-70', '--date-order dmy', '2024-01-31|1970-02-01'],
    ['12%|7.5%', '--var x:Float64', '12|7.5'],
    ['CHF 5.50|6 CHF', '--var x:Float64', '5.5|6'],
    ['1.23457E+15', '--var x:Float64', '1234570000000000'],
    ['5 kg|6 kg', '--var x:String', '5 kg|6 kg'],
    ['$5|$6|€7', '--var x:String', '$5|$6|€7'],
    ['1|2|#DIV/0!', '--var x:String', '1|2|#DIV/0!'],
    ['12345678901234567.89|1.5', "--var 'x:Decimal(38, 2)'", '12345678901234567.89|1.5'],
    ['999999999999999.88', "--var 'x:Decimal(38, 2)'", '999999999999999.88'],
    ['9007199254740993|1.5', "--var 'x:Decimal(38, 9)'", '9007199254740993|1.5'],
    ['2024-02-30', '--var x:String', '2024-02-30'],
  ])('%s with %s', async (cells, mend, values) => {
    const table = tableOf(cells.split('|'));
    await expect(readTable(table, ['x'])).rejects.toMatchObject({
      column: 'column 2 (x)',
      message: expect.stringContaining(mend),
    });
    const [flag, value] = mend.replaceAll("'", '').split(/ (.*)/);
    expect(linesOf(await readTable(table, ['x', flag, value])).join('|')).toBe(values);
  });

  test.each([
    ['1.250 between semicolons', tableOf(['1.250'], ';'), /may be 1.250 or 1250/],
    ['1.250 beside a decimal comma', 'y,x\n"1,5",1.250', /may be 1.250 or 1250/],
    ['both marks in a column', tableOf(['1.5', '2.5', '3,5']), /decimal mark is "."/],
    ['both orders in a column', tableOf(['31/01/2024', '30/01/2024', '01/31/2024']), /no date in the order dmy/],
  ])('%s', async (_, table, message) => {
    await expect(readTable(table, ['x'])).rejects.toThrow(message);
  });

  test.each([
    ['1', '2.5', '--var x:Float64'],
    ['1', '01067', '--var x:String'],
    ['1', '9223372036854775808', '--var x:Int128'],
    ['1', '1,250', '--decimal-mark'],
    ['2024-03-09', '2024-03-09 10:00', "--var 'x:DateTime64(0)'"],
    ['2024-03-09 10:00', '2024-03-09 10:00:00.25', "--var 'x:DateTime64(3)'"],
    ['a', '\\N', "--var 'x:Nullable(String)'"],
  ])('after a sample of %s, %s', async (usual, late, mend) => {
    await expect(readTable(tableOf([...Array(20_000).fill(usual), late]), ['x'])).rejects.toMatchObject({
      line: 20_002,
      message: expect.stringContaining(mend),
    });
  });

  test('an error about types tells why a column is text', async () => {
    await expect(readTable(tableOf(['01067']), ['x * 2'])).rejects.toThrow(
      'x is read as text, because it holds "01067"',
    );
  });
});

test.each([
  ['Decimal(9, 2)', '0,10|1.250,70|', 'x * 3', '0.3|3752.1|NULL'],
  ['UInt32', '01067', 'x', '1067'],
  ['Bool', '1|False', 'x', 'true|false'],
  ['Array(UInt64)', '[18446744073709551615]', 'x[1]', '18446744073709551615'],
  ["Enum8('NA' = 1)", 'NA', 'x', 'NA'],
  ['Nullable(IPv4)', '10.0.0.1|', 'x', '10.0.0.1|NULL'],
])('a column declared as %s reads %s', async (type, cells, source, values) => {
  expect(linesOf(await readTable(tableOf(cells.split('|')), [source, '--var', `x:${type}`])).join('|')).toBe(values);
});

test('an amount in any country’s form is read exactly', async () => {
  const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE', 'nl-NL');
  const style = fc.constantFrom(
    {},
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'USD', currencySign: 'accounting' },
  );
  const cents = fc.array(fc.integer({ min: -1e12, max: 1e12 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(locale, style, cents, async (name, options, amounts) => {
      const { format } = new Intl.NumberFormat(name, { ...options, minimumFractionDigits: 2 });
      const table = tableOf(
        amounts.map((amount) => format(amount / 100)),
        ';',
      );
      const flags = /EUR|USD/.test(table) ? ['--var', 'x:Decimal(18, 2)'] : [];
      expect(linesOf(await readTable(table, ['x + 0', ...flags])).map(Number)).toEqual(
        amounts.map((amount) => amount / 100),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});
