// Installs the package as users do, in empty folders outside the checkout, and tries it there.
// The tarball holds the working tree; the git URL installs the last commit.
//   --tarball   leave out the git URL
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root, run } from '../test/package/commands.js';
import { PLAIN_CHECKS } from '../test/package/plain-checks.js';

const scratch = mkdtempSync(join(tmpdir(), 'chexpr-package-'));

async function passes(label, action) {
  try {
    await action();
    console.log(`ok    ${label}`);
    return true;
  } catch (error) {
    console.log(`FAIL  ${label}\n${error.message}\n${error.stdout ?? ''}`);
    process.exitCode = 1;
    return false;
  }
}

function install(folder, specifier) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', specifier]);
  cpSync(join(root, 'test/package/project'), folder, { recursive: true });
  cpSync(join(folder, 'consumer.ts'), join(folder, 'consumer.cts'));
}

async function runChecks(source, checks, ...args) {
  for (const [name, check] of Object.entries(checks))
    await passes(`${source}: ${name}`, () => check(join(scratch, source), ...args));
}

async function tryPlainly(source, specifier) {
  const isInstalled = await passes(`${source}: install`, () => install(join(scratch, source), specifier));
  if (isInstalled) await runChecks(source, PLAIN_CHECKS);
}

try {
  // The playground has the browser's driver.
  for (const folder of ['test/package', 'playground'].map((path) => join(root, path)))
    if (!existsSync(join(folder, 'node_modules'))) run(folder, 'npm', ['ci', '--ignore-scripts']);

  if (!process.argv.includes('--tarball'))
    await tryPlainly('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`);
  run(root, 'npm', ['pack', '--pack-destination', scratch]);
  const tarball = join(
    scratch,
    readdirSync(scratch).find((file) => file.endsWith('.tgz')),
  );
  await tryPlainly('tarball', tarball);

  // From here on the project finds the tools, and CodeMirror, in the folder above it.
  symlinkSync(join(root, 'test/package/node_modules'), join(scratch, 'node_modules'), 'junction');
  await runChecks('tarball', (await import('../test/package/tool-checks.js')).TOOL_CHECKS, tarball);
} finally {
  rmSync(scratch, { recursive: true });
}
