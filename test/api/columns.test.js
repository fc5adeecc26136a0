import { expect, test } from 'vitest';
import { createEnvironment } from '../../src/core.js';
import { check, compile, compileFormulas, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const variables = { cost_b: 'UInt8', cost_a: 'UInt8', x: 'UInt8', 'n.cost': 'String', 'a\nb': 'UInt8' };
const values = { cost_b: 1, cost_a: 2, x: 3, n: { cost: 'z' }, 'a\nb': 4 };

// The results are those of ClickHouse 26.7 on a row with these columns.
test.each([
  ["[COLUMNS('^cost_')]", '[1,2]'],
  ["[columns('(?i)COST_')]", '[1,2]'],
  ["[COLUMNS('COST')]", '[]'],
  ["[COLUMNS('a.b')]", '[]'],
  ["tuple(COLUMNS('cost'))", "(1,2,'z')"],
  ['[COLUMNS(x, cost_a)]', '[3,2]'],
  ["plus(COLUMNS('^cost'))", '3'],
  ["greatest(COLUMNS('^cost'), 0)", '2'],
  ["2 IN [COLUMNS('^cost')]", '1'],
  ["COLUMNS('^x') + 1", '4'],
  ["COLUMNS('^x')", '3'],
  ["COLUMNS('^x') BETWEEN 1 AND 5", '1'],
  ["arrayMap(y -> COLUMNS('^x'), [1])", '[3]'],
  ["arrayMap(cost_a -> [COLUMNS('^cost')], [7])", '[[1,2]]'],
  ['arrayMap(x -> [COLUMNS(x)], [7])', '[[7]]'],
  ["[(5 AS cost_a), COLUMNS('^cost')]", '[5,1,2]'],
])('%s is %s, and so is its SQL', (source, text) => {
  const expression = compile(source, { variables });
  expect(expression.text(values)).toBe(text);
  const { sql } = expression.toSQL();
  expect(sql).not.toMatch(/columns/i);
  expect(compile(sql, { variables }).text(values)).toBe(text);
  expect(check(source, { variables }).diagnostics).toEqual([]);
});

test.each([
  ["COLUMNS('^cost') + 1", 'NUMBER_OF_ARGUMENTS_DOESNT_MATCH'],
  ["COLUMNS('^cost')", 'BAD_ARGUMENTS'],
  ["[COLUMNS('(')]", 'CANNOT_COMPILE_REGEXP'],
  ["[COLUMNS('^co' || 'st')]", 'BAD_ARGUMENTS'],
  ['[COLUMNS(x, nope)]', 'UNKNOWN_IDENTIFIER'],
])('%s is refused', (source, code) => {
  expect(errorOf(() => compile(source, { variables })).code).toBe(code);
  expect(check(source, { variables }).diagnostics.map((found) => found.code)).toEqual([code]);
});

test("toSQL renames a lambda's parameter only where it would hide a column", () => {
  const sqlOf = (source) => compile(source, { variables }).toSQL().sql;
  expect(sqlOf('arrayMap(x -> x, [x])')).toBe('arrayMap(x -> x, [x])');
  expect(sqlOf("arrayMap(x -> x + COLUMNS('^x'), [1])")).toBe('arrayMap(x_1 -> x_1 + x, [1])');
});

test('it is refused where it could miss an undeclared variable', () => {
  for (const options of [{}, { variables, undeclared: 'infer' }])
    expect(errorOf(() => evaluate("[COLUMNS('^cost')]", values, options)).hint).toContain('Declare');
  const formulas = compileFormulas({ cost_a: 'x', sum: "arraySum([COLUMNS('^cost')])" });
  expect(formulas.evaluate({ x: 2, cost_a: 9 }).sum).toBe(2);
  expect(formulas.settle({ x: 2, cost_b: 1 }).sum.error.reason).toContain('cost_b');
});

test('among formulas it selects the declared variables, then the other formulas', () => {
  const formulas = compileFormulas({ cost_all: "[COLUMNS('^cost')]", cost_c: 'x * 2' }, { variables });
  expect(formulas.evaluate(values).cost_all).toEqual([1, 2, 6]);
  expect(formulas.dependencies.cost_all).toEqual(['cost_b', 'cost_a', 'cost_c']);
  expect(formulas.variables).toEqual(['cost_b', 'cost_a', 'x']);
});

test("a caller's function of that name wins", () => {
  expect(evaluate("[columns('a')]", {}, { functions: { columns: 's -> upper(s)' } })).toEqual(['A']);
});

test('without the string family, the error says what to import', () => {
  const error = errorOf(() => createEnvironment().compile("[COLUMNS('a')]", { variables }));
  expect(error.hint).toContain('Import string');
});
