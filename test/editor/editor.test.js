import { describe, expect, test } from 'vitest';
import { check, complete, listFunctions } from '../../src/index.js';

const variables = { price: 'Float64', name: 'String', vip: 'Bool', user: 'Tuple(age UInt8, `first name` String)' };
const findings = (source, options = { variables }) =>
  check(source, options).diagnostics.map(({ code, span }) => [code, source.slice(span.start, span.end)]);

describe('check', () => {
  test('gives the type and variables of a sound expression', () => {
    expect(check('price * user.age', { variables })).toEqual({
      type: 'Float64',
      variables: ['price', 'user.age'],
      diagnostics: [],
    });
    expect(check('a + b')).toEqual({ type: undefined, variables: ['a', 'b'], diagnostics: [] });
  });

  test('finds all independent mistakes, and none that follow from them', () => {
    expect(
      findings('lower(price) || nope(prise) || upper(lower(1, 2)) || arrayMap(x -> x + abs(name), missing)'),
    ).toEqual([
      ['ILLEGAL_TYPE_OF_ARGUMENT', 'price'],
      ['UNKNOWN_FUNCTION', 'nope(prise)'],
      ['UNKNOWN_IDENTIFIER', 'prise'],
      ['NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'lower(1, 2)'],
      ['ILLEGAL_TYPE_OF_ARGUMENT', 'name'],
      ['UNKNOWN_IDENTIFIER', 'missing'],
    ]);
  });

  test('finds what it can while variables are undeclared', () => {
    expect(findings('leftPad(5, n) || lower(a, b) || upper(c)', {})).toEqual([
      ['ILLEGAL_TYPE_OF_ARGUMENT', '5'],
      ['NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'lower(a, b)'],
    ]);
  });

  test.each([
    ['price = NULL', 'NULL_COMPARISON'],
    ['NULL != price', 'NULL_COMPARISON'],
    ['(price > 1) || vip', 'CONCAT_OF_CONDITIONS'],
    ['a > 1 || b > 2', 'CONCAT_OF_CONDITIONS'],
    ["a = 'x' || b IS NULL", 'CONCAT_OF_CONDITIONS'],
  ])('warns of %s', (source, code) => {
    const options = source.includes('price') ? { variables } : {};
    expect(check(source, options).diagnostics).toMatchObject([{ severity: 'warning', code }]);
  });

  test.each(["a = b || 'x' AND c", "a || b = 'x'", 'concat(a > 1, b > 2)', 'a IS NULL'])(
    'has nothing against %s',
    (source) => {
      expect(check(source).diagnostics).toEqual([]);
    },
  );

  test.each([['1 +'], ["'"], [''], ['('.repeat(5000)], ['1'.repeat(300_000)]])(
    'never throws for bad source %#',
    (source) => {
      expect(check(source).diagnostics).toMatchObject([{ severity: 'error', span: { start: expect.any(Number) } }]);
    },
  );
});

describe('complete', () => {
  const at = (marked) => complete(marked.replace('▮', ''), marked.indexOf('▮'), { variables });
  const labels = (marked) => at(marked).items.map(({ label }) => label);

  test('gives the word at the cursor and what begins like it', () => {
    const { span, items } = at('1 + pri▮xx * (');
    expect(span).toEqual({ start: 4, end: 9 });
    expect(items).toContainEqual({ label: 'price', kind: 'variable', detail: 'Float64' });
    expect(items.every(({ label }) => /^pri/i.test(label))).toBe(true);
    expect(at('concat(LEFTPADU▮').items).toMatchObject([
      { label: 'leftPadUTF8', kind: 'function', detail: 'leftPadUTF8(s, length[, pad])' },
    ]);
  });

  test('knows fields and lambda parameters', () => {
    expect(labels('user.▮')).toEqual(['user.age', 'user.`first name`']);
    expect(labels('arrayMap((item, itemCount) -> ite▮')).toEqual(['item', 'itemCount']);
  });

  test.each(['price::UInt1▮', 'CAST(price AS UInt1▮', '{p:UInt1▮', 'price::Array(Nullable(UInt1▮'])(
    'offers types in %s',
    (marked) => {
      expect(labels(marked)).toEqual(['UInt16', 'UInt128']);
    },
  );

  test('offers operators after an operand', () => {
    expect(labels('price be▮')).toEqual(['BETWEEN']);
    expect(labels('price IS N▮')).toEqual(['NULL', 'NOT NULL', 'NOT DISTINCT FROM']);
  });

  test.each(["'pri▮", "'pri▮'", '1 -- pri▮', '/* pri▮'])('offers nothing in %s', (marked) => {
    expect(labels(marked)).toEqual([]);
  });
});

test('listFunctions describes each function', () => {
  expect(listFunctions().find(({ name }) => name === 'leftPad')).toEqual({
    name: 'leftPad',
    aliases: ['lpad'],
    family: 'core',
    signature: 'leftPad(s, length[, pad])',
    summary: expect.stringContaining('left'),
    example: "leftPad('abc', 7, '*')",
  });
});

test('a name may start with $', () => {
  expect(complete('1 + $to', 7, { variables: { $total: 'UInt8' } })).toMatchObject({
    span: { start: 4, end: 7 },
    items: [{ detail: 'UInt8' }],
  });
});

test('a word that is already whole is the first completion', () => {
  expect(complete('case', 4).items[0].label).toBe('CASE');
  expect(complete('i', 1, { variables: { id: 'UInt8', i: 'UInt8' } }).items[0].label).toBe('i');
});
