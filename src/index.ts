import { lazy } from './algorithms/caches/lazy.js';
import type { EnvironmentOptions } from './api/options.js';
import { buildEnvironment, type Environment } from './environment.js';
import { array, bit, core, date, geo, hash, json, random, string, web } from './families.js';

export { rename } from './api/rename.js';
export type * from './public-types.js';
export { ExpressionError } from './runtime/expression-error.js';
export { format, parse } from './syntax.js';

/** An environment with every function, whose options are the defaults of its calls. */
export const createEnvironment = (options?: EnvironmentOptions): Environment =>
  buildEnvironment([core, string, date, bit, hash, random, json, array, web, geo], options);

const standard = /* @__PURE__ */ lazy(createEnvironment);

/** Evaluates an expression, keeping a bounded cache of what it compiled. */
export const evaluate: Environment['evaluate'] = (source, values, options) =>
  standard().evaluate(source, values, options);

/** Compiles an expression for many evaluations. */
export const compile: Environment['compile'] = (source, options) => standard().compile(source, options);

/** Compiles named expressions that refer to each other in any order. */
export const compileFormulas: Environment['compileFormulas'] = (formulas, options) =>
  standard().compileFormulas(formulas, options);

/** Named values and formulas, where an edit recomputes only what it reaches. */
export const createSheet: Environment['createSheet'] = (cells, options) => standard().createSheet(cells, options);

/** Holds named conditions, and finds those that hold for an event without testing each. */
export const createRuleSet: Environment['createRuleSet'] = (rules, options) => standard().createRuleSet(rules, options);

/** Finds all independent mistakes in an expression. It never throws for bad source. */
export const check: Environment['check'] = (source, options) => standard().check(source, options);

/** What can be typed at an offset of unfinished text. */
export const complete: Environment['complete'] = (source, offset, options) =>
  standard().complete(source, offset, options);

/** A `variables` option that fits all the sample objects. */
export const inferVariables: Environment['inferVariables'] = (samples, options) =>
  standard().inferVariables(samples, options);

/** The name, aliases, family, signature, summary and example of each function. */
export const listFunctions: Environment['listFunctions'] = () => standard().listFunctions();
