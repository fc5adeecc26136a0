import { expect, test } from 'vitest';
import { outputOf, run } from './command.js';

test('each row gets a tree, a failure shows where it began, and later rows still run', () => {
  const { status, stdout } = run(['intDiv(6, n)\n  > 2', '--explain', '--input', '-'], 'n\n0\n2\n');
  expect([status, ...stdout.trimEnd().split('\n')]).toEqual([
    1,
    'intDiv(6, n) > 2 → error',
    expect.stringMatching(/^ {2}intDiv\(6, n\) → error: intDiv: .*zero/),
    '    n → 0',
    'intDiv(6, n) > 2 → 1',
    '  intDiv(6, n) → 3',
    '    n → 2',
  ]);
});

test('--json gives the tree as data', () => {
  expect(JSON.parse(outputOf(['1 OR a', '--var', 'a=1', '--explain', '--json']))).toEqual({
    text: '1 OR a',
    span: { start: 0, end: 6 },
    value: 1,
    children: [{ text: 'a', span: { start: 5, end: 6 }, skipped: true, children: [] }],
  });
});

test('it does not go with flags that print something else', () => {
  expect(run(['a', '--explain', '--filter', '--input', '-'], '').status).toBe(2);
});
