import type { Input, Matcher } from '../binder/names.js';
import { type Evaluator, evaluate } from '../eval/backend.js';
import { ExpressionError, type Origin, toPublicError, within } from '../runtime/expression-error.js';
import { excerpt, Fault, type Span } from '../runtime/fault.js';
import { chargeCompilation, chargeValue, current, withLimits } from '../runtime/limits.js';
import { type DataType, Typed } from '../types/index.js';
import { InferredType } from '../values/inferred.js';
import { describeJS, type Fields, fieldNames, isRecord } from '../values/js-objects.js';
import { notAnObjectFault } from '../values/paths.js';
import { SuppliedReader } from '../values/readers.js';
import { randomSourceOf } from './binding-context.js';
import { type NameTest, nameTestOf } from './columns.js';
import { type Config, takesAnyName } from './config.js';
import { componentsOf, cycleFrom, faultsOfCycle, type Vertex } from './dependency-graph.js';
import { type Analysis, analyse, Plan } from './plan.js';

export type Settled =
  | { readonly value: unknown; readonly error?: undefined }
  | { readonly error: ExpressionError; readonly value?: undefined };

/** Named expressions that refer to each other. It is immutable, and its methods work detached. */
export interface Formulas<Name extends string = string> {
  /** Every formula's result. Throws the first error, naming its formula. */
  readonly evaluate: (values?: object) => Record<Name, unknown>;
  /** Every formula's result or error. An error passes only to the formulas that depend on it. */
  readonly settle: (values?: object) => Record<Name, Settled>;
  /** The names that are read and are no formulas, in order of first use. */
  readonly variables: readonly string[];
  /** `undefined` where a variable that it depends on is undeclared. */
  readonly types: Readonly<Record<Name, string | undefined>>;
  /** The formulas and variables that each reads directly. */
  readonly dependencies: Readonly<Record<Name, readonly string[]>>;
}

interface Formula extends Vertex {
  readonly analysis: Analysis;
  /** Its inputs that are formulas. */
  readonly uses: readonly Input[];
  /** Throws where the values hold what one of its groups would have left out. */
  readonly checkGroups: ((values: Fields) => void) | undefined;
}

const FORMULA_COST = 2000;

const originOf = (name: string): Origin => ({ kind: 'Formula', name });
const errorIn = (name: string, source: string, thrown: unknown) => toPublicError(thrown, source, originOf(name));

/** Each after those it uses. */
function inDependencyOrder(formulas: ReadonlyMap<string, Formula>): Formula[] {
  const usedBy = ({ uses }: Formula) => uses.map(({ name }) => formulas.get(name) as Formula);
  const components = componentsOf(formulas.values(), usedBy);
  // Those that are in a cycle or reach one.
  const circular = new Set<Formula>();
  const nextOf = (formula: Formula) => usedBy(formula).find((used) => used === formula || circular.has(used));
  for (const members of components) {
    if (members.length > 1 || nextOf(members[0])) for (const member of members) circular.add(member);
  }
  const first = [...formulas.values()].find((formula) => circular.has(formula));
  if (!first) return components.flat();
  const cycle = cycleFrom(first, (formula) => nextOf(formula) as Formula);
  const { name, analysis, uses } = cycle[cycle.length - 1];
  const closing = uses.find((input) => input.name === cycle[0].name) as Input;
  throw errorIn(name, analysis.source, faultsOfCycle(cycle)(closing.span));
}

/** A group is settled when its formula is compiled, so a value that it would select must be declared by then. */
const groupCheckOf = (groups: readonly [NameTest, Span][], known: ReadonlyMap<string, unknown>) => (values: Fields) => {
  for (const name of fieldNames(values)) {
    const group = known.has(name) ? undefined : groups.find(([test]) => test(name));
    if (!group) continue;
    throw new Fault('UNKNOWN_IDENTIFIER', `COLUMNS would select ${excerpt(name)}, which is not declared`, {
      span: group[1],
      hint: 'Declare it in the option variables, or use createSheet.',
    });
  }
};

