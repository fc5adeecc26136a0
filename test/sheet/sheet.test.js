import { expect, test } from 'vitest';
import { createEnvironment as createCore } from '../../src/core.js';
import { jit } from '../../src/eval/jit/index.js';
import { createEnvironment, createSheet } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

const invoice = (options) =>
  createSheet({ values: { price: 10, qty: 3 }, formulas: { total: 'net * 1.5', net: 'price * qty' } }, options);

/** A sheet whose function `seen(x)` gives `x`, and the values that it was given. */
function watched(cells, options) {
  const calls = [];
  const seen = { parameters: ['Int64'], returns: 'Int64', run: (x) => calls.push(x) && x };
  return { sheet: createSheet(cells, { functions: { seen }, ...options }), calls };
}

const placeOf = (sheet, name) => {
  const { span, origin } = sheet.get(name).error;
  return sheet.formulaOf(origin).slice(span.start, span.end);
};

test.each([{}, { backend: jit }])('an edit gives the cells that changed, each after those it reads', (options) => {
  const sheet = invoice(options);
  expect(sheet.get('total')).toStrictEqual({ value: 45 });
  expect(sheet.setValue('qty', 4)).toEqual(['qty', 'net', 'total']);
  expect(sheet.setValue('qty', 4)).toEqual([]);
  expect(sheet.update({ values: { price: 20, qty: 2 } })).toEqual(['price', 'qty']);
  expect(sheet.setFormula('net', 'price *')).toEqual(['net', 'total']);
  expect(sheet.get('total').error).toMatchObject({ code: 'SYNTAX_ERROR', origin: 'net' });
  expect(sheet.get('total').error).toBe(sheet.get('net').error);
  expect(sheet.setValue('net', 2)).toEqual(['net', 'total']);
  expect(sheet.get('total')).toEqual({ value: 3 });
});

test('it tells its cells, their texts and their links, and its methods work detached', () => {
  const sheet = invoice();
  const { formulaOf, dependenciesOf, dependentsOf, setFormula, typeOf } = sheet;
  setFormula('half', 'net / 2 + net * absent');
  expect(sheet.names).toEqual(['price', 'qty', 'total', 'net', 'half']);
  expect([formulaOf('net'), formulaOf('qty'), formulaOf('other')]).toEqual(['price * qty', undefined, undefined]);
  expect(dependenciesOf('half')).toEqual(['net', 'absent']);
  expect(dependentsOf('net')).toEqual(['total', 'half']);
  expect(['net', 'total', 'half'].map(typeOf)).toEqual(['Int64', 'Float64', undefined]);
  expect(sheet.get('nett').error).toMatchObject({ code: 'UNKNOWN_IDENTIFIER', hint: 'Did you mean net?' });
  expect(
    createCore()
      .createSheet({ formulas: { a: '1 + 1' } })
      .get('a'),
  ).toEqual({ value: 2 });
});

test('recomputing stops where a result stays, and runs each cell once', () => {
  const { sheet, calls } = watched({
    values: { x: 5 },
    formulas: { size: '[sign(x)]', after: 'seen(size[1])', a: 'x + 1', b: 'a + x', both: 'seen(a + b)' },
  });
  calls.length = 0;
  expect(sheet.setValue('x', 6)).toEqual(['x', 'a', 'b', 'both']);
  expect(calls).toEqual([20]);
});

test('a result keeps its type, and a change of type alone is passed on', () => {
  const sheet = createSheet({ formulas: { byte: 'toUInt8(1)', flipped: 'bitNot(byte)' } });
  expect(sheet.get('flipped')).toEqual({ value: 254 });
  expect(sheet.setFormula('byte', 'toUInt16(1)')).toEqual(['flipped']);
  expect(sheet.get('flipped')).toEqual({ value: 65534 });
});

test('an error passes only to the cells that reach it, and no function swallows it', () => {
  const sheet = createSheet({
    values: { a: 6, b: 0 },
    formulas: {
      ratio: 'intDiv(a, b)',
      safe: 'if(b = 0, 0, ratio)',
      lenient: 'toInt8OrNull(toString(ratio))',
      inner: 'arrayMap(x -> x + ratio, [1])',
    },
  });
  expect(sheet.get('safe')).toEqual({ value: 0 });
  for (const name of ['lenient', 'inner']) expect(sheet.get(name).error).toBe(sheet.get('ratio').error);
  expect(sheet.setValue('b', 2)).toEqual(['b', 'ratio', 'safe', 'lenient', 'inner']);
});

