// Finds the code samples of the manual, and runs them.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import * as core from '../../src/core.js';
import * as jit from '../../src/eval/jit/index.js';
import * as families from '../../src/families.js';
import * as chexpr from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const root = new URL('../../', import.meta.url);

export const read = (path) => readFileSync(new URL(path, root), 'utf8');

export const filesUnder = (folder, extension) =>
  readdirSync(new URL(folder, root), { recursive: true })
    .filter((path) => path.endsWith(extension))
    .map((path) => `${folder}/${path}`);

export function samplesOf(path) {
  const text = read(path);
  return [...text.matchAll(/^( *)```(.*)\n([\s\S]*?)^\1```$/gm)].map(({ 2: language, 3: code, index }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
}

/** Each line is `expression  -- result`, the result as `text` gives it, or NULL, or `throws CODE`. */
export function runSql(code) {
  for (const line of code.split('\n').filter((text) => text.trim() !== '')) {
    const [, source, result] = /^(.*\S) {2,}-- (.*)$/.exec(line) ?? expect.fail(`No result is given: ${line}`);
    const run = () => chexpr.compile(source).text() ?? 'NULL';
    expect(result.startsWith('throws ') ? `throws ${errorOf(run).code}` : run(), source).toBe(result);
  }
}

const MODULES = { chexpr, 'chexpr/core': core, 'chexpr/functions': families, 'chexpr/jit': jit };
const AsyncFunction = (async () => {}).constructor;

/** Runs a module, and checks each line `expression; // => literal` and `expression; // throws CODE`. */
export async function runModule(code, env = {}) {
  const checkedLines = new Set();
  const harness = {
    async load(specifier, names) {
      const module = MODULES[specifier] ?? (await import(specifier));
      for (const name of names) expect(module[name], `${name} from ${specifier}`).toBeDefined();
      return module;
    },
    equals(line, actual, expected) {
      checkedLines.add(line);
      expect(actual, line).toStrictEqual(expected);
    },
    throws(line, action, errorCode) {
      checkedLines.add(line);
      expect(errorOf(action).code, line).toBe(errorCode);
    },
  };
  const body = code
    .replace(/^ *import \{([^}]*)\} from ('.*');/gm, (_, list, specifier) => {
      const names = JSON.stringify(list.match(/(?<=(?:^|,)\s*)\w+/g));
      return `const {${list.replaceAll(' as ', ': ')}} = await harness.load(${specifier}, ${names});`;
    })
    .replace(
      /^(.*); +\/\/ => (.*)$/gm,
      (line, actual, literal) => `harness.equals(${JSON.stringify(line)}, ${actual}, ${literal});`,
    )
    .replace(
      /^(.*); +\/\/ throws (\w+)$/gm,
      (line, action, name) => `harness.throws(${JSON.stringify(line)}, () => ${action}, '${name}');`,
    );
  await new AsyncFunction('harness', 'process', `'use strict';${body}`)(harness, { env });
  expect(checkedLines).toEqual(new Set(code.match(/^.*\/\/ (?:=>|throws) .*$/gm)));
}
