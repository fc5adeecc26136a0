// The CommonJS build, which plain Node takes only where it cannot require an ES module.
const assert = require('node:assert/strict');
const { compile, ExpressionError, listFunctions } = require('chexpr');
const { createEnvironment } = require('chexpr/core');
const families = require('chexpr/functions');
const { jit } = require('chexpr/jit');

assert.match(require.resolve('chexpr'), /cjs/);
const repeatable = { seed: 1, now: () => new Date(0) };
const assembled = createEnvironment({ ...repeatable, families: Object.values(families), backend: jit });
assert.throws(() => assembled.evaluate('1 +'), ExpressionError);

import('chexpr').then((other) => {
  assert.notEqual(other.compile, compile);
  for (const { example } of listFunctions())
    assert.equal(assembled.compile(example).text(), other.compile(example, repeatable).text());
});
