import { ownCopy } from './algorithms/caches/own-copy.js';
import { type Config, defaultConfig } from './api/config.js';
import { createExpression, type Expression } from './api/expression.js';
import { type CacheEntry, ExpressionCache } from './api/expression-cache.js';
import { createFormulas, type Formulas } from './api/formulas.js';
import { optionFault, withSource } from './api/option-checks.js';
import { applyOptions, type EnvironmentOptions, type Options } from './api/options.js';
import { analyse, Plan } from './api/plan.js';
import { type AnySeverity, type CheckResult, check } from './editor/check.js';
import { type Completions, complete } from './editor/complete.js';
import { type FunctionInfo, listFunctions } from './editor/list-functions.js';
import type { Family } from './functions/framework/define.js';
import { Registry } from './functions/framework/registry.js';
import { createRuleSet, type RuleSet, type RuleSources } from './rules/rule-set.js';
import { publicly } from './runtime/expression-error.js';
import { Fault } from './runtime/fault.js';
import { DEFAULT_LIMITS, weightSince, withLimits } from './runtime/limits.js';
import { type Cells, createSheet, type Sheet } from './sheet/sheet.js';
import { inferVariables } from './values/infer-variables.js';
import { Inference } from './values/inference.js';
import { describeJS, isRecord } from './values/js-objects.js';

/** Keeps TypeScript from taking a result's type from where it is used, which nothing would check. */
type Stated<T> = [T][T extends unknown ? 0 : never];

export interface CheckOptions extends Options {
  /** Adds diagnostics for what is valid but seldom meant. */
  readonly advice?: boolean | undefined;
}

// Each signature stands twice: a caller's plain function, such as a mock, fits overloads but not one generic signature.
interface Evaluate {
  <Result = unknown>(source: string, values?: object, options?: Options): Stated<Result>;
  <Result = unknown>(source: string, values?: object, options?: Options): Stated<Result>;
}

interface Compile {
  <Values extends object = object, Result = unknown>(source: string, options?: Options): Expression<Values, Result>;
  <Values extends object = object, Result = unknown>(source: string, options?: Options): Expression<Values, Result>;
}

interface Check {
  (source: string, options?: Options & { readonly advice?: false | undefined }): CheckResult;
  (source: string, options?: CheckOptions): CheckResult<AnySeverity>;
  // The last signature is the one that `ReturnType` and `Parameters` read.
  (source: string, options?: Options): CheckResult;
}

/** The library with options as defaults. The options of a call add to them. */
export interface Environment {
  /** Evaluates an expression, keeping a bounded cache of what it compiled. */
  readonly evaluate: Evaluate;
  /** Compiles an expression for many evaluations. */
  readonly compile: Compile;
  /** Compiles named expressions that refer to each other in any order. */
  readonly compileFormulas: <Name extends string>(
    formulas: Readonly<Record<Name, string>>,
    options?: Options,
  ) => Formulas<Name>;
  /** Named values and formulas, where an edit recomputes only what it reaches. */
  readonly createSheet: (cells?: Cells, options?: Options) => Sheet;
  /** Holds named conditions, and finds those that hold for an event without testing each. */
  readonly createRuleSet: <Values extends object = object>(rules?: RuleSources, options?: Options) => RuleSet<Values>;
  /** Finds all independent mistakes in an expression. It never throws for bad source. */
  readonly check: Check;
  /** What can be typed at an offset of unfinished text. */
  readonly complete: (source: string, offset: number, options?: CheckOptions) => Completions;
  /** A `variables` option that fits all the sample objects. */
  readonly inferVariables: (samples: Iterable<object>, options?: Options) => Record<string, string>;
  readonly listFunctions: () => FunctionInfo[];
}

/** The frame of every entry point: checks the source and the options, and keeps to the limits. */
function withConfig<T>(base: Config, source: unknown, options: unknown, action: (config: Config) => T): T {
  return withSource(source, () => {
    const config = applyOptions(base, options);
    return withLimits(config.limits, () => action(config), config.clock);
  });
}

/** `advice` is for `check` alone, but an editor gives `complete` the same options. */
const withEditorConfig = <T>(
  base: Config,
  source: unknown,
  given: unknown,
  action: (config: Config, advice: boolean) => T,
): T =>
  withSource(source, () => {
    if (!isRecord(given) || !('advice' in given))
      return withConfig(base, source, given, (config) => action(config, false));
    const { advice = false, ...options } = given;
    if (typeof advice !== 'boolean') throw optionFault('advice', 'true or false', advice);
    return withConfig(base, source, options, (config) => action(config, advice));
  });

const isFamily = (given: unknown): given is Family =>
  isRecord(given) && 'members' in given && typeof given.name === 'string';

function configOf(builtIn: readonly Family[], given: unknown): Config {
  if (!isRecord(given)) throw optionFault('object', 'an object', given);
  const { families = [], ...options } = given;
  if (!Array.isArray(families) || !families.every(isFamily))
    throw optionFault('families', 'an array of families from chexpr/functions', families);
  return applyOptions(defaultConfig(new Registry([...builtIn, ...families])), options);
}

export function buildEnvironment(builtIn: readonly Family[], defaults: EnvironmentOptions = {}): Environment {
  const base = publicly('', DEFAULT_LIMITS, () => configOf(builtIn, defaults));
  // Two caches, so that no source text can pass for a key that has options in it.
  const [plainCache, optionCache] = [new ExpressionCache(), new ExpressionCache()];

  const compileInto = (cache: ExpressionCache, options: Options | undefined, source: string, prefix = '') =>
    withConfig(base, source, options, (config) => {
      // With a seed, every call must start the stream anew.
      const isKept = config.seed === undefined;
      const onGrowth = (weight: number) => {
        entry.weight += weight;
        if (isKept) cache.keep(prefix + source, entry);
      };
      const expression = createExpression(new Plan(analyse(source, config), config, { onGrowth }));
      const entry: CacheEntry = { expression, weight: 0 };
      onGrowth(weightSince(config.limits.maxCost));
      return expression;
    });

  function cached(source: string, options: Options | undefined): Expression {
    if (options === undefined) return plainCache.get(source) ?? compileInto(plainCache, undefined, ownCopy(source));
    const prefix = optionCache.keyOf(options);
    const kept = typeof source === 'string' ? optionCache.get(prefix + source) : undefined;
    return kept ?? compileInto(optionCache, options, ownCopy(source), prefix);
  }

  return Object.freeze({
    evaluate: (source, values, options) => cached(source, options).evaluate(values),
    compile: (source, options) =>
      withConfig(base, source, options, (config) => createExpression(new Plan(analyse(source, config), config))),
    compileFormulas: (formulas, options) => withConfig(base, '', options, (config) => createFormulas(formulas, config)),
    createSheet: (cells, options) => withConfig(base, '', options, (config) => createSheet(cells, config)),
    createRuleSet: (rules = {}, options) => withConfig(base, '', options, (config) => createRuleSet(rules, config)),
    check: (source, options) =>
      withEditorConfig(base, source, options, (config, advice) => check(source, config, advice) as CheckResult),
    complete: (source, offset, options) =>
      withEditorConfig(base, source, options, (config) => {
        if (typeof offset === 'number' && !Number.isNaN(offset)) return complete(source, offset, config);
        throw new Fault('BAD_ARGUMENTS', `The offset must be a number, not ${describeJS(offset)}`);
      }),
    inferVariables: (samples, options) =>
      withConfig(base, '', options, ({ timezone }) => inferVariables(samples, Inference.for(timezone, 'null'))),
    listFunctions: () => listFunctions(base.registry),
  } satisfies Environment);
}
