// Checks of a project that has installed nothing but the package.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { node, root, run, typeCheck } from './commands.js';

const EXPRESSION = "leftPad('abc', 7, '*')";
const RESULT = '****abc\n';
/** A call of `eval` or `Function`, direct or not. A method that is merely named `eval`, as in re2js, is none. */
const GENERATES_CODE = /(?<![\w$.])(?:eval|Function)\((?![^()]*\)\s*\{)|\bnew Function\b|,\s*eval\)/;

const chexpr = (cwd, args, input) => run(cwd, 'npx', ['--no', '--', 'chexpr', ...args], input);

export const PLAIN_CHECKS = {
  'it brings no other package'(folder) {
    assert.deepEqual(
      readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.')),
      ['chexpr'],
    );
  },
  import(folder) {
    const script = "import { evaluate } from 'chexpr'; console.log(evaluate(process.argv[1]))";
    assert.equal(node(folder, '--input-type=module', '--eval', script, EXPRESSION), RESULT);
  },
  require(folder) {
    const script = "console.log(require('chexpr').evaluate(process.argv[1]))";
    assert.equal(node(folder, '--input-type=commonjs', '--eval', script, EXPRESSION), RESULT);
  },
  'require where Node cannot require ES modules': (folder) =>
    node(folder, '--no-experimental-require-module', 'commonjs.cjs'),
  'npx chexpr'(folder) {
    assert.equal(chexpr(folder, [EXPRESSION]), RESULT);
    assert.equal(
      chexpr(folder, ['--version']),
      `${JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version}\n`,
    );
  },
  'npx chexpr --input --filter'(folder) {
    const match = '{"id": 9007199254740993}\n';
    assert.equal(chexpr(folder, ['id % 2', '--input', '-', '--filter'], `{"id": 2}\n${match}`), match);
  },
  'every entry point': (folder) => node(folder, 'smoke.js'),
  'the same where code generation is forbidden': (folder) =>
    node(folder, '--disallow-code-generation-from-strings', 'smoke.js'),
  'the same in the build for bundlers': (folder) => node(folder, '--conditions=module', 'smoke.js'),
  'only the JIT holds eval or new Function'(folder) {
    const dist = join(folder, 'node_modules/chexpr/dist');
    const generators = readdirSync(dist, { recursive: true }).filter(
      (file) => file.endsWith('.js') && GENERATES_CODE.test(readFileSync(join(dist, file), 'utf8')),
    );
    assert.deepEqual(generators.sort(), [join('bundler', 'jit.js'), join('cjs', 'jit.js'), 'jit.js']);
  },
  'a family runs when it is first named': (folder) => node(folder, 'deferred.js'),
  'the links of the manual lead to files that are shipped'(folder) {
    const installed = join(folder, 'node_modules/chexpr');
    const pages = readdirSync(installed, { recursive: true }).filter((file) => file.endsWith('.md'));
    const links = pages.flatMap((page) => {
      const prose = readFileSync(join(installed, page), 'utf8').replace(/```[\s\S]*?```|`[^`\n]*`/g, '');
      return [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
    });
    assert.ok(links.includes(join('docs', 'api.md')));
    assert.deepEqual(
      links.filter((link) => !existsSync(join(installed, link))),
      [],
    );
  },
  'TypeScript with NodeNext resolution': (folder) =>
    typeCheck(folder, root, ['consumer.ts', 'consumer.cts', 'types.ts'], { module: 'NodeNext' }),
  'the TypeScript sample of the manual'(folder) {
    const [, sample] = /```ts\n([^`]*)```/.exec(readFileSync(join(root, 'docs/package.md'), 'utf8'));
    writeFileSync(join(folder, 'sample.ts'), sample);
    typeCheck(folder, root, ['sample.ts'], { module: 'NodeNext', noEmit: false });
    node(folder, 'sample.js');
  },
  'TypeScript with bundler resolution': (folder) =>
    typeCheck(folder, root, ['consumer.ts'], { module: 'ESNext', moduleResolution: 'bundler' }),
};
