import { afterEach, describe, expect, test } from 'vitest';
import { jit } from '../../src/eval/jit/index.js';
import { compile, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const declared = (type, x, options) => evaluate('x', { x }, { variables: { x: type }, ...options });

describe('inferred variables', () => {
  test.each([
    [1, 'Int64'],
    [1.5, 'Float64'],
    [2 ** 53, 'Float64'],
    [1n, 'Int64'],
    [2n ** 63n, 'UInt64'],
    [-(2n ** 64n), 'Int128'],
    [2n ** 127n, 'Int256'],
    [2n ** 255n, 'UInt256'],
    ['a', 'String'],
    [new Uint8Array(1), 'String'],
    [true, 'Bool'],
    [null, 'Nullable(Nothing)'],
    [new Date(0), 'DateTime64(3)'],
    [[1, 2.5, null], 'Array(Nullable(Float64))'],
    [new Int16Array(1), 'Array(Int64)'],
    [[], 'Array(Nothing)'],
    [new Map([['a', [1]]]), 'Map(String, Array(Int64))'],
    [{ a: 1, b: 'x' }, 'Tuple(\n    a Int64,\n    b String)'],
  ])('%o is %s', (x, type) => {
    expect(evaluate('toTypeName(x)', { x })).toBe(type);
  });

  test.each([
    ['if(vip, price * 0.9, price)', 90],
    ['greatest(price, 0.5)', 100],
    ['[price, 0.5][1]', 100],
    ["price < '100.75'", 1],
    ['coalesce(nullIf(price, 0), 0.5)', 100],
    ['ifNotFinite(price, 0.5)', 100],
    ["if(vip, price, toDecimal32('1.5', 1) + 0.5)", 100],
  ])('%s works for 100 as it does for 100.5', (source, result) => {
    const expression = compile(source);
    expect(expression.evaluate({ vip: true, price: 100.5 })).toBeTypeOf('number');
    expect(expression.evaluate({ vip: true, price: 100 })).toBe(result);
  });

  test('integers meet in Int128, but declared ones keep to the rules', () => {
    expect(evaluate('toTypeName([n, length(s)])', { n: -1, s: '' })).toBe('Array(Int128)');
    expect(errorOf(() => compile('[n, 0.5]', { variables: { n: 'Int64' } })).code).toBe('NO_COMMON_TYPE');
  });

  test('may change type between calls', () => {
    const { evaluate: twice } = compile('x || x');
    expect([1, 'é', null, 1.5, true, [1], 2].map((x) => twice({ x }))).toEqual([
      '11',
      'éé',
      null,
      '1.51.5',
      'truetrue',
      [1, 1],
      '22',
    ]);
  });

  test('only the fields that are named get read', () => {
    const a = { b: { c: 1 }, junk: [1, 'x', Symbol('s')] };
    a.self = a;
    expect(evaluate("a.b.c + a['b']['c'] + a['b'].c", { a })).toBe(3);
    expect(evaluate('arraySum(i -> i.b.c, list) + list[1].b.c + length(list)', { list: [a, a] })).toBe(5);
    expect(errorOf(() => evaluate('a', { a: { self: a.self.self, n: 1 } })).message).toContain('Variable a');
  });

  test('a field of an array is that of each element, and a field of null is NULL', () => {
    expect(evaluate('items.n', { items: [{ n: 1 }, { n: 2 }] })).toEqual([1, 2]);
    expect(evaluate('user.age', { user: null })).toBeNull();
  });

  test('a subscript of a Map looks a key up', () => {
    expect(evaluate("(m['a'], m['z'])", { m: new Map([['a', 1]]) })).toEqual([1, 0]);
  });

  test.each([[Symbol('s')], [2n ** 256n], [new Date(Number.NaN)]])('%o has no type', (x) => {
    expect(errorOf(() => evaluate('x', { x })).code).toBe('TYPE_MISMATCH');
  });
});

describe('declared variables', () => {
  test.each([
    ['UInt64', '18446744073709551615', 18446744073709551615n],
    ['Int64', 5n, 5],
    ['Int8', -0, 0],
    ['Decimal(9, 2)', 19.99, '19.99'],
    ['Float32', 0.1, 0.1],
    ['Bool', 1, true],
    ['DateTime', '2024-03-10 12:00:00', '2024-03-10 12:00:00'],
    ['DateTime', '2024-03-10T13:00:00+01:00', '2024-03-10 12:00:00'],
    ['Date', new Date('2024-03-10T00:00:00Z'), '2024-03-10'],
    ["Enum8('a' = 1)", 'a', 'a'],
    ['FixedString(2)', 'a', 'a\0'],
    ['Tuple(UInt8, String)', [1, 'a'], [1, 'a']],
    ['Tuple(n UInt8, s Nullable(String))', { n: 1 }, { n: 1, s: null }],
    ['Map(UInt8, String)', { 1: 'a' }, new Map([[1, 'a']])],
  ])('%s takes %o', (type, given, result) => {
    expect(declared(type, given)).toEqual(result);
  });

  test.each([
    ['UInt8', 300],
    ['UInt8', '300'],
    ['UInt8', -1],
    ['Int32', 1.5],
    ['Int64', 2 ** 53],
    ['UInt8', null],
    ['Bool', 2],
    ['String', 5],
    ['Float32', 1e300],
    ['Decimal(3, 1)', '100'],
    ['Decimal(9, 2)', '1.005'],
    ['DateTime', new Date(Number.NaN)],
    ['FixedString(1)', 'é'],
    ['Array(UInt8)', [1, 300]],
    ["Enum8('a' = 1)", 'b'],
  ])('%s refuses %o, by name', (type, given) => {
    expect(errorOf(() => declared(type, given))).toMatchObject({
      code: 'TYPE_MISMATCH',
      message: expect.stringContaining('Variable x'),
    });
  });

  test('are checked even in a branch that is not taken', () => {
    const options = { variables: { a: 'UInt8', b: 'UInt8' } };
    expect(errorOf(() => evaluate('a OR b', { a: 1, b: 300 }, options)).code).toBe('TYPE_MISMATCH');
  });

  test('a dotted name is a nested field or a flat key', () => {
    const { evaluate: age } = compile("user.age + user['age']", { variables: { 'user.age': 'UInt8' } });
    expect([age({ user: { age: 1 } }), age({ 'user.age': 2 })]).toEqual([2, 4]);
  });

  test('a query parameter is a value, never SQL', () => {
    const expression = compile("concat({name:String}, '!')");
    expect([expression.type, expression.evaluate({ name: "', 1) --" })]).toEqual(['String', "', 1) --!"]);
    expect(errorOf(() => evaluate('{n:UInt8}', { n: 300 })).code).toBe('TYPE_MISMATCH');
  });
});

describe.each([
  ['inferred', () => ({})],
  ['declared', (name) => ({ variables: { [name]: 'String' } })],
  ['declared, with the JIT', (name) => ({ variables: { [name]: 'String' }, backend: jit })],
])('what an expression sees, %s', (_, optionsFor) => {
  afterEach(() => {
    delete Object.prototype.planted;
  });

  test.each([
    'constructor',
    '__proto__',
    'toString',
    'a.__proto__',
    'a.constructor.name',
    'f',
    'f.name',
    'list.length',
    's.length',
    'm.size',
  ])('%s is unknown', (name) => {
    const values = { a: {}, f: () => 1, list: [1], s: 'abc', m: new Map() };
    expect(errorOf(() => evaluate(name, values, optionsFor(name))).code).toBe('UNKNOWN_IDENTIFIER');
  });

  test('nothing that is later put on Object.prototype', () => {
    const expression = compile('planted', optionsFor('planted'));
    Object.prototype.planted = 'x';
    const error = errorOf(() => expression.evaluate({}));
    const own = expression.evaluate({ planted: 'own' });
    delete Object.prototype.planted;
    expect([error.code, own]).toEqual(['UNKNOWN_IDENTIFIER', 'own']);
  });

  test('own fields of any name, and getters', () => {
    class User {
      get name() {
        return 'Ann';
      }
    }
    expect(evaluate('__proto__', JSON.parse('{"__proto__": "p"}'), optionsFor('__proto__'))).toBe('p');
    expect(evaluate('length', { length: 'long' }, optionsFor('length'))).toBe('long');
    expect(evaluate('user.name', { user: new User() }, optionsFor('user.name'))).toBe('Ann');
  });

  test("a getter's exception as the cause", () => {
    const cause = new Error('offline');
    const values = {
      get a() {
        throw cause;
      },
    };
    expect(errorOf(() => evaluate('a', values, optionsFor('a'))).cause).toBe(cause);
  });
});

describe('results', () => {
  test.each([
    ['1 < 2', 1],
    ['true', true],
    ['toInt64(0) * -1', 0],
    ['9007199254740991', 9007199254740991],
    ['9007199254740992', 9007199254740992n],
    ['toDecimal64(1.5, 2)', '1.5'],
    ['INTERVAL 2 DAY', 2],
    ["toIPv4('1.2.3.4')", '1.2.3.4'],
    ["(1, ['a'], NULL)", [1, ['a'], null]],
    ["CAST((1,), 'Tuple(n UInt8)')", { n: 1 }],
    ["map('a', 1)", new Map([['a', 1]])],
  ])('%s is %o', (source, result) => {
    expect(evaluate(source)).toEqual(result);
  });

  test('follow the output option', () => {
    const output = { int64: 'bigint', decimal: 'number', date: 'Date', string: 'bytes' };
    expect(evaluate("(toInt64(1), toInt32(1), toDecimal32(1.5, 1), toDateTime(60), 'é')", {}, { output })).toEqual([
      1n,
      1,
      1.5,
      new Date(60_000),
      new Uint8Array([0xc3, 0xa9]),
    ]);
  });

  test('keep bytes that are not UTF-8', () => {
    const half = evaluate("substring('é', 1, 1)");
    expect([half, evaluate('hex(half)', { half })]).toEqual(['\udcc3', 'C3']);
  });

  test('are fresh containers, and inputs stay as they were', () => {
    const constant = compile('[[1]]');
    constant.evaluate()[0].push(2);
    expect(constant.evaluate()).toEqual([[1]]);
    const list = Object.freeze([2, 1]);
    expect(evaluate('arraySort(list)', Object.freeze({ list }))).toEqual([1, 2]);
    expect(evaluate('list', { list })).not.toBe(list);
  });

  test('a field named __proto__ is an ordinary field', () => {
    expect(Object.keys(evaluate("CAST(([1],), 'Tuple(__proto__ Array(UInt8))')"))).toEqual(['__proto__']);
  });
});

test('an inferred array of floats keeps the sign of zero', () => {
  expect(compile('x').text({ x: [0.5, -0] })).toBe('[0.5,-0]');
});

test('text that is only compared with ASCII gives the same answers unencoded', () => {
  for (const options of [{}, { variables: { s: 'String' } }, { variables: { s: 'String' }, backend: jit }]) {
    const answers = (source) => ['e', 'é', 'Ã©', '\udcc3\udca9'].map((s) => evaluate(source, { s }, options));
    expect(answers("s = 'e' OR s IN ('a', 'b')")).toEqual([1, 0, 0, 0]);
    expect(answers("s = 'é'")).toEqual([0, 1, 0, 1]);
    expect(answers("if(s != 'e', length(s), 0)")).toEqual([0, 2, 4, 2]);
    expect(errorOf(() => evaluate("s = 'e'", { s: 'éé' }, { ...options, limits: { maxStringLength: 3 } })).code).toBe(
      'TOO_LARGE_STRING_SIZE',
    );
  }
});

test('a getter may evaluate the same expression', () => {
  for (const options of [{}, { variables: { a: 'UInt8', b: 'UInt8' } }]) {
    const { evaluate: difference } = compile('a - b', options);
    const values = {
      a: 9,
      get b() {
        return difference({ a: 5, b: 3 });
      },
    };
    expect(difference(values)).toBe(7);
  }
});
