import { ownCopy } from '../algorithms/caches/own-copy.js';
import type { Config } from '../api/config.js';
import { explainerOf } from '../api/explain/explain.js';
import { type Runner, testRunner } from '../api/expression.js';
import { analyse, Plan } from '../api/plan.js';
import type { Input } from '../binder/names.js';
import type { Origin } from '../runtime/expression-error.js';
import type { Fields } from '../values/js-objects.js';
import { type Condition, conditionsOf } from './conditions.js';
import type { Field, FieldSet } from './fields.js';
import { without } from './operands.js';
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
  private used: Field[] = [];
  private whole: Runner | undefined;
  private rest: Runner | undefined;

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
    this.used = this.used.slice();
  }

  release(): void {
    for (const field of this.used) this.fields.release(field);
  }

  private compile(isSure: boolean): Runner {
    const { source, config, fields } = this;
    const settled = new Set(isSure ? this.conditions.map(({ settles }) => settles).filter((at) => at >= 0) : []);
    const readerFor = (input: Input) => fields.sharedReaderOf(input, source);
    return testRunner(new Plan(without(settled, analyse(source, config), config), config, { readerFor }));
  }

  /** For a candidate. Where the index `isSure` of its conditions, only the rest is evaluated. */
  holds(values: Fields, isSure: boolean, budget: SharedBudget): boolean {
    let runner = isSure ? this.rest : this.whole;
    // The first run binds too, for the kinds of the values.
    const allowance = runner ? RUNNING_ALLOWANCE : compilingAllowance(this.source);
    if (!runner) {
      budget.nextTurn(allowance);
      runner = this.compile(isSure);
      if (isSure) this.rest = runner;
      else this.whole = runner;
    }
    budget.nextTurn(allowance);
    return runner.finish?.(runner.evaluate(values)) as boolean;
  }

  /** It must be made within the limits. */
  explainer(): ReturnType<typeof explainerOf> {
    return explainerOf(new Plan(analyse(this.source, this.config), this.config), originOf(this.name));
  }
}
