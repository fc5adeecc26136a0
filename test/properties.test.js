// What must hold for any expression, tried on generated ones. PROPERTY_SEED and PROPERTY_COUNT give a wider run.
import { describe, expect, test } from 'vitest';
import { jit } from '../src/eval/jit/index.js';
import * as families from '../src/families.js';
import * as library from '../src/index.js';
import { runCase } from './support/cases.js';
import { createGenerator, fixtureCases } from './support/generator/index.js';
import { contains, isConstant, mapChildren, toCase } from './support/generator/nodes.js';
import { createRandom } from './support/generator/random.js';
import { constantOf } from './support/generator/values.js';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const COUNT = Number(process.env.PROPERTY_COUNT ?? 600);
const REPEATABLE = { seed: 1, now: () => new Date('2024-03-31T00:30:00Z'), limits: { maxCost: 2e6 } };

const { compile, format, parse } = library;
const { catalog, generate } = createGenerator(library, families, { cases: fixtureCases(Math.ceil(COUNT / 60)) });
const expressions = Array.from({ length: COUNT }, (_, i) => generate(SEED, i));
const cases = expressions.map((expression) => toCase(format, expression));

function answer(testCase, options) {
  const { type, text, error } = runCase(library, testCase, { ...REPEATABLE, ...options });
  return error ? { error } : { type, text };
}

/** Each comparison is `[case, one answer, the other]`. `fewest` keeps a filter from emptying the test. */
function expectAgreement(comparisons, fewest) {
  const lines = comparisons.map((comparison) => comparison.map((item) => JSON.stringify(item)));
  expect(lines.filter(([, a, b]) => a !== b).map((line) => line.join(' | '))).toEqual([]);
  expect(comparisons.length).toBeGreaterThanOrEqual(fewest);
}

const withoutSpans = (node) => JSON.stringify(node, (key, value) => (key === 'span' ? undefined : value));

const replaceVariables = (node, replace) =>
  node.kind === 'variable' ? replace(node) : mapChildren(node, (child) => replaceVariables(child, replace));

const hasVariables = ({ tree }) => contains(tree, ({ kind }) => kind === 'variable');

const calls = (tree, names) => contains(tree, ({ name }) => names.test(catalog.find(name)?.name ?? ''));

/**
 * Where ClickHouse too tells constants from columns: LowCardinality lasts only while the other arguments are
 * constant, IN has other rules for a set that is not, isConstant reports on it, and indexOfAssumeSorted
 * searches an unsorted constant in another way.
 */
const seesConstness = (tree, sql) =>
  sql.includes('LowCardinality') ||
  calls(tree, /^(isConstant|indexOfAssumeSorted)$/) ||
  contains(tree, ({ name, args }) => /^(global)?(not)?(null)?in$/i.test(name ?? '') && args[1] && !isConstant(args[1]));

const canSkipWork = (tree, sql) => /->|NULL/.test(sql) || calls(tree, /^(and|or|if|multiIf|caseWithExpression)$/);

const compiles = ({ sql, variables, settings, timezone }) => {
  const types = Object.fromEntries(Object.entries(variables).map(([name, [type]]) => [name, type]));
  return library
    .check(sql, { variables: types, settings, timezone })
    .diagnostics.every(({ severity }) => severity !== 'error');
};

/** The type that inference gives a variable's JavaScript value, and that value, if it is a number or text or arrays of them. */
function asInferred([type, given]) {
  if (!/^(Array\(|Nullable\(|LowCardinality\()*(U?Int(8|16|32)|Float\d+|String|Bool)\)*$/.test(type)) return undefined;
  const value = compile('x', { variables: { x: type } }).evaluate({ x: given });
  return [library.evaluate('toTypeName(x)', { x: value }), value];
}

describe('generated expressions', () => {
  test('are the same for the same seed, and mostly well typed', () => {
    expect(toCase(format, generate(SEED, 7))).toEqual(cases[7]);
    expect(cases.filter((testCase) => !answer(testCase).error).length).toBeGreaterThan(0.8 * COUNT);
  });

  test('keep their tree through format and parse', () => {
    const comparisons = cases.map(({ sql }) => [sql, withoutSpans(parse(sql)), withoutSpans(parse(format(sql)))]);
    expectAgreement(comparisons, COUNT);
  });

  test('give the same answer on the walker and the JIT', () => {
    expectAgreement(
      cases.map((testCase) => [testCase, answer(testCase), answer(testCase, { backend: jit })]),
      COUNT,
    );
  });

  test('give the same answer folded and unfolded', () => {
    const comparisons = expressions.filter(hasVariables).flatMap(({ tree, ...context }) => {
      const constant = replaceVariables(tree, ({ type, value }) => constantOf(type, value));
      const [testCase, constantCase] = [tree, constant].map((form) => toCase(format, { tree: form, ...context }));
      if (seesConstness(tree, constantCase.sql)) return [];
      const [unfolded, folded] = [answer(testCase), answer(constantCase)];
      // Constants bind in more places, as text beside a date does.
      if (unfolded.error && (folded.error || !compiles(testCase))) return [];
      // A constant is computed even where a variable would never be reached.
      if (folded.error && canSkipWork(tree, constantCase.sql)) return [];
      return [[testCase, unfolded, folded]];
    });
    expectAgreement(comparisons, COUNT / 5);
  });

  test('give the same answer with variables inferred and declared as the same types', () => {
    const comparisons = cases.flatMap(({ variables, ...rest }) => {
      const pairs = Object.entries(variables ?? {}).map(([name, pair]) => [name, asInferred(pair)]);
      if (pairs.length === 0 || pairs.some(([, pair]) => !pair)) return [];
      const testCase = { ...rest, variables: Object.fromEntries(pairs) };
      const declared = answer(testCase);
      // Inference accepts numbers without a common type. ClickHouse refuses them, or in the edit distances of
      // arrays takes them for unequal.
      if (declared.error || /array(Levenshtein|Similarity)/.test(testCase.sql)) return [];
      // An inferred value has the type that a Dynamic would hold, and is never Nullable for having been in one.
      if (/\b(Dynamic|Variant|JSON)\b/.test(testCase.sql) || testCase.settings?.use_variant_as_common_type) return [];
      const typed = { ...testCase, sql: `(${testCase.sql}, toTypeName(${testCase.sql}))` };
      const [withTypes, without] = [{}, { variables: undefined }].map((options) => answer(typed, options));
      return [[testCase, withTypes.error ?? withTypes.text, without.error ?? without.text]];
    });
    expectAgreement(comparisons, COUNT / 10);
  });

  test('raise only ExpressionError, with arguments or text exchanged at random', () => {
    const random = createRandom(SEED);
    const shuffled = expressions.map(({ tree, ...context }) => {
      const args = tree.args.map(
        (own) => (random.chance(0.5) && random.pick(random.pick(expressions).tree.args)) || own,
      );
      return toCase(format, { tree: { ...tree, args }, ...context });
    });
    const spliced = cases.map(({ sql, ...context }) => {
      const other = random.pick(cases).sql;
      return { sql: sql.slice(0, random.below(sql.length)) + other.slice(random.below(other.length)), ...context };
    });
    const foreign = [...cases, ...shuffled, ...spliced].flatMap((testCase) => {
      try {
        answer(testCase);
        return [];
      } catch (error) {
        return [`${JSON.stringify(testCase)}: ${error}`];
      }
    });
    expect(foreign).toEqual([]);
  });
});
