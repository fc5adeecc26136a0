import { describe, expect, test } from 'vitest';
import { jit } from '../../src/eval/jit/index.js';
import { check, compile, compileFormulas, createEnvironment, format, parse } from '../../src/index.js';
import { errorOf } from '../support/errors.js';
import { doubling, doublingFunctions, filledWith, listOf, nested, recordOf, times } from './sources.js';

const CODES = {
  maxSourceLength: 'QUERY_IS_TOO_LARGE',
  maxDepth: 'TOO_DEEP_RECURSION',
  maxStringLength: 'TOO_LARGE_STRING_SIZE',
  maxArrayLength: 'TOO_LARGE_ARRAY_SIZE',
  maxCost: 'TOO_SLOW',
};

function expectRefusal(limit, action) {
  const { code, message } = errorOf(action);
  expect(message).toContain(`exceeds the limit ${limit} of `);
  expect(message).toContain(`Raise it with the option limits.${limit}.`);
  expect(message.length).toBeLessThan(600);
  expect(code).toBe(CODES[limit]);
}

/** Keeps the tests short. Each case asks for more than this only through the work that it names. */
const limits = { maxCost: 10e6 };

function holdingItself(holder, ...keys) {
  for (const key of keys) holder[key] = holder;
  return holder;
}

describe.each([
  ['the tree walker', undefined],
  ['generated code', jit],
])('%s refuses', (_, backend) => {
  test.each([
    ['a long source', 'maxSourceLength', `${filledWith(' ')}1`],
    ['nested parentheses', 'maxDepth', nested(5000, (x) => `(${x})`, '1')],
    ['nested signs', 'maxDepth', `${'- '.repeat(5000)}x`],
    ['a chain of sums', 'maxDepth', `x${'+1'.repeat(5000)}`],
    ['a chain of casts', 'maxDepth', `x${'::Int8'.repeat(1000)}`],
    ['a chain of aliases', 'maxDepth', `(a1000, x AS a0, ${listOf(1000, (i) => `-a${i} AS a${i + 1}`)})`],
    ['a nested type', 'maxDepth', `CAST([], '${nested(1000, (x) => `Array(${x})`, 'Int8')}')`],
    ['a long string', 'maxStringLength', "repeat(repeat('a', 1000), x * 100000)"],
    ['a long array', 'maxArrayLength', 'range(x + 1000000)'],
    ['nested lambdas', 'maxCost', nested(3, (x) => `arraySum(i -> ${x} + i, range(1000))`, 'x')],
    ['a string that doubles through aliases', 'maxCost', doubling('toString(x)', (a) => `${a} || ${a}`)],
    ['an array that doubles through aliases', 'maxCost', doubling('x', (a) => `[${a}, ${a}]`)],
    ['a type that doubles through aliases', 'maxCost', doubling('x', (a) => `(${a}, ${a})`)],
    ['a string that doubles in a fold', 'maxCost', 'arrayFold((a, i) -> a || a, range(99), toString(x))'],
    ['folded constants that pile up', 'maxCost', `[${listOf(100, (i) => `range(${99_999 - i})[x]`)}]`],
    ['a shared array', 'maxCost', 'arrayWithConstant(100000, range(x * 1000))'],
  ])('%s', (_, limit, source) => {
    expectRefusal(limit, () => compile(source, { backend, limits }).evaluate({ x: 1 }));
  });

  test('functions that double', () => {
    const functions = doublingFunctions('x -> x');
    expectRefusal('maxCost', () => compile('f40(x)', { backend, limits, functions }).evaluate({ x: 1 }));
  });
});

describe('an input is refused', () => {
  const longPath = `${listOf(100, () => 'a', '.')}.b`;
  const flatKeys = times(7, (i) => listOf(i + 1, () => 'a', '.'));

  test.each(
    [
      ['that nests deeply', 'maxDepth', 'a', nested(1000, (x) => [x], 1)],
      ['that holds itself', 'maxDepth', 'a', holdingItself({}, 'left', 'right')],
      ['that holds itself on a path', 'maxDepth', 'a.b', holdingItself([], 0, 1)],
      ['that matches a path in countless ways', 'maxCost', longPath, holdingItself({}, ...flatKeys)],
      ['of shared arrays', 'maxCost', 'a', nested(100, (x) => [x, x], 1)],
      ['of shared arrays on a path', 'maxCost', 'a.b', nested(100, (x) => [x, x], { b: 1 })],
      ['of shared objects', 'maxCost', 'a', nested(100, (x) => ({ left: x, right: x }), 1)],
      ['of shared maps', 'maxCost', 'a', nested(100, (x) => new Map([...[x, x].entries()]), 1)],
      ['of shared strings', 'maxCost', 'a', Array(1000).fill('a'.repeat(100_000))],
      ['of many dates', 'maxCost', 'length(a)', Array(200_000).fill(new Date(0))],
      ['of shared objects', 'maxCost', 'a', nested(100, (x) => ({ x, y: x }), 1)],
      ['that is sparse', 'maxArrayLength', 'a', Array(2 ** 32 - 1)],
      ['that is a long string', 'maxStringLength', 'length(a)', 'a'.repeat(2 ** 24 + 1)],
    ].map(([name, limit, source, a]) => ({ name, limit, source, values: () => ({ a }) })),
  )('$name', ({ limit, source, values }) => {
    expectRefusal(limit, () => compile(source, { limits, missing: 'null' }).evaluate(values()));
  });

  test('of shared arrays whose type is declared', () => {
    const variables = { a: nested(100, (x) => `Array(${x})`, 'Int8') };
    expectRefusal('maxCost', () => compile('a', { limits, variables }).evaluate({ a: nested(100, (x) => [x, x], 1) }));
  });
});

