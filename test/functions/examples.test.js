import { describe, expect, test } from 'vitest';
import * as families from '../../src/families.js';
import { compile } from '../../src/index.js';

const members = new Set(Object.values(families).flatMap((family) => family.members));
const definitions = [...members].filter((member) => !member.of);

describe('every function', () => {
  test.each(definitions)('$name has a summary and an example that runs', ({ summary, example }) => {
    expect(summary).toMatch(/^\S.*\.$/);
    const expression = compile(example);
    expression.evaluate();
    expect(expression.type).toMatch(/^[A-Z]/);
  });

  test('has a name of its own', () => {
    const names = definitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
  });
});
