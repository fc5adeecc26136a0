// Builds the static files of the page.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** CodeMirror writes a style element, and draws underlines with data: images. */
export const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; form-action 'none'";

const playground = new URL('../', import.meta.url);
const fromRoot = createRequire(new URL('../package.json', playground));

/** Resolves through the package's `exports`, so nothing but the built public API can be imported. */
const builtLibrary = {
  name: 'built-library',
  setup: (bundler) => bundler.onResolve({ filter: /^chexpr(\/|$)/ }, ({ path }) => ({ path: fromRoot.resolve(path) })),
};

/** Gives the content of each output file by its name. */
export async function bundle(entryPoints) {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(playground),
    entryPoints,
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    write: false,
    // The library's entry points name every chunk, also those that it is right to drop.
    logOverride: { 'ignored-bare-import': 'silent' },
    plugins: [builtLibrary],
  });
  return new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
}

export async function buildSite() {
  const read = (name) => readFileSync(new URL(`src/${name}`, playground), 'utf8');
  const files = await bundle([
    'src/main.ts',
    'src/worker.ts',
    'src/page.css',
    'src/cells.ts',
    'src/cells-worker.ts',
    'src/cells.css',
  ]);
  for (const page of ['index.html', 'cells.html']) files.set(page, read(page).replace('%POLICY%', POLICY));
  return files.set('icon.svg', read('icon.svg'));
}
