import { describe, expect, test } from 'vitest';
import { jit } from '../../../src/eval/jit/index.js';
import { compile, ExpressionError } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

const outcomeOf = (node) => (node.skipped ? 'skipped' : (node.error?.code ?? JSON.stringify(node.value)));
const linesOf = (node, indent = '') => [
  `${indent}${node.text}: ${outcomeOf(node)}`,
  ...node.children.flatMap((child) => linesOf(child, `${indent}  `)),
];

const TYPES = { a: 'Int64', b: 'Int64', k: 'String', s: 'String', f: 'Bool', list: 'Array(Int64)' };

describe.each([
  ['undeclared', {}],
  ['undeclared and lazy', { lazy: true }],
  ['declared', { variables: TYPES }],
  ['declared and lazy', { variables: TYPES, lazy: true }],
  ['with the JIT', { backend: jit }],
])('%s', (_, options) => {
  const values = { a: 2, b: 5, k: 'x', s: 'né', f: true, list: [1, 2] };
  /** Without the root. */
  const below = (source, explainOptions, more) =>
    compile(source, { ...options, ...more })
      .explain(values, explainOptions)
      .children.flatMap((child) => linesOf(child));

  test('gives the tree of the source', () => {
    expect(compile("a >= 18 AND k = 'DE'", options).explain(values)).toStrictEqual({
      text: "a >= 18 AND k = 'DE'",
      span: { start: 0, end: 20 },
      value: 0,
      children: [
        {
          text: 'a >= 18',
          span: { start: 0, end: 7 },
          value: 0,
          children: [{ text: 'a', span: { start: 0, end: 1 }, value: 2, children: [] }],
        },
        { text: "k = 'DE'", span: { start: 12, end: 20 }, skipped: true, children: [] },
      ],
    });
  });

  test.each([
    ['a * b + a', ['a * b: 10', '  a: 2', '  b: 5', 'a: 2']],
    ["s = 'x' OR s LIKE 'n%' OR f", ["s = 'x': 0", '  s: "né"', "s LIKE 'n%': 1", '  s: "né"', 'f: skipped']],
    ['f AND b % 3', ['f: true', 'b % 3: 2', '  b: 5']],
    ['(a + 1 AS n) > n', ['a + 1 AS n: 3', '  a + 1: 3', '    a: 2', 'n: 3']],
    ['if(a > 9, (b * 2 AS n), n)', ['a > 9: 0', '  a: 2', 'b * 2 AS n: skipped', 'n: 10']],
    ['b BETWEEN a AND a + 1', ['b: 5', 'a: 2', 'a + 1: 3', '  a: 2']],
    ['a BETWEEN b AND b', ['a: 2', 'b: 5', 'b: skipped']],
    ["CASE k WHEN 'y' THEN a WHEN 'x' THEN b ELSE 1 + 1 END", ['k: "x"', 'a: skipped', 'b: 5', '1 + 1: skipped']],
    [
      'CASE WHEN NOT f THEN a WHEN f THEN 1 + 1 ELSE b END',
      ['NOT f: false', '  f: true', 'a: skipped', 'f: true', '1 + 1: 2', 'b: skipped'],
    ],
    ['a < 2 * (1 + 2)', ['a: 2', '2 * (1 + 2): 6', '  1 + 2: 3']],
    ['a > 9 AND 2 > 1', ['a > 9: 0', '  a: 2', '2 > 1: skipped']],
    ['if(1 = 1, a, b)', ['1 = 1: 1', 'a: 2', 'b: skipped']],
    [
      'a IN (1, 2) AND a IN (b, 2)',
      ['a IN (1, 2): 1', '  a: 2', 'a IN (b, 2): 1', '  a: 2', '  (b, 2): [5,2]', '    b: 5'],
    ],
    ['arrayExists(x -> x > a, list)', ['list: [1,2]']],
    ['a = SOME(list)', ['a: 2', 'list: [1,2]']],
    [
      "EXTRACT(DECADE FROM DATE '2020-01-01' + a + INTERVAL 1 DAY)",
      ['DATE \'2020-01-01\' + a + INTERVAL 1 DAY: "2020-01-04"', '  DATE \'2020-01-01\' + a: "2020-01-03"', '    a: 2'],
    ],
  ])('%s', (source, lines) => {
    expect(below(source)).toEqual(lines);
  });

  test('a failure is on the nodes that it spoils', () => {
    const explanation = compile('f AND intDiv(b, a - 2) + a > 0 AND f', options).explain(values);
    expect(explanation.error).toBeInstanceOf(ExpressionError);
    expect(explanation.children.flatMap((child) => linesOf(child))).toEqual([
      'f: true',
      'intDiv(b, a - 2) + a > 0: ILLEGAL_DIVISION',
      '  intDiv(b, a - 2) + a: ILLEGAL_DIVISION',
      '    intDiv(b, a - 2): ILLEGAL_DIVISION',
      '      b: 5',
      '      a - 2: 0',
      '        a: 2',
      '    a: skipped',
      'f: skipped',
    ]);
  });

  test('all evaluates what AND and OR skip, but no branch, and keeps the result', () => {
    const source = 'a > 9 AND (f OR intDiv(1, a - 2) > 0) AND if(f, a, b) = 3';
    expect(compile(source, options).explain(values, { all: true }).value).toBe(
      compile(source, options).evaluate(values),
    );
    expect(below(source, { all: true }).filter((line) => !/^ *[af]:/.test(line))).toEqual([
      'a > 9: 0',
      'f OR intDiv(1, a - 2) > 0: true',
      '  intDiv(1, a - 2) > 0: ILLEGAL_DIVISION',
      '    intDiv(1, a - 2): ILLEGAL_DIVISION',
      '      a - 2: 0',
      'if(f, a, b) = 3: 0',
      '  if(f, a, b): 2',
      '    b: skipped',
    ]);
  });

  test("the caller's functions run as often as in evaluate, and their insides do not show", () => {
    const seen = [];
    const functions = {
      noted: { parameters: ['Int64'], returns: 'Int64', run: (x) => seen.push(x) },
      either: '(x, y) -> x > 0 OR y > 0',
    };
    expect(below('either(noted(a), noted(b)) OR noted(a + b) > 0', undefined, { functions })).toEqual([
      'either(noted(a), noted(b)): 1',
      '  noted(a): 1',
      '    a: 2',
      '  noted(b): skipped',
      'noted(a + b) > 0: skipped',
    ]);
    expect(seen).toEqual([2]);
  });

  test('keeps to the limits', () => {
    const limits = { maxCost: 100_000 };
    expect(below('length(range(a * 100000)) > b', undefined, { limits }).slice(0, 3)).toEqual([
      'length(range(a * 100000)): TOO_SLOW',
      '  range(a * 100000): TOO_SLOW',
      '    a * 100000: 200000',
    ]);
    const skipped = below('f OR length(range(a * 100000)) > 0', { all: true }, { limits });
    expect(skipped.slice(0, 2)).toEqual(['f: true', 'length(range(a * 100000)) > 0: TOO_SLOW']);
  });
});

