import { ownCopy } from '../algorithms/caches/own-copy.js';
import type { Config } from '../api/config.js';
import { explainerOf } from '../api/explain/explain.js';
import { testRunner } from '../api/expression.js';
import { analyse, Plan } from '../api/plan.js';
import type { Input } from '../binder/names.js';
import { type Evaluator, evaluate } from '../eval/backend.js';
import type { Node } from '../parser/ast.js';
import type { Origin } from '../runtime/expression-error.js';
import { isRecoverable } from '../runtime/fault.js';
import { current, weightSince } from '../runtime/limits.js';
import type { Fields } from '../values/js-objects.js';
import type { Compiled, CompiledRules } from './compiled-rules.js';
import { type Condition, conditionsOf, verdictOf } from './conditions.js';
import type { Field, FieldSet } from './fields.js';
import { builtInOf, operandsOf, without } from './operands.js';
import type { Indexed, IndexNode, Search } from './rule-index.js';
import { compilingAllowance, RUNNING_ALLOWANCE, type SharedBudget } from './shared-budget.js';

export const originOf = (name: string): Origin => ({ kind: 'Rule', name });

const holds = (runner: Evaluator, values: Fields) => runner.finish?.(evaluate(runner, values)) as boolean;

/** What the rules of one set share. */
export interface RuleContext {
  readonly config: Config;
  readonly fields: FieldSet;
  readonly compiled: CompiledRules;
}

/** Most rules of a large set seldom run, so one keeps only its text and its conditions until it first does. */
export class Rule implements Indexed, Compiled {
  readonly name: string;
  readonly source: string;
  readonly variables: readonly string[];
  readonly conditions: readonly Condition[];
  node: IndexNode<this> | undefined;
  position = 0;
  private used: Field[] = [];
  whole: Evaluator | undefined;
  rest: Evaluator | undefined;
  weight = 0;
  /** Whether its conditions are all that it has. */
  private readonly isSettled: boolean;

  /** Throws what `compile` would. It must be made within the limits. */
  constructor(
    name: string,
    source: string,
    /** Its place among the matches. */
    readonly order: number,
    private readonly context: RuleContext,
  ) {
    const { config, fields } = context;
    this.name = ownCopy(name);
    this.source = ownCopy(source);
    const { analysis } = new Plan(analyse(this.source, config), config);
    const { inputs, references, variables } = analysis.names;
    const use = (input: Input, path: readonly string[]) => {
      const field = fields.use(input, path, this.source);
      if (field) this.used.push(field);
      return field;
    };
    this.variables = variables;
    const operands = operandsOf(analysis, config);
    try {
      const wholes = inputs.map((input) => use(input, []));
      const nameOf = (node: Node) => builtInOf(node, analysis, config);
      this.conditions = conditionsOf(operands, nameOf, (node) => {
        const reference = references.get(node);
        if (reference?.kind !== 'input') return undefined;
        return reference.fields.length > 0 ? use(inputs[reference.index], reference.fields) : wholes[reference.index];
      });
    } catch (thrown) {
      this.release();
      throw thrown;
    }
    this.used = this.used.slice();
    this.isSettled = this.settled.size === operands.length;
  }

  release(): void {
    for (const field of this.used) this.context.fields.release(field);
    this.context.compiled.drop(this);
  }

  /** The positions of the operands that its conditions stand for. */
  private get settled(): Set<number> {
    return new Set(this.conditions.map(({ settles }) => settles).filter((position) => position >= 0));
  }

  private compile(form: 'whole' | 'rest'): Evaluator {
    const { source } = this;
    const { config, fields, compiled } = this.context;
    const { budget } = current;
    let runner: Evaluator | undefined;
    const plan = new Plan(
      without(form === 'rest' ? this.settled : new Set(), analyse(source, config), config),
      config,
      {
        readerFor: (input) => fields.sharedReaderOf(input, source),
        onGrowth: (weight) => runner && compiled.grow(this, weight),
      },
    );
    runner = testRunner(plan);
    this[form] = runner;
    compiled.grow(this, weightSince(budget));
    return runner;
  }

  /** For a candidate. Where its conditions are sure to hold, only the rest is evaluated. */
  holds({ values, isSure: areAllSure }: Search<Rule>, budget: SharedBudget): boolean {
    const isSure = areAllSure || this.conditions.every((condition) => verdictOf(condition, values) === true);
    if (isSure && this.isSettled) return true;
    const runner = isSure ? this.rest : this.whole;
    if (!runner) return this.holdsAtFirstRun(values, isSure, budget);
    budget.nextTurn(RUNNING_ALLOWANCE);
    return holds(runner, values);
  }

  private holdsAtFirstRun(values: Fields, isSure: boolean, budget: SharedBudget): boolean {
    const allowance = compilingAllowance(this.source);
    budget.nextTurn(allowance);
    const runner = this.compile(isSure ? 'rest' : 'whole');
    // Running binds too, for the kinds of the values.
    budget.nextTurn(allowance);
    try {
      return holds(runner, values);
    } catch (thrown) {
      // An event that lacks an indexed field reaches every rule, and should not leave them all in memory.
      if (!isSure && isRecoverable(thrown)) this.context.compiled.drop(this);
      throw thrown;
    }
  }

  /** It must be made within the limits. */
  explainer(): ReturnType<typeof explainerOf> {
    const { config } = this.context;
    return explainerOf(new Plan(analyse(this.source, config), config), originOf(this.name));
  }
}
