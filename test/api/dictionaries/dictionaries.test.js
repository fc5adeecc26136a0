import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../../../src/core.js';
import { jit } from '../../../src/eval/jit/index.js';
import * as chexpr from '../../../src/index.js';
import { parseCaseLines, runCase } from '../../support/cases.js';
import { errorOf } from '../../support/errors.js';
import { dictionaries } from './samples.js';

const { compile, createEnvironment, evaluate } = chexpr;
const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

const withRows = (rows, key = 'UInt64', type = 'UInt32') => ({
  dictionaries: { d: { key, attributes: { n: type }, rows } },
});
const LOOKUP = "dictGet('d', 'n', id)";

describe('the answers of real dictionaries', () => {
  const recorded = read('lookups.jsonl').trim().split('\n').map(JSON.parse);
  const outcomeOf = ({ type, text, error }) => (error ? 'refused' : { type, text });

  test('are recorded', () => {
    expect(recorded.map(({ sql }) => sql)).toEqual(parseCaseLines(read('lookups.sql')).map(({ sql }) => sql));
  });

  test.each(recorded)('$sql', (testCase) => {
    for (const backend of [undefined, jit]) {
      const actual = runCase(chexpr, testCase, { dictionaries, backend });
      expect(actual.error).not.toBe('UNKNOWN_FUNCTION');
      expect(outcomeOf(actual), actual.message).toEqual(outcomeOf(testCase));
    }
  });
});

describe('rows', () => {
  test('are asked at each evaluation, and never while compiling', () => {
    const asked = [];
    const expression = compile("dictGet('d', 'n', 7)", withRows({ get: (key) => ({ n: asked.push(key) }) }));
    expect(asked).toEqual([]);
    expect([expression.evaluate(), expression.evaluate(), asked]).toEqual([1, 2, [7, 7]]);
  });

  test('are told apart by the cache, even where nothing of them shows', () => {
    class Store {
      #row;
      constructor(n) {
        this.#row = { n };
      }
      get() {
        return this.#row;
      }
    }
    expect([1, 2].map((n) => evaluate(LOOKUP, { id: 1 }, withRows(new Store(n))))).toEqual([1, 2]);
  });

  test.each([
    ['UInt64', 7n, 7, 8],
    ['UInt64', '7', 7, 8],
    ['UInt64', 2n ** 63n, 2n ** 63n, 8],
    ['UInt64', String(2n ** 63n), 2n ** 63n, 8],
    ['String', 7, '7', '07'],
    ['Decimal(9, 2)', 1.5, '1.50', '2'],
    ['Date', new Date('2024-05-01'), '2024-05-01', '2024-05-02'],
    ['Tuple(String, UInt8)', ['DE', 1], ['DE', 1], ['DE', 2]],
    ['Tuple(a String, b UInt8)', { b: 1, a: 'DE' }, ['DE', 1], ['DE', 2]],
  ])('of a Map with %s keys are found under the key %o', (key, stored, present, absent) => {
    const options = {
      ...withRows(new Map([[stored, { n: 5 }]]), key),
      variables: { id: key },
      output: { int64: 'bigint' },
    };
    expect([present, absent].map((id) => evaluate(LOOKUP, { id }, options))).toEqual([5, 0]);
  });

  test('with a composite key get it as an array', () => {
    const rows = { get: ([country, band]) => ({ n: country.length + band }) };
    expect(evaluate("dictGet('d', 'n', (c, b))", { c: 'DE', b: 3 }, withRows(rows, 'Tuple(String, UInt8)'))).toBe(5);
  });

  test('agree with a Map on any keys', () => {
    const entries = fc.uniqueArray(fc.tuple(fc.string({ unit: 'grapheme', maxLength: 2 }), fc.nat()), {
      selector: ([key]) => key,
    });
    const property = fc.property(entries, fc.string({ maxLength: 1 }), (pairs, other) => {
      const numbers = new Map(pairs);
      const options = withRows(new Map(pairs.map(([key, n]) => [key, { n }])), 'String');
      const { evaluate: lookUp } = compile("dictGetOrNull('d', 'n', id)", options);
      for (const id of [...numbers.keys(), other]) expect(lookUp({ id })).toBe(numbers.get(id) ?? null);
    });
    fc.assert(property, { seed: 17, numRuns: 50 });
  });

  test.each([
    [{ get: () => ({}) }, 'd[7].n: undefined does not fit UInt32'],
    [{ get: () => ({ n: -1 }) }, 'd[7].n: -1 does not fit UInt32'],
    [{ get: () => 5 }, 'd[7] must be an object'],
    [{ get: async () => ({ n: 1 }) }, 'must be synchronous'],
  ])('that do not fit are refused with their place: %#', (rows, message) => {
    expect(errorOf(() => evaluate(LOOKUP, { id: 7 }, withRows(rows))).message).toContain(message);
  });

  test('under keys that can never match are refused', () => {
    const options = withRows(new Map([['DE|1', { n: 1 }]]), 'Tuple(String, UInt8)');
    expect(errorOf(() => evaluate("dictHas('d', ('DE', 1))", {}, options)).message).toContain(
      'does not fit Tuple(String, UInt8)',
    );
  });

  test('that throw give the cause', () => {
    const cause = new Error('offline');
    const get = () => {
      throw cause;
    };
    expect(errorOf(() => evaluate(LOOKUP, { id: 7 }, withRows({ get }))).cause).toBe(cause);
  });

  test('are charged to the limits', () => {
    const many = new Map(Array.from({ length: 5000 }, (_, i) => [[i, i], { n: i }]));
    const scan = { ...withRows(many, 'Tuple(UInt32, UInt32)'), limits: { maxCost: 50_000 } };
    expect(errorOf(() => evaluate("dictHas('d', (1, 2))", {}, scan)).code).toBe('TOO_SLOW');
    const long = {
      ...withRows({ get: () => ({ n: 'x'.repeat(99) }) }, 'UInt8', 'String'),
      limits: { maxStringLength: 50 },
    };
    expect(errorOf(() => evaluate(LOOKUP, { id: 1 }, long)).code).toBe('TOO_LARGE_STRING_SIZE');
  });
});

