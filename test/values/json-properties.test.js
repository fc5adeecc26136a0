import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, format } from '../../src/index.js';
import { MODES } from '../support/modes.js';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 13, numRuns: 400 });
const inEveryMode = (source, options) => MODES.map(([, mode]) => compile(source, { ...mode, ...options }).evaluate);
const throughText = (value) => JSON.parse(JSON.stringify(value));

const anyJson = fc.jsonValue({ stringUnit: 'grapheme', maxDepth: 4 }).map(throughText);

/** From few parts, so that two values are often equal or nearly so. */
const { json: smallJson, object: smallObject } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false, 0, 1, 1.5, '', '1', 'é'),
    tie('array'),
    tie('object'),
  ),
  array: fc.array(tie('json'), { maxLength: 3 }),
  object: fc
    .dictionary(fc.constantFrom('a', 'b', 'length', 'constructor'), tie('json'), { maxKeys: 3 })
    .map(throughText),
}));

const isObject = (value) => typeof value === 'object' && value !== null;

function withKeysReversed(value) {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(withKeysReversed);
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, item]) => [key, withKeysReversed(item)])
      .reverse(),
  );
}

test.each(['x', 'if(yes, x, x)', 'identity(x)', 'arrayMap(i -> i.x, rows)[1]', 'arrayReverse(arrayReverse(list))[1]'])(
  'any JSON comes back unchanged from %s',
  (source) => {
    const runs = inEveryMode(source);
    holds(fc.oneof(anyJson, smallJson), (x) => {
      const values = { x, yes: true, rows: [{ x }], list: [x, 'other'] };
      const before = JSON.stringify(values);
      for (const run of runs) expect(JSON.stringify(run(values))).toBe(JSON.stringify(x));
      expect(JSON.stringify(values)).toBe(before);
    });
  },
);

test('= between objects is deep equality, whatever the order of keys', () => {
  const runs = inEveryMode('(a = b, a != b, length(arrayDistinct([a, b])))');
  const expectEquality = (a, b) => {
    const answer = isDeepStrictEqual(a, b) ? [1, 0, 1] : [0, 1, 2];
    for (const run of runs) expect(run({ a, b })).toEqual(answer);
  };
  holds(smallObject, smallObject, expectEquality);
  holds(smallJson, smallJson, (a, b) => expectEquality({ x: a }, { x: b }));
  holds(anyJson, (x) => expectEquality({ x, y: 1 }, withKeysReversed({ x, y: 1 })));
});

function* pathsIn(value, source) {
  yield [source, value];
  if (!isObject(value)) return;
  for (const [key, item] of Object.entries(value)) {
    const literal = format({ kind: 'literal', type: 'string', value: key });
    yield* pathsIn(item, `${source}[${Array.isArray(value) ? Number(key) + 1 : literal}]`);
    if (/^[ab]$/.test(key)) yield* pathsIn(item, `${source}.${key}`);
  }
}

test('every path reads what JavaScript reads', () => {
  holds(fc.oneof(anyJson, smallJson), (x) => {
    for (const [source, value] of [...pathsIn(x, 'x')].slice(0, 12))
      for (const lazy of [false, true]) assert.deepStrictEqual(compile(source, { lazy }).evaluate({ x }), value);
  });
});

test('the JSON text of a document is that of JSON.stringify', () => {
  const { evaluate } = compile("JSONExtractRaw(x, 'x') = JSONExtractRaw(text, 'x')");
  holds(anyJson, (x) => evaluate({ x: { x }, text: JSON.stringify({ x }) }) === 1);
});

const { expression } = fc.letrec((tie) => {
  const part = tie('expression');
  const written = (count, ...templates) =>
    fc
      .tuple(fc.constantFrom(...templates), ...Array(count).fill(part))
      .map(([template, ...parts]) => template.replaceAll('_', () => parts.shift()));
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', 'n', 'm', 's', 'o.a', 'xs', 'os', '1', '0.5', "'é'", 'NULL'),
      written(
        1,
        'isNull(_)',
        'length(_)',
        '(NOT _)',
        '_[1]',
        "(_ LIKE '%é')",
        "has(_, '1')",
        '(_ IN (1, 1.5))',
        'arraySum(_)',
      ),
      written(1, 'arrayExists(i -> i.a = _, os)', 'arrayMap(x -> x * _, xs)', 'arrayFilter(i -> i.a > _, os)'),
      written(
        2,
        '(_ + _)',
        '(_ * _)',
        '(_ / _)',
        '(_ = _)',
        '(_ < _)',
        '(_ AND _)',
        '(_ OR _)',
        'coalesce(_, _)',
        'greatest(_, _)',
      ),
      written(3, 'if(_, _, _)'),
    ),
  };
});

const number = fc.constantFrom(0, -0, 1, -3, 1.5, 2 ** 52, 1e300);
const row = fc.record({
  a: smallJson,
  b: fc.boolean(),
  n: number,
  m: number,
  s: fc.constantFrom('', 'é', '1', 'aé'),
  o: smallObject,
  xs: fc.array(number, { maxLength: 3 }),
  os: fc.array(fc.record({ a: fc.option(number) }, { noNullPrototype: true }), { maxLength: 3 }),
});

function outcomeOf(run, values) {
  try {
    return { value: run(values) };
  } catch ({ name, message, cause }) {
    expect([name, cause]).toEqual(['ExpressionError', undefined]);
    return { message };
  }
}

/** A value that was not reached may have made a Bool of a number, or a float of an integer. */
const widened = (value) =>
  Array.isArray(value)
    ? value.map(widened)
    : /^(?:boolean|bigint|number)$/.test(typeof value)
      ? Number(value) + 0
      : value;

test('lazy gives what the default gives, and the JIT what the walker does', () => {
  let answered = 0;
  holds(expression, fc.array(row, { minLength: 5, maxLength: 5 }), (source, rows) => {
    // With a variable in it, an expression is not refused before it has values.
    const runs = inEveryMode(`(${source}, b).1`, { missing: 'null' });
    for (const values of rows) {
      const [walked, lazy, generated, generatedLazy] = runs.map((run) => outcomeOf(run, values));
      expect([generated, generatedLazy]).toEqual([walked, lazy]);
      if (walked.message) continue;
      answered++;
      expect(lazy.message ?? widened(lazy.value)).toEqual(widened(walked.value));
    }
  });
  expect(answered).toBeGreaterThan(500);
});

test('arithmetic on inferred numbers is that on the same types, declared', () => {
  const operator = fc.constantFrom('+', '-', '*', '/');
  holds(operator, operator, operator, number, number, number, (first, second, third, a, b, c) => {
    const value = `(a ${first} b) ${second} (c ${third} 2)`;
    const source = `(toString(${value}), toTypeName(${value}), toString(a ${first} b), toString(arraySum([a, b, c]) ${second} 0.5))`;
    const typeOf = (x) => (Number.isSafeInteger(x) ? 'Int64' : 'Float64');
    const variables = { a: typeOf(a), b: typeOf(b), c: typeOf(c) };
    const common = Object.values(variables).includes('Float64') ? 'toFloat64' : 'toInt64';
    const declared = source.replace('[a, b, c]', `[${common}(a), ${common}(b), ${common}(c)]`);
    for (const run of inEveryMode(source))
      expect(run({ a, b, c })).toEqual(compile(declared, { variables }).evaluate({ a, b, c }));
  });
});
