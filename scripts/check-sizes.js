// Bundles small apps as a user's bundler would, and fails if one is over its size, minified and gzipped.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const CORE = "export { createEnvironment } from 'chexpr/core';";
const withFamilies = (names) => `${CORE} export { ${names} } from 'chexpr/functions';`;

/** Name, the most kilobytes, source. */
const APPS = [
  ['ExpressionError', 5, "export { ExpressionError } from 'chexpr';"],
  ['chexpr/codemirror, without CodeMirror', 5, "export { chexpr } from 'chexpr/codemirror';"],
  ['parse and format', 60, "export { format, parse } from 'chexpr';"],
  ['chexpr/core', 145, CORE],
  ['chexpr/core with everyday', 170, withFamilies('everyday')],
  ['chexpr/core with date, string and array', 290, withFamilies('date, string, array')],
  ['everything', 380, "export * from 'chexpr'; export * from 'chexpr/jit';"],
];

for (const [name, mostKilobytes, source] of APPS) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    external: ['@codemirror/*'],
    write: false,
    logLevel: 'error',
  });
  const kilobytes = gzipSync(outputFiles[0].contents).length / 1000;
  const fits = kilobytes <= mostKilobytes;
  console.log(`${fits ? 'ok  ' : 'FAIL'}  ${name}: ${kilobytes.toFixed(1)} kB (at most ${mostKilobytes})`);
  if (!fits) process.exitCode = 1;
}
