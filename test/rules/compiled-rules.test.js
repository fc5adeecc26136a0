import { expect, test } from 'vitest';
import { CompiledRules } from '../../src/rules/compiled-rules.js';

test('it keeps to its room, serves part of a round that does not fit, and follows a change of rules', () => {
  const store = new CompiledRules(100 * 10_000);
  const rules = (count) => Array.from({ length: count }, () => ({ weight: 0 }));
  const keptOf = (group) => group.filter(({ whole }) => whole).length;
  /** Gives how many had to be compiled. */
  function round(group) {
    let compiled = 0;
    for (const rule of group) {
      if (rule.whole) continue;
      rule.whole = {};
      store.grow(rule, 6000);
      compiled++;
    }
    return compiled;
  }
  const [large, small] = [rules(150), rules(20)];
  for (let i = 0; i < 5; i++) round(large);
  expect(keptOf(large)).toBe(100);
  expect(round(large)).toBeLessThan(75);
  for (let i = 0; i < 60; i++) round(small);
  expect([keptOf(small), keptOf(large)]).toEqual([20, 80]);
});
