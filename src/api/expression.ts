import { decodeUtf8 } from '../algorithms/text/utf8.js';
import { asCondition } from '../binder/inferred-trees.js';
import { isAsciiConstant, textOf } from '../binder/tree-builder.js';
import type { Evaluator } from '../eval/backend.js';
import type { Tree } from '../eval/tree.js';
import { publicly } from '../runtime/expression-error.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { Bool, baseType, Float64, IntegerType, isNativeNumber, Nothing, StringType, Typed } from '../types/index.js';
import { FALSE, InferredType, TRUE } from '../values/inferred.js';
import { explainerOf } from './explain/explain.js';
import type { ExplainOptions, Explanation } from './explain/explanation.js';
import { isTrue, methodOf } from './method.js';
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

/** Whether every value it can have is ASCII text, which is the same as bytes and as a JavaScript string. */
const givesAscii = (tree: Tree): boolean =>
  tree.kind === 'choose'
    ? tree.args.every((arg, i) => (i % 2 === 0 && i < tree.args.length - 1) || givesAscii(arg))
    : isAsciiConstant(tree);

function valueFinish(plan: Plan): Evaluator['finish'] {
  const { tree } = plan.program;
  const { output } = plan.config;
  const base = baseType(tree.type);
  const keepsIntegers = output.int64 === 'auto';
  if (base === Float64 || (base instanceof IntegerType && base !== Bool && keepsIntegers)) return undefined;
  if (tree.type === StringType && output.string === 'string')
    return givesAscii(tree) ? undefined : (decodeUtf8 as Evaluator['finish']);
  if (base !== InferredType) return (result) => plan.toJS(result);
  return (result) => {
    if (typeof result === 'number' && keepsIntegers) return result;
    if (result === TRUE || result === FALSE) return result === TRUE ? 1 : 0;
    if (result instanceof Typed) return result.type === Float64 ? result.value : result.type.toJS(result.value, output);
    return typeof result === 'boolean' ? result : plan.toJS(result);
  };
}

function runnerOf(evaluator: Evaluator, finish: Evaluator['finish']): Evaluator {
  evaluator.finish = finish;
  return evaluator;
}

function valueRunner(plan: Plan): Evaluator {
  const { tree } = plan.program;
  // Joined text is what its bytes would be decoded to.
  const text = tree.type === StringType && plan.config.output.string === 'string' ? textOf(tree) : undefined;
  return text?.kind === 'call' ? plan.evaluatorOf(text) : runnerOf(plan.evaluatorOf(), valueFinish(plan));
}

/** Its `finish` gives whether the expression holds. */
export function testRunner(plan: Plan): Evaluator {
  const { tree } = plan.program;
  const condition = tree.kind === 'dispatch' ? (tree.dispatch.condition ?? tree) : tree;
  if (isNativeNumber(baseType(condition.type))) return runnerOf(plan.evaluatorOf(condition), isTrue);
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
  if (tree.kind !== 'dispatch' || tree.type !== InferredType) return runnerOf(plan.evaluatorOf(), finish);
  return runnerOf(plan.evaluatorOf(asCondition(tree, (result) => +finish(result))), isTrue);
}

const textRunner = (plan: Plan): Evaluator =>
  runnerOf(plan.evaluatorOf(), (result) => {
    const { type, value } = plan.typed(result);
    return value === null ? null : decodeUtf8(type.format(value));
  });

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
