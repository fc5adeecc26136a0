// Bundles the entry points with their dependencies into dist/, as ES modules, as CommonJS, and for bundlers.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { catalogueOf, namesByFamily } from './build/catalogue.js';
import { deferFamilies } from './build/defer-families.js';
import { ENTRY_POINTS } from './build/entry-points.js';
import { noticesFor } from './build/notices.js';
import { trimDependencies } from './build/trim-dependencies.js';
import { unnameTopics } from './build/unname-topics.js';

const options = {
  input: { ...ENTRY_POINTS, cli: 'src/cli/main.ts' },
  platform: 'neutral',
  resolve: { mainFields: ['module', 'main'] },
  // csv-parse, in the command line, names a module of Node without its prefix.
  external: /^(?:node:|stream$|@codemirror\/)/,
  plugins: [trimDependencies, unnameTopics],
  checks: { bundlerTimings: false },
};

/** Each holds what the ones before it lack. They let a user's bundler drop whole layers; more would slow loading. */
const LAYERS = {
  error: /src[\\/]runtime[\\/]expression-error\.ts$/,
  syntax: /src[\\/]syntax\.ts$/,
  core: /src[\\/](?:environment|functions[\\/]core[\\/]index)\.ts$/,
  functions: /src[\\/](?:families|index)\.ts$/,
};

const layers = (names) => ({ groups: names.map((name) => ({ name, test: LAYERS[name] })) });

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
  codeSplitting: layers(Object.keys(LAYERS)),
};

const deferred = await deferFamilies(options);
const plugins = [deferred.plugin, catalogueOf(deferred.listings), ...options.plugins];
rmSync('dist', { recursive: true, force: true });
const [modules] = await Promise.all([
  build({ ...options, plugins, output: { ...output, dir: 'dist' } }),
  build({
    ...options,
    plugins,
    input: ENTRY_POINTS,
    output: { ...output, dir: 'dist/cjs', format: 'cjs', strict: true },
  }),
  // Deferred code minifies worse, so bundlers get it plain. As an entry point, each part is a file that they can drop.
  build({
    ...options,
    plugins: [catalogueOf(namesByFamily(deferred.listings)), ...options.plugins],
    input: { ...ENTRY_POINTS, ...Object.fromEntries(deferred.parts.map((id, i) => [`parts/${i}`, id])) },
    output: { ...output, dir: 'dist/bundler', codeSplitting: layers(['error', 'syntax', 'core']) },
  }),
]);
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
chmodSync('dist/cli.js', 0o755);

const moduleIds = [...deferred.moduleIds, ...modules.output.flatMap((chunk) => chunk.moduleIds ?? [])];
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(moduleIds));
