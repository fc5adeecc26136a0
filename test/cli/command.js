import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

// Node cannot open a terminal itself, but the `script` of util-linux can.
export const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');

/** Runs the built command. `input` is its standard input. */
export function run(args, input = '', encoding = 'utf8') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { input, maxBuffer: 2 ** 26 });
  return { status, stdout: stdout.toString(encoding), stderr: stderr.toString() };
}

/** The output of a run that must succeed and complain of nothing. */
export function outputOf(args, input, encoding) {
  const { stdout, ...rest } = run(args, input, encoding);
  expect(rest).toEqual({ status: 0, stderr: '' });
  return stdout;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'chexpr-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
