import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, hasScript, temporaryFolder } from './command.js';

const [UP, CTRL_C, CTRL_D] = ['\x1b[A', '\x03', '\x04'];

async function openPrompt(home, flags = '') {
  const child = spawn('script', ['-qec', `exec "$NODE" "$CLI" ${flags}`, '/dev/null'], {
    env: { PATH: process.env.PATH, HOME: home, TERM: 'xterm', NODE: process.execPath, CLI },
  });
  onTestFinished(() => child.kill());
  let screen = '';
  child.stdout.on('data', (chunk) => {
    screen += chunk;
  });
  const shown = () => stripVTControlCharacters(screen).replaceAll('\r', '');
  async function type(keys, expected) {
    screen = '';
    child.stdin.write(keys);
    await expect.poll(shown, { timeout: 20_000 }).toMatch(expected);
  }
  async function leave(keys) {
    child.stdin.write(keys);
    expect(await once(child, 'close')).toEqual([0, null]);
  }
  await type('', 'chexpr> ');
  return { type, leave, shown };
}

describe.runIf(hasScript)('the prompt', () => {
  test('evaluates, keeps variables and outlives mistakes', async () => {
    const { type, leave } = await openPrompt(temporaryFolder(), '--var qty=3');
    await type('price\r', /\.var name=value\.\nchexpr> /);
    await type('.var price:Decimal(9, 2) = 19.99\r', '\nchexpr> ');
    await type('.var price:Nope=1\r', /Unknown .*chexpr> /s);
    await type('price * qty\r', '\n59.97\nchexpr> ');
    await type('.type qty\r', '\nInt64\nchexpr> ');
    await type('.help lpad\r', /\nleftPad\(.*chexpr> /s);
    await type(`abandoned${CTRL_C}6 * 7\r`, '\n42\nchexpr> ');
    await leave('.exit\r');
  });

  test('completes functions and variables', async () => {
    const { type, leave } = await openPrompt(temporaryFolder(), '--var quantity=3');
    await type('toTypeN', 'toTypeN');
    await type('\t', 'ame');
    await type('(quantit', 'quantit');
    await type('\t', 'y');
    await type(')\r', '\nInt64\nchexpr> ');
    await leave(CTRL_D);
  });

  test('answers a line that arrives together with Ctrl+D', async () => {
    const { leave, shown } = await openPrompt(temporaryFolder());
    await leave(`6 * 7\r${CTRL_D}`);
    expect(shown()).toContain('42\n');
  });

  test('recalls the lines of an earlier run', async () => {
    const home = temporaryFolder();
    const first = await openPrompt(home);
    await first.type('6 * 7\r', '\n42\nchexpr> ');
    await first.leave('.exit\r');
    const second = await openPrompt(home);
    await second.type(`${UP}\r`, '\n42\nchexpr> ');
    await second.leave(CTRL_C);
  });
});