describe('the option', () => {
  test('takes undeclared values as JSON has them', () => {
    const seats = (id, otherwise) =>
      evaluate("dictGetOrDefault('plans', 'seats', id, otherwise)", { id, otherwise }, { dictionaries });
    expect([seats(7, 1), seats('7', 1), seats(8, 1), seats(8, null), seats(null, 1)]).toEqual([5, 5, 1, null, null]);
  });

  test('adds to that of an environment, whose functions can use it', () => {
    const environment = createEnvironment({
      dictionaries,
      functions: { seats: "id -> dictGet('plans', 'seats', id)" },
    });
    const source = "seats(7) + dictGet('d', 'n', 1) + toDayOfMonth(toDate('2024-01-01') + 1)";
    expect(environment.evaluate(source, {}, withRows(new Map([[1, { n: 10 }]])))).toBe(17);
    expect(errorOf(() => environment.evaluate(source)).message).toContain("there is no dictionary 'd'");
  });

  test('needs no family', () => {
    expect(core.createEnvironment({ dictionaries }).evaluate("dictGet('plans', 'name', 7)")).toBe('pro');
  });

  test('is named where it is missing', () => {
    expect(errorOf(() => compile("dictGet('plans', 'name', 7)")).message).toContain('Give the option dictionaries.');
  });

  test('leaves the call to the server', () => {
    const source = "dictGet('plans', 'tags', id)[1]";
    expect(compile(source, { dictionaries, variables: { id: 'UInt64' } }).toSQL().sql).toBe(source);
  });

  test.each([
    [{ d: 1 }, 'dictionaries.d must be'],
    [{ d: { attributes: {}, rows: new Map() } }, 'dictionaries.d.key must be'],
    [{ d: { key: 'UInt8', attributes: { n: 'Strin' }, rows: new Map() } }, 'dictionaries.d.attributes.n'],
    [{ d: { key: 'UInt8', attributes: {}, rows: [] } }, 'dictionaries.d.rows must be'],
    [{ d: { key: 'UInt8', attribute: {}, rows: new Map() } }, 'Did you mean attributes?'],
  ])('is checked: %#', (given, message) => {
    expect(errorOf(() => compile('1', { dictionaries: given })).message).toContain(message);
  });
});
