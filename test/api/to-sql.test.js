import { expect, test } from 'vitest';
import { compile, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const sqlOf = (source, options) => compile(source, options).toSQL().sql;

test('it is one operand, with parameters left in', () => {
  expect(sqlOf('a = {id:UInt8} or b -- note')).toBe('(a = {id:UInt8} OR b)');
  expect(sqlOf('lower(a);')).toBe('lower(a)');
});

test('a bare name that is no declared variable becomes a call', () => {
  expect(sqlOf('today < now', { variables: { now: 'DateTime' } })).toBe('(today() < toDateTime(now))');
});

test('it brings the settings that it needs', () => {
  expect(compile('1', { timezone: 'Asia/Tokyo', settings: { use_legacy_to_time: true } }).toSQL().settings).toEqual({
    session_timezone: 'Asia/Tokyo',
    use_variant_as_common_type: 0,
    use_legacy_to_time: 1,
  });
});

test('text stays text', () => {
  expect(sqlOf("concat($$a'); DROP \\$$, \"x`y\", `from`, x'FF')")).toBe(
    "('a\\'); DROP \\\\' || `x\\`y` || `from` || '\\xFF')",
  );
});

test('functions in SQL are inlined without capturing names', () => {
  const functions = { scaled: '(list, k) -> arrayMap(x -> x * k, list)', ageOf: 'u -> u.age' };
  const sql = sqlOf('scaled([1, 2], x + ageOf(user))', { functions });
  expect(sql).toBe('arrayMap(x_1 -> x_1 * (x + user.age), [1, 2])');
  expect(evaluate(sql, { x: 1, user: { age: 2 } })).toEqual([3, 6]);
});

test('a subscript of an object becomes a field', () => {
  expect(sqlOf("user['age']", { variables: { 'user.age': 'UInt8' } })).toBe('user.age');
  expect(sqlOf("user['age']", { variables: { user: 'Tuple(age UInt8)' } })).toBe("tupleElement(user, 'age')");
  expect(sqlOf("tags['age']", { variables: { tags: 'Map(String, UInt8)' } })).toBe("tags['age']");
});

test('a JavaScript function is an error', () => {
  const functions = { tier: { parameters: [], returns: 'UInt8', run: () => 1 }, twice: '() -> 2 * tier()' };
  expect(errorOf(() => sqlOf('1 + twice()', { functions }))).toMatchObject({
    code: 'NOT_IMPLEMENTED',
    span: { start: 4, end: 11 },
  });
});

test('a subscript becomes a field wherever the type is a tuple', () => {
  const variables = { items: 'Array(Tuple(n UInt8))', tags: 'Map(String, UInt8)' };
  const options = { variables, functions: { nOf: "v -> v['n']" } };
  expect(sqlOf("arrayMap(i -> i['n'], items)", options)).toBe("arrayMap(i -> tupleElement(i, 'n'), items)");
  expect(sqlOf('nOf(items[1]) + nOf(tags)', options)).toBe("(tupleElement(items[1], 'n') + tags['n'])");
});

test('aliases are written out, so that they rename nothing in the rest of the query', () => {
  expect(sqlOf('(price * 2 AS price) > 3 AND price < 9')).toBe('(price * 2 > 3 AND price * 2 < 9)');
  expect(sqlOf('arrayMap(x -> x * next, [x + 1 AS next])')).toBe('arrayMap(x_1 -> x_1 * (x + 1), [x + 1])');
  expect(sqlOf('one(a AS b) + b', { functions: { one: 'unused -> 1' } })).toBe('(1 + a)');
});

test('a new name is none that the source uses, however that is spelt', () => {
  const functions = { scaled: 'k -> arrayMap(x -> x * k, [1])' };
  expect(sqlOf('scaled(`x\\x5f1`)', { functions })).toBe('arrayMap(x_2 -> x_2 * x_1, [1])');
});

test('what doubles with each step meets a limit', () => {
  const aliases = Array.from({ length: 60 }, (_, i) => `a${i} + a${i} AS a${i + 1}`);
  expect(errorOf(() => sqlOf(`[${aliases}]`)).message).toMatch(/exceeds the limit/);
  const nested = `${'twice('.repeat(60)}a[1]${')'.repeat(60)}`;
  expect(errorOf(() => sqlOf(nested, { functions: { twice: 'x -> x + x' } })).message).toMatch(/exceeds the limit/);
});

test('a column of times that names no zone is converted, which puts it in the zone of the session', () => {
  const sqlAs = (t, source = 't') => sqlOf(source, { variables: { t } });
  expect(sqlAs('DateTime')).toBe('toDateTime(t)');
  expect(sqlAs('Nullable(DateTime64(6))')).toBe('toDateTime64(t, 6)');
  expect(sqlAs('Tuple(at DateTime)', 't.at')).toBe("tupleElement(CAST(t AS Tuple(at DateTime)), 'at')");
  expect(sqlAs("DateTime('UTC')")).toBe('t');
  expect(sqlAs('Date')).toBe('t');
  expect(sqlOf('{t:DateTime}')).toBe('{t:DateTime}');
});

test.each([
  ['x IN tags', 'if(x IS NULL, NULL, x IN identity(tags))'],
  ['globalNotIn(x, (db.t))', 'if(x IS NULL, NULL, globalNotIn(x, identity(db.t)))'],
  ['x IN (t AS list)', 'if(x IS NULL, NULL, x IN identity(t))'],
  ['isAmong(x, t)', 'if(x IS NULL, NULL, x IN identity(t))'],
  ['arrayMap(t -> x IN t, a)', 'arrayMap(t -> if(x IS NULL, NULL, x IN identity(t)), a)'],
  ['x IN (a, b)', '(x IN (a, b))'],
  ['x IN {t:Array(UInt8)}', '(x IN {t:Array(UInt8)})'],
])('no name in %s can be read as a table', (source, sql) => {
  expect(sqlOf(source, { functions: { isAmong: '(a, list) -> a IN list' } })).toBe(sql);
});

test('a declared name after IN is guarded too, and keeps its meaning', () => {
  const variables = { x: 'Nullable(UInt8)', tags: 'Array(UInt8)' };
  const sql = sqlOf('x NOT IN tags', { variables });
  expect(sql).toContain('identity(tags)');
  expect([1, 2, null].map((x) => evaluate(sql, { x, tags: [1] }, { variables }))).toEqual([0, 1, null]);
});

test("a name in a lambda's place cannot be one of the server's functions", () => {
  expect(sqlOf("arrayMap(file, ['x'])")).toBe("arrayMap(identity(file), ['x'])");
  expect(sqlOf('arrayMap(lower, a)')).toBe('arrayMap(x1 -> lower(x1), a)');
  expect(sqlOf('arraySum(a)')).toBe('arraySum(a)');
});

const dictionaries = { plans: { key: 'UInt64', attributes: { name: 'String', seats: 'UInt32' }, rows: new Map() } };

test.each(["dictHas('plans', id)", "dictGet('plans', ('name', 'seats'), id)"])('%s is left to the server', (source) => {
  expect(sqlOf(source, { dictionaries })).toBe(source);
});

test.each([
  ["dictHas('secrets', id)", 'BAD_ARGUMENTS'],
  ["dictGetString('plans', 'cost', id)", 'BAD_ARGUMENTS'],
  ["dictGetOrNull('plans', ('name', 'cost'), id)", 'BAD_ARGUMENTS'],
  ['dictHas(secrets, id)', 'NOT_IMPLEMENTED'],
  ["dictHas('sec' || 'rets', id)", 'NOT_IMPLEMENTED'],
  ['dictHas({name:String}, id)', 'NOT_IMPLEMENTED'],
])('%s reaches nothing that was not given', (source, code) => {
  expect(errorOf(() => sqlOf(source, { dictionaries })).code).toBe(code);
});
