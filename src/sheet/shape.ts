// A compiled formula, which those that differ from it only in their cells and numbers share.
import type { RandomSource } from '../algorithms/numbers/random-source.js';
import type { Config } from '../api/config.js';
import { type Analysis, Plan } from '../api/plan.js';
import { type Input, isSqlFunction, type Matcher, type Names, resolveNames } from '../binder/names.js';
import { evaluate } from '../eval/backend.js';
import { childrenOf, type Node } from '../parser/ast.js';
import { parseExpression } from '../parser/parse.js';
import { type Fault, isRecoverable, type Span } from '../runtime/fault.js';
import { current, weightSince } from '../runtime/limits.js';
import type { Value } from '../types/index.js';
import { Constant, type Inferred, InferredType, inferrerOf, simplest } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { SuppliedReader } from '../values/readers.js';
import type { Cell, CompiledFormula, Runner } from './cell.js';
import { type LiftedNumber, liftNumbers, numberIn } from './numbers.js';
import type { ShapeStore } from './shape-store.js';
import { linkReader } from './supply.js';
import { agrees, type Spot, type Template, textOf } from './template.js';

/** What the shapes of one sheet have in common. */
export interface ShapeContext {
  readonly config: Config;
  readonly random: RandomSource;
  readonly store: ShapeStore<Shape>;
}

type IsCell = (name: string) => boolean;

interface LiftedAnalysis extends Analysis {
  readonly numbers: readonly [string, LiftedNumber][];
}

/** A compiled form holds about this much, however little it cost. */
const LEAST_WEIGHT = 10_000;
const NOTHING: readonly never[] = [];

/** To other formulas, a result is a variable. */
const asVariable = (result: unknown) => (result instanceof Constant ? simplest(result) : (result as Inferred));

function runnerOf(plan: Plan): Runner {
  const evaluator = plan.evaluatorOf();
  const { type } = plan.program.tree;
  const infer = type === InferredType ? asVariable : inferrerOf(type);
  return (cell) => infer(evaluate(evaluator, cell as unknown as Fields) as Value);
}

const numberReader =
  (number: LiftedNumber): Runner =>
  (cell) =>
    numberIn(cell.blanks, number);

export class Shape implements CompiledFormula {
  /** For each link that its cells read, the name it leads to, or that cell's index among the blanks. */
  reads: readonly (string | number)[] = NOTHING;
  /** Other names whose being a cell, or not, decided what the text means. */
  lookups: readonly (readonly [name: string, isCell: boolean])[] = NOTHING;
  fixed: readonly number[] = NOTHING;
  fault: Fault | undefined;
  run: Runner | undefined;
  isParsed = false;
  isVolatile = false;
  memberCount = 0;
  userCount = 0;
  /** The names of its lambda parameters and aliases. */
  private readonly locals: string[] = [];
  private keys: readonly string[] = NOTHING;
  private readSpans: readonly Span[] = NOTHING;
  private matches: Map<string, readonly string[]> | undefined;
  /** Kept for the first run. */
  private analysis: LiftedAnalysis | undefined;

  /** Both are those of the first formula that had it. Without a template it is not shared. */
  constructor(
    private readonly source: string,
    private template: Template | undefined,
    private readonly context: ShapeContext,
  ) {}

  /** Finds its names. What is thrown is its fault. */
  resolve(isCell: IsCell, match: Matcher): void {
    const { budget } = current;
    const answers = new Map<string, boolean>();
    const lookUp = (name: string) => answers.set(name, isCell(name)).get(name) as boolean;
    const recordingMatch: Matcher = (pattern, span) => {
      const names = match(pattern, span);
      this.memberCount += names.length;
      this.matches = (this.matches ?? new Map()).set(pattern, names);
      return names;
    };
    let analysis = this.analyse(lookUp, recordingMatch);
    if (this.template && (this.matches || !agrees(this.template, analysis.names))) {
      this.template = undefined;
      if (analysis.numbers.length > 0) analysis = this.analyse(lookUp, this.matcher);
    }
    const { template } = this;
    const { ast, names, numbers } = analysis;
    const blankOf = (name: string) => template?.blanks.findIndex((blank) => (blank as Cell).name === name) ?? -1;
    const inputs = names.inputs.filter(({ name }) => !numbers.some(([lifted]) => lifted === name));
    this.reads = inputs.map(({ name }) => (blankOf(name) < 0 ? this.holderOf(name, lookUp) : blankOf(name)));
    this.readSpans = inputs.map(({ span }) => span);
    this.lookups = [...answers].filter(([name]) => blankOf(name) < 0);
    this.survey(ast, names, new Set());
    this.isParsed = true;
    const { store } = this.context;
    if (template) {
      const isFixed = (spot: Spot) =>
        typeof template.blanks[spot.index] === 'string' && !numbers.some(([, number]) => number.spot === spot);
      this.fixed = template.spots.filter(isFixed).map(({ index }) => index);
      this.keys = store.add(template, this);
    }
    const weight = LEAST_WEIGHT + weightSince(budget);
    if (!store.hasRoomFor(weight)) return;
    this.analysis = analysis;
    store.weigh(this, weight);
  }

