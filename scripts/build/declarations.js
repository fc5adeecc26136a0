// Writes the type declarations of what the entry points export, and of nothing else.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';
import { ENTRY_POINTS } from './entry-points.js';

const all = mkdtempSync(join('dist', 'declarations-'));
try {
  const tsc = 'node_modules/typescript/bin/tsc';
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--outDir', all], { stdio: 'inherit' });
  const entries = Object.entries(ENTRY_POINTS).map(([name, path]) => [
    name,
    `./${all}/${path.slice('src/'.length, -3)}.d.ts`,
  ]);
  await build({
    input: Object.fromEntries(entries),
    external: /^@codemirror\//,
    plugins: [dts({ dtsOnly: true, generator: 'oxc', tsconfig: false })],
    output: { dir: 'dist/cjs', chunkFileNames: 'chunks/[name]-[hash].js' },
  });
} finally {
  rmSync(all, { recursive: true });
}
// An ES module may import CommonJS, so one copy serves both, and their types are the same types.
for (const name of Object.keys(ENTRY_POINTS)) writeFileSync(`dist/${name}.d.ts`, `export * from './cjs/${name}.js';\n`);
