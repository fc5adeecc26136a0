// Puts generated expressions to chexpr and the engine, and names how the answers differ.
import { runCase } from '../../support/cases.js';
import { contains, mapChildren, toCase } from '../../support/generator/nodes.js';
import { constantOf } from '../../support/generator/values.js';

const BATCH_SIZE = 24;

export const KINDS = {
  crash: 'chexpr crashes',
  value: 'wrong value',
  type: 'wrong type',
  weRefuse: 'only we refuse',
  engineRefuses: 'only the engine refuses',
  engineFails: 'the engine crashes or hangs',
};

/** Functions whose last digits depend on the platform's maths library. */
export const MATHS_LIBRARY =
  /^(a?(sin|cos|tan)h?|atan2|(exp|log)(2|10|1p|m1)?|pow|cbrt|hypot|erfc?|[lt]gamma|sigmoid|Lp[A-Z].*|greatCircle.*|geoDistance)$/;
const NUMBER = /(-?\d+(?:\.\d+)?(?:e-?\d+)?)/;

/** Whether two texts are the same but for their numbers, which may be this share apart. */
export function agreeWithin(share, ours, theirs) {
  const [a, b] = [ours, theirs].map((text) => String(text).split(NUMBER));
  const isNear = (x, y) => Math.abs(x - y) <= share * Math.max(Math.abs(x), Math.abs(y));
  return a.length === b.length && a.every((part, i) => part === b[i] || (i % 2 === 1 && isNear(part, b[i])));
}

function withConstants(node) {
  if (node.kind === 'variable') return constantOf(node.type, node.value);
  return node.name === 'materialize' && node.args.length === 1
    ? withConstants(node.args[0])
    : mapChildren(node, withConstants);
}

export function createJudge(library, catalog, engine) {
  const usesMathsLibrary = (tree) => contains(tree, ({ name }) => MATHS_LIBRARY.test(catalog.find(name)?.name ?? ''));

  function runOurs(testCase) {
    try {
      return runCase(library, testCase);
    } catch (error) {
      return { error: 'CRASH', message: String(error) };
    }
  }

  function differenceOf(tree, ours, theirs) {
    if (ours.error === 'CRASH') return KINDS.crash;
    if (theirs.error === 'ENGINE_FAILURE') return KINDS.engineFails;
    if (ours.error) return theirs.error ? undefined : KINDS.weRefuse;
    if (theirs.error) return KINDS.engineRefuses;
    if (ours.type !== theirs.type) return KINDS.type;
    if (ours.text === theirs.text || catalog.isVolatile(tree)) return undefined;
    const isApproximate = /Float|String/.test(ours.type) && usesMathsLibrary(tree);
    return isApproximate && agreeWithin(1e-7, ours.text, theirs.text) ? undefined : KINDS.value;
  }

  /** Gives `{ expression, testCase, ours, theirs, kind }`, without `kind` where the two agree. */
  async function judge(expression) {
    const testCase = toCase(library.format, expression);
    if (usesMathsLibrary(expression.tree)) testCase.approximate = true;
    const [ours, theirs] = [runOurs(testCase), await engine.ask(testCase)];
    return { expression, testCase, ours, theirs, kind: differenceOf(expression.tree, ours, theirs) };
  }

  /** The same for many, in any order, sharing queries among those that are likely to succeed. */
  async function judgeAll(expressions) {
    const verdicts = [];
    const groups = new Map();
    for (const [i, expression] of expressions.entries()) {
      const testCase = toCase(library.format, expression, `v${i}_`);
      const ours = runOurs(testCase);
      const key = ours.error ? i : JSON.stringify([testCase.timezone, testCase.settings, !testCase.variables]);
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push({ expression, testCase, ours });
    }
    for (const group of groups.values()) {
      for (let at = 0; at < group.length; at += BATCH_SIZE) {
        const batch = group.slice(at, at + BATCH_SIZE);
        const answers = await engine.askAll(batch.map(({ testCase }) => testCase));
        for (const [i, item] of batch.entries()) {
          const kind = differenceOf(item.expression.tree, item.ours, answers[i]);
          // The engine shares equal subexpressions within a query, so a difference counts only if it stays alone.
          const isSettled = !kind || kind === KINDS.engineFails;
          verdicts.push(isSettled ? { ...item, theirs: answers[i], kind } : await judge(item.expression));
        }
      }
    }
    return verdicts;
  }

  /** Whether the engine refuses only the variables: with their values written in, it gives our answer. */
  async function agreesOnConstants({ expression, ours, kind }) {
    if (kind !== KINDS.engineRefuses) return false;
    const tree = withConstants(expression.tree);
    const theirs = await engine.ask(toCase(library.format, { ...expression, tree }));
    return !differenceOf(expression.tree, ours, theirs);
  }

  return { judge, judgeAll, agreesOnConstants };
}
