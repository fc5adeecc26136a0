import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

// `npm run` passes on settings that would point a nested npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(?!.*prefix))/.test(name)),
);

export const run = (cwd, command, args, input) =>
  execFileSync(command, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });
export const node = (cwd, ...args) => run(cwd, process.execPath, args);

/** `owner` is the package whose TypeScript is used. */
export function typeCheck(folder, owner, files, options) {
  const compilerOptions = { target: 'ES2022', lib: ['ES2022'], types: [], strict: true, noEmit: true, ...options };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  node(folder, join(owner, 'node_modules/typescript/bin/tsc'));
}
