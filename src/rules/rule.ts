import { ownCopy } from '../algorithms/caches/own-copy.js';
import type { Config } from '../api/config.js';
import { type Runner, testRunner } from '../api/expression.js';
import { analyse, Plan } from '../api/plan.js';
import type { Input } from '../binder/names.js';
import { explainerOf } from '../explain/explain.js';
import type { Origin } from '../runtime/expression-error.js';
import type { Fields } from '../values/js-objects.js';
import { type Condition, conditionsOf } from './conditions.js';
import type { Field, FieldSet } from './fields.js';
import type { Indexed, IndexNode } from './rule-index.js';
import { compilingAllowance, RUNNING_ALLOWANCE, type SharedBudget } from './shared-budget.js';

export const originOf = (name: string): Origin => ({ kind: 'Rule', name });

/** Most rules of a large set seldom run, so one keeps only its text and its conditions until it first does. */
export class Rule implements Indexed {
  readonly name: string;
  readonly source: string;
  readonly variables: readonly string[];
  readonly conditions: readonly Condition[];
  node: IndexNode<this> | undefined;
  position = 0;
  private readonly used: Field[] = [];
  private evaluate: Runner['evaluate'] | undefined;
  private finish: Runner['finish'];

  /** Throws what `compile` would. It must be made within the limits. */
  constructor(
    name: string,
    source: string,
    /** Its place among the matches. */
    readonly order: number,
    private readonly config: Config,
    private readonly fields: FieldSet,
  ) {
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
    try {
      const wholes = inputs.map((input) => use(input, []));
      this.conditions = conditionsOf(analysis, config, (node) => {
        const reference = references.get(node);
        if (reference?.kind !== 'input') return undefined;
        return reference.fields.length > 0 ? use(inputs[reference.index], reference.fields) : wholes[reference.index];
      });
    } catch (thrown) {
      this.release();
      throw thrown;
    }
  }

  release(): void {
    for (const field of this.used) this.fields.release(field);
  }

  holds(values: Fields, budget: SharedBudget): boolean {
    let allowance = RUNNING_ALLOWANCE;
    if (this.evaluate === undefined) {
      const { source, config, fields } = this;
      // The first run binds too, for the kinds of the values.
      allowance = compilingAllowance(source);
      budget.nextTurn(allowance);
      const readerFor = (input: Input) => fields.sharedReaderOf(input, source);
      const { evaluate, finish } = testRunner(new Plan(analyse(source, config), config, { readerFor }));
      this.evaluate = evaluate;
      this.finish = finish;
    }
    budget.nextTurn(allowance);
    return this.finish?.(this.evaluate(values)) as boolean;
  }

  /** It must be made within the limits. */
  explainer(): ReturnType<typeof explainerOf> {
    return explainerOf(new Plan(analyse(this.source, this.config), this.config), originOf(this.name));
  }
}
