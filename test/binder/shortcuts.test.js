// Each shortcut against the function's own kernel, which `materialize` leaves as the only way.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldByCharacter, foldRegular } from '../../src/algorithms/text/like.js';
import { compile } from '../../src/index.js';
import { MODES } from '../support/modes.js';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 14, numRuns: 150 });

function outcomeOf(evaluate, values) {
  try {
    return evaluate(values);
  } catch (error) {
    return { code: error.code };
  }
}

const number = fc.constantFrom(0, -0, 1, -3, 7, 0.5, -2.5, 0.1, 2 ** 31, 2 ** 53 - 1, 2 ** 53, 1e21, Number.NaN);
const text = fc.constantFrom(
  '',
  'a',
  'xÖb😀b',
  'Σ日本b',
  'ſ',
  '\udce2\udc84\udcaa',
  `${'x'.repeat(200)}b`,
  'b',
  'Größe',
  '😀',
  '\ud83d',
  '\ude00',
  '\udcc3',
  '\udcbc',
  'ü'.repeat(200),
);

const typeOf = (x) => {
  if (Array.isArray(x)) return 'Array(String)';
  return typeof x === 'string' ? 'String' : Number.isSafeInteger(x) ? 'Int64' : 'Float64';
};

/** The single letters in `source` are its variables. */
function agrees(source, arbitraries, isDeclared = false) {
  const typed = `((${source}) AS result, toTypeName(result))`;
  const compiled = new Map();
  const evaluatorsFor = (variables) => [
    compile(typed.replace(/(?<![\w'])[a-e](?![\w'])/g, 'materialize($&)'), { variables }).evaluate,
    ...MODES.map(([, mode]) => compile(typed, { ...mode, ...(isDeclared && { variables }) }).evaluate),
  ];
  holds(fc.record(arbitraries), (values) => {
    const variables = Object.fromEntries(Object.entries(values).map(([name, x]) => [name, typeOf(x)]));
    const key = JSON.stringify(variables);
    if (!compiled.has(key)) compiled.set(key, evaluatorsFor(variables));
    const [expected, ...outcomes] = compiled.get(key).map((evaluate) => outcomeOf(evaluate, values));
    for (const outcome of outcomes) expect(outcome).toEqual(expected);
  });
}

test.each([
  'a - b * (c - a * (b + c)) / 2',
  'a * (b - c) - (c / a - b) * 3',
  'if(a > 0, 10, 0) * b - c',
  'if(a > 0, 200, 1) * if(b > 0, 200, 2) - if(c > 0, 1, 0)',
  'length(toString(a)) - b * 2 + c * 0',
  "concat(a, ';', b, ';', if(c > 0, 1, 0.5))",
  "format('{} {} {}', a, b, c)",
  "concat_ws(';', a, b, 'x', c)",
])('%s on numbers', (source) => agrees(source, { a: number, b: number, c: number }));

test('a whole number that is refused as a separator is still called an integer', () => {
  expect(() => compile("concat_ws(a, b, c, 'x')").evaluate({ a: 1, b: 2, c: 3 })).toThrow('not Int64');
});

const modest = fc.constantFrom(0, 1, -3, 0.5, -2.5);

test.each(["map('x', a, 'y', b, 'z', c)", 'map(1, a, 2, b, 3, c)'])(
  '%s gives its values their common type',
  (source) => {
    const { evaluate } = compile(`((${source}) AS m, toTypeName(mapValues(m)))`);
    holds(modest, modest, modest, (a, b, c) => {
      const [map, type] = evaluate({ a, b, c });
      expect([...map.values()]).toEqual([a, b, c]);
      expect(type).toBe([a, b, c].every(Number.isInteger) ? 'Array(Int64)' : 'Array(Float64)');
    });
  },
);

