// The way from a caller's values to the result of one expression.
import type { RandomSource } from '../algorithms/numbers/random-source.js';
import { Binder } from '../binder/binder.js';
import { type Input, type KnownNames, type Names, resolveNames } from '../binder/names.js';
import type { Evaluator } from '../eval/backend.js';
import type { Program, Tree } from '../eval/tree.js';
import type { Node } from '../parser/ast.js';
import { parseExpression } from '../parser/parse.js';
import { attempt, blame, excerpt, isRecoverable } from '../runtime/fault.js';
import { current, weightSince } from '../runtime/limits.js';
import { type DataType, nullable, type Typed, type Value } from '../types/index.js';
import { Inference } from '../values/inference.js';
import { type Inferred, InferredType } from '../values/inferred.js';
import { readFault } from '../values/js-objects.js';
import type { Reader } from '../values/reader.js';
import { DeclaredReader, InferredReader, type ReadOptions } from '../values/readers.js';
import { contextOf, randomSourceOf } from './binding-context.js';
import { variableMatcherOf } from './columns.js';
import { type Config, takesAnyName } from './config.js';
import { declaredTypeOf } from './declarations.js';

/** A source text with its names resolved. */
export interface Analysis {
  readonly source: string;
  readonly ast: Node;
  readonly names: Names;
}

export function analyse(
  source: string,
  config: Config,
  known: KnownNames | undefined = config.variables,
  match = variableMatcherOf(config),
): Analysis {
  const ast = parseExpression(source);
  return {
    source,
    ast,
    names: resolveNames(ast, source, { registry: config.registry, known, match, isOpen: takesAnyName(config) }),
  };
}

export interface PlanOptions {
  /** Hears the weight of whatever is bound after the plan was made. */
  readonly onGrowth?: (weight: number) => void;
  /** For expressions that share one stream. */
  readonly random?: RandomSource;
  /** The reader for an input that does not come from the caller's values, such as another formula's result. */
  readonly readerFor?: (input: Input) => Reader | undefined;
  /** Makes a binder of another kind, such as one that observes. */
  readonly binderOf?: (...args: ConstructorParameters<typeof Binder>) => Binder;
}

export class Plan {
  /** `undefined` while an input is inferred. */
  readonly type: DataType | undefined;
  readonly inference: Inference;
  readonly random: RandomSource;
  private readonly readOptions: ReadOptions;
  private readonly readers: readonly Reader[];
  private bound: Program | undefined;

  constructor(
    readonly analysis: Analysis,
    readonly config: Config,
    private readonly options: PlanOptions = {},
  ) {
    this.inference = Inference.for(config.timezone, config.missing);
    this.random = options.random ?? randomSourceOf(config);
    const mentionsLazy = analysis.names.hasGuards && !config.lazy;
    this.readOptions = { source: analysis.source, limits: config.limits, inference: this.inference, mentionsLazy };
    this.readers = this.readersWith();
    // With an inferred input, mistakes show when values arrive.
    if (!this.readers.some(({ type }) => type === InferredType)) this.bound = this.bind();
    this.type = this.bound?.tree.type;
  }

  private readersWith(optional?: (type: DataType) => DataType): Reader[] {
    const { readOptions } = this;
    return this.analysis.names.inputs.map((input) => {
      const supplied = this.options.readerFor?.(input);
      if (supplied) return supplied;
      const type = declaredTypeOf(input, this.config, optional);
      return type ? DeclaredReader.of(input, type, readOptions) : new InferredReader(input, readOptions);
    });
  }

  private bindWith(readers: readonly Reader[], isLenient = false): Program {
    const { analysis, config, readOptions } = this;
    const types = readers.map(({ type }) => type);
    // What is bound on the way is weighed with the whole.
    const onGrowth = (weight: number) => this.bound && this.options.onGrowth?.(weight);
    const context = contextOf(config, isLenient || types.includes(InferredType), this.random, onGrowth);
    const { binderOf = (...args) => new Binder(...args) } = this.options;
    const binder = binderOf(context, analysis.names, types, { readers, options: readOptions });
    return binder.bindWhole(analysis.ast);
  }

  /**
   * `missing: 'null'` makes the fields of tuples Nullable, which ClickHouse refuses in places such as `arraySum`.
   * What is right for the types as declared must still work: leaving NULLs out, or else without such fields.
   */
  private bind(): Program {
    try {
      return this.bindWith(this.readers);
    } catch (thrown) {
      if (!isRecoverable(thrown) || this.config.missing === 'error') throw thrown;
      const asDeclared = attempt(() => this.bindWith(this.readersWith(nullable)));
      if (!asDeclared) throw thrown;
      return attempt(() => this.bindWith(this.readers, true)) ?? asDeclared;
    }
  }

  /** Must be asked for within the limits. Its tree has `InferredType` where the type depends on the values. */
  get program(): Program {
    if (this.bound) return this.bound;
    const { budget } = current;
    this.bound = this.bind();
    this.options.onGrowth?.(weightSince(budget));
    return this.bound;
  }

  /** For the program's tree, or another form of it. */
  evaluatorOf(tree: Tree = this.program.tree): Evaluator {
    const { inputs, slotCount } = this.program;
    return this.config.backend.evaluatorOf({ tree, inputs, slotCount });
  }

  /** A result of the program's tree with its type. */
  typed(result: unknown): Pick<Typed, 'type' | 'value'> {
    const { type } = this.program.tree;
    return type === InferredType ? this.inference.typed(result as Inferred) : { type, value: result as Value };
  }

  /** A result of the program's tree, or of a part of it, as the caller gets it. */
  toJS(result: unknown, type = this.program.tree.type): unknown {
    const { output } = this.config;
    return type === InferredType ? this.inference.copyOut(result, output) : type.toJS(result as Value, output);
  }

  /** The fault to report for what an evaluation threw. */
  faultOf(thrown: unknown): unknown {
    if (!this.config.lazy && this.type !== undefined) return thrown;
    // Arrays and objects are left in place, so the caller's getters can throw from within any call, or on the way out.
    const { ast } = this.analysis;
    if (ast.kind !== 'identifier') return readFault(thrown);
    return blame(readFault(thrown), { name: `Variable ${excerpt(ast.parts.join('.'))}`, span: ast.span });
  }
}
