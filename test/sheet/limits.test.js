import { expect, test } from 'vitest';
import { createSheet } from '../../src/index.js';

const numbered = (count, prefix, textOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${prefix}${i}`, textOf(i)]));
const failing = (sheet) => sheet.names.filter((name) => sheet.get(name).error);

test('a chain of 100,000 works, and so does a cycle through it', () => {
  const formulas = numbered(100_000, 'c', (i) => `c${i + 1} + 1`);
  const sheet = createSheet({ values: { c100000: 0 }, formulas });
  expect(sheet.setValue('c100000', 5)).toHaveLength(100_001);
  expect(sheet.get('c0')).toEqual({ value: 100_005 });
  sheet.setFormula('c100000', 'c0');
  expect(sheet.get('c7').error.code).toBe('CYCLIC_ALIASES');
  sheet.setValue('c50000', 0);
  expect(sheet.get('c50001')).toEqual({ value: 99_999 });
});

test('a group of 20,000 works', () => {
  const sheet = createSheet({
    values: numbered(20_000, 'v', (i) => i),
    formulas: { sum: "arraySum([COLUMNS('^v')])" },
  });
  expect(sheet.setValue('v0', 1)).toEqual(['v0', 'sum']);
  expect(sheet.get('sum')).toEqual({ value: 199_990_001 });
});

test('each formula has the limits to itself', () => {
  const formulas = { runaway: 'arrayMap(x -> range(n), range(n))', ...numbered(20, 'c', () => 'arraySum(range(n))') };
  const sheet = createSheet({ values: { n: 2000 }, formulas }, { limits: { maxCost: 1e5, maxSourceLength: 40 } });
  expect(failing(sheet)).toEqual(['runaway']);
  expect(sheet.get('runaway').error.code).toBe('TOO_SLOW');
  const long = 'n'.repeat(30);
  sheet.update({ values: { [long]: 1 }, formulas: { c0: `arraySum(range(${long}))` } });
  expect(sheet.get('c0').error.code).toBe('QUERY_IS_TOO_LARGE');
  sheet.setValue('n', 2);
  expect(sheet.get('runaway').value).toHaveLength(2);
});

test('an edit is bounded, ordinary formulas still run, and the rest recover', () => {
  let calls = 0;
  const tick = { parameters: ['UInt64'], returns: 'UInt8', run: () => ++calls % 2 };
  const formulas = {
    ...numbered(1000, 'runaway', () => 'arrayMap(x -> arrayMap(y -> tick(y), range(n)), range(n))'),
    medium: 'arraySum(range(5000 + m))',
    small: 'm + 1',
  };
  const options = { functions: { tick }, limits: { maxCost: 3e5 } };
  const alone = createSheet({ values: { n: 200 }, formulas: { one: formulas.runaway0 } }, options);
  const callsPerBudget = calls;
  expect(alone.get('one').error.code).toBe('TOO_SLOW');

  const sheet = createSheet({ values: { n: 200, m: 0 }, formulas }, options);
  expect(calls).toBeLessThan(400 * callsPerBudget);
  expect(sheet.get('small')).toEqual({ value: 1 });
  expect(sheet.get('medium').error.reason).toContain('together exceed');
  calls = 0;
  expect(sheet.setValue('unrelated', 1)).toEqual(['unrelated']);
  expect(calls).toBe(0);
  expect(sheet.setValue('n', 1)).toContain('medium');
  expect(failing(sheet)).toEqual([]);
});

test('recalculate goes on where an edit ran out', () => {
  const formulas = numbered(600, 'c', () => 'arraySum(range(n))');
  const sheet = createSheet({ values: { n: 4000 }, formulas }, { limits: { maxCost: 3e5 } });
  const waiting = failing(sheet);
  expect(waiting.length).toBeGreaterThan(0);
  const changed = [...sheet.recalculate(), ...sheet.recalculate(), ...sheet.recalculate()];
  expect(changed).toEqual(waiting);
  expect(sheet.get('c599')).toEqual({ value: 7_998_000 });
});

test('results together are bounded over many edits, and room that is freed is used', () => {
  const sheet = createSheet({ values: { n: 30_000 } }, { limits: { maxCost: 1e5 } });
  for (let i = 0; i < 400; i++) sheet.setFormula(`c${i}`, "repeat('a', n)");
  const [first, second] = failing(sheet);
  expect(sheet.get(first).error.reason).toContain('together exceed');
  expect(sheet.delete('c0')).toEqual(['c0', first]);
  expect(failing(sheet)[0]).toBe(second);
  sheet.setValue('n', 10);
  expect(failing(sheet)).toEqual([]);
});

test('formulas with large constants work beyond the room for keeping them compiled', () => {
  const sheet = createSheet({ values: { at: 1 } });
  for (let i = 0; i < 14; i++)
    sheet.setFormula(`c${i}`, `if(at + ${i} > 99, repeat('${'x'.repeat(12)}', ${900_000 + i}), toString(at))`);
  expect(sheet.setValue('at', 2)).toHaveLength(15);
  expect(sheet.get('c0')).toEqual({ value: '2' });
});
