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
