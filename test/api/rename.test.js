import { expect, test } from 'vitest';
import { evaluate, rename } from '../../src/index.js';
import { errorOf } from '../support/errors.js';
import { createRandom } from '../support/generator/random.js';

test.each([
  ["a  +ab /* a */ + 'a' -- a", { a: 'b' }, "b  +ab /* a */ + 'a' -- a"],
  ['a - b', { a: 'b', b: 'a' }, 'b - a'],
  ['round(round) + x.round', { round: 'r' }, 'round(r) + x.round'],
  ['"a" + `a`', { a: 'net price' }, '`net price` + `net price`'],
  ['a', { a: 'null' }, '`null`'],
  ['a', { a: 'x` + `y' }, '`x\\` + \\`y`'],
  ['NOT`a`AND b', { a: 'c' }, 'NOT c AND b'],
  ['user . `age` + user.tags[1] + users', { user: 'p' }, 'p . `age` + p.tags[1] + users'],
  ['user.age + user.name.size0', { user: 'p', 'user.name': 'n' }, 'p.age + n.size0'],
  ['`user.age`', { user: 'p' }, 'p.age'],
  ["user['age'] + user['id']", { 'user.age': 'years' }, "years + user['id']"],
  ["user['age']", { user: 'p' }, "p['age']"],
  ['age', { age: 'user.age' }, 'user.age'],
  ['arrayMap(a -> a + b, a)', { a: 'c', b: 'd' }, 'arrayMap(a -> a + d, c)'],
  ['(a + 1 AS a) * a', { a: 'b' }, '(b + 1 AS a) * a'],
  ['dateDiff(day, day, d) + INTERVAL day DAY', { day: 'n1' }, 'dateDiff(day, n1, d) + INTERVAL n1 DAY'],
  ['{ a : UInt8 } + a::UInt8', { a: 'b', UInt8: 'c' }, '{ b : UInt8 } + b::UInt8'],
  ["unknown(a, COLUMNS('a'), COLUMNS(a))", { a: 'b' }, "unknown(b, COLUMNS('a'), COLUMNS(b))"],
  ['constructor + toString', {}, 'constructor + toString'],
])('%s with %o', (source, names, expected) => {
  expect(rename(source, names)).toBe(expected);
});

test.each([
  ['arrayMap(x -> x + a, [1])', { a: 'x' }],
  ['arrayMap(x -> a, [1])', { a: 'x.y' }],
  ['(1 AS x) + a', { a: 'x' }],
  ['dateDiff(a, b, c)', { a: 'day' }],
  ['{a:UInt8}', { a: 'net price' }],
])('%s with %o is refused', (source, names) => {
  const { code, span } = errorOf(() => rename(source, names));
  expect(code).toBe('BAD_ARGUMENTS');
  expect(source.slice(span.start, span.end)).toMatch(/^\{?a\b/);
});

test('bad arguments are refused', () => {
  expect(errorOf(() => rename('a +', { a: 'b' })).code).toBe('SYNTAX_ERROR');
  for (const names of [undefined, { a: 1 }, { a: '' }])
    expect(errorOf(() => rename('a', names)).code).toBe('BAD_ARGUMENTS');
});

test('a renamed text gives the same result for the renamed values', () => {
  const random = createRandom(3);
  const pieces = ['a', 'x', 'end', 'NULL', ' ', '`', '\\', "'", '"', '1', 'é', '--', '\n', '$'];
  const source = 'CASE WHEN`a`>1 THEN arraySum(x -> x * a, [b, 2]) ELSE"b"END';
  for (let i = 0; i < 300; i++) {
    const name = Array.from({ length: random.between(1, 3) }, () => random.pick(pieces)).join('');
    if (name === 'x') expect(errorOf(() => rename(source, { a: name })).code).toBe('BAD_ARGUMENTS');
    else expect(evaluate(rename(source, { a: name }), { [name]: 3, b: 5 }), name).toBe(21);
  }
});
