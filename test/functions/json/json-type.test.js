import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createEnvironment as createCore } from '../../../src/core.js';
import { jit } from '../../../src/eval/jit/index.js';
import { json } from '../../../src/families.js';
import { compile, evaluate, format, parse } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

const RUNS = { seed: 17, numRuns: 150 };

const over = (source, type, x, options) => evaluate(source, { x }, { variables: { x: type }, ...options });
const read = (type, x, options) => over('x', type, x, options);
const refusalOf = (action) => {
  const { code, message } = errorOf(action);
  return `${code} ${message}`;
};

describe('values in and out', () => {
  test.each([
    ['an object', 'JSON', { b: { c: [1, 'x'] }, a: true }, { a: true, b: { c: [1, 'x'] } }],
    ['text', 'JSON', '{"é": 1}', { é: 1 }],
    ['a Map and a Set', 'JSON', new Map([['a', new Set([1, 2])]]), { a: [1, 2] }],
    ['a bigint', 'JSON', { n: 2n ** 64n - 1n }, { n: 2n ** 64n - 1n }],
    ['a number beyond the safe integers', 'JSON', { n: 1e20 }, { n: 1e20 }],
    ['a Date', 'JSON(t DateTime64(3))', { t: new Date(1500) }, { t: '1970-01-01 00:00:01.500' }],
    ['toJSON', 'JSON', { link: new URL('https://example.com/') }, { link: 'https://example.com/' }],
    ['undefined and functions', 'JSON', { a: undefined, b() {}, c: [undefined, 1] }, { c: [null, 1] }],
    ['a value beside paths under it', 'JSON', { a: 1, 'a.b.c': 2 }, { a: 1, 'a.b.c': 2 }],
    ['a value that is an object, beside paths', 'JSON(a Tuple(b Int8))', { 'a.c': 2 }, { a: { b: 0 }, 'a.c': 2 }],
    ['a wide bigint', 'Dynamic', 10n ** 30n, 10n ** 30n],
    ['a byte that is not UTF-8', 'Dynamic', 'a\udcff', 'a\udcff'],
    ['nan', 'Dynamic', Number.NaN, Number.NaN],
    ['an object in a Dynamic', 'Dynamic', [{ a: 1 }, { b: 2 }], [{ a: 1 }, { b: 2 }]],
    ['an absent Dynamic', 'Dynamic', undefined, null],
    ['a tuple in a Variant', 'Variant(Tuple(a Int8), String)', { a: 1 }, { a: 1 }],
    ['an object that no tuple fits', 'Variant(Tuple(a Int8), JSON)', { a: 'x' }, { a: 'x' }],
    ['a number beside Bool', 'Variant(Bool, Float64)', 1, 1],
    ['Nested', 'Nested(id UInt8)', [{ id: 1 }], [{ id: 1 }]],
    ['SimpleAggregateFunction', 'SimpleAggregateFunction(anyLast, Nullable(String))', null, null],
  ])('%s', (_, type, given, expected) => {
    expect(read(type, given)).toEqual(expected);
    expect(read(type, given, { backend: jit })).toEqual(expected);
  });

  test('__proto__ is an ordinary key', () => {
    const result = read('JSON', '{"__proto__": {"polluted": 1}, "constructor.name": "x"}');
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(JSON.stringify(result)).toBe('{"__proto__":{"polluted":1},"constructor":{"name":"x"}}');
  });

  test('the output options reach every path', () => {
    const output = { date: 'Date', int64: 'bigint' };
    expect(read('JSON', { a: { n: 1, t: '2024-03-10T12:00:00Z' } }, { output })).toEqual({
      a: { n: 1n, t: new Date('2024-03-10T12:00:00Z') },
    });
  });

  test.each([
    ['JSON(user.age UInt8)', { user: { age: 'old' } }, '"old" at the path user.age does not fit UInt8'],
    ['JSON', { a: [{ b: 1, c: { d: 1 }, 'c.d': 2 }] }, 'the path c.d is there twice'],
    ['JSON', { a: Number.NaN }, 'JSON cannot hold NaN'],
    ['JSON', { a: 2n ** 64n }, 'JSON cannot hold an integer beyond 64 bits'],
    ['JSON', { a: new Date(Number.NaN) }, 'JSON cannot hold an invalid Date'],
    ['JSON', { a: Promise.resolve(1) }, 'JSON cannot hold a Promise'],
    ['JSON', '{"a": }', 'stops being JSON at byte 7'],
    ['JSON', [1], 'does not fit its type JSON'],
    ['Variant(Int8, Date)', 'x', 'does not fit its type Variant(Date, Int8)'],
  ])('%s refuses what does not fit (%#)', (type, given, reason) => {
    const refusal = refusalOf(() => read(type, given));
    expect(refusal).toMatch(/^TYPE_MISMATCH .*\bx\b/);
    expect(refusal).toContain(reason);
  });

  test("the caller's functions take and give them", () => {
    const functions = { tag: { parameters: ['JSON', 'Dynamic'], returns: 'JSON', run: (j, tag) => ({ ...j, tag }) } };
    expect(evaluate(`tag('{"a": 1}'::JSON, [1, 2])`, {}, { functions })).toEqual({ a: 1, tag: [1, 2] });
  });
});

