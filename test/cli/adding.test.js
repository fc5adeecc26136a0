import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, hasScript, outputOf, run } from './command.js';
import { readTable } from './table.js';

const STDIN = ['--input', '-'];
const add = (...assignments) => assignments.flatMap((assignment) => ['--add', assignment]);

describe('--add to a table', () => {
  test.each([
    ['cells keep their text', 'a, b\n"007", 1.50\n', add('c=b * 2', 'd e=c + 1'), 'a, b,c,d e\n"007", 1.50,3,4\n'],
    [
      'the dialect is kept',
      '\ufeffsep=;\r\nOrders\r\na;b\r\n1,25;x',
      add('c=a * 2', "d='1.5'"),
      '\ufeffsep=;\r\nOrders\r\na;b;c;d\r\n1,25;x;2,5;1.5\r\n',
    ],
    ['UTF-16 goes on as marked UTF-8', Buffer.from('a\tb\né\t1\n', 'utf16le'), add('c=a'), '\ufeffa\tb\tc\né\t1\té\n'],
    [
      'results are quoted',
      'a\n1\n',
      add(`b='x,"y"'`, "c='\\n'", 'd=[1, 2]', 'e=NULL'),
      'a,b,c,d,e\n1,"x,""y""","\n","[1,2]",\n',
    ],
    ['or escaped', 'a\n1\n', [...add("b='x\\ty'", 'c=NULL'), '--format', 'tsv-escaped'], 'a\tb\tc\n1\tx\\ty\t\\N\n'],
    ['short rows are filled', 'a,b\n1\n', [...add('c=a'), '--missing', 'null'], 'a,b,c\n1,,1\n'],
    ['a header alone gets the name', 'a,b\n', add('c=a * b'), 'a,b,c\n'],
    [
      'decimals stay exact from column to column',
      'p\n0.10\n',
      [...add('q=p * n', 'r=q + p', 't=toTypeName(q)'), '--var', 'p:Decimal(18, 2)', '--var', 'n=3'],
      'p,q,r,t\n0.10,0.3,0.4,"Nullable(Decimal(18, 2))"\n',
    ],
    ['the filter sees added columns', 'a\n1\n2\n', [...add('b=a * 10'), 'b > 10', '--filter'], 'a,b\n2,20\n'],
    [
      'the filter guards them',
      'a,n\n0,x\n2,1\n3,2\n',
      [...add('b=intDiv(6, a) * n'), 'a > 0', '--filter'],
      'a,n,b\n2,1,3\n3,2,4\n',
    ],
  ])('%s', async (_, content, args, expected) => {
    expect(await readTable(content, args)).toBe(expected);
  });

  test('text that a spreadsheet would run gets an apostrophe, and numbers never do', async () => {
    const content = 's,n\n=1+1,-1\n+x,-2\n-x,-3\n@x,-4\n"\tx",-5\n';
    const args = add('t=s', 'm=toDecimal32(n, 1)', 'u=toString(n)');
    const guarded = await readTable(content, args);
    expect(guarded).toBe(
      `s,n,t,m,u\n=1+1,-1,'=1+1,-1,'-1\n+x,-2,'+x,-2,'-2\n-x,-3,'-x,-3,'-3\n@x,-4,'@x,-4,'-4\n"\tx",-5,'\tx,-5,'-5\n`,
    );
    expect(await readTable('s\n=1+1\n', [...add('t=s'), '--raw'])).toBe('s,t\n=1+1,=1+1\n');
  });

  test('the filter sees the very value that is written', async () => {
    const output = await readTable(`a\n${'1\n'.repeat(200)}`, [...add('r=rand() % 2'), 'r = 1', '--filter']);
    expect(new Set(output.split('\n'))).toEqual(new Set(['a,r', '1,1', '']));
  });

  test('a name that is taken is refused', async () => {
    await expect(readTable('a,b\n1,2\n', add('b=a'))).rejects.toThrow('There is a column b already');
  });
});

describe('--add to JSON', () => {
  test('members join the rows as they were written', () => {
    const args = [...add('b=a + 1', "c=concat('=', b)"), '--missing', 'null', ...STDIN];
    expect(outputOf(args, '{ "a": 9007199254740993, "p": 1.50 }\r\n{}')).toBe(
      '{ "a": 9007199254740993, "p": 1.50,"b":9007199254740994,"c":"=9007199254740994" }\r\n{"b":null,"c":null}\n',
    );
  });

  test('an array stays an array', () => {
    expect(outputOf([...add('b=[a]'), 'a > 1', '--filter', ...STDIN], '[{"a":1},{"a":2}]')).toBe('[{"a":2,"b":[2]}]\n');
  });

  test('a name that is taken is refused', () => {
    expect(run([...add('b=1'), ...STDIN], '{"b":2}').stderr).toContain('line 1: There is a field b already');
  });
});

describe('--skip-errors', () => {
  test.each([
    ['a,b\n1,x\nbad,x\n0,x\n2\n3,"x" y\n4,"x"y\n\n6,x', [3, 4, 5, 6, 7]],
    ['{"a":1}\n{"a":"bad"}\n{"a":0}\n{"a":\n2\n{"a":"cut\n{"a":6}', [2, 3, 4, 6]],
  ])('%j', (content, lines) => {
    const { status, stdout, stderr } = run(['intDiv(6, a)', '--skip-errors', ...STDIN], content);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '6\n1\n' });
    expect([...stderr.matchAll(/^standard input, line (\d+)/gm)].map(([, line]) => Number(line))).toEqual(lines);
    expect(stderr).toMatch(new RegExp(`\nSkipped ${lines.length} bad rows.\n$`));
  });

  test('without a bad row it says nothing', () => {
    expect(outputOf(['a', '--skip-errors', ...STDIN], 'a\n1\n')).toBe('1\n');
  });
});

test.runIf(hasScript)('a long run shows its progress on a terminal', async () => {
  const rows = `while echo '{"a":1}'; do sleep 0.1; done`;
  const child = spawn('script', ['-qec', `${rows} | "$NODE" "$CLI" a --input - >/dev/null`, '/dev/null'], {
    env: { PATH: process.env.PATH, NODE: process.execPath, CLI },
  });
  onTestFinished(() => child.stdin.end('\x03'));
  expect(String(await once(child.stdout, 'data'))).toMatch(/\d+ rows/);
});
