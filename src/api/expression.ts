import { decodeUtf8 } from '../algorithms/text/utf8.js';
import { isAsciiConstant } from '../binder/tree-builder.js';
import type { Evaluator } from '../eval/backend.js';
import type { Tree } from '../eval/tree.js';
import { NO_VALUES } from '../eval/walker.js';
import { publicly, toPublicError } from '../runtime/expression-error.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { current, setState } from '../runtime/limits.js';
import { Bool, baseType, Float64, IntegerType, isNativeNumber, Nothing, StringType, Typed } from '../types/index.js';
import { FALSE, InferredType, TRUE } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { notAnObjectFault } from '../values/paths.js';
import { explainerOf } from './explain/explain.js';
import type { ExplainOptions, Explanation } from './explain/explanation.js';
import type { Plan } from './plan.js';
import { type ServerQuery, toSQL } from './to-sql.js';

/** A compiled expression. It is immutable, and its methods work detached. */
export interface Expression<Values extends object = object, Result = unknown> {
  /** The result as a JavaScript value. */
  readonly evaluate: (values?: Values) => Result;
  /** The result as a WHERE clause reads it; NULL is `false`. */
  readonly test: (values?: Values) => boolean;
  /** The result as ClickHouse prints it in TabSeparatedRaw; `null` for NULL. */
  readonly text: (values?: Values) => string | null;
  /** What came of each part of the source. A failure is in the tree, and is not thrown. */
  readonly explain: (values?: Values, options?: ExplainOptions) => Explanation;
  /** What runs the same expression on a ClickHouse server. `values` are written in for its parameters. */
  readonly toSQL: (values?: object) => ServerQuery;
  /** The ClickHouse type of the result; `undefined` while a variable is undeclared. */
  readonly type: string | undefined;
  /** The names it reads, dotted paths whole, in order of first use. */
  readonly variables: readonly string[];
}

/** An evaluator, and what turns its result into that of a method; `undefined` where it is that already. */
export interface Runner {
  readonly evaluate: Evaluator;
  readonly finish: ((result: unknown) => unknown) | undefined;
}

/** Whether every value it can have is ASCII text, which is the same as bytes and as a JavaScript string. */
const givesAscii = (tree: Tree): boolean =>
  tree.kind === 'choose'
    ? tree.args.every((arg, i) => (i % 2 === 0 && i < tree.args.length - 1) || givesAscii(arg))
    : isAsciiConstant(tree);

function valueFinish(plan: Plan): Runner['finish'] {
  const { tree } = plan.program;
  const { output } = plan.config;
  const base = baseType(tree.type);
  const keepsIntegers = output.int64 === 'auto';
  if (base === Float64 || (base instanceof IntegerType && base !== Bool && keepsIntegers)) return undefined;
  if (tree.type === StringType && output.string === 'string')
    return givesAscii(tree) ? undefined : (decodeUtf8 as Runner['finish']);
  if (base !== InferredType) return (result) => plan.toJS(result);
  return (result) => {
    if (typeof result === 'number' && keepsIntegers) return result;
    if (result === TRUE || result === FALSE) return result === TRUE ? 1 : 0;
    if (result instanceof Typed) return result.type.toJS(result.value, output);
    return typeof result === 'boolean' ? result : plan.toJS(result);
  };
}

const valueRunner = (plan: Plan): Runner => ({ evaluate: plan.evaluatorOf(), finish: valueFinish(plan) });

const isTrue = (result: unknown): boolean => result !== 0 && result !== null;

/** Its `finish` gives whether the expression holds. */
export function testRunner(plan: Plan): Runner {
  const { tree } = plan.program;
  const condition = tree.kind === 'dispatch' ? (tree.dispatch.condition ?? tree) : tree;
  const evaluate = plan.evaluatorOf(condition);
  if (isNativeNumber(baseType(condition.type))) return { evaluate, finish: isTrue };
  const finish = (result: unknown) => {
    if (result === TRUE || result === true) return true;
    if (result === FALSE || result === false) return false;
    const { type, value } = plan.typed(result);
    if (isNativeNumber(baseType(type)) || baseType(type) === Nothing) return isTrue(value);
    if (tree.type === InferredType && !plan.config.settings.dynamic_throw_on_type_mismatch) return false;
    const reason = `A condition must be a number or a Bool, not ${excerpt(type.name)}`;
    throw new Fault('ILLEGAL_TYPE_OF_COLUMN_FOR_FILTER', reason, {
      span: plan.analysis.ast.span,
      hint: 'Compare it with something.',
    });
  };
  return { evaluate, finish };
}

const textRunner = (plan: Plan): Runner => ({
  evaluate: plan.evaluatorOf(),
  finish(result) {
    const { type, value } = plan.typed(result);
    return value === null ? null : decodeUtf8(type.format(value));
  },
});

/** A public method. Most are never called, so each is put together at its first call. */
function methodOf(plan: Plan, runnerOf: (plan: Plan) => Runner): (values?: object) => unknown {
  const { limits, clock } = plan.config;
  let runner: Runner | undefined;
  return (values = NO_VALUES) => {
    // `withLimits` by hand: a small rule takes no longer than its closure and its record would.
    const { limits: outerLimits, budget, now } = current;
    setState(limits, limits.maxCost, clock);
    try {
      if (typeof values !== 'object' || values === null) throw notAnObjectFault(values);
      runner ??= runnerOf(plan);
      const { finish } = runner;
      const result = runner.evaluate(values as Fields);
      return finish === isTrue ? isTrue(result) : finish === undefined ? result : finish(result);
    } catch (thrown) {
      throw toPublicError(plan.faultOf(thrown), plan.analysis.source);
    } finally {
      setState(outerLimits, budget, now);
    }
  };
}

export function createExpression(plan: Plan): Expression {
  const { config, analysis } = plan;
  return Object.freeze({
    evaluate: methodOf(plan, valueRunner),
    test: methodOf(plan, testRunner) as Expression['test'],
    text: methodOf(plan, textRunner) as Expression['text'],
    explain: explainerOf(plan),
    toSQL: (values?: object) => publicly(analysis.source, config.limits, () => toSQL(analysis, config, values)),
    type: plan.type?.name,
    variables: Object.freeze(analysis.names.variables),
  });
}