function analyseAll(sources: unknown, config: Config): Map<string, Formula> {
  if (!isRecord(sources))
    throw new Fault('BAD_ARGUMENTS', `The formulas must be an object, not ${describeJS(sources)}`);
  const texts = new Map(Object.entries(sources));
  const known = new Map<string, unknown>([...(config.variables ?? []), ...texts]);
  const formulas = new Map<string, Formula>();
  for (const [name, source] of texts) {
    if (typeof source !== 'string')
      throw new Fault('BAD_ARGUMENTS', `The formula ${excerpt(name)} must be a string, not ${describeJS(source)}`);
    chargeCompilation(FORMULA_COST);
    const groups: [NameTest, Span][] = [];
    const match: Matcher = (pattern, span) => {
      const test = nameTestOf(pattern, config, span);
      groups.push([test, span]);
      return [...known.keys()].filter((other) => other !== name && test(other));
    };
    const analysis = within(originOf(name), source, () => analyse(source, config, known, match));
    formulas.set(name, {
      name,
      mark: 0,
      analysis,
      checkGroups: groups.length > 0 && takesAnyName(config) ? groupCheckOf(groups, known) : undefined,
      uses: analysis.names.inputs.filter((input) => texts.has(input.name) && !input.parameterType),
    });
  }
  return formulas;
}

interface Step {
  readonly formula: Formula;
  readonly plan: Plan;
  evaluator?: Evaluator;
}

/** What all formulas may spend, failed ones too, in budgets. After that the later ones split a reserve evenly. */
const [POOL, RESERVE] = [1.5, 0.25];

function runAll(
  steps: readonly Step[],
  values: unknown,
  config: Config,
  stopsAtError: boolean,
  results: Map<string, unknown>,
): Map<string, Settled> {
  if (!isRecord(values)) throw toPublicError(notAnObjectFault(values), '');
  const { maxCost } = config.limits;
  const outcomes = new Map<string, Settled>();
  // Results stay in memory, so they share one budget; a runaway formula must not use up the others'.
  let [left, spent] = [maxCost, 0];
  for (const step of steps) {
    const { name, analysis, uses } = step.formula;
    const { plan } = step;
    const spoiled = uses.map((input) => outcomes.get(input.name)?.error).find((error) => error);
    if (spoiled) {
      outcomes.set(name, { error: spoiled });
      continue;
    }
    const budget = Math.min(left, Math.max(POOL * maxCost - spent, (RESERVE * maxCost) / steps.length));
    current.budget = budget;
    try {
      step.formula.checkGroups?.(values);
      step.evaluator ??= plan.evaluatorOf();
      const result = evaluate(step.evaluator, values);
      results.set(name, result);
      // Handing a large result on costs nothing, but each copy that goes out does.
      if (plan.type || result instanceof Typed) chargeValue(result, 1);
      outcomes.set(name, { value: plan.toJS(result) });
      left -= budget - current.budget;
    } catch (thrown) {
      const error = errorIn(name, analysis.source, plan.faultOf(thrown));
      if (stopsAtError || !(error instanceof ExpressionError)) throw error;
      outcomes.set(name, { error });
    }
    spent += budget - Math.max(current.budget || 0, 0);
  }
  return outcomes;
}

/** Runs within the limits of one compilation. */
export function createFormulas(sources: unknown, config: Config): Formulas {
  const formulas = analyseAll(sources, config);
  const types = new Map<string, DataType | undefined>();
  let results = new Map<string, unknown>();
  const readerFor = ({ name, parameterType }: Input) =>
    types.has(name) && !parameterType
      ? new SuppliedReader(types.get(name) ?? InferredType, config.limits, () => results.get(name))
      : undefined;
  const options = { readerFor, random: randomSourceOf(config) };
  const steps = inDependencyOrder(formulas).map((formula): Step => {
    const { name, analysis } = formula;
    const plan = within(originOf(name), analysis.source, () => new Plan(analysis, config, options));
    types.set(name, plan.type);
    return { formula, plan };
  });

  const byName = <T>(pick: (formula: Formula) => T) =>
    Object.fromEntries([...formulas.values()].map((formula) => [formula.name, pick(formula)]));
  function run(values: unknown, stopsAtError: boolean): Map<string, Settled> {
    // A getter may run the same formulas again.
    const outer = results;
    results = new Map();
    try {
      return withLimits(config.limits, () => runAll(steps, values, config, stopsAtError, results), config.clock);
    } finally {
      results = outer;
    }
  }
  const isVariable = (name: string) => !formulas.has(name) && !formulas.has(name.split('.', 1)[0]);
  return Object.freeze({
    evaluate(values: object = {}) {
      const outcomes = run(values, true);
      return byName(({ name }) => outcomes.get(name)?.value);
    },
    settle(values: object = {}) {
      const outcomes = run(values, false);
      return byName(({ name }) => outcomes.get(name) as Settled);
    },
    variables: Object.freeze(
      [...new Set([...formulas.values()].flatMap(({ analysis }) => analysis.names.variables))].filter(isVariable),
    ),
    types: Object.freeze(byName(({ name }) => types.get(name)?.name)),
    dependencies: Object.freeze(
      byName(({ analysis }) => Object.freeze([...new Set(analysis.names.inputs.map((input) => input.name))])),
    ),
  });
}
