import { Table } from '../algorithms/collections/table.js';
import { suggest } from '../algorithms/text/nearest-name.js';
import type { Config } from '../api/config.js';
import type { ExplainOptions, Explanation } from '../api/explain/explanation.js';
import { ExpressionError, toPublicError, within } from '../runtime/expression-error.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { checkArrayLength, enter, leave, withLimits } from '../runtime/limits.js';
import { describeJS, isObject, isRecord, readFault } from '../values/js-objects.js';
import { notAnObjectFault } from '../values/paths.js';
import { CompiledRules, roomFor } from './compiled-rules.js';
import { FieldSet } from './fields.js';
import { originOf, Rule } from './rule.js';
import { IndexNode, type Search } from './rule-index.js';
import { compilingAllowance, SharedBudget } from './shared-budget.js';

export type RuleSources = Readonly<Record<string, string>> | Iterable<readonly [name: string, source: string]>;

export interface RuleOutcomes {
  readonly matches: string[];
  /** By the name of the rule. */
  readonly errors: Record<string, ExpressionError>;
}

/** Named conditions that are tested together, always with `lazy`. Its methods work detached. */
export interface RuleSet<Values extends object = object> {
  /** The names of the rules that hold, in the order they were first set. Throws the first error. */
  readonly match: (values?: Values) => string[];
  /** The first such name. Later rules are not evaluated. */
  readonly first: (values?: Values) => string | undefined;
  /** The matches and the errors: one bad rule never hides the others. */
  readonly settle: (values?: Values) => RuleOutcomes;
  /** What came of each part of one rule. */
  readonly explain: (name: string, values?: Values, options?: ExplainOptions) => Explanation;
  /** Adds or replaces a rule. Where it throws, nothing has changed. */
  readonly set: (name: string, source: string) => void;
  /** Gives whether there was such a rule. */
  readonly delete: (name: string) => boolean;
  readonly size: number;
  /** The names that the rules read, in order of first use. */
  readonly variables: readonly string[];
}

const MOST_NAMES_SUGGESTED = 1000;

const badArgument = (what: string, expected: string, given: unknown) =>
  new Fault('BAD_ARGUMENTS', `${what} must be ${expected}, not ${describeJS(given)}`);

function pairsOf(sources: unknown): (readonly unknown[])[] {
  if (!isObject(sources) || !(Symbol.iterator in sources)) {
    if (isRecord(sources)) return Object.entries(sources);
    throw badArgument('The rules', 'an object or an iterable of [name, source]', sources);
  }
  const pairs: unknown[][] = [];
  for (const pair of sources as Iterable<unknown>) {
    if (!Array.isArray(pair)) throw badArgument(`Rule number ${pairs.length + 1}`, '[name, source]', pair);
    checkArrayLength(pairs.push([pair[0], pair[1]]));
  }
  return pairs;
}

const byOrder = (a: Rule, b: Rule) => a.order - b.order;

/** Up to here, sorting by insertion beats a call of `byOrder` for each comparison. */
const SHORT_LIST = 64;

function inOrder(rules: Rule[]): Rule[] {
  for (let i = 1; i < rules.length; i++) {
    const rule = rules[i];
    if (rules[i - 1].order < rule.order) continue;
    if (rules.length > SHORT_LIST) return rules.sort(byOrder);
    let at = i;
    for (; at > 0 && rules[at - 1].order > rule.order; at--) rules[at] = rules[at - 1];
    rules[at] = rule;
  }
  return rules;
}

/** Runs within the limits. */
export function createRuleSet(sources: unknown, given: Config): RuleSet {
  const config = { ...given, lazy: true };
  const rules = new Table<Rule>();
  const fields = new FieldSet(config);
  const context = { config, fields, compiled: new CompiledRules(roomFor(config.limits)) };
  const index = new IndexNode<Rule>();
  let nextOrder = 0;
  let variables: readonly string[] | undefined;

  const limited = <T>(action: () => T): T =>
    within(undefined, '', () => withLimits(config.limits, action, config.clock));
  /** Tables charge for their keys, but must never stop halfway through a change. */
  const unlimited = <T>(action: () => T): T =>
    withLimits({ ...config.limits, maxCost: Number.MAX_SAFE_INTEGER }, action);

  const all = () => inOrder(rules.items.filter((rule) => rule !== undefined));

  function unlist(rule: Rule): void {
    rule.node?.remove(rule);
    rule.release();
    variables = undefined;
  }

  function set(name: unknown, source: unknown, budget?: SharedBudget): void {
    if (typeof name !== 'string') throw badArgument('The name of a rule', 'a string', name);
    if (typeof source !== 'string') throw badArgument(`The rule ${excerpt(name)}`, 'a string', source);
    const old = rules.get(name);
    budget?.nextTurn(compilingAllowance(source));
    const rule = within(originOf(name), source, () => new Rule(name, source, old?.order ?? nextOrder++, context));
    unlimited(() => {
      rules.set(rule.name, rule);
      index.add(rule);
      if (old) unlist(old);
    });
    variables = undefined;
  }

  /** Without `errors`, the first is thrown. */
  function run(values: unknown, stopsAtMatch: boolean, errors?: [string, ExpressionError][]): string[] {
    if (!isRecord(values)) throw toPublicError(notAnObjectFault(values), '');
    const outer = enter(config.limits, config.clock);
    // A getter or a function may match another event in the middle of one.
    fields.forget();
    try {
      const search: Search<Rule> = { values, found: [], isSure: true };
      index.collect(search);
      const budget = new SharedBudget(search.found.length);
      const matches: string[] = [];
      for (const rule of inOrder(search.found)) {
        try {
          if (!rule.holds(search, budget)) continue;
        } catch (thrown) {
          const error = toPublicError(readFault(thrown), rule.source, originOf(rule.name));
          if (!errors || !(error instanceof ExpressionError)) throw error;
          errors.push([rule.name, error]);
          continue;
        }
        matches.push(rule.name);
        if (stopsAtMatch) break;
      }
      return matches;
    } finally {
      fields.forget();
      leave(outer);
    }
  }

  function explainerOf(name: string): ReturnType<Rule['explainer']> {
    if (typeof name !== 'string') throw badArgument('The name of a rule', 'a string', name);
    const rule = rules.get(name);
    if (rule) return rule.explainer();
    const names = rules.items.slice(0, MOST_NAMES_SUGGESTED).flatMap((each) => each?.name ?? []);
    throw new Fault('BAD_ARGUMENTS', `There is no rule ${excerpt(name)}`, { hint: suggest(name, names) });
  }

  const pairs = pairsOf(sources);
  const budget = new SharedBudget(pairs.length);
  for (const [name, source] of pairs) set(name, source, budget);

  return Object.freeze({
    match: (values = {}) => run(values, false),
    first: (values = {}) => run(values, true)[0],
    settle(values = {}) {
      const errors: [string, ExpressionError][] = [];
      const matches = run(values, false, errors);
      return { matches, errors: Object.fromEntries(errors) };
    },
    explain: (name, values, options) => limited(() => explainerOf(name))(values, options),
    set: (name, source) => limited(() => set(name, source)),
    delete: (name) =>
      unlimited(() => {
        const rule = typeof name === 'string' ? rules.get(name) : undefined;
        if (!rule) return false;
        rules.delete(name);
        unlist(rule);
        return true;
      }),
    get size() {
      return rules.size;
    },
    get variables() {
      variables ??= Object.freeze([...new Set(all().flatMap((rule) => rule.variables))]);
      return variables;
    },
  } satisfies RuleSet);
}
