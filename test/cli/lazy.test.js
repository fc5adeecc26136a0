import { expect, test } from 'vitest';
import { outputOf, run } from './command.js';
import { readTable } from './table.js';

const TABLE = 'kind,a,b\nn,1,2\nn,3,4\ns,x,y\nn,5,6\n';

test('a guard guards a field, and without the flag the error names it', () => {
  const args = ["kind = 'pr' AND pr.draft", '--input', '-'];
  const rows = '{"kind":"pr","pr":{"draft":true}}\n{"kind":"push"}\n';
  expect(outputOf([...args, '--filter', '--lazy'], rows)).toBe('{"kind":"pr","pr":{"draft":true}}\n');
  expect(run(args, rows)).toMatchObject({ status: 1, stderr: expect.stringContaining('With --lazy, ') });
});

test('a guard guards a cell', async () => {
  const source = "if(kind = 'n', a + b, 0)";
  expect(await readTable(TABLE, [source, '--lazy'])).toBe('3\n7\n0\n11\n');
  expect(await readTable(TABLE, ['--add', `c=${source}`, '--lazy'])).toBe(
    'kind,a,b,c\nn,1,2,3\nn,3,4,7\ns,x,y,0\nn,5,6,11\n',
  );
  await expect(readTable(TABLE, [source])).rejects.toMatchObject({ line: 4, column: 'column 2 (a)' });
});

test.each([[[]], [['--missing', 'null']]])('the bad cell that is reached is reported, with %j', async (flags) => {
  await expect(readTable(TABLE, ["if(kind = 'n', a, b)", '--lazy', ...flags])).rejects.toMatchObject({
    line: 4,
    column: 'column 3 (b)',
  });
});
