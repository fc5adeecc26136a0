import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CLI, outputOf, run, temporaryFolder } from './command.js';

const STDIN = ['--input', '-'];
const ROWS = [
  { id: 1, city: 'Köln' },
  { id: 2, city: '"}],\\ 💩' },
];
const LINES = ROWS.map((row) => `${JSON.stringify(row)}\n`).join('');
const utf16 = (content) => Buffer.from(content, 'utf16le');

describe('reading', () => {
  test.each([
    ['JSON Lines', LINES],
    ['no last line break', LINES.trimEnd()],
    ['CRLF and blank lines', `\n${LINES.replaceAll('\n', '\r\n \t\r\n')}`],
    ['CR alone', LINES.replaceAll('\n', '\r')],
    ['a byte-order mark on each of two joined files', LINES.replaceAll('{"id"', '\ufeff{"id"')],
    ['UTF-16LE', utf16(`\ufeff${LINES}`)],
    ['UTF-16BE', utf16(`\ufeff${LINES}`).swap16()],
    ['UTF-16 without a mark', utf16(LINES)],
    ['indented objects', ROWS.map((row) => JSON.stringify(row, null, 2)).join('\n')],
    ['gzip', gzipSync(LINES)],
    ['an array', JSON.stringify(ROWS)],
    ['an indented array with a mark', `\ufeff${JSON.stringify(ROWS, null, 2)}\n`],
  ])('%s', (_, input) => {
    expect(outputOf(['concat(id, city)', ...STDIN], input)).toBe('1Köln\n2"}],\\ 💩\n');
  });

  test.each(['', '\n', '[ ]'])('%j has no rows', (input) => {
    expect(outputOf(['1', ...STDIN], input)).toBe('');
  });

  test('a file, with characters across its chunks', () => {
    const file = join(temporaryFolder(), 'rows.json');
    writeFileSync(file, utf16(JSON.stringify([{ s: '💩é'.repeat(100_000) }, { s: 'é' }])));
    expect(outputOf(['length(s)', '--input', file])).toBe('600000\n2\n');
  });

  test('wide integers stay exact at any depth, and digits in strings stay text', () => {
    const row = '{"s":"\\": 12345678901234567890","a":18446744073709551615,"b":{"c":[-9007199254740993]}}';
    expect(outputOf(['(s, a, b.c[1] - 1)', '--json', ...STDIN], row)).toBe(
      '["\\": 12345678901234567890",18446744073709551615,-9007199254740994]\n',
    );
  });

  test('a wide integer stays exact with a zero fraction', () => {
    expect(outputOf(['a', ...STDIN], '{"a":9007199254740993.0}')).toBe('9007199254740993\n');
  });

  test('a declared decimal keeps all its digits, and other fields are inferred', () => {
    const row = '{"p":{"net":0.12345678901234567891},"f":0.12345678901234567891}';
    expect(outputOf(['(p.net, f)', '--var', 'p.net:Decimal(38, 20)', ...STDIN], row)).toBe(
      '(0.12345678901234567891,0.12345678901234568)\n',
    );
  });

  test('rows may differ in types and lack fields', () => {
    expect(outputOf(['x', '--type', '--missing', 'null', ...STDIN], '{"x":1}\n{"x":"a"}\n{}')).toBe(
      'Int64\nString\nNullable(Nothing)\n',
    );
  });

  test('--var wins over a field', () => {
    expect(outputOf(['id', '--var', 'id=9', ...STDIN], LINES)).toBe('9\n9\n');
  });
});

describe('--filter', () => {
  const filter = (input) => outputOf(['a > 1', '--filter', ...STDIN], input);

  test('lines go on byte for byte', () => {
    const kept = ' { "a" : 2.50, "s":"\\u00e9é", "n":1e400, "id":18446744073709551615 } \r\n';
    expect(filter(`{"a":1}\n${kept}{"a":null}\n\n{"a":3}`)).toBe(`${kept}{"a":3}\n`);
  });

  test('an array stays an array', () => {
    const indented = (...values) =>
      `${JSON.stringify(
        values.map((a) => ({ a })),
        null,
        2,
      )}\n`;
    expect(filter(indented(1, 2, 3, 0))).toBe(indented(2, 3));
    expect(filter('[{"a":2.0},{"a":1},{"a":3}]')).toBe('[{"a":2.0},{"a":3}]\n');
    expect(filter(indented(1))).toBe('[]\n');
  });

  test('UTF-16 goes on as UTF-8', () => {
    expect(filter(utf16('\ufeff{"a":2,"s":"é"}\n'))).toBe('{"a":2,"s":"é"}\n');
  });
});

