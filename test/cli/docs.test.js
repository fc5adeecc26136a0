import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, outputOf, temporaryFolder } from './command.js';

const page = readFileSync('docs/cli.md', 'utf8');
const samples = [...page.matchAll(/^```sh\n(.*?)^```/gms)]
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((sample) => sample.split(/\n(.*)/s, 2));
/** A `$ cat FILE` sample is the source of that file. */
const files = samples.filter(([command]) => command.startsWith('cat '));

function inShell(command) {
  const cwd = temporaryFolder();
  for (const [cat, content] of files) writeFileSync(join(cwd, cat.slice('cat '.length)), content);
  const script = `chexpr() { "$NODE" "$CLI" "$@" 2>&1; }\n${command}`;
  return spawnSync('sh', ['-c', script], {
    cwd,
    env: { ...process.env, NODE: process.execPath, CLI },
    encoding: 'utf8',
  });
}

test.each(samples.filter((sample) => !files.includes(sample)))('%s', (command, output) => {
  expect(inShell(command).stdout).toBe(output);
});

test('the page and the usage name the same flags', () => {
  const flagsIn = (text) => new Set(text.match(/--[a-z]+(?:-[a-z]+)*/g));
  expect(flagsIn(page)).toEqual(flagsIn(outputOf(['--help'])));
});