describe('properties', () => {
  const key = fc.stringMatching(/^[a-c_é"/ -]{0,3}$/);
  // Only what reading leaves as it is: no null, empty object, time, or truth value in an array.
  const scalar = fc.oneof(
    fc.integer(),
    fc.integer().map((n) => n + 0.5),
    fc.stringMatching(/^[a-z\n"é😀]{0,9}$/u),
  );
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(key, fc.oneof(tie('value'), fc.boolean()), { minKeys: 1, maxKeys: 4, noNullPrototype: true }),
    value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie('value'), { maxLength: 3 }), tie('object')),
  }));

  test('an object comes back as it was, also through its text', () => {
    fc.assert(
      fc.property(object, (x) => {
        expect(read('JSON', x)).toEqual(x);
        expect(JSON.parse(over('toString(x)', 'JSON', x))).toEqual(x);
      }),
      RUNS,
    );
  });

  test('reading any document a second time keeps its paths', () => {
    fc.assert(
      fc.property(
        fc.dictionary(key, fc.anything({ key, values: [scalar, fc.boolean(), fc.constant(null)], maxDepth: 2 })),
        (x) => {
          expect(over('JSONAllPaths(toString(x)::JSON) = JSONAllPaths(x)', 'JSON', x)).toBe(1);
        },
      ),
      RUNS,
    );
  });

  test('order, equality and distinctness agree', () => {
    const { evaluate: compare } = compile('[a < b, a = b, a > b, length(arrayDistinct([a, b])) = 1]', {
      variables: { a: 'JSON', b: 'JSON' },
    });
    fc.assert(
      fc.property(object, object, fc.boolean(), (a, other, isSame) => {
        const b = isSame ? Object.fromEntries(Object.entries(a).reverse()) : other;
        const [less, equal, greater, isOne] = compare({ a, b });
        expect(less + equal + greater).toBe(1);
        expect(isOne).toBe(equal);
        if (isSame) expect(equal).toBe(1);
      }),
      RUNS,
    );
  });
});

describe('syntax', () => {
  test.each([
    'j.a.:Int64',
    'j.a.:`Array(Nullable(Int64))`.size0',
    'j.^a.b',
    'j.@`a b`',
    'j.a[].b[].^c',
    'j.a.:`Array(Array(JSON))`.b',
    'j.^`a\\`b`',
    "CAST(x AS JSON(max_dynamic_paths = 4, `a.b` Int8, `skip` Date, SKIP `regexp`, SKIP REGEXP 'a\\'b'))",
  ])('%s is written as it is read', (source) => {
    expect(format(parse(source))).toBe(source);
  });

  test('toSQL keeps the paths', () => {
    const { sql } = compile('j.a[].b.:Int64', { variables: { j: 'JSON' } }).toSQL();
    expect(sql).toBe('j.a[].b.:Int64');
    const aliased = compile('ignore(s::JSON AS k) + k.a.:Int64', { variables: { s: 'String' } }).toSQL();
    expect(aliased.sql).toContain("getSubcolumn(CAST(s AS JSON), 'a.:`Int64`')");
  });

  test('the variables are listed without marks', () => {
    expect(compile('(j.a.:Int64, j.b[].c, j.^d)', { variables: { j: 'JSON' } }).variables).toEqual(['j.a', 'j.b', 'j']);
  });

  test('a typed path of an undeclared value is refused, not taken for absent', () => {
    const { code, message } = errorOf(() => evaluate('j.a.:Int64', { j: { a: 1 } }, { missing: 'null' }));
    expect(code).toBe('UNKNOWN_IDENTIFIER');
    expect(message).toContain('Declare j as JSON');
  });
});

