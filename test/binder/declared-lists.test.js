import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { errorOf } from '../support/errors.js';
import { MODES } from '../support/modes.js';

const variables = { items: 'Array(Tuple(name String, price Decimal(9, 2), qty UInt8, tags Array(String)))' };

const item = fc.record({
  name: fc.constantFrom('a', 'Größe'),
  price: fc.constantFrom(1, '2.50'),
  qty: fc.nat(4),
  tags: fc.array(fc.constantFrom('x', 'é'), { maxLength: 2 }),
});
const byPosition = item.map(({ name, price, qty, tags }) => [name, price, qty, tags]);
const lists = fc.array(fc.oneof(item, item, byPosition), { maxLength: 4 });

test.each([
  '(length(items), empty(items), notEmpty(items))',
  '(items[1], items[-2].name, items[9].tags)',
  '(items.name, items.tags, arraySum(items.price))',
  'arrayFilter(i -> i.qty > 1, items)',
  'arrayFilter(i -> NULL, items)',
  "arraySum(i -> i.qty, arrayFilter(i -> i.name = 'a', arrayFilter(i -> i.qty > 0, items)))",
  'arrayMap(i -> arrayCount(k -> k.qty < i.qty, items) + length(items), items)',
  '(arrayExists(i -> i.qty > 2, items), arrayReverse(items))',
  "CAST(items, 'Array(Tuple(a String, b Decimal(9, 2), c UInt8, d Array(String)))').c",
])('%s gives what it does on the converted array', (source) => {
  const whole = compile(source.replaceAll('items', '(materialize(items))'), { variables });
  const parts = MODES.map(([, mode]) => compile(source, { ...mode, variables }));
  for (const { type } of parts) expect(type).toBe(whole.type);
  const property = fc.property(lists, (items) => {
    const expected = whole.evaluate({ items });
    for (const { evaluate, explain } of parts) {
      expect(evaluate({ items })).toEqual(expected);
      expect(explain({ items }).value).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});

describe.each(MODES)('%s', (_, mode) => {
  test.each([
    ['arrayFilter(i -> i.qty > 1, items)', 'Array(Tuple(kind String, qty UInt8))', [{ kind: 'a', qty: 2 }]],
    ['arrayFilter(i -> i.qty > 1, items).kind', 'Array(String)', ['a']],
    ['arrayMap(i -> toTypeName(i.kind), items)', 'Array(String)', ['String']],
    ['items.kind', 'Array(LowCardinality(String))', ['a']],
  ])('%s has the type %s where a field is LowCardinality', (source, type, result) => {
    const variables = { items: 'Array(Tuple(kind LowCardinality(String), qty UInt8))' };
    const expression = compile(source, { ...mode, variables });
    expect([expression.type, expression.evaluate({ items: [{ kind: 'a', qty: 2 }] })]).toEqual([type, result]);
  });

  test('a position may not be a wide integer', () => {
    expect(errorOf(() => compile('items[toInt128(1)]', { ...mode, variables })).code).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
  });

  const good = { name: 'a', price: 1, qty: 2, tags: [] };
  const items = [good, { ...good, qty: 1, name: 5 }];

  test.each([
    ['length(items)', 2],
    ['items[1].name', 'a'],
    ['items.qty', [2, 1]],
    ['arraySum(i -> i.qty, items)', 3],
    ['arrayFilter(i -> i.qty > 1, items).name', ['a']],
  ])('%s overlooks a bad field that it does not need only with lazy', (source, result) => {
    const { evaluate } = compile(source, { ...mode, variables });
    if (mode.lazy) expect(evaluate({ items })).toEqual(result);
    else expect(errorOf(() => evaluate({ items })).reason).toContain('items[2].name: 5 does not fit');
  });

  test.each(['items[2]', 'items.name', 'arrayFilter(i -> i.qty = 1, items)'])('%s checks what it gives', (source) => {
    const { evaluate } = compile(source, { ...mode, variables });
    expect(errorOf(() => evaluate({ items })).reason).toContain('items[2].name: 5 does not fit');
  });

  test('a hole is an absent element, and is not skipped', () => {
    const { evaluate } = compile('length(arrayFilter(i -> i.qty IS NULL, items))', {
      ...mode,
      variables,
      missing: 'null',
    });
    expect(evaluate({ items: Object.assign(new Array(3), [good]) })).toBe(2);
  });
});

test('by default the variable is read once, though it is both checked and converted', () => {
  let reads = 0;
  const values = {
    get items() {
      reads++;
      return new Set([{ name: 'a', price: 1, qty: 2, tags: [] }]);
    },
  };
  expect(compile('(items.qty, arrayReverse(items).name)', { variables }).evaluate(values)).toEqual([[2], ['a']]);
  expect(reads).toBe(1);
});