test('the extremes of a list have the type of all its elements', () => {
  const { evaluate } = compile('(arrayMax(list) AS most, arrayMin(x -> x, list), toTypeName(most))');
  holds(fc.array(modest, { minLength: 1, maxLength: 4 }), (list) => {
    const type = list.every(Number.isInteger) ? 'Int64' : 'Float64';
    expect(evaluate({ list })).toEqual([Math.max(...list), Math.min(...list), type]);
  });
});

test.each([
  'concat(a, b)',
  "hex(concat(a, '-', b, concat(b, a)))",
  "concat(a, b) = 'ü'",
  "concat(a, b) LIKE '%ü%'",
  "a = 'Größe' OR b != 'ü'",
  '(a = b, a != b)',
  '(length(a), lengthUTF8(a), empty(a), notEmpty(b))',
  "(position(a, 'b'), position(a, 'ö'), position(a, ''), position(a, b), position(a, 'b', 2))",
  "(a ILIKE '%Ö%', a NOT ILIKE 'gr%E', a ILIKE 'S', a ILIKE 'k', a ILIKE '%σ%', a ILIKE '', a ILIKE b)",
  'arrayMap(x -> length(a) + x + (a = b), [1, 2])',
  "a IN ('a', '') AND b NOT IN ('b')",
])('%s on text, declared or not', (source) => {
  for (const isDeclared of [false, true]) agrees(source, { a: text, b: text }, isDeclared);
});

test.each(["hasAny(a, ['a', 'x'])", "hasAll(a, ['a', 'b'])"])('%s on lists', (source) =>
  agrees(source, { a: fc.array(text, { maxLength: 4 }) }),
);

test('joined text is the result that its bytes would give, and is held to their limit', () => {
  for (const variables of [undefined, { a: 'String', b: 'String' }]) {
    const { evaluate } = compile('concat(a, b)', { variables, limits: { maxStringLength: 6 } });
    expect(evaluate({ a: '\udcc3', b: '\udcbc' })).toBe('ü');
    expect(evaluate({ a: '\ud83d', b: '\ude00' })).toBe('\ufffd\ufffd');
    expect(outcomeOf(evaluate, { a: 'üü', b: 'üü' })).toEqual({ code: 'TOO_LARGE_STRING_SIZE' });
  }
});

test('joined text that an alias names is joined once', () => {
  const steps = Array.from({ length: 40 }, (_, i) => `concat(s${i}, s${i}) AS s${i + 1}`);
  expect(compile(`[${steps}][40]`, { variables: { s0: 'String' } }).evaluate({ s0: '' })).toBe('');
});

test('ISO text compares with an instant as the time that it names', () => {
  const { evaluate } = compile('[text < at, text = at, at <= text]');
  const instant = fc.constantFrom(-1000, 0, 1, 1.7e12, 1.7e12 + 1, 1.7e12 + 1000, 4.2e12);
  holds(instant, instant, fc.boolean(), (a, b, hasOffset) => {
    const iso = new Date(a + (hasOffset ? 7.2e6 : 0)).toISOString().replace('.000', '');
    const values = { text: hasOffset ? iso.replace('Z', '+02:00') : iso, at: new Date(b) };
    expect(evaluate(values)).toEqual([a < b, a === b, b <= a].map(Number));
  });
});

test('the native lower case, where it is used, is the folded case of every letter', () => {
  const differing = [];
  for (let code = 0; code < 0x20000; code++) {
    const word = `a${String.fromCodePoint(code)}`;
    const folded = foldRegular(word);
    if (folded !== undefined && folded !== foldByCharacter(word)) differing.push(code.toString(16));
  }
  expect(differing).toEqual([]);
});

test('a list of results is of floats if one is, though that be whole', () => {
  const { evaluate } = compile('(arrayMap(x -> x * 2, list) AS twice, toTypeName(twice))');
  expect(evaluate({ list: [1, 2.5, 0.3] })).toEqual([[2, 5, 0.6], 'Array(Float64)']);
  expect(evaluate({ list: [1, 2] })).toEqual([[2, 4], 'Array(Int64)']);
});