test('an input that is refused up front spoils its place, and the rest still shows', () => {
  const rule = compile("age >= 18 AND country = 'DE'");
  const explanation = rule.explain({ age: 16 });
  expect(explanation.error.message).toBe(errorOf(() => rule.evaluate({ age: 16 })).message);
  expect(explanation.children.flatMap((child) => linesOf(child))).toEqual([
    'age >= 18: 0',
    '  age: 16',
    "country = 'DE': UNKNOWN_IDENTIFIER",
    '  country: UNKNOWN_IDENTIFIER',
  ]);
});

test('a wrong type in what is skipped is an error there, and no evaluation', () => {
  expect(linesOf(compile('f OR a + 1 > 0 OR s > 1').explain({ f: true, a: 1, s: 'x' })).slice(1)).toEqual([
    '  f: true',
    '  a + 1 > 0: skipped',
    '  s > 1: NO_COMMON_TYPE',
    '    s: "x"',
  ]);
});

test('a mistake that shows when values first arrive is in the tree', () => {
  expect(linesOf(compile("a > 0 AND toInt8('x') > 0").explain({ a: 1 })).slice(1)).toEqual([
    '  a > 0: skipped',
    "  toInt8('x') > 0: CANNOT_PARSE_TEXT",
    "    toInt8('x'): CANNOT_PARSE_TEXT",
  ]);
});

test('with lazy, an alternative that is not needed is skipped, and a half-read array is no error', () => {
  expect(linesOf(compile('coalesce(a, b)', { lazy: true }).explain({ a: 1, b: 2 })).slice(1)).toEqual([
    '  a: 1',
    '  b: skipped',
  ]);
  const options = { lazy: true, variables: { items: 'Array(Tuple(n UInt8, s String))' } };
  expect(linesOf(compile('arrayExists(i -> i.n = 1, items)', options).explain({ items: [{ n: 1 }] }))).toEqual([
    'arrayExists(i -> i.n = 1, items): 1',
    '  items: skipped',
  ]);
});

test('all parts see one clock and one random number', () => {
  let reads = 0;
  const now = () => new Date(1e12 + 1000 * reads++);
  const [time, sum] = compile('(now() = now(), rand() + 1)', { now }).explain().children;
  expect([time.value, reads]).toEqual([1, 1]);
  expect(sum.value).toBe(sum.children[0].value + 1);
});

test('copies of a large input are bounded, and the result still shows', () => {
  const source = Array.from({ length: 200 }, () => 'notEmpty(list)').join(' AND ');
  const explanation = compile(source, { lazy: true, limits: { maxCost: 1e6 } }).explain({
    list: new Array(1e4).fill(1),
  });
  expect(explanation.value).toBe(1);
  expect(explanation.children[0].children[0].value).toHaveLength(1e4);
  expect(explanation.children[199].children[0].error.code).toBe('TOO_SLOW');
});

test('works detached, and refuses what is no object of values or no option', () => {
  const { explain } = compile('a');
  expect([{ a: 1 }, { a: 2 }].map(explain).map(({ value }) => value)).toEqual([1, 2]);
  expect(errorOf(() => explain(null)).code).toBe('BAD_ARGUMENTS');
  expect(errorOf(() => explain({}, { al: true })).hint).toContain('all');
  expect(errorOf(() => explain({}, { all: 1 })).code).toBe('BAD_ARGUMENTS');
});
