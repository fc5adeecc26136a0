// Bundles the entry points with their dependencies into dist/, as ES modules and as CommonJS.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { deferFamilies } from './build/defer-families.js';
import { ENTRY_POINTS } from './build/entry-points.js';
import { noticesFor } from './build/notices.js';
import { trimDependencies } from './build/trim-dependencies.js';

const options = {
  input: { ...ENTRY_POINTS, cli: 'src/cli/main.ts' },
  platform: 'neutral',
  resolve: { mainFields: ['module', 'main'] },
  // csv-parse, in the command line, names a module of Node without its prefix.
  external: /^(?:node:|stream$|@codemirror\/)/,
  plugins: [trimDependencies],
  checks: { bundlerTimings: false },
};

/** Each holds what the ones before it lack. They let a user's bundler drop whole layers; more would slow loading. */
const LAYERS = {
  error: /src[\\/]runtime[\\/]expression-error\.ts$/,
  syntax: /src[\\/]syntax\.ts$/,
  core: /src[\\/](?:environment|functions[\\/]core[\\/]index)\.ts$/,
  functions: /src[\\/](?:families|index)\.ts$/,
};

const output = {
  chunkFileNames: 'chunks/[name]-[hash].js',
  // Node takes longer to read the source than to run it.
  minify: {
    compress: { keepNames: { class: true, function: false } },
    mangle: { keepNames: { class: true, function: false } },
    codegen: { removeWhitespace: true, asciiOnly: true },
  },
  // A user's bundler needs the annotations to drop the families that are not imported.
  comments: { annotation: true, legal: false, jsdoc: false },
  codeSplitting: { groups: Object.entries(LAYERS).map(([name, test]) => ({ name, test })) },
};

const deferred = await deferFamilies(options);
const plugins = [deferred.plugin, ...options.plugins];
rmSync('dist', { recursive: true, force: true });
const [modules] = await Promise.all([
  build({ ...options, plugins, output: { ...output, dir: 'dist' } }),
  build({
    ...options,
    plugins,
    input: ENTRY_POINTS,
    output: { ...output, dir: 'dist/cjs', format: 'cjs', strict: true },
  }),
]);
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
chmodSync('dist/cli.js', 0o755);

const moduleIds = [...deferred.moduleIds, ...modules.output.flatMap((chunk) => chunk.moduleIds ?? [])];
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(moduleIds));
