// A compiled formula, which those that differ from it only in the names of cells share.
import type { RandomSource } from '../algorithms/numbers/random-source.js';
import type { Config } from '../api/config.js';
import { declaredTypeOf } from '../api/declarations.js';
import { type Analysis, Plan } from '../api/plan.js';
import { type Input, isSqlFunction, type Matcher, type Names, resolveNames } from '../binder/names.js';
import { childrenOf, type Node } from '../parser/ast.js';
import { parseExpression } from '../parser/parse.js';
import { Fault, isRecoverable, LimitFault, type Span } from '../runtime/fault.js';
import { current, weightSince } from '../runtime/limits.js';
import { Typed, type Value } from '../types/index.js';
import { Constant, type Inferred, InferredType, inferrerOf, simplest } from '../values/inferred.js';
import { type Fields, readFault } from '../values/js-objects.js';
import { unknownNameFault } from '../values/paths.js';
import { NO_VALUE, SuppliedReader } from '../values/readers.js';
import { allowanceOf } from './budget.js';
import type { Cell, CompiledFormula, Runner } from './cell.js';
import { declaredReading, Failure } from './results.js';
import type { Template } from './template.js';

/** What the shapes of one sheet have in common. */
export interface ShapeContext {
  readonly config: Config;
  readonly random: RandomSource;
  /** By the key of their template. */
  readonly shared: Map<string, Shape>;
  /** How much more the heavy ones may weigh together. One that does not fit is compiled for each run. */
  weightLeft: number;
}

/** A formula reached a name that no cell has. */
export class UnknownName extends Fault {
  constructor(
    readonly unknown: Cell,
    { code, reason, details }: Fault,
  ) {
    super(code, reason, details);
  }
}

/** What a text does that its inputs do not show. */
interface Survey {
  /** Whether it may give another result for the same inputs. */
  isVolatile: boolean;
  /** The names of its lambda parameters and aliases. */
  readonly locals: string[];
}

function survey(node: Node, names: Names, found: Survey, bodies = new Set<Node>()): Survey {
  if (node.kind === 'lambda') for (const name of node.parameters) found.locals.push(name);
  if (node.kind === 'alias') found.locals.push(node.name);
  const definition = node.kind === 'call' ? names.definitionOf(node) : undefined;
  found.isVolatile ||= !!definition?.isRandom || definition?.folds === false;
  const body = definition && isSqlFunction(definition) ? definition.body() : undefined;
  if (body && !bodies.has(body.lambda)) survey(body.lambda.body, body.names, found, bodies.add(body.lambda));
  for (const child of childrenOf(node)) survey(child, names, found, bodies);
  return found;
}

/** Whether the parser found each of the template's names where the scan did, as a whole name and nowhere else. */
function agrees({ spots, cells }: Template, { inputs, references }: Names): boolean {
  const found = new Set<string>();
  for (const [{ kind, span }, reference] of references) {
    const name = reference.kind === 'input' ? inputs[reference.index].name : undefined;
    const index = cells.findIndex((cell) => cell.name === name);
    if (index >= 0) found.add(`${span.start},${span.end},${kind === 'identifier' && index}`);
  }
  for (let at = 0; at < spots.length; at += 3) if (!found.delete(spots.slice(at, at + 3).join())) return false;
  return found.size === 0;
}

const NOTHING: readonly never[] = [];

export class Shape implements CompiledFormula {
  /** For each input, the name of the cell that it reads, or that cell's number in the template. */
  inputs: readonly (string | number)[] = NOTHING;
  /** Other names whose being a cell, or not, decided what the text means. */
  lookups: readonly (readonly [name: string, isCell: boolean])[] = NOTHING;
  fault: Fault | undefined;
  run: Runner | undefined;
  isParsed = false;
  isVolatile = false;
  userCount = 0;
  memberCount = 0;
  private key: string | undefined;
  private locals: readonly string[] = NOTHING;
  private inputSpans: readonly Span[] = NOTHING;
  /** For each name that differs among its formulas: where it ends, its length and its input. */
  private readonly spots: number[] = [];
  private matches: Map<string, readonly string[]> | undefined;
  /** What it takes of the context's weight. */
  private weight = 0;

  /** `source` is the text of the first formula that had it. */
  constructor(
    private readonly source: string,
    private readonly context: ShapeContext,
  ) {}

  /** What is thrown is its fault. */
  compile(template: Template | undefined, isCell: (name: string) => boolean, match: Matcher): void {
    const answers = new Map<string, boolean>();
    const lookUp = (name: string) => answers.set(name, isCell(name)).get(name) as boolean;
    const analysis = this.analyse(lookUp, (pattern, span) => {
      const names = match(pattern, span);
      this.memberCount += names.length;
      this.matches = (this.matches ?? new Map()).set(pattern, names);
      return names;
    });
    const { ast, names } = analysis;
    const { isVolatile, locals } = survey(ast, names, { isVolatile: false, locals: [] });
    const holders = names.inputs.map((input) => this.holderOf(input, lookUp));
    const shared = template && !this.matches && agrees(template, names) ? template : undefined;
    const varying = shared?.cells.map(({ name }) => name) ?? [];
    this.inputs = names.inputs.map(({ name }, i) => (varying.includes(name) ? varying.indexOf(name) : holders[i]));
    this.inputSpans = names.inputs.map(({ span }) => span);
    this.lookups = [...answers].filter(([name]) => !varying.includes(name));
    for (let at = 0; shared && at < shared.spots.length; at += 3) {
      const index = shared.spots[at + 2];
      this.spots.push(shared.spots[at + 1], varying[index].length, this.inputs.indexOf(index));
    }
    [this.isParsed, this.isVolatile, this.locals, this.key] = [true, isVolatile, locals, shared?.key];
    try {
      if (!this.fault) this.bind(analysis);
    } catch (thrown) {
      // A limit may be the edit's, and says nothing of the next formula.
      if (!isRecoverable(thrown)) throw thrown;
      this.fault = thrown;
    }
    if (shared) this.context.shared.set(shared.key, this);
  }

