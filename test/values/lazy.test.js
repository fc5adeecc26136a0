import { describe, expect, test } from 'vitest';
import { jit } from '../../src/eval/jit/index.js';
import { createEnvironment } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

describe.each([
  ['the walker', undefined],
  ['the JIT', jit],
])('with %s', (_, backend) => {
  const { compile } = createEnvironment({ backend });
  const variables = { kind: 'String', value: 'Float64', 'pr.draft': 'Bool' };
  const event = { kind: 'push', value: 'abc' };

  describe.each([
    ['inferred', undefined],
    ['declared', variables],
  ])('and %s variables', (_, variables) => {
    test.each([
      ["kind = 'pr' AND pr.draft", false],
      ["kind = 'n' AND value > 1", false],
      ["kind = 'push' OR value > 1", true],
      ["kind = 'n' AND (kind = 'm' OR value > 1)", false],
      ["if(kind = 'n', value + 1, 0) = 0", true],
      ["CASE kind WHEN 'push' THEN 1 WHEN 'n' THEN value * 2 END", true],
    ])('%s guards only with lazy, which the default mentions', (source, result) => {
      expect(compile(source, { variables, lazy: true }).test(event)).toBe(result);
      expect(errorOf(() => compile(source, { variables }).test(event)).hint).toContain('lazy');
    });

    test('what is reached is still checked', () => {
      const { message, hint } = errorOf(() =>
        compile("kind = 'push' AND value > 1", { variables, lazy: true }).test(event),
      );
      expect(message).toMatch(/String cannot be compared|does not fit/);
      expect(hint ?? '').not.toContain('lazy');
    });

    test('an input is read once, and only if it is reached', () => {
      const reads = [];
      const values = new Proxy({ kind: 'a', value: 2 }, { get: (target, key) => reads.push(key) && target[key] });
      compile("kind = 'b' OR kind = 'a' OR value > 1", { variables, lazy: true }).test(values);
      expect(reads).toEqual(['kind']);
    });
  });

  test('only the fields of declared tuples that are named get read', () => {
    const options = {
      lazy: true,
      variables: { user: 'Tuple(age UInt8, name String)', items: 'Array(Tuple(n UInt8, s String))' },
    };
    const values = { user: { age: 30, name: 5 }, items: [{ n: 1 }, [2, 'b']] };
    expect(compile("user.age + user['age'] + arraySum(i -> i.n, items)", options).evaluate(values)).toBe(63);
    expect(errorOf(() => compile('user.name', options).evaluate(values)).reason).toContain('user.name: 5 does not fit');
  });

  test('an alternative to a value that is there is not reached', () => {
    expect(compile('coalesce(a, b, absent)', { lazy: true }).evaluate({ a: null, b: 2 })).toBe(2);
  });

  test('by default, a branch that is not taken widens the type but has no effects', () => {
    let calls = 0;
    const functions = { half: { parameters: ['Int64'], returns: 'Float64', run: (n) => ++calls && n / 2 } };
    const typeOf = (lazy) =>
      compile('toTypeName(if(n > 0, n, half(n) + intDiv(n, 0)))', { functions, lazy }).evaluate({ n: 1 });
    expect([typeOf(false), typeOf(true), calls]).toEqual(['Float64', 'Int64', 0]);
  });

  test('a branch that constants rule out may be faulty', () => {
    expect(compile('1 ? s : s * 10').evaluate({ s: '7' })).toBe('7');
  });
});
