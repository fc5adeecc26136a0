import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { compileFormulas, createSheet, ExpressionError } from '../../src/index.js';
import { createRandom } from '../support/generator/random.js';

const NAMES = ['a', 'b', 'x', 'day', 'cost_1', 'cost_2', 'cost_10', 'total', 'totals', 'a.k', 'odd name'];
const VALUES = [0, 1, 2, -3, 2.5, null, true, 'text', [1, 2], [], { k: 1 }, { k: 2 }];
const TEXTS = [
  '$ + $',
  '$ + $',
  '$ * #',
  '# - $ / #',
  'toTypeName($ + #)',
  'round($ * #, #)',
  'if($ > #, #, intDiv($, $ - #))',
  '$',
  '7',
  'intDiv($, $)',
  'if($ = 0, 0, $)',
  '$ > 0 AND $ > 0',
  'sign($)',
  'toUInt8($)',
  'bitNot($)',
  'toDecimal64($, 2)',
  'toTypeName($)',
  '[$, $]',
  '$.k',
  'arraySum(x -> x + $, [1, 2])',
  '($ AS b) + $',
  "[COLUMNS('^cost')]",
  "arraySum([0, COLUMNS('_1')]) + $",
  '$ +',
  'nothing($)',
];

const written = (name) => (name.includes(' ') ? `\`${name}\`` : name);
const NUMBERS = ['0', '1', '2', '300', '2.0', '0.25', '5000000000'];
const filled = (text, random, nameOf) =>
  text.replace(/[$#]/g, (mark) => (mark === '#' ? random.pick(NUMBERS) : nameOf()));
const formulaOf = (random) => filled(random.pick(TEXTS), random, () => written(random.pick(NAMES)));

function resultsOf(sheet) {
  const entries = sheet.names.map((name) => {
    const { value, error } = sheet.get(name);
    return [name, error ? { code: error.code, message: error.message } : { value }];
  });
  return Object.fromEntries(entries);
}

/** One edit sets every cell, after their places were taken in order. */
function builtAfresh(sheet) {
  const { names } = sheet;
  const fresh = createSheet({ values: Object.fromEntries(names.map((name) => [name, sheet.get(name).value ?? null])) });
  const texts = names.map((name) => [name, sheet.formulaOf(name)]);
  fresh.update({ formulas: Object.fromEntries(texts.filter(([, text]) => text !== undefined)) });
  return fresh;
}

function randomEdit(sheet, random) {
  const name = () => random.pick(NAMES);
  const renaming = () => {
    try {
      return sheet.rename(name(), name());
    } catch (error) {
      if (error instanceof ExpressionError) return [];
      throw error;
    }
  };
  const batch = () => ({
    values: { [name()]: random.pick(VALUES) },
    formulas: { [name()]: formulaOf(random), [name()]: formulaOf(random) },
  });
  return random.attempt([
    [5, () => sheet.setValue(name(), random.pick(random.chance(0.7) ? VALUES.slice(0, 5) : VALUES))],
    [5, () => sheet.setFormula(name(), formulaOf(random))],
    [1, () => sheet.delete(name())],
    [2, renaming],
    [1, () => sheet.update(batch())],
    [0.2, () => sheet.recalculate()],
  ]);
}

test('after any edits a sheet equals one built afresh, and each edit names just what changed', () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 12; seed++) {
    const random = createRandom(seed);
    const sheet = createSheet();
    let before = {};
    for (let step = 0; step < 60; step++) {
      const changed = randomEdit(sheet, random);
      const after = resultsOf(sheet);
      const fresh = builtAfresh(sheet);
      const where = `seed ${seed}, step ${step}`;
      expect(after, where).toStrictEqual(resultsOf(fresh));
      const linksOf = ({ typeOf, dependenciesOf, dependentsOf }) =>
        JSON.stringify(NAMES.map((name) => [typeOf(name), dependenciesOf(name), dependentsOf(name)]));
      expect(linksOf(sheet), where).toBe(linksOf(fresh));
      const differing = NAMES.filter((name) => !isDeepStrictEqual(before[name], after[name]));
      expect(changed.toSorted(), where).toEqual(differing.sort());
      for (const { code } of Object.values(after)) outcomes.add(code);
      before = after;
    }
  }
  const expected = [undefined, 'CYCLIC_ALIASES', 'SYNTAX_ERROR', 'UNKNOWN_IDENTIFIER', 'ILLEGAL_DIVISION'];
  expect([...outcomes]).toEqual(expect.arrayContaining(expected));
});

test('a formula that shares its compiled form gives what it gives alone', () => {
  const random = createRandom(1);
  const values = Object.fromEntries(NAMES.map((name, i) => [name, i % 4]));
  const formulas = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`f${i}`, formulaOf(random)]));
  const together = resultsOf(createSheet({ values, formulas }));
  for (const [name, source] of Object.entries(formulas))
    expect(together[name], source).toStrictEqual(
      resultsOf(createSheet({ values, formulas: { [name]: source } }))[name],
    );
});

test('without cycles, a sheet gives the values and types that compileFormulas gives', () => {
  const starts = [
    'toUInt8($)',
    'toDecimal64($, 2)',
    'toLowCardinality(toInt16($))',
    'toFloat32($)',
    'toDate(c0 + 9)',
    '$',
  ];
  const texts = ['$ + #', '# * $ - $', '$ / #', '$ - # * #', '$ + $ <= #', '-$ + #', 'intDiv($ + 1, $)', 'least($, #)'];
  for (let seed = 0; seed < 30; seed++) {
    const random = createRandom(seed, 2);
    const values = { c0: random.between(-3, 3), c1: Number.MAX_SAFE_INTEGER, c2: 2.5 };
    const entries = Array.from({ length: 30 }, (_, i) => [
      [`c${i + 3}`, filled(random.pick(i < 6 ? starts : texts), random, () => `c${random.below(i + 3)}`)],
      [`type${i}`, `toTypeName(c${i + 3})`],
    ]);
    const formulas = Object.fromEntries(entries.flat().reverse());
    const sheet = createSheet({ values, formulas });
    for (const [name, { value, error }] of Object.entries(compileFormulas(formulas).settle(values))) {
      const found = sheet.get(name);
      // Of two errors that a formula reaches, the two may name different ones.
      expect([found.value, !found.error], `seed ${seed}, ${name}`).toEqual([value, !error]);
    }
  }
});