  /** It goes on past an unknown function, so that the formula's names are still known. */
  private analyse(isCell: (name: string) => boolean, match: Matcher): Analysis {
    const { source } = this;
    const { registry, variables } = this.context.config;
    const ast = parseExpression(source);
    const known = { has: (name: string) => isCell(name) || !!variables?.has(name), keys: () => NOTHING };
    const report = (fault: Fault) => {
      this.fault ??= fault;
    };
    return { source, ast, names: resolveNames(ast, source, { registry, known, isOpen: true, match, report }) };
  }

  /** A declared field such as `user.age` is read from the cell `user`. */
  private holderOf({ name }: Input, isCell: (name: string) => boolean): string {
    if (!this.context.config.variables?.has(name)) return name;
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1))
      if (isCell(name.slice(0, end))) return name.slice(0, end);
    return name;
  }

  private bind(analysis: Analysis): Runner {
    const { config, random } = this.context;
    const { inputs } = analysis.names;
    const indexes = new Map(inputs.map((input, index) => [input, index]));
    const readerFor = (input: Input) =>
      new SuppliedReader(InferredType, config.limits, this.supplyOf(input, indexes.get(input) as number));
    const { budget } = current;
    const plan = new Plan(analysis, config, { readerFor, random, onGrowth: this.weigher() });
    const run = runnerOf(plan);
    this.run = run;
    this.weigh(weightSince(budget));
    return run;
  }

  /** Made apart from `bind`, so that it does not keep the syntax tree alive. */
  private weigher(): (weight: number) => void {
    return (weight) => this.weigh(weight);
  }

  private weigh(weight: number): void {
    if (!this.run) return;
    const allowance = allowanceOf(this.source);
    this.context.weightLeft -= Math.max(this.weight + weight, allowance) - Math.max(this.weight, allowance);
    this.weight += weight;
    if (this.weight > allowance && this.context.weightLeft < 0) this.drop();
  }

  release(): void {
    if (--this.userCount > 0) return;
    this.drop();
    const { shared } = this.context;
    if (this.key !== undefined && shared.get(this.key) === this) shared.delete(this.key);
  }

  /** Lets go of the compiled form. */
  private drop(): void {
    this.context.weightLeft += Math.max(this.weight - allowanceOf(this.source), 0);
    this.weight = 0;
    this.run = undefined;
  }

  /** The values that a shape is run with are the cell whose formula it is. */
  private supplyOf(input: Input, index: number): (values: Fields) => unknown {
    const { config } = this.context;
    const { name, span, mayBeCall } = input;
    const isPartOfCell = typeof this.inputs[index] === 'string' && this.inputs[index] !== name;
    const type = isPartOfCell || input.parameterType !== undefined ? declaredTypeOf(input, config) : undefined;
    const readDeclared = type && declaredReading(input, type, config);
    return (values) => {
      const { used } = (values as unknown as Cell).links[index];
      const { held } = used;
      if (held !== undefined)
        return readDeclared ? readDeclared({ [used.name]: held instanceof Typed ? used.shown : held }) : held;
      if (used.shown instanceof Failure) throw used.shown;
      if (mayBeCall) return NO_VALUE;
      if (config.missing !== 'null') throw new UnknownName(used, unknownNameFault(name, span, this.source, NOTHING));
      const declared = declaredTypeOf(input, config);
      return declared ? declaredReading(input, declared, config)({}) : null;
    };
  }

  /** Whether it gives the meaning of a formula with the same key. */
  suits({ cells }: Template, isCell: (name: string) => boolean): boolean {
    return (
      this.lookups.every(([name, answer]) => isCell(name) === answer) &&
      this.locals.every((local) => cells.every(({ name }) => name.split('.', 1)[0] !== local))
    );
  }

  rebind(): Runner {
    const answers = new Map(this.lookups);
    const isCell = (name: string) => answers.get(name) ?? true;
    return this.bind(this.analyse(isCell, (pattern) => this.matches?.get(pattern) ?? NOTHING));
  }

  /** A place in the shape's text as one in the cell's own. */
  private spanIn(cell: Cell, span: Span): Span {
    const { spots } = this;
    let { start, end } = span;
    for (let at = 0; at < spots.length; at += 3) {
      const growth = cell.links[spots[at + 2]].used.name.length - spots[at + 1];
      if (spots[at] <= span.start) start += growth;
      if (spots[at] <= span.end) end += growth;
    }
    return { start, end };
  }

  spanOfInput(index: number, cell: Cell): Span {
    return this.spanIn(cell, this.inputSpans[index]);
  }

  faultIn(cell: Cell, thrown: unknown): Fault {
    const fault = readFault(thrown);
    const { span } = fault.details;
    if (!span) return fault;
    const Kind = fault instanceof LimitFault ? LimitFault : Fault;
    return new Kind(fault.code, fault.reason, { ...fault.details, span: this.spanIn(cell, span) });
  }
}

/** To other formulas, a result is a variable. */
const asVariable = (result: unknown) => (result instanceof Constant ? simplest(result) : (result as Inferred));

function runnerOf(plan: Plan): Runner {
  const evaluate = plan.evaluatorOf();
  const { type } = plan.program.tree;
  const infer = type === InferredType ? asVariable : inferrerOf(type);
  return (cell) => infer(evaluate(cell as unknown as Fields) as Value);
}