describe.each([
  ['the tree walker', undefined],
  ['generated code', jit],
])('in %s', (_, backend) => {
  const options = { backend, variables: { j: 'JSON' } };

  test('one call serves each type that arrives', () => {
    const doubled = compile('j.x + j.x', options);
    const given = [1, 1.5, true, null, 2];
    expect(given.map((x) => doubled.evaluate({ j: { x } }))).toEqual([2, 3, 2, null, 4]);
    expect(errorOf(() => doubled.evaluate({ j: { x: 'a' } })).message).toContain('must be a number, not String');
  });

  test('a setting makes a value of the wrong type NULL', () => {
    const lenient = compile("j.x > 1 OR upper(j.x) = 'A'", {
      ...options,
      settings: { dynamic_throw_on_type_mismatch: 0 },
    });
    expect([2, 'a', 'b', [1]].map((x) => lenient.evaluate({ j: { x } }))).toEqual([1, 1, null, null]);
  });

  test.each([
    ['j.a.b > least', 1],
    ['arrayMap(x -> x.e.f > least, j.rows[])', [1, 0]],
    ['[(text::JSON AS k).a.b, k.a.b]', [7, 7]],
    [
      "(dynamicType(least), dynamicElement((text::JSON).a.b, 'Int64'), dynamicElement(least, 'String'))",
      ['Int64', 7, null],
    ],
    ['(text::JSON(a.b Int8)).a.b + least', 9],
  ])('paths stay whole beside undeclared values: %s', (source, expected) => {
    const j = { a: { b: 3 }, rows: [{ e: { f: 3 } }, { e: { f: 1 } }] };
    const values = { j, least: 2, text: '{"a": {"b": 7}}' };
    expect(evaluate(source, values, { ...options, undeclared: 'infer' })).toEqual(expected);
  });
});

test('a function that takes no Dynamic says to cast it', () => {
  expect(errorOf(() => over("has(x.tags, 'a')", 'JSON', {})).hint).toContain('Cast it');
  expect(over("has(x.tags::Array(String), 'a')", 'JSON', { tags: ['a'] })).toBe(1);
});

test('what ClickHouse hashes as it is stored is refused', () => {
  for (const source of ["'1'::Variant(Int8, String)", "'{}'::JSON", '[1::Dynamic]'])
    expect(errorOf(() => evaluate(`sipHash64(${source})`)).message).toContain('has no plain binary form');
});

describe('where ClickHouse has no sensible answer, a JSON value serves as its text', () => {
  test.each([
    ["JSONLength(x, 'l')", 2],
    ["JSONType(x, 'n')", 'Int64'],
    ["JSONExtractInt(x, 'l', 2)", 8],
    ['JSONExtractKeys(x)', ['l', 'n']],
    ["JSONExtract(x, 'l', 'Array(UInt8)')", [7, 8]],
    [`x = '{"n": 5, "l": [7, 8]}'`, 1],
  ])('%s', (source, expected) => {
    expect(over(source, 'JSON', { n: 5, l: [7, 8] })).toEqual(expected);
  });
});

test('the types come with the family json', () => {
  const source = `('{"a": 1}'::JSON).a + 1`;
  expect(refusalOf(() => createCore().evaluate(source))).toContain('Add the family json');
  expect(createCore({ families: [json] }).evaluate(source)).toBe(2);
  expect(createCore({ settings: { use_variant_as_common_type: 1 } }).evaluate("[1, 'a'][1] + 1")).toBe(2);
});

describe('limits', () => {
  const limits = { maxCost: 5e6 };
  const deep = (open, inner, close) => open.repeat(900) + inner + close.repeat(900);
  const cyclic = {};
  cyclic.self = cyclic;
  const shared = Array.from({ length: 40 }).reduce((inner) => ({ a: inner, b: inner }), 1);
  const underLongKey = { ['k'.repeat(100_000)]: Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [i, 1])) };
  const doubled = 'arrayFold((a, i) -> [a, a]::Dynamic, range(60), NULL::Dynamic)';

  test.each([
    ['an object that holds itself', 'maxDepth', () => read('JSON', cyclic, { limits })],
    ['deep text', 'maxDepth', () => read('JSON', deep('{"a":', '1', '}'), { limits })],
    ['a deep document', 'maxDepth', () => over("JSONExtract(x, 'Dynamic')", 'String', deep('[', '', ']'))],
    ['a deep literal', 'maxDepth', () => over('x::Array(Dynamic)', 'String', deep('[', '', ']'))],
    ['a key with many dots', 'maxDepth', () => read('JSON', { ['a.'.repeat(900)]: 1 })],
    ['shared objects', 'maxCost', () => read('JSON', shared, { limits })],
    ['many paths under a long key', 'maxCost', () => over('x.a', 'JSON', underLongKey, { limits })],
    ['a Dynamic that doubles', 'maxCost', () => evaluate(doubled, {}, { limits })],
    [
      'copies of an object',
      'maxCost',
      () => over('arrayWithConstant(10000, x)', 'JSON', { a: 'x'.repeat(10_000) }, { limits }),
    ],
    [
      'many paths',
      'maxArrayLength',
      () => read('JSON', { a: { b: 1, c: 1 }, d: { e: 1 } }, { limits: { maxArrayLength: 2 } }),
    ],
  ])('%s exceeds %s', (_, limit, action) => {
    expect(errorOf(action).message).toContain(`exceeds the limit ${limit} `);
  });
});