  /** It goes on past an unknown function, so that the formula's names are still known. */
  private analyse(isCell: IsCell, match: Matcher): LiftedAnalysis {
    const { source, template } = this;
    const { registry, variables } = this.context.config;
    const ast = parseExpression(source);
    const numbers = template ? liftNumbers(ast, template, registry) : NOTHING;
    const has = (name: string) => numbers.some(([lifted]) => lifted === name) || isCell(name) || !!variables?.has(name);
    const report = (fault: Fault) => {
      this.fault ??= fault;
    };
    const options = { registry, known: { has, keys: () => NOTHING }, isOpen: true, match, report };
    return { source, ast, names: resolveNames(ast, source, options), numbers };
  }

  /** Gives what its matchers selected at first. */
  private readonly matcher: Matcher = (pattern) => this.matches?.get(pattern) ?? NOTHING;

  private survey(node: Node, names: Names, bodies: Set<Node>): void {
    if (node.kind === 'lambda') for (const name of node.parameters) this.locals.push(name);
    if (node.kind === 'alias') this.locals.push(node.name);
    const definition = node.kind === 'call' ? names.definitionOf(node) : undefined;
    this.isVolatile ||= !!definition?.isRandom || definition?.folds === false;
    const body = definition && isSqlFunction(definition) ? definition.body() : undefined;
    if (body && !bodies.has(body.lambda)) this.survey(body.lambda.body, body.names, bodies.add(body.lambda));
    for (const child of childrenOf(node)) this.survey(child, names, bodies);
  }

  /** A declared field such as `user.age` is read from the cell `user`. */
  private holderOf(name: string, isCell: IsCell): string {
    if (!this.context.config.variables?.has(name)) return name;
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1))
      if (isCell(name.slice(0, end))) return name.slice(0, end);
    return name;
  }

  /** Whether it gives the meaning of a formula with the same key. */
  suits({ blanks }: Template, isCell: IsCell): boolean {
    for (const [name, answer] of this.lookups) if (isCell(name) !== answer) return false;
    for (const local of this.locals) if (blanks.some((blank) => textOf(blank).split('.', 1)[0] === local)) return false;
    return true;
  }

  private readersOf({ names, numbers }: LiftedAnalysis): Map<Input, SuppliedReader> {
    const { config } = this.context;
    const readers = new Map<Input, SuppliedReader>();
    let index = 0;
    for (const input of names.inputs) {
      const number = numbers.find(([name]) => name === input.name)?.[1];
      const isField = typeof this.reads[index] === 'string' && this.reads[index] !== input.name;
      const supply = number ? numberReader(number) : linkReader(input, index++, isField, this.source, config);
      readers.set(
        input,
        new SuppliedReader(InferredType, config.limits, supply as unknown as (values: Fields) => unknown),
      );
    }
    return readers;
  }

  private readonly onGrowth = (weight: number): void => {
    if (this.run) this.context.store.weigh(this, weight);
  };

  bind(): Runner {
    const { config, random, store } = this.context;
    const { budget } = current;
    const answers = new Map(this.lookups);
    const least = this.analysis ? 0 : LEAST_WEIGHT;
    const analysis = this.analysis ?? this.analyse((name) => answers.get(name) ?? true, this.matcher);
    const readers = this.readersOf(analysis);
    this.analysis = undefined;
    let run: Runner;
    try {
      run = runnerOf(
        new Plan(analysis, config, { readerFor: readers.get.bind(readers), random, onGrowth: this.onGrowth }),
      );
    } catch (thrown) {
      // A limit may be the edit's, and says nothing of the next formula.
      if (!isRecoverable(thrown)) throw thrown;
      run = () => {
        throw thrown;
      };
    }
    const weight = least + weightSince(budget);
    if (least > 0 && this.userCount === 1 && !store.admits(weight)) return run;
    this.run = run;
    store.weigh(this, weight);
    return run;
  }

  drop(): void {
    this.run = undefined;
    this.analysis = undefined;
  }

  release(): void {
    if (--this.userCount === 0) this.context.store.remove(this, this.keys);
  }

  spanIn(cell: Cell, span: Span): Span {
    let { start, end } = span;
    const { spots = NOTHING, blanks = NOTHING } = this.template ?? {};
    for (const spot of spots) {
      const growth = textOf(cell.blanks[spot.index]).length - textOf(blanks[spot.index]).length;
      if (spot.end <= span.start) start += growth;
      if (spot.end <= span.end) end += growth;
    }
    return { start, end };
  }

  spanOfRead(index: number, cell: Cell): Span {
    return this.spanIn(cell, this.readSpans[index]);
  }
}
