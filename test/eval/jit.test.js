import { afterEach, describe, expect, test, vi } from 'vitest';
import { jit } from '../../src/eval/jit/index.js';
import * as chexpr from '../../src/index.js';
import { runCase } from '../support/cases.js';
import { fixtureFiles, recordedCasesOf } from '../support/recorded.js';

const FIXED = { seed: 1, now: () => new Date(1e12) };
const answers = (testCase, options) =>
  [{}, { backend: jit }].map((backend) => runCase(chexpr, testCase, { ...FIXED, ...options, ...backend }));

afterEach(() => vi.unstubAllGlobals());

describe('the JIT agrees with the walker', () => {
  test.each(fixtureFiles)('on %s', (file) => {
    for (const testCase of recordedCasesOf(file)) {
      const [walked, generated] = answers(testCase);
      expect(generated, testCase.sql).toEqual(walked);
    }
  });

  test('on where the budget runs out', () => {
    const testCase = {
      sql: 'arraySum(x -> ((x + n) AS y) * y + length(toString(x)), range(n))',
      variables: { n: ['UInt16', 300] },
    };
    const outcomes = new Set();
    for (let maxCost = 1000; maxCost < 80_000; maxCost += 331) {
      const [walked, generated] = answers(testCase, { limits: { maxCost } });
      expect(generated).toEqual(walked);
      outcomes.add(walked.error);
    }
    expect(outcomes).toEqual(new Set(['TOO_SLOW', undefined]));
  });

  test('on inferred variables and on formulas', () => {
    const { evaluate } = chexpr.compile('if(a > 1, a * b, NULL)', { backend: jit });
    expect([evaluate({ a: 2, b: 1.5 }), evaluate({ a: 1, b: 1 }), evaluate({ a: 2, b: 2n ** 60n })]).toEqual([
      3,
      null,
      2n ** 61n,
    ]);
    expect(chexpr.compileFormulas({ a: 'b + 1', b: 'n' }, { backend: jit }).evaluate({ n: 1 })).toEqual({ a: 2, b: 1 });
  });

  test('on 5,000 conditions', () => {
    const sql = Array.from({ length: 5000 }, (_, i) => `n + 1 = ${i}`).join(' OR ');
    expect(answers({ sql, variables: { n: ['UInt16', 4998] } })).toEqual(
      new Array(2).fill({ type: 'UInt8', text: '1' }),
    );
  });
});

test('no text of the expression enters the generated source', () => {
  const sources = [];
  vi.stubGlobal(
    'Function',
    new Proxy(Function, {
      construct(target, args) {
        sources.push(args.join());
        return new target(...args);
      },
    }),
  );
  const options = { backend: jit, variables: { 'secret.inner': 'String' } };
  const expression = chexpr.compile(
    "arrayMap(hidden -> concat(secret.inner, 'planted', hidden + 987654), [1])",
    options,
  );
  expect(expression.evaluate({ secret: { inner: 'x' } })).toEqual(['xplanted987655']);
  expect(sources).toHaveLength(1);
  expect(sources[0].replace(/\/\/.*/, '')).not.toMatch(/secret|inner|hidden|planted|987654|concat/);
});

test('it falls back where code generation is forbidden', () => {
  const forbidden = () => {
    throw new EvalError('forbidden');
  };
  vi.stubGlobal('Function', new Proxy(Function, { construct: forbidden }));
  expect(chexpr.evaluate('n + 1', { n: 1 }, { backend: jit })).toBe(2);
});

test('many expressions that take turns give what each gives alone', () => {
  const source = (k) => `arraySum(i -> i.n * ${k}, items) + if(a > 1, a, ${k})`;
  const evaluators = Array.from({ length: 100 }, (_, k) => chexpr.compile(source(k), { backend: jit }).evaluate);
  for (let a = 0; a < 4; a++) {
    const results = evaluators.map((evaluate) => evaluate({ a, items: [{ n: 1 }, { n: 2 }] }));
    expect(results).toEqual(evaluators.map((_, k) => 3 * k + (a > 1 ? a : k)));
  }
});

test('an expression and its kernels give the same however often they have run', () => {
  const { evaluate } = chexpr.compile("(leftPad(upper(s), 3, '0'), arraySort(x -> -x, list), intDiv(6, n))", {
    backend: jit,
  });
  const results = new Set();
  for (let run = 0; run < 8000; run++) results.add(JSON.stringify(evaluate({ s: 'ab', list: [1, 2], n: 2 })));
  expect([...results]).toEqual(['["0AB",[2,1],3]']);
  expect(() => evaluate({ s: 'ab', list: [1, 2], n: 0 })).toThrow(/intDiv/);
});

test('loops agree with the walker on where the budget runs out', () => {
  const source = 'arraySum(i -> arrayCount(k -> k.n < i.n, items) + arrayExists(k -> k.n = 9, items), items)';
  const items = Array.from({ length: 6 }, (_, n) => ({ n }));
  for (const variables of [undefined, { items: 'Array(Tuple(n UInt8))' }]) {
    const outcomes = new Set();
    for (let maxCost = 500; maxCost < 30_000; maxCost += 701) {
      const [walked, generated] = [undefined, jit].map((backend) => {
        try {
          return chexpr.compile(source, { backend, variables, limits: { maxCost } }).evaluate({ items });
        } catch ({ code }) {
          return code;
        }
      });
      expect(generated).toBe(walked);
      outcomes.add(walked);
    }
    expect(outcomes).toEqual(new Set(['TOO_SLOW', 15]));
  }
});
