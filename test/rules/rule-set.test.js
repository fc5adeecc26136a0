import { describe, expect, test } from 'vitest';
import { createEnvironment as createCore } from '../../src/core.js';
import { jit } from '../../src/eval/jit/index.js';
import { createRuleSet } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const many = (count, sourceOf) => Array.from({ length: count }, (_, i) => [`r${i}`, sourceOf(i)]);
const codesOf = ({ errors }) => Object.fromEntries(Object.entries(errors).map(([name, { code }]) => [name, code]));

/** A function that holds for anything, and tells which rules were evaluated. */
function spy() {
  const calls = [];
  return { calls, functions: { seen: { parameters: ['Int64'], returns: 'Bool', run: (i) => calls.push(i) > 0 } } };
}

describe('members', () => {
  test('matches come in the order in which the names were first set', () => {
    const {
      match,
      first,
      set,
      delete: remove,
    } = createRuleSet({ big: 'total > 100', dach: "country IN ('DE', 'AT')" });
    const order = { total: 250, country: 'AT' };
    set('big', "country = 'AT'");
    expect([match(order), first(order), first({ country: 'US' })]).toEqual([['big', 'dach'], 'big', undefined]);
    expect([remove('big'), remove('big')]).toEqual([true, false]);
    set('big', 'total > 100');
    expect(match(order)).toEqual(['dach', 'big']);
  });

  test('size and variables follow edits, and a set that throws changes nothing', () => {
    const rules = createRuleSet(new Map([['a', 'user.age > 1 AND x = 1']]));
    rules.set('b', 'y = 1 AND x = 2');
    expect(errorOf(() => rules.set('a', 'z >'))).toMatchObject({ code: 'SYNTAX_ERROR', origin: 'a' });
    expect([rules.size, rules.variables]).toEqual([2, ['user.age', 'x', 'y']]);
    rules.delete('a');
    expect([rules.size, rules.variables]).toEqual([1, ['y', 'x']]);
  });

  test('match throws the first error, first stops before it, and settle gives all', () => {
    const rules = createRuleSet([
      ['ok', 'n > 0'],
      ['__proto__', 'n > 0 AND  gone > 1'],
      ['again', 'gone = 1'],
      ['text', 'toString(n)'],
      ['late', 'n = 1'],
    ]);
    const error = errorOf(() => rules.match({ n: 1 }));
    expect(error).toMatchObject({ origin: '__proto__', span: { start: 11, end: 15 } });
    expect(error.message).toMatch(/^Rule __proto__: Unknown variable gone/);
    expect(rules.first({ n: 1 })).toBe('ok');
    const { matches, errors } = rules.settle({ n: 1 });
    expect([matches, Object.keys(errors)]).toEqual([
      ['ok', 'late'],
      ['__proto__', 'again', 'text'],
    ]);
    expect(errors.again.span).toEqual({ start: 0, end: 4 });
  });

  test('explain is lazy, names the rule, and explains one that the index would skip', () => {
    const rules = createRuleSet({ draft: "kind = 'pr' AND pr.draft" });
    expect(rules.explain('draft', { kind: 'push' })).toMatchObject({ value: 0, children: [{}, { skipped: true }] });
    expect(rules.explain('draft', { kind: 'push' }, { all: true }).children[1].error.origin).toBe('draft');
    expect(errorOf(() => rules.explain('drafts', {})).hint).toBe('Did you mean draft?');
  });

  test("an environment's options hold, and declared mistakes show when a rule is set", () => {
    const rules = createCore({ variables: { n: 'UInt8' } }).createRuleSet();
    expect(errorOf(() => rules.set('a', 'm = 1')).code).toBe('UNKNOWN_IDENTIFIER');
    expect(errorOf(() => rules.set('a', "n + 'x' = 1")).code).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
    rules.set('a', 'n = 1');
    expect(codesOf(rules.settle({ n: 300 }))).toEqual({ a: 'TYPE_MISMATCH' });
  });

  test.each([
    [() => createRuleSet('a = 1'), 'The rules must be an object or an iterable'],
    [() => createRuleSet(['a = 1']), 'Rule number 1 must be [name, source]'],
    [() => createRuleSet([[7, 'a = 1']]), 'The name of a rule must be a string'],
    [() => createRuleSet({ a: null }), 'The rule a must be a string'],
    [() => createRuleSet({}).settle(Promise.resolve({})), 'The values must be an object'],
  ])('refuses bad arguments %#', (action, message) => {
    expect(errorOf(action).message).toContain(message);
  });
});

