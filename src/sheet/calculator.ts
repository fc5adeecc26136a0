// Carries out an edit: runs the cells that it reaches, each once and after those it reads.
import type { Config } from '../api/config.js';
import { declaredTypeOf } from '../api/declarations.js';
import { Fault } from '../runtime/fault.js';
import { type Clock, chargeValue, current, enter, leave } from '../runtime/limits.js';
import { Typed } from '../types/index.js';
import type { Inference } from '../values/inference.js';
import type { Inferred } from '../values/inferred.js';
import { readFault } from '../values/js-objects.js';
import { Budget, Shortage } from './budget.js';
import type { Cell, CompiledFormula, Runner } from './cell.js';
import { Network } from './network.js';
import { RunQueue } from './order.js';
import { declaredReading, differs, Failure, inferenceOf, snapshotOf } from './results.js';
import { UnknownName } from './supply.js';

/** A value has no text that names it. */
const SOME_INPUT = { span: { start: 0, end: 0 }, uses: 1, parameterType: undefined, mayBeCall: false };
/** A result is kept in both its forms. */
const FORMS = 2;

export class Calculator {
  readonly network: Network;
  readonly inference: Inference;
  private readonly budget: Budget;
  private readonly queue = new RunQueue();
  /** The cells that may give another result for the same inputs. */
  private readonly volatile = new Set<Cell>();
  /** The cells that failed for lack of what others took. */
  private readonly waiting = new Set<Cell>();
  /** The cells whose result the edit replaced, and what each showed before it. */
  private noted: Cell[] = [];
  private shownBefore: unknown[] = [];
  private isEditing = false;
  private retries = false;
  private now: number | undefined;
  private hasReadClock = false;

  constructor(readonly config: Config) {
    this.budget = new Budget(config.limits);
    this.network = new Network(config, this.budget);
    this.inference = inferenceOf(config);
  }

  /** One time for a whole edit. Some functions read it only for some arguments, so it is watched. */
  private readonly clock: Clock = () => {
    this.hasReadClock = true;
    this.now ??= this.config.clock();
    return this.now;
  };

  /** `change` must throw, if at all, before it changes anything. Gives the names whose result changed. */
  edit(change: () => void): string[] {
    if (this.isEditing) throw new Fault('BAD_ARGUMENTS', 'A sheet cannot be edited from within its own edit');
    const outer = enter(this.config.limits, this.clock);
    this.isEditing = true;
    try {
      this.now = undefined;
      this.retries = false;
      this.budget.startEdit();
      this.network.startEdit();
      change();
      this.runStale();
      if (this.retries && this.waiting.size > 0) {
        for (const cell of this.waiting) this.network.markStale(cell);
        this.runStale();
      }
      return this.takeChanged();
    } finally {
      this.isEditing = false;
      leave(outer);
    }
  }

  recalculate(): string[] {
    return this.edit(() => {
      this.retries = true;
      for (const cell of this.volatile) this.queue.add(cell);
    });
  }

  private takeChanged(): string[] {
    const { noted, shownBefore } = this;
    [this.noted, this.shownBefore] = [[], []];
    const names: string[] = [];
    for (let i = 0; i < noted.length; i++) {
      noted[i].isNoted = false;
      if (differs(shownBefore[i], noted[i].shown)) names.push(noted[i].name);
    }
    return names;
  }

  private runStale(): void {
    const { queue } = this;
    for (const cell of this.network.connect()) queue.add(cell);
    for (let cells = queue.take(); cells; cells = queue.take()) for (const cell of cells) this.update(cell);
  }

  private update(cell: Cell): void {
    const { held, shown } = cell;
    this.run(cell);
    if (!differs(held ?? shown, cell.held ?? cell.shown)) {
      // Those that read it keep the very same failure.
      cell.shown = shown;
      return;
    }
    if (!cell.isNoted) {
      cell.isNoted = true;
      this.noted.push(cell);
      this.shownBefore.push(shown);
    }
    for (let link = cell.firstUser; link; link = link.next) if (link.isRead) this.queue.add(link.user);
  }

  private run(cell: Cell): void {
    const { shape } = cell;
    // What it no longer takes may be enough for those that wait.
    this.retries ||= cell.isCostly;
    if (this.waiting.size > 0) this.waiting.delete(cell);
    this.hasReadClock = false;
    current.now = this.clock;
    if (shape) this.runFormula(cell, shape);
    else this.readValue(cell);
    if (cell.size > 0 && !(shape && cell.held !== undefined))
      this.budget.hold(cell, 0, shape?.isParsed ? undefined : 0);
    if (this.hasReadClock || shape?.isVolatile) this.volatile.add(cell);
    else if (this.volatile.size > 0) this.volatile.delete(cell);
  }

  private readValue(cell: Cell): void {
    const { config, inference } = this;
    const { name } = cell;
    cell.held = undefined;
    cell.shown = undefined;
    if (!cell.exists) return;
    current.budget = config.limits.maxCost;
    try {
      cell.given = snapshotOf(cell.given, inference);
      const type = config.variables && declaredTypeOf({ ...SOME_INPUT, name }, config);
      const held: Inferred = type
        ? declaredReading({ ...SOME_INPUT, name }, type, config)({ [name]: cell.given })
        : inference.admit(cell.given);
      cell.shown = inference.copyOut(held, config.output);
      cell.held = held;
    } catch (thrown) {
      const { code, reason, details } = readFault(thrown);
      cell.shown = new Failure(name, '', new Fault(code, reason, { ...details, span: undefined }));
    }
  }

  private runFormula(cell: Cell, shape: CompiledFormula): void {
    const { budget } = this;
    budget.grant(cell.source as string);
    try {
      if (shape.fault) throw shape.fault;
      if (cell.cycle) throw cell.cycle;
      const held = (shape.run ?? this.bind(cell, shape))(cell);
      const budgetBefore = current.budget;
      if (held instanceof Typed) chargeValue(held, 1);
      const shown = this.inference.copyOut(held, this.config.output);
      budget.hold(cell, FORMS * (budgetBefore - current.budget));
      cell.held = held;
      cell.shown = shown;
    } catch (thrown) {
      cell.held = undefined;
      cell.shown = thrown instanceof Failure ? thrown : this.failureOf(cell, shape, thrown);
    }
    budget.settle(cell);
  }

  /** Compiling has a budget of its own. */
  private bind(cell: Cell, shape: CompiledFormula): Runner {
    const run = shape.bind();
    this.budget.settle(cell);
    this.budget.grant(cell.source as string);
    return run;
  }

  private failureOf(cell: Cell, shape: CompiledFormula, thrown: unknown): Failure {
    let fault = this.budget.explained(readFault(thrown));
    const { span } = fault.details;
    if (span && fault !== cell.cycle)
      fault = new Fault(fault.code, fault.reason, { ...fault.details, span: shape.spanIn(cell, span) });
    if (fault instanceof Shortage) this.waiting.add(cell);
    const lacksHint = thrown instanceof UnknownName && !fault.details.hint;
    const absence = lacksHint ? this.network.hints.absenceOf(thrown.unknown) : undefined;
    return new Failure(cell.name, cell.source as string, fault, absence);
  }
}