test('a cycle is the error of its cells, each at its own place, until it is broken', () => {
  const sheet = createSheet({ formulas: { a: '1 + b', b: 'c', c: '1', after: 'a', guarded: 'if(1 < 2, 7, a)' } });
  expect(sheet.setFormula('c', '2 * a').sort()).toEqual(['a', 'after', 'b', 'c']);
  expect(sheet.get('c').error).toMatchObject({
    code: 'CYCLIC_ALIASES',
    reason: 'The formulas depend on themselves: a → b → c → a',
  });
  expect(['a', 'b', 'c', 'after'].map((name) => placeOf(sheet, name))).toEqual(['b', 'c', 'a', 'b']);
  expect(sheet.get('guarded')).toEqual({ value: 7 });
  sheet.setValue('b', 4);
  expect(sheet.get('c')).toEqual({ value: 10 });
  sheet.setFormula('b', 'b');
  expect(sheet.get('b').error.code).toBe('CYCLIC_ALIASES');
});

test('an unknown name gets the nearest cell as a hint, which follows the cells', () => {
  const sheet = createSheet({ formulas: { total: 'amuont + 1', double: 'total * 2' } });
  expect(sheet.get('total').error).toMatchObject({ code: 'UNKNOWN_IDENTIFIER', hint: undefined });
  expect(sheet.setValue('amount', 1)).toEqual(['amount', 'total', 'double']);
  expect(sheet.get('double').error.hint).toBe('Did you mean amount?');
  expect(sheet.delete('amount').sort()).toEqual(['amount', 'double', 'total']);
  expect(sheet.get('double').error.hint).toBeUndefined();
  sheet.setValue('amuont', 1);
  expect(sheet.get('double')).toEqual({ value: 4 });
  expect(createSheet({ formulas: { a: 'ifNull(b, 3)' } }, { missing: 'null' }).get('a')).toEqual({ value: 3 });
});

test('formulas that differ only in their names have their own errors', () => {
  const sheet = createSheet({
    values: { a: 1, zero: 0, long_name: 2, 'odd name': 3, nil: 0 },
    formulas: {
      first: 'a + intDiv(a, zero) + a',
      second: 'long_name + intDiv(long_name, nil) + long_name',
      third: '`odd name` + intDiv(`odd name`, nil) + `odd name`',
      fourth: '`a` + intDiv(`a`, zero) + `a`',
    },
  });
  expect(['second', 'third', 'fourth'].map((name) => placeOf(sheet, name))).toEqual([
    'intDiv(long_name, nil)',
    'intDiv(`odd name`, nil)',
    'intDiv(`a`, zero)',
  ]);
  expect(sheet.get('second').error.message).toMatch(/^Cell second: intDiv.*column 13\)\n {2}long_name \+/);
});

test('a word that the grammar or a lambda claims is not taken for a cell', () => {
  const sheet = createSheet({
    values: { unit: 'month', day: 'year', from_: '2024-01-01', to_: '2024-03-01', k: 10, _element: 0, list: [1] },
    formulas: {
      byCell: 'dateDiff(`unit`, toDate(from_), toDate(to_))',
      byUnit: 'dateDiff(`day`, toDate(from_), toDate(to_))',
      outer: 'arrayMap("_element" -> k, list)',
      inner: 'arrayMap("_element" -> _element, list)',
      quoted: "1 /* ' */ + k -- '",
      text: "concat('k', $$k$$, toString(k))",
    },
  });
  const results = ['byUnit', 'outer', 'inner', 'quoted', 'text'].map((name) => sheet.get(name).value);
  expect(results).toEqual([60, [10], [1], 11, 'kk10']);
});

test('a dotted name is the longest cell that starts it', () => {
  const sheet = createSheet({ values: { user: { age: 30 } }, formulas: { next: 'user.age + 1' } });
  expect(sheet.get('next')).toEqual({ value: 31 });
  expect(sheet.setValue('user.age', 7)).toEqual(['user.age', 'next']);
  expect(sheet.dependenciesOf('next')).toEqual(['user.age']);
  sheet.delete('user.age');
  expect(sheet.get('next')).toEqual({ value: 31 });
});