describe('text', () => {
  test('that makes the parser look far ahead is refused', () => {
    expectRefusal('maxCost', () => parse(`[${'interval.case,'.repeat(2000)}1]`, { limits }));
  });

  test('of many formulas or functions shares one budget', () => {
    const list = `[${listOf(2000, () => 'x')}]`;
    const named = (source) => recordOf(100, (i) => [`f${i}`, source]);
    expectRefusal('maxCost', () => compileFormulas(named(list), { limits }));
    expectRefusal('maxCost', () => compile('1', { limits, functions: named(`x -> ${list}`) }));
  });

  test('that doubles is not written as SQL', () => {
    const source = doubling('x', (a) => `${a} + ${a}`);
    expectRefusal('maxCost', compile(source, { limits }).toSQL);
    expectRefusal('maxCost', compile('f40(x)', { limits, functions: doublingFunctions('x -> x') }).toSQL);
  });

  test('is a diagnostic to check', () => {
    const codesOf = (source) => check(source, { limits }).diagnostics.map(({ code }) => code);
    expect(codesOf(`${filledWith(' ')}1`)).toEqual(['QUERY_IS_TOO_LARGE']);
    expect(codesOf('('.repeat(5000))).toEqual(['TOO_DEEP_RECURSION']);
    expect(codesOf(doubling('1', (a) => `(${a}, ${a})`))).toEqual(['TOO_SLOW']);
  });
});

test('a message stays short when it names a wide type', () => {
  const t = recordOf(2000, (i) => [`field${i}`, 1]);
  const { message } = errorOf(() => compile('arrayFilter(x -> t, [1])').evaluate({ t }));
  expect(message).toMatch(/^arrayFilter: the condition must be UInt8 or Bool, not Tuple\(field0 .*field1999 Int64\)/);
  expect(message.length).toBeLessThan(1200);
});

describe('format', () => {
  const call = (name, ...args) => ({ kind: 'call', name, args });

  test('refuses an AST that is shared, cyclic or sparse', () => {
    const shared = nested(100, (x) => call('plus', x, x), parse('1'));
    expectRefusal('maxCost', () => format(shared, { limits }));
    expectRefusal('maxCost', () => format(call('f', ...Array(300).fill(parse(`'${'a'.repeat(10_000)}'`))), { limits }));
    const cyclic = call('negate');
    cyclic.args.push(cyclic);
    expectRefusal('maxDepth', () => format(cyclic));
    expectRefusal('maxArrayLength', () => format({ ...call('f'), args: Array(2 ** 32 - 1) }));
  });

  test.each([
    { ...call('f'), args: Array(2) },
    call('position', { kind: 'call', name: 'in' }),
    call('lambda', call('tuple', null), parse('1')),
    call('equals', parse('1'), call(Symbol('name'))),
  ])('refuses malformed AST %#', (node) => {
    expect(errorOf(() => format(node)).message).toBe('This is no AST that parse gives');
  });
});

describe('with no limits, the engine running out of room is an ExpressionError', () => {
  const unlimited = createEnvironment({ limits: recordOf(5, (i) => [Object.keys(CODES)[i], Infinity]) });

  test.each([
    ['source', () => unlimited.evaluate('('.repeat(50_000))],
    ['a chain', () => unlimited.evaluate(`x${'+1'.repeat(50_000)}`, { x: 1 })],
    ['an input', () => unlimited.evaluate('a', { a: nested(50_000, (x) => [x], 1) })],
  ])('deep %s', (_, action) => {
    expect(errorOf(action)).toMatchObject({
      code: 'TOO_DEEP_RECURSION',
      message: expect.stringContaining('nested too deeply for this JavaScript engine'),
    });
  });

  test('a long string', () => {
    expect(errorOf(() => unlimited.evaluate("repeat(repeat('a', 1000000), 1000000)"))).toMatchObject({
      code: 'TOO_LARGE_STRING_SIZE',
      message: 'A string is too long for this JavaScript engine',
    });
  });

  test('a long array', () => {
    expect(errorOf(() => unlimited.evaluate('arrayWithConstant(5000000000, 1)'))).toMatchObject({
      code: 'TOO_LARGE_ARRAY_SIZE',
      message: expect.stringContaining('It cannot be raised further.'),
    });
  });
});
