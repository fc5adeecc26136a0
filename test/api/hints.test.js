import { describe, expect, test } from 'vitest';
import { check, compile, evaluate } from '../../src/index.js';
import { HABITS } from '../../src/parser/habits.js';
import { errorOf } from '../support/errors.js';

const values = { s: '12', t: '2', xs: [1, 2], x: 2, n: 1, a: 6, b: 0, user: { tags: ['a'] } };

/** What a message says after the place. */
const hintOf = (action) => errorOf(action).message.split('\n').at(-1);
const spellingsIn = (hint) => /Write (.*)\.$/.exec(hint)[1].split(' or ');

describe('a habit from JavaScript or a spreadsheet', () => {
  test.each([
    ['s.startsWith(t)', [0]],
    ['s.endsWith(t)', [1]],
    ['user.tags.includes(x)', [1, 1]],
    ['xs.map(x => x * 2)', [[2, 4]]],
    ['xs.some(x => x > 0)', [1]],
    ['Math.max(a, b)', [6, 2]],
    ['a ?? b', [6]],
    ['contains(s, t)', [1, 1]],
    ['s contains t', [1, 1]],
    ['LEN(s)', [2, 2]],
    ['xs.length', [2, 2]],
    ['s.length', [2, 2]],
    ['user.tags.length', [2, 2]],
    ['arrayMap(u -> u.tags.length, [user])', [2, 2]],
    ['Math.PI', [Math.PI]],
    ['IFERROR(a / b, 0)', [0, 12]],
    ['SUM(a, b)', [6, 3]],
    ['AVERAGE(a, b)', [3, 1.5]],
    ['parseInt(s)', [12]],
    ['typeof x', ['Int64']],
  ])('%s gets spellings that work', (source, results) => {
    const spellings = spellingsIn(hintOf(() => evaluate(source, values)));
    expect(spellings.map((spelling) => evaluate(spelling, values))).toEqual(results);
  });

  test.each(HABITS)('the spellings for %s run', (_, spellings) => {
    for (const spelling of spellings.split(' or ')) expect(evaluate(spelling, values)).not.toBeNull();
  });

  test('a?.b gets the option that does its work', () => {
    expect(hintOf(() => evaluate('a?.b'))).toMatch(/^Write a\.b, with the option missing: 'null'/);
    expect(evaluate('a.b', {}, { missing: 'null' })).toBeNull();
  });

  test.each([
    ['IF(a > 1; 1; 2)', 'Write commas between arguments.'],
    ['Math.round(a)', 'There are no methods. Write round(…), if that function exists.'],
    ['STARTSWITH(s, t)', 'Did you mean startsWith?'],
  ])('%s is answered: %s', (source, hint) => {
    expect(hintOf(() => evaluate(source, values))).toBe(hint);
  });
});

test.each([
  ['number', 'Write Float64'],
  ['Array(number)', 'Write Float64'],
  ['string', 'Did you mean String?'],
  ['string[]', 'Write Array(…).'],
  ['number | null', 'Write Nullable(…).'],
  ['Record<string, number>', 'Write Map(String, …).'],
])("the type %s gets ClickHouse's", (type, hint) => {
  expect(hintOf(() => compile('x', { variables: { x: type } }))).toContain(hint);
});

test('.length of a declared variable gets the function', () => {
  expect(hintOf(() => compile('xs.length', { variables: { xs: 'Array(UInt8)' } }))).toContain('length(xs)');
});

test('+ on text names both ways out, and both work', () => {
  expect(hintOf(() => evaluate("s + ' ' + t", values))).toBe('Join text with ||, or convert it with toFloat64(…).');
  expect(evaluate("(s || ' ' || t, toFloat64(s) + toFloat64(t))", values)).toEqual(['12 2', 14]);
});

test.each([
  ['loan-size', { 'loan-size': 5 }, undefined],
  ['loan-size', { loan: 1, 'loan-size': 5 }, undefined],
  ['loan-size', { 'loan-size': 5 }, { 'loan-size': 'UInt8' }],
  ['app.loan-size', { app: { 'loan-size': 5 } }, undefined],
  ['km/h', { 'km/h': 5 }, undefined],
])('%s gets backticks, which work', (name, given, variables) => {
  const [, quoted] = /backticks: (.*)\.$/.exec(hintOf(() => evaluate(`1 + ${name}`, given, { variables })));
  expect(evaluate(`1 + ${quoted}`, given, { variables })).toBe(6);
});

describe('a near name', () => {
  const variables = { qty: 'UInt8', age: 'UInt8', name: 'String', country: 'String', 'user.id': 'UInt8' };
  const nearest = (source) => /Did you mean (.*)\?/.exec(check(source, { variables }).diagnostics[0].message)?.[1];

  test.each([
    ['qyt', 'qty'],
    ['nme', 'name'],
    ['agee', 'age'],
    ['Country', 'country'],
    ['usr.id', 'user.id'],
    ['sin2(1)', 'sin'],
  ])('is offered for %s', (source, meant) => {
    expect(nearest(source)).toBe(meant);
  });

  test.each(['ace', 'counter', 'user.ip', 'nod(1)', 'LEN(name)', 'ROUNDUP(1, 0)'])(
    'is not offered for %s',
    (source) => {
      expect(nearest(source)).toBeUndefined();
    },
  );
});