describe('a bad row ends the run, after the results before it', () => {
  test.each([
    ['{"a":1}\r\n\r\n{"a":}\r\n{"a":1}', 'line 3: The row is not JSON'],
    ['{"a":1}\n{"a":"cut\n{"a":1}', 'line 2: The row is not JSON'],
    ['{"a":1}\n{"a":2\n{"a":1}', 'line 2: The row is not JSON'],
    ['{"a":1}\n[1]', 'line 2: The row is not a JSON object'],
    ['{"a":1}\n{"b":1}', 'line 2: Unknown variable a'],
    ['{"a":1}\n{"a":0}', 'line 2: intDiv: division by zero'],
    [Buffer.from('{"a":1}\n{"a":1,"s":"Köln"}', 'latin1'), 'line 2: The row is not UTF-8'],
    ['[\n{"a":1},\n\n{"a":\n0}]', 'line 4: intDiv: division by zero'],
    ['[{"a":1},\n]', 'line 2: The array has a comma too many'],
    ['[{"a":1},\n{"a":1}\n{"a":1}]', 'line 3: A comma is missing'],
    ['[{"a":1},\n', 'line 2: The input ends before the closing ]'],
    ['[{"a":1}]\n{"a":1}', 'line 2: There is more text after the closing ]'],
  ])('%j', (input, message) => {
    expect(run(['intDiv(7, a)', ...STDIN], input)).toEqual({
      status: 1,
      stdout: '7\n',
      stderr: expect.stringContaining(`standard input, ${message}`),
    });
  });
});

test('the message for a row of several lines takes one line', () => {
  expect(run(['a', ...STDIN], '[{\n"a":\nNaN\n}]').stderr).toMatch(/^standard input, line 1: .*NaN.*\n$/);
});

test('input that cannot be read is named, with the reason', () => {
  const file = join(temporaryFolder(), 'absent.jsonl');
  expect(run(['1', '--input', file])).toMatchObject({
    status: 1,
    stderr: `Cannot read ${file}: no such file or directory\n`,
  });
  expect(run(['1', ...STDIN], utf16('{"a":"\ud800"}')).stderr).toContain('not valid UTF-16');
});

describe('streaming', () => {
  function start(args, nodeFlags = []) {
    const child = spawn(process.execPath, [...nodeFlags, CLI, ...args, ...STDIN]);
    child.stdin.on('error', (error) => expect(error.code).toBe('EPIPE'));
    return child;
  }

  test.each([
    ['JSON Lines', '{"a":5}\n', ''],
    ['an array', '[{"a":5},', '{"a":6}]'],
  ])('%s gives a result before the input ends', async (_, first, rest) => {
    const child = start(['a']);
    child.stdin.write(first);
    expect(String(await once(child.stdout, 'data'))).toBe('5\n');
    child.stdin.end(rest);
    expect(await once(child, 'close')).toEqual([0, null]);
  });

  test('input and output far larger than the heap pass through', async () => {
    const child = start(['1', '--filter'], ['--max-old-space-size=32']);
    const block = Buffer.from(`{"s":"${'x'.repeat(1015)}"}\n`.repeat(1024));
    let length = 0;
    child.stdout.on('data', (chunk) => {
      length += chunk.length;
    });
    for (let i = 0; i < 100; i++) child.stdin.write(block);
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(length).toBe(100 * block.length);
  });

  test('a closed pipe ends it quietly, while its input is still open', async () => {
    const child = start(['a']);
    child.stdout.destroy();
    child.stdin.write('{"a":1}\n');
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });

  test('a row that would exhaust the heap is refused, and a smaller one is read', async () => {
    const rowOf = (count) => `{"n":7,"a":[${'{},'.repeat(count)}{}]}\n`;
    const child = start(['n'], ['--max-old-space-size=128']);
    child.stdin.end(rowOf(500_000) + rowOf(3_000_000));
    expect(await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')])).toEqual([
      '7\n',
      expect.stringMatching(/^standard input, line 2: The row would take about \d+ MiB of memory/),
      [1, null],
    ]);
  });

  test('a bad row ends it while its input is still open', async () => {
    const child = start(['a']);
    child.stdin.write('{"b":1}\n');
    expect(await once(child, 'exit')).toEqual([1, null]);
  });

  test('a table far larger than the heap passes through', async () => {
    const child = start(['--add', 'twice=n * 2'], ['--max-old-space-size=32']);
    const block = `21,${'x'.repeat(1020)}\n`.repeat(1024);
    let length = 0;
    child.stdout.on('data', (chunk) => {
      length += chunk.length;
    });
    child.stdin.write('n,s\n');
    for (let i = 0; i < 40; i++) child.stdin.write(block);
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(length).toBe('n,s,twice\n'.length + 40 * (block.length + 1024 * ',42'.length));
  });

  test('a row without end is refused', () => {
    const input = Buffer.alloc(129 * 2 ** 20, '{"a":"');
    expect(run(['1', ...STDIN], input.fill('x', 6)).stderr).toContain('line 1: The row is longer than 128 MiB');
  });
});
