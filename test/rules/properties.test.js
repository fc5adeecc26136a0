// PROPERTY_SEED and PROPERTY_COUNT give a wider run.
import { expect, test } from 'vitest';
import { jit } from '../../src/eval/jit/index.js';
import { compile, createRuleSet, ExpressionError, evaluate, format, parse } from '../../src/index.js';
import { createRandom } from '../support/generator/random.js';
import { randomWorld } from '../support/random-rules.js';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const WORLDS = Number(process.env.PROPERTY_COUNT ?? 600) / 50;

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}

const operandsOfAnd = (node) => (node.name === 'and' ? node.args.flatMap(operandsOfAnd) : [node]);

test.each([
  ['undeclared', false],
  ['declared', true],
])('with %s variables, a set gives what its rules give one by one, across edits', (_, isDeclared) => {
  const seen = { matches: 0, errors: 0, skippedErrors: 0 };
  for (let i = 0; i < WORLDS; i++) {
    const random = createRandom(SEED, i, +isDeclared);
    const world = randomWorld(random, isDeclared);
    const options = { ...world.options, lazy: true };
    const set = createRuleSet({}, { ...world.options, backend: i % 4 === 0 ? jit : undefined });
    const model = new Map();

    function edit(deletesOften) {
      const name = `r${random.below(60)}`;
      if (random.chance(deletesOften ? 0.8 : 0.1)) return expect(set.delete(name)).toBe(model.delete(name));
      const source = world.conditions().join(' AND ');
      const rule = outcomeOf(() => compile(source, options));
      expect(outcomeOf(() => set.set(name, source))?.code, source).toBe(rule.code);
      if (!rule.code) model.set(name, { rule, source });
    }

    const hasFalsePart = ({ source }, event) =>
      operandsOfAnd(parse(source)).some((part) => outcomeOf(() => evaluate(format(part), event, options) || 0) === 0);

    function compare(event) {
      const { matches, errors } = set.settle(event);
      const outcomes = [...model].map(([name, entry]) => [name, outcomeOf(() => entry.rule.test(event)), entry]);
      const wrong = outcomes.filter(([name, outcome, entry]) => {
        if (matches.includes(name) !== (outcome === true)) return true;
        if (errors[name]) return errors[name].code !== outcome.code;
        if (outcome.code) seen.skippedErrors++;
        return outcome.code && !hasFalsePart(entry, event);
      });
      expect(wrong.map(([, outcome, { source }]) => ({ source, outcome, event, options }))).toEqual([]);
      expect(matches).toEqual(outcomes.filter(([, outcome]) => outcome === true).map(([name]) => name));
      seen.matches += matches.length;
      seen.errors += Object.keys(errors).length;
    }

    for (let round = 0; round < 4; round++) {
      for (let n = 0; n < 50; n++) edit(round === 2);
      for (let n = 0; n < 6; n++) compare(world.event());
      expect(set.size).toBe(model.size);
      expect(set.variables).toEqual([...new Set([...model.values()].flatMap(({ rule }) => rule.variables))]);
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(WORLDS);
});
