import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { outputOf, run } from './command.js';

const vars = (...assignments) => assignments.flatMap((assignment) => ['--var', assignment]);

describe('results', () => {
  test.each([
    [['-1 + 2'], '1'],
    [['-x', '--var=x=4'], '-4'],
    [['--var', 'h=4', '--', '-h'], '-4'],
    [['-- a comment\n7'], '7'],
    [['NULL'], 'NULL'],
    [['[1, NULL]'], '[1,NULL]'],
    [['18446744073709551615'], '18446744073709551615'],
    [['toDateTime(0)', '--timezone', 'Asia/Tokyo'], '1970-01-01 09:00:00'],
    [['x IS NULL', '--missing', 'null'], '1'],
    [['NULL', '--json'], 'null'],
    [
      ["(18446744073709551615, map(1, ['a\\n']), nan, -0.0, true)", '--json'],
      '[18446744073709551615,{"1":["a\\n"]},null,-0,true]',
    ],
    [['CAST((1, 2.5) AS Tuple(a UInt8, b Decimal(3, 1)))', '--json'], '{"a":1,"b":"2.5"}'],
    [["unhex('FF')", '--json'], '"\\udcff"'],
    [['255 + 1', '--type'], 'UInt16'],
    [['x + 1; -- done', '--type', '--json', ...vars('x=1.5')], '"Float64"'],
    [['x + 1', '--type', ...vars('x:UInt8')], 'UInt16'],
  ])('%j prints %s', (args, expected) => {
    expect(outputOf(args)).toBe(`${expected}\n`);
  });

  test('bytes that are not UTF-8 go out as they are, beside text that is', () => {
    expect(outputOf(["concat(unhex('FFC3'), '💩', unhex('80'))"], '', 'hex')).toBe('ffc3f09f92a9800a');
  });
});

describe('--var', () => {
  test.each([
    ['x=3', "(3,'Int64')"],
    ['x=-2.50', "(-2.5,'Float64')"],
    ['x=18446744073709551615', "(18446744073709551615,'UInt64')"],
    ['x=true', "(true,'Bool')"],
    ['x=007', "('007','String')"],
    ['x="3"', "('3','String')"],
    ['x=a:b=c', "('a:b=c','String')"],
    ['x=', "('','String')"],
    ['x=[1, 9007199254740993]', "([1,9007199254740993],'Array(Int64)')"],
    ['x:String=12', "('12','String')"],
    ['x:String=null', "('null','String')"],
    ['x:Nullable(UInt8)=NULL', "(NULL,'Nullable(UInt8)')"],
    ['x:Date=2024-02-29', "('2024-02-29','Date')"],
    ["x:Enum8('a=)' = 1)=a=)", "('a=)','Enum8(\\'a=)\\' = 1)')"],
    ['x:Array(Decimal(38, 20))=[0.12345678901234567891]', "([0.12345678901234567891],'Array(Decimal(38, 20))')"],
  ])('%s', (assignment, expected) => {
    expect(outputOf(['(x, toTypeName(x))', ...vars(assignment)])).toBe(`${expected}\n`);
  });

  test('declared and inferred variables mix', () => {
    expect(outputOf(['a * b.c', ...vars('a:Decimal(9, 2)=19.99', 'b.c=3')])).toBe('59.97\n');
  });

  test("a query parameter's type decides how its text is read", () => {
    expect(outputOf(['length({id:String})', ...vars('id=1.50')])).toBe('4\n');
  });
});

describe('errors', () => {
  test.each([
    [['1 +'], 'line 1, column 4'],
    [['intDiv(1, x)', ...vars('x=0')], 'division by zero'],
    [['x', ...vars('x:UInt8=300')], 'Variable x: "300" does not fit its type UInt8'],
    [['x', ...vars('x:Strng=a')], 'String'],
    [['x'], '--missing null'],
    [['x'], 'add --input -'],
    [['1', '--timezone', 'Europe/Berln'], 'Europe/Berlin'],
    [["  x + 'a'", '--type', ...vars('x=1')], "\n    x + 'a'\n"],
    [['--help', 'leftPadd'], 'leftPad'],
  ])('%j ends with status 1', (args, message) => {
    expect(run(args)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
  });

  test.each([
    [[], 'No expression given'],
    [['1', '+', '2'], 'Put the expression in quotes'],
    [['1', '--jsno'], 'Unknown option --jsno'],
    [['1', '--json=1'], '--json takes no value'],
    [['1', '--input', '--filter'], '--input needs a value'],
    [['1', '--input', 'a', '--input', 'b'], '--input is given twice'],
    [['1', '--filter'], '--filter needs --input'],
    [['1', '--filter', '--json', '--input', '-'], '--filter cannot be combined with --json'],
    [['1', '--missing', 'skip'], '--missing must be error or null'],
    [['--add', 'a=1'], '--add needs --input'],
    [['1', '--add', 'a=1', '--input', '-'], 'needs --filter'],
    [['--add', 'a + 1', '--input', '-'], '--add takes name=expression'],
    [['--add', 'a=1', '--add', 'a=2', '--input', '-'], '--add names a twice'],
    [['1', '--input', '-', '--format', 'xlsx'], '--format must be json, csv, tsv or tsv-escaped'],
    [['1', '--input', '-', '--encoding', 'ansi'], 'Unknown encoding ansi'],
    [['1', '--input', '-', '--delimiter', '::'], 'one character'],
    [['1', '--input', '-', '--header-line', 'two'], 'the number of a line'],
    [['1', ...vars('x')], 'name=value'],
    [['x', ...vars("x:Array(String)=['a']")], 'must be JSON'],
  ])('%j ends with status 2', (args, message) => {
    expect(run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('--check', () => {
  test('evaluates nothing', () => {
    expect(outputOf(['intDiv(1, x)', '--check', ...vars('x:UInt8=0')])).toBe('OK: UInt8\n');
    expect(outputOf(['a + b', '--check', ...vars('a:UInt8', 'b=1')])).toBe('OK\n');
  });

  test('a warning does not fail', () => {
    expect(outputOf(['1 AND\r\nx = NULL', '--check'])).toMatch(/^2:1: warning: .*IS NULL.*\nOK\n$/);
  });

  test('--json gives every diagnostic with its span', () => {
    const { status, stdout } = run(['nope(1) + b', '--check', '--json', ...vars('a:UInt8')]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      type: null,
      diagnostics: [{ code: 'UNKNOWN_FUNCTION' }, { code: 'UNKNOWN_IDENTIFIER', span: { start: 10, end: 11 } }],
    });
  });
});

describe('help', () => {
  test('--version is that of the package', () => {
    expect(outputOf(['--version'])).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  });

  test('-h prints the usage', () => {
    expect(outputOf(['-h'])).toContain('chexpr EXPRESSION [options]');
  });

  test('a function is found by an alias in any letter case', () => {
    expect(outputOf(['--help', 'LPad'])).toMatch(/^leftPad\(/);
  });

  test('another word lists the functions that mention it', () => {
    expect(outputOf(['--help', 'pad'])).toMatch(/^leftPad .*^rightPadUTF8 /ms);
  });
});
