// Bundles the entry points with their dependencies into dist/, and writes those dependencies' licences beside them.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';

// Making each family an entry point gives it a chunk of its own, which a user's bundler can drop whole.
const families = readdirSync('src/functions').filter((name) => name !== 'framework');

/** What Chevrotain has only to validate a grammar, analyse token patterns or word errors, none of which it does here. */
const UNUSED_FILES = /\/(?:checks|cst_visitor|errors_public|reg_exp|reg_exp_parser)\.js$/;
const UNUSED_FUNCTIONS = /^export function (validatePatterns|performRuntimeChecks|performWarningRuntimeChecks)\(/gm;

const withoutUnusedParts = {
  name: 'without-unused-parts',
  transform(code, id) {
    const path = id.replaceAll('\\', '/');
    if (!/node_modules\/@?chevrotain\//.test(path)) return null;
    const stub = (name) => `export function ${name}() {}\n`;
    if (UNUSED_FILES.test(path))
      return [...code.matchAll(/^export (?:function|const) (\w+)/gm)].map(([, name]) => stub(name)).join('');
    return (
      code
        .replace(UNUSED_FUNCTIONS, (_, name) => `${stub(name)}function ${name}Unused(`)
        // A hint to old engines, after a `return`. Scanners would still report the `eval` in it.
        .replace('(0, eval)(toBecomeFast);', '')
    );
  },
};

const { output } = await build({
  input: {
    index: 'src/index.ts',
    core: 'src/core.ts',
    families: 'src/families.ts',
    jit: 'src/eval/jit/index.ts',
    codemirror: 'src/codemirror/index.ts',
    cli: 'src/cli/main.ts',
    ...Object.fromEntries(families.map((name) => [`families/${name}`, `src/functions/${name}/index.ts`])),
  },
  platform: 'neutral',
  resolve: { mainFields: ['module', 'main'] },
  external: /^(?:node:|@codemirror\/)/,
  plugins: [withoutUnusedParts],

  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: 'chunks/[name]-[hash].js',
    // Node takes longer to read the source than to run it.
    minify: {
      compress: false,
      mangle: { keepNames: { class: true, function: false } },
      codegen: { removeWhitespace: true, asciiOnly: true },
    },
    comments: false,
    // One file for all that the core needs, because each file slows loading.
    codeSplitting: {
      groups: [{ name: 'core', test: /src[\\/](?:environment|functions[\\/]core[\\/]index)\.ts$/ }],
    },
  },
});
chmodSync('dist/cli.js', 0o755);

const paths = output.flatMap((chunk) => chunk.moduleIds ?? []);
const folders = paths.map((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/'))?.[0]);
// The IDNA tables are made from tr46's, and those from Unicode's data.
const notices = [...new Set([...folders.filter(Boolean), `${process.cwd()}/node_modules/tr46`])]
  .sort()
  .map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}`;
  });
notices.push(`Unicode data (Unicode-3.0)\n\n${readFileSync('scripts/unicode-license.txt', 'utf8').trim()}`);
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