describe.each([
  ['undeclared', {}],
  ['with the JIT', { backend: jit }],
  ['declared', { variables: { kind: 'String', path: 'String', n: 'Int64', org: 'Tuple(id UInt32)' } }],
])('%s', (_, options) => {
  test.each([
    [(i) => `kind = 'order' AND seen(${i}) AND n = ${i}`],
    [(i) => `seen(${i}) AND (kind IN ('order', 'x${i}') AND ${i} = org.id)`],
    [(i) => `seen(${i}) AND n IN [${i}, ${1000 + i}]`],
    [(i) => `seen(${i}) AND startsWith(path, '/é/${i}/')`],
    [(i) => `seen(${i}) AND path LIKE '/é/${i}/%.pdf'`],
  ])('only the candidates run: %s', (sourceOf) => {
    const { calls, functions } = spy();
    const rules = createRuleSet(many(200, sourceOf), { ...options, functions });
    expect(rules.match({ kind: 'order', n: 17, org: { id: 17 }, path: '/é/17/a.pdf' })).toEqual(['r17']);
    expect(calls).toEqual([17]);
  });

  test('a field is read once for an event, and only if a rule reaches it', () => {
    const rules = createRuleSet(
      [...many(50, (i) => `kind = 'a' AND n > ${i}`), ['b', "kind = 'b' AND path = 'x'"]],
      options,
    );
    const reads = [];
    const event = new Proxy({ kind: 'a', n: 2, path: 'x' }, { get: (target, key) => reads.push(key) && target[key] });
    expect([rules.match(event), rules.match(event)].flat()).toEqual(['r0', 'r1', 'r0', 'r1']);
    expect(reads.filter((key) => key in event)).toEqual(['kind', 'n', 'kind', 'n']);
  });
});

test('the index agrees with = across kinds', () => {
  const rules = createRuleSet({
    int: 'x = 2',
    float: 'x = 2.0',
    text: "x = '2'",
    one: 'x = 1',
    yes: 'x = true',
    e: "x = 'é'",
  });
  expect([2, 2n, '2', true, 1, 'é', null].map((x) => rules.settle({ x }).matches)).toEqual([
    ['int', 'float', 'text'],
    ['int', 'float', 'text'],
    ['text'],
    ['one', 'yes'],
    ['one', 'yes'],
    ['e'],
    [],
  ]);
});

test("a caller's function of a built-in's name is not taken for it", () => {
  const rules = createRuleSet({ a: "startsWith(s, 'a')" }, { functions: { startsWith: '(s, t) -> s != t' } });
  expect(rules.match({ s: 'b' })).toEqual(['a']);
});

test('all rules see one now()', () => {
  let reads = 0;
  const now = () => new Date(1000 * ++reads);
  const rules = createRuleSet(
    many(3, () => 'toUnixTimestamp(now()) = n'),
    { now },
  );
  expect([rules.match({ n: 1 }).length, rules.match({ n: 2 }).length, reads]).toEqual([3, 3, 2]);
});

test('a function may match another event, or edit the set, in the middle of one', () => {
  const run = (n) => rules.delete('c') + rules.match({ n: n - 1 }).length > 0;
  const functions = { inner: { parameters: ['Int64'], returns: 'Bool', run } };
  const rules = createRuleSet({ a: 'n = 2 AND inner(n) AND n > 1', b: 'n < 2', c: 'n = 2' }, { functions });
  expect([rules.match({ n: 2 }), rules.match({ n: 2 })]).toEqual([['a', 'c'], ['a']]);
});

describe('limits', () => {
  const RUNAWAY = 'arrayExists(i -> NOT seen(i), range(n))';

  test('runaway rules are their own errors, and together bounded', () => {
    const { calls, functions } = spy();
    const options = { functions, limits: { maxCost: 4e6 } };
    const event = { n: 50_000 };
    createRuleSet({ a: RUNAWAY }, options).settle(event);
    const alone = calls.splice(0).length;
    const rules = createRuleSet([...many(40, () => RUNAWAY), ['last', 'n > 1']], options);
    const settled = rules.settle(event);
    expect(settled.matches).toEqual(['last']);
    expect(Object.values(codesOf(settled))).toEqual(new Array(40).fill('TOO_SLOW'));
    expect(calls.length).toBeLessThan(2.5 * alone);
  });

  test('any number of ordinary rules load and run, however low maxCost is', () => {
    const rules = createRuleSet(
      many(1000, (i) => `upper(s) != 'X${i}'`),
      { limits: { maxCost: 5000 } },
    );
    expect([rules.match({ s: 'a' }).length, rules.match({ s: 'x1' }).length]).toEqual([1000, 999]);
  });

  test('loading is bounded too', () => {
    const heavy = many(100, () => 'length(range(20000)) > 0');
    expect(errorOf(() => createRuleSet(heavy, { limits: { maxCost: 2e6 } })).code).toBe('TOO_SLOW');
    function* endless() {
      for (;;) yield ['a', '1'];
    }
    expect(errorOf(() => createRuleSet(endless(), { limits: { maxArrayLength: 100 } })).code).toBe(
      'TOO_LARGE_ARRAY_SIZE',
    );
  });
});