test('a cell hides a function that needs no parentheses', () => {
  const sheet = createSheet({ formulas: { year: 'toYear(current_date)' } }, { now: () => new Date(0) });
  expect(sheet.get('year')).toEqual({ value: 1970 });
  sheet.setValue('current_date', '2001-02-03');
  expect(sheet.get('year')).toEqual({ value: 2001 });
});

test('values and results are copies', () => {
  const items = [{ n: 1, tags: new Set(['a']), at: new Date(0) }];
  const sheet = createSheet({ values: { items }, formulas: { sum: 'arraySum(items.n) + extra' } });
  items[0].n = 5;
  sheet.get('items').value.pop();
  sheet.setValue('extra', 0);
  expect(sheet.get('sum')).toEqual({ value: 1 });
  expect(sheet.get('items').value).toEqual([{ n: 1, tags: ['a'], at: '1970-01-01 00:00:00.000' }]);
  expect(sheet.setValue('items', items)).toEqual(['items', 'sum']);
  expect(sheet.setValue('items', items)).toEqual([]);
});

test('declared types apply to values, their fields and parameters', () => {
  const sheet = createSheet(
    {
      values: { price: '0.10', order: { fee: '0.20' }, n: 3 },
      formulas: { sum: 'price + order.fee', flipped: 'bitNot({n:UInt8})' },
    },
    { variables: { price: 'Decimal(9, 2)', 'order.fee': 'Decimal(9, 2)' } },
  );
  expect([sheet.get('sum').value, sheet.typeOf('sum'), sheet.get('flipped').value]).toEqual([
    '0.3',
    'Decimal(9, 2)',
    252,
  ]);
  sheet.setValue('price', 'n/a');
  expect(sheet.get('sum').error).toMatchObject({ origin: 'price', span: undefined });
  expect(sheet.get('sum').error.message).toContain('"n/a" does not fit its type Decimal(9, 2)');
});

test('what is no value is the error of its cell', () => {
  const loop = {};
  loop.self = loop;
  const broken = {
    get field() {
      throw new Error('no access');
    },
  };
  const sheet = createSheet({ values: { loop, broken, later: Promise.resolve(1), none: undefined, nil: null } });
  expect(sheet.names.map((name) => sheet.get(name).error?.code)).toEqual([
    'TOO_DEEP_RECURSION',
    'BAD_ARGUMENTS',
    'TYPE_MISMATCH',
    'UNKNOWN_IDENTIFIER',
    undefined,
  ]);
});

test('a call with wrong arguments throws, and changes nothing', () => {
  const sheet = invoice();
  const calls = [
    () => sheet.update({ values: { qty: 9 }, formulas: { net: 5 } }),
    () => sheet.update({ value: { qty: 9 } }),
    () => sheet.setValue(1, 1),
    () => sheet.setFormula('net'),
    () => createSheet([]),
  ];
  for (const call of calls) expect(errorOf(call).code).toBe('BAD_ARGUMENTS');
  expect(sheet.get('total')).toEqual({ value: 45 });
  expect(sheet.delete('other')).toEqual([]);
});

test('a function cannot edit the sheet that runs it', () => {
  const meddle = { parameters: [], returns: 'UInt8', run: () => sheet.setValue('qty', 0).length };
  const sheet = invoice({ functions: { meddle } });
  sheet.setFormula('meddler', 'meddle()');
  expect(sheet.get('meddler').error.reason).toContain('from within its own edit');
  expect(sheet.get('qty')).toEqual({ value: 3 });
});

