// Runs beside the installed package, both with and without leave to generate code.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { compile, compileFormulas, ExpressionError, listFunctions } from 'chexpr';
import { createEnvironment } from 'chexpr/core';
import * as families from 'chexpr/functions';
import { jit } from 'chexpr/jit';

const require = createRequire(import.meta.url);
for (const path of Object.keys(require('chexpr/package.json').exports).filter((key) => !/json$|codemirror/.test(key))) {
  const entry = `chexpr${path.slice(1)}`;
  assert.deepEqual({ ...require(entry) }, { ...(await import(entry)) }, entry);
}

const assembled = createEnvironment({ families: Object.values(families) });
assert.equal(assembled.listFunctions().length, listFunctions().length);
assert.throws(() => createEnvironment().evaluate("MD5('a')"), ExpressionError);

// The examples reach every family, and every library that is bundled with one.
const repeatable = { seed: 1, now: () => new Date(0) };
for (const { example } of listFunctions()) {
  assert.equal(assembled.compile(example, { ...repeatable, backend: jit }).text(), compile(example, repeatable).text());
}

for (const backend of [undefined, jit]) {
  const rule = compile("age >= 18 AND match(country, '^(DE|FR)$')", {
    variables: { age: 'UInt8', country: 'String' },
    backend,
  });
  assert.deepEqual([rule.test({ age: 18, country: 'FR' }), rule.test({ age: 17, country: 'DE' })], [true, false]);
  const formulas = compileFormulas({ total: 'net + 1', net: 'price * 2' }, { backend });
  assert.deepEqual(formulas.evaluate({ price: 3 }), { total: 7, net: 6 });
}

// The core knows which one has a function.
for (const { name, family } of listFunctions().filter((info) => info.family !== 'core')) {
  const [{ message }] = createEnvironment().check(`\`${name}\`()`).diagnostics;
  assert.match(message, new RegExp(`Import ${family} from chexpr/functions`));
  assert.ok(Object.keys(families).includes(family));
}
