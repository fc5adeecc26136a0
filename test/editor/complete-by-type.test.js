import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, complete } from '../../src/index.js';

const variables = {
  items: "Array(Tuple(price Float64, kind Enum('pro', 'it''s'), parts Array(Tuple(sku String))))",
  users: 'Array(Tuple(age UInt8))',
  stock: 'Map(String, Tuple(count UInt8))',
  status: "Nullable(Enum('open', 'on hold'))",
  'odd name': 'Tuple(x UInt8)',
  i: 'Tuple(outer UInt8)',
};
const at = (marked) => complete(marked.replace('▮', ''), marked.indexOf('▮'), { variables });
const labels = (marked) => at(marked).items.map(({ label }) => label);

test.each([
  ['arrayMap(i -> i.▮, items)', ['i.price', 'i.kind', 'i.parts']],
  ['arrayMap(i -> 1 + abs(i.pr▮), arrayFilter(j -> j.price > 1, items))', ['i.price']],
  ['arrayMap((i, u) -> u.▮, items, users)', ['u.age']],
  ['arrayMap(i -> arrayMap(p -> p.▮, i.parts), items)', ['p.sku']],
  ['arrayFold((sum, u) -> sum + u.▮, users, 0)', ['u.age']],
  ['mapFilter((k, v) -> v.▮, stock)', ['v.count']],
  ['arraySum(e -> e.▮', ['e.price', 'e.kind', 'e.parts', 'e.age']],
  ['arraySum(i -> i.price, items) + i.▮', ['i.outer']],
  ['arrayMap(x -> x.▮, [1, 2])', []],
  ['items[1].▮', ['price', 'kind', 'parts']],
  ['1 > 0 AND items[length(items)].parts[1].s▮', ['sku']],
  ["stock['a'].▮", ['count']],
  ['NOT (arrayFirst(u -> u.age > 1, users)).▮', ['age']],
  ['`odd name`.▮', ['x']],
  ['unknown[1].▮', []],
])('%s offers fields', (marked, expected) => {
  expect(labels(marked)).toEqual(expected);
});

test.each([
  ["status = '▮", "status = 'open'"],
  ["status != 'on h▮' AND 1", "status != 'on hold' AND 1"],
  ["status = 'on▮ AND 'a' = 'b'", "status = 'on hold' AND 'a' = 'b'"],
  ['status = ▮', "status = 'open'"],
  ['status = op▮', "status = 'open'"],
  ["status NOT IN ('open', 'on▮')", "status NOT IN ('open', 'on hold')"],
  ["arrayExists(e -> e.kind IN ['i▮'], items)", "arrayExists(e -> e.kind IN ['it\\'s'], items)"],
])('%s is completed to a label', (marked, expected) => {
  const { span, items } = at(marked);
  const source = marked.replace('▮', '');
  expect(source.slice(0, span.start) + items[0].label + source.slice(span.end)).toBe(expected);
  expect(check(expected, { variables }).diagnostics).toEqual([]);
});

test.each(["items[1].price = '▮", "status = concat('▮", "status || '▮"])('%s offers no label', (marked) => {
  expect(labels(marked)).toEqual([]);
});

test('lambdas nested beyond maxDepth are not looked into', () => {
  const offeredUnder = (depth) => {
    const source = `${'f(a -> '.repeat(depth)}f(e -> e.ag`;
    return complete(source, source.length, { variables, limits: { maxDepth: 20 } }).items.length;
  };
  expect([offeredUnder(19), offeredUnder(20)]).toEqual([1, 0]);
});

test('any text and offset give a span around the cursor', () => {
  const piece = fc.constantFrom(..."arrayMap items status i IN NOT ( ) [ ] , . -> = ' ` 1 -- /*".split(' '), ' ');
  const property = fc.property(fc.array(piece, { maxLength: 14 }), fc.nat(), (pieces, n) => {
    const source = pieces.join('');
    const offset = n % (source.length + 1);
    const { span } = complete(source, offset, { variables });
    return span.start <= offset && offset <= span.end && span.end <= source.length;
  });
  expect(fc.check(property, { seed: 1, numRuns: 500 }).counterexample).toBeNull();
});
