import type { Frame } from '../../eval/tree.js';
import { ExpressionError, type Origin, toPublicError, within } from '../../runtime/expression-error.js';
import { Fault, type Span } from '../../runtime/fault.js';
import { chargeValue, current, limitFault, withLimits } from '../../runtime/limits.js';
import { Typed } from '../../types/index.js';
import { InferredType } from '../../values/inferred.js';
import { type Fields, isObject, isRecord } from '../../values/js-objects.js';
import { notAnObjectFault } from '../../values/paths.js';
import { knownEntries, optionFault } from '../option-checks.js';
import type { Plan } from '../plan.js';
import type { ExplainOptions, Explanation } from './explanation.js';
import { outlineOf, type Part } from './outline.js';
import { isUsedInPlace, WatchedProgram } from './watched-program.js';
import { Failure, type Watch } from './watching.js';

/** Beside the length of the source, in which the place is looked up. */
const ERROR_COST = 4000;

const blames = ({ thrown }: Failure, { start, end }: Span): boolean => {
  const span = thrown instanceof Fault ? thrown.details.span : undefined;
  return span !== undefined && start <= span.start && span.end <= end;
};

/** One evaluation, and then the account of it. */
class Run {
  private program: WatchedProgram | undefined;
  private frame: Frame = [];
  private readonly errors = new Map<unknown, ExpressionError>();
  private exhaustion: Fault | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly values: Fields,
    private readonly origin: Origin | undefined,
  ) {}

  /** Binding, and then evaluating, each have a whole budget. Gives the outcome. */
  evaluate(root: Part, bind: () => WatchedProgram): unknown {
    const { maxCost } = current.limits;
    try {
      current.budget = maxCost;
      const program = bind();
      current.budget = maxCost;
      this.frame = program.start(this.values);
      this.program = program;
      return this.force(program.watchOf(root));
    } catch (thrown) {
      return new Failure(thrown);
    }
  }

  get hasStarted(): boolean {
    return this.program !== undefined;
  }

  private force(watch: Watch | undefined): unknown {
    return watch && this.program?.run(watch, this.values, this.frame);
  }

  /** Evaluates what AND and OR passed over. */
  complete(parent: Part): void {
    for (const part of parent.children) {
      const watch = this.program?.watchOf(part);
      if (part.guard === 'connective') this.force(watch);
      if (watch && (this.frame[watch.slot] !== undefined || isUsedInPlace(watch.tree))) this.complete(part);
    }
  }

  /** `undefined` for a part that was not reached. `isPassed` says that evaluation ended before its place. */
  private outcomeOf(part: Part, watch: Watch | undefined, failure: Failure | undefined, isPassed: boolean): unknown {
    const outcome = watch && this.frame[watch.slot];
    if (outcome !== undefined) return outcome;
    // Inputs, and the types of what is skipped, are checked without evaluating it.
    if (failure && blames(failure, part.node.span)) return failure;
    if (!watch || isPassed || !isUsedInPlace(watch.tree)) return undefined;
    if (part.guard !== 'none' && watch.tree.kind !== 'constant') return undefined;
    // Its parent may have needed only the sound half of it.
    const value = this.force(watch);
    return value instanceof Failure ? undefined : value;
  }

  private errorOf(thrown: unknown): ExpressionError {
    const { plan, origin } = this;
    const { source } = plan.analysis;
    const isKnown = this.errors.has(thrown);
    if (!isKnown && !(current.budget >= 0) && this.errors.size > 0)
      this.exhaustion ??= limitFault('maxCost', 'The work');
    const cause = isKnown ? thrown : (this.exhaustion ?? thrown);
    const error = this.errors.get(cause) ?? toPublicError(plan.faultOf(cause), source, origin);
    if (!(error instanceof ExpressionError)) throw error;
    if (!isKnown) current.budget -= ERROR_COST + source.length;
    this.errors.set(cause, error);
    return error;
  }

  private shown(outcome: unknown, { tree: { type } }: Watch, isRoot: boolean): unknown {
    // A large value is copied for each place that names it.
    if (!isRoot && (type !== InferredType || outcome instanceof Typed)) chargeValue(outcome, 1);
    return this.plan.toJS(outcome, type);
  }

  account(part: Part, outcome: unknown, isRoot = false): Explanation {
    const { start, end } = part.node.span;
    const place = { text: this.plan.analysis.source.slice(start, end), span: { start, end } };
    if (outcome === undefined) return { ...place, skipped: true, children: [] };
    let failure = outcome instanceof Failure ? outcome : undefined;
    let value: unknown;
    try {
      if (!failure) value = this.shown(outcome, this.program?.watchOf(part) as Watch, isRoot);
    } catch (thrown) {
      failure = new Failure(thrown);
    }
    const result = failure ? { error: this.errorOf(failure.thrown) } : { value };
    let isPassed = false;
    const children = part.children.map((child) => {
      const inner = this.outcomeOf(child, this.program?.watchOf(child), failure, isPassed);
      isPassed ||= failure !== undefined && inner instanceof Failure;
      return this.account(child, inner);
    });
    return { ...place, ...result, children };
  }

  /** Blames a part and those around it for a failure that came before all evaluation. */
  spoil(part: Part, failure: Failure): void {
    const watch = this.program?.watchOf(part);
    if (watch) this.frame[watch.slot] = failure;
    for (const child of part.children) if (blames(failure, child.node.span)) this.spoil(child, failure);
  }
}

/** `Array.prototype.map` passes an index here. */
function wantsAll(options: unknown): boolean {
  const [[, all = false] = []] = isObject(options) ? knownEntries('', options, { all: true }) : [];
  if (typeof all === 'boolean') return all;
  throw optionFault('all', 'true or false', all);
}

export function explainerOf(plan: Plan, origin?: Origin): (values?: object, options?: ExplainOptions) => Explanation {
  const { analysis, config } = plan;
  let outline: Part | undefined;
  let program: WatchedProgram | undefined;
  let lazyProgram: WatchedProgram | undefined;

  function explain(values: unknown, options: unknown): Explanation {
    if (!isRecord(values)) throw notAnObjectFault(values);
    const all = wantsAll(options);
    outline ??= outlineOf(analysis);
    const root = outline;
    const run = new Run(plan, values, origin);
    const outcome = run.evaluate(root, () => (program ??= new WatchedProgram(plan, root)));
    // One bad input stops everything, but what the others would give is worth seeing.
    const hasBadInput = program !== undefined && !run.hasStarted;
    if (hasBadInput) run.evaluate(root, () => (lazyProgram ??= new WatchedProgram(plan, root, true)));
    if (all) run.complete(root);
    if (hasBadInput) run.spoil(root, outcome as Failure);
    current.budget = config.limits.maxCost;
    return run.account(root, outcome, true);
  }

  return (values = {}, options) =>
    within(origin, analysis.source, () => withLimits(config.limits, () => explain(values, options), config.clock));
}
