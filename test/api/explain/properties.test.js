// PROPERTY_SEED and PROPERTY_COUNT give a wider run.
import { expect, test } from 'vitest';
import * as families from '../../../src/families.js';
import * as library from '../../../src/index.js';
import { createGenerator, fixtureCases } from '../../support/generator/index.js';
import { toCase } from '../../support/generator/nodes.js';
import { createRandom } from '../../support/generator/random.js';
import { randomWorld } from '../../support/random-rules.js';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const COUNT = Number(process.env.PROPERTY_COUNT ?? 300);
const REPEATABLE = { seed: 1, now: () => new Date('2024-03-31T00:30:00Z'), limits: { maxCost: 2e7 } };

const { compile, format, ExpressionError } = library;

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof ExpressionError) return { code: error.code };
    throw error;
  }
}

const shown = (node) => (node.error ? { code: node.error.code } : { value: node.value });
const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];

/** Gives the nodes, or none where the source does not compile. */
function expectFaithful(source, values, given, all) {
  const options = { ...REPEATABLE, ...given };
  const { value: expression } = outcomeOf(() => compile(source, options));
  if (!expression) return [];
  const root = expression.explain(values, { all });
  const expected = outcomeOf(() => compile(source, options).evaluate(values));
  expect({ source, values, given, ...shown(root) }).toEqual({ source, values, given, ...expected });
  const nodes = nodesOf(root);
  const isSound = (node) =>
    ['value', 'error', 'skipped'].filter((key) => key in node).length === 1 &&
    node.text === source.slice(node.span.start, node.span.end);
  expect(nodes.filter((node) => !isSound(node))).toEqual([]);
  return nodes;
}

test('the root is what evaluate gives, for generated calls of all functions', () => {
  const { generate } = createGenerator(library, families, { cases: fixtureCases(Math.ceil(COUNT / 60)) });
  let count = 0;
  for (let i = 0; i < COUNT; i++) {
    const { sql, variables = {}, settings, timezone } = toCase(format, generate(SEED, i));
    const column = (at) => Object.fromEntries(Object.entries(variables).map(([name, pair]) => [name, pair[at]]));
    for (const declared of [column(0), undefined])
      count += expectFaithful(sql, column(1), { variables: declared, settings, timezone, lazy: i % 2 === 0 }).length;
  }
  expect(count).toBeGreaterThan(2 * COUNT);
});

test('so it is for rules, in which each value is also that of its text alone', () => {
  let count = 0;
  for (let i = 0; i < 2 * COUNT; i++) {
    const random = createRandom(SEED, i);
    const world = randomWorld(random, i % 3 === 0);
    const [options, event] = [{ ...world.options, lazy: i % 2 === 0 }, world.event()];
    const source = world.conditions().join(random.pick([' AND ', ' OR ']));
    for (const node of expectFaithful(source, event, options, random.chance(0.5)).filter((each) => 'value' in each)) {
      const alone = compile(node.text, { ...REPEATABLE, ...options, lazy: true }).evaluate(event);
      // Whether AND and OR give a Bool depends on what else was read.
      const plain = (value) => (typeof value === 'boolean' ? +value : value);
      if (/^if|AND|OR/.test(node.text) && !options.lazy) continue;
      expect([node.text, plain(node.value)], source).toEqual([node.text, plain(alone)]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(2 * COUNT);
});