test('recalculate runs what reads the clock, chance, dictionaries and functions, with one time', () => {
  let seconds = 0;
  let count = 0;
  const rows = new Map([[1, { name: 'old' }]]);
  const sheet = createSheet(
    {
      formulas: {
        fixed: '1',
        time: 'toUnixTimestamp(now())',
        same: 'toUnixTimestamp(now()) = time',
        chance: 'rand64()',
        otherChance: 'rand64()',
        plan: "dictGet('plans', 'name', 1)",
        counted: 'twice()',
      },
    },
    {
      seed: 1,
      now: () => new Date(1000 * ++seconds),
      dictionaries: { plans: { key: 'UInt64', attributes: { name: 'String' }, rows } },
      functions: { next: { parameters: [], returns: 'UInt8', run: () => ++count }, twice: '() -> 2 * next()' },
    },
  );
  rows.set(1, { name: 'new' });
  expect(sheet.setValue('other', 1)).toEqual(['other']);
  expect(sheet.recalculate()).toEqual(['time', 'chance', 'otherChance', 'plan', 'counted']);
  expect(['time', 'same', 'plan', 'counted'].map((name) => sheet.get(name).value)).toEqual([2, 1, 'new', 4]);
  expect(sheet.get('chance')).not.toEqual(sheet.get('otherChance'));
});

test('a group follows cells as they come and go, in the order they were made', () => {
  const sheet = createEnvironment().createSheet({
    values: { cost_b: 1, other: 9, cost_a: 2.5 },
    formulas: { cost_all: "[COLUMNS('^cost_')]" },
  });
  expect(sheet.get('cost_all')).toEqual({ value: [1, 2.5] });
  expect(sheet.setFormula('cost_0', 'other + 1')).toEqual(['cost_0', 'cost_all']);
  expect(sheet.rename('other', 'cost_c').sort()).toEqual(['cost_all', 'cost_c', 'other']);
  expect(sheet.delete('cost_b')).toEqual(['cost_b', 'cost_all']);
  expect(sheet.get('cost_all')).toEqual({ value: [9, 2.5, 10] });
  expect(sheet.dependenciesOf('cost_all')).toEqual(['cost_c', 'cost_a', 'cost_0']);
  sheet.setFormula('bad', "[COLUMNS('(')]");
  expect(sheet.get('bad').error.code).toBe('CANNOT_COMPILE_REGEXP');
});

test('renaming rewrites the formulas, broken ones too, and keeps the place of the cell', () => {
  const sheet = invoice();
  sheet.update({ formulas: { typo: 'rond(qty)', unfinished: "qty + 'qty' +", local: 'arrayMap(qty -> qty, [qty])' } });
  expect(sheet.rename('qty', 'how many')).toEqual(['qty', 'how many', 'unfinished', 'typo']);
  expect(['net', 'typo', 'unfinished', 'local'].map(sheet.formulaOf)).toEqual([
    'price * `how many`',
    'rond(`how many`)',
    "`how many` + 'qty' +",
    'arrayMap(qty -> qty, [`how many`])',
  ]);
  expect(sheet.names.slice(0, 3)).toEqual(['price', 'how many', 'total']);
  expect(sheet.setValue('how many', 1)).toEqual(['how many', 'net', 'local', 'total']);
});

test('a formula with clashing aliases does not hold up a renaming', () => {
  const sheet = createSheet({ values: { a: 1 }, formulas: { clash: '(a AS x) + (2 AS x)' } });
  sheet.rename('a', 'b');
  expect(sheet.formulaOf('clash')).toBe('(b AS x) + (2 AS x)');
});

test('a renaming that would change a meaning is refused whole', () => {
  const sheet = createSheet({
    values: { a: { b: 1 }, 'c.b': 2 },
    formulas: { plain: 'a', field: 'a.b', mapped: 'arrayMap(x -> a, [1])' },
  });
  expect(errorOf(() => sheet.rename('a', 'x'))).toMatchObject({ code: 'BAD_ARGUMENTS', origin: 'mapped' });
  expect(errorOf(() => sheet.rename('a', 'c')).origin).toBe('field');
  expect(errorOf(() => sheet.rename('a', 'plain')).reason).toBe('There is already a cell plain');
  expect(errorOf(() => sheet.rename('plian', 'p')).hint).toBe('Did you mean plain?');
  expect(sheet.formulaOf('plain')).toBe('a');
});

test('any text can be a name', () => {
  const sheet = createSheet(JSON.parse('{"values": {"__proto__": 1}, "formulas": {"constructor": "__proto__ + 1"}}'));
  for (const name of ['a`b', 'select', 'ä.ö', 'null', "it's\\"]) {
    sheet.rename(sheet.names[0], name);
    expect(sheet.get('constructor')).toEqual({ value: 2 });
  }
});
