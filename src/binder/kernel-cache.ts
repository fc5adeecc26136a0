// Binds one call for the types that arrive at it, and remembers the last few.
import { isAscii } from '../algorithms/text/utf8.js';
import { type Backend, type Evaluator, walker } from '../eval/backend.js';
import { constantTree, newFrame, type Program, slotTree, type Tree } from '../eval/tree.js';
import { NO_VALUES } from '../eval/walker-operands.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { type Fault, isRecoverable, type Site, type Span } from '../runtime/fault.js';
import { charge, current, weightSince } from '../runtime/limits.js';
import {
  type ArrayType,
  Bool,
  type DataType,
  Float64,
  Int64,
  Nothing,
  NullType,
  StringType,
  Typed,
  type Value,
  type Values,
} from '../types/index.js';
import { bytesOf } from '../values/inference.js';
import { Constant, type Inferred, inferrerOf } from '../values/inferred.js';
import type { WrittenArgument } from './bound-arguments.js';
import { type BindingContext, CallBinder } from './call-binder.js';
import { TreeBuilder } from './tree-builder.js';

/** A call as it is written. */
export interface WrittenCall {
  readonly definition: FunctionDefinition;
  readonly site: Site;
  readonly spans: readonly Span[];
  /** Whether its first argument is the array of what its lambda gave. */
  readonly hasLambda?: boolean;
}

/** All that binding knows of an argument. */
type Kind = DataType | Constant;

const PINNED = 8;
/** So many runs cost more than generating code does, which therefore needs no charge. */
const WARM = 5000;
const LEAST_WEIGHT = 2000;
const NAME_WEIGHT = 32;
/** Text is scanned on its way to bytes. */
const BYTES_PER_COST = 8;

const MISMATCHES = new Set(['ILLEGAL_TYPE_OF_ARGUMENT', 'NO_COMMON_TYPE', 'TYPE_MISMATCH']);

/** Whether a function was refused only for the types of its arguments. */
export const isMismatch = ({ code }: Fault): boolean => MISMATCHES.has(code);

/** A function bound to some kinds of argument, or the reason why it cannot be. */
export class BoundKernel {
  readonly type: DataType;
  readonly infer: (value: Value) => Inferred;
  private evaluator: Evaluator | undefined;
  private runCount = 0;
  /** Whether nothing but `run` and `infer` is needed. The call that owns it works that out. */
  isPlain: boolean | undefined;

  constructor(
    readonly kinds: readonly Kind[],
    private readonly program: Program | undefined,
    readonly fault: Fault | undefined,
    readonly weight: number,
    private readonly hasLambda: boolean,
    private readonly backend: Backend,
  ) {
    const tree = program?.tree;
    this.type = tree?.type ?? Nothing;
    // As in `CAST(a, toTypeName(b))`.
    const constant = tree?.kind === 'constant' && tree.type === StringType && new Constant(tree.type, tree.value);
    this.infer = constant ? () => constant : inferrerOf(this.type);
  }

  /** For inferred values among which is no array of the caller's. */
  run(args: readonly unknown[]): Value {
    const frame = newFrame(args.length);
    for (let i = 0; i < args.length; i++) frame[i] = heldValueOf(args[i]);
    if (this.hasLambda) frame[0] = replay(frame[0] as Values);
    if (this.runCount <= WARM) this.warmUp();
    return (this.evaluator as Evaluator).step(NO_VALUES, frame) as Value;
  }

  /** Many kernels run only a few times, for which the walker is the quickest to start. */
  private warmUp(): void {
    const backend = this.runCount === 0 ? walker : this.runCount === WARM ? this.backend : undefined;
    this.evaluator = backend?.evaluatorOf(this.program as Program) ?? this.evaluator;
    this.runCount++;
  }
}

function heldValueOf(arg: unknown): unknown {
  if (typeof arg === 'object') return arg instanceof Typed ? arg.value : arg;
  if (typeof arg === 'number') return arg === 0 ? 0 : arg;
  if (typeof arg !== 'string') return arg ? 1 : 0;
  if (arg.length < BYTES_PER_COST && isAscii(arg)) return arg;
  charge(arg.length / BYTES_PER_COST);
  return bytesOf(arg);
}

/** Functions call their lambda once for each element, in order. */
function replay(results: Values): () => Value {
  let next = 0;
  return () => results[next++];
}

/** Binds to arguments, each of which is a slot or a constant. */
export type Bind = (args: readonly Tree[], builder: TreeBuilder) => Tree;

export const bindCall =
  (context: BindingContext, { definition, site, spans, hasLambda }: WrittenCall): Bind =>
  (args, builder) => {
    const written = args.map((tree, i): WrittenArgument => {
      if (i > 0 || !hasLambda) return { tree, span: spans[i] };
      const bind = () => slotTree((tree.type as ArrayType).element, i, builder.root);
      return { tree: { kind: 'pending', parameterCount: 1, bind }, span: spans[i] };
    });
    return new CallBinder(context, builder, site).bind(definition, written);
  };

/** Types are often made anew, as that of a `Map` is. */
const isSameKind = (a: Kind, b: Kind): boolean =>
  a === b || (!(a instanceof Constant) && a.constructor === b.constructor && a.equals(b as DataType));

export class KernelCache {
  private readonly pinned: BoundKernel[] = [];
  /** Set once there are more kernels than can be pinned. */
  private prefix: string | undefined;

  constructor(
    private readonly context: BindingContext,
    private readonly bindTo: Bind,
    private readonly hasLambda = false,
  ) {}

  private kindOf(arg: unknown): Kind {
    if (typeof arg === 'object') {
      if (arg instanceof Typed) return arg instanceof Constant ? arg : arg.type;
      return arg === null ? NullType : this.context.inference.objectType;
    }
    if (typeof arg === 'number') return Number.isSafeInteger(arg) ? Int64 : Float64;
    return typeof arg === 'string' ? StringType : Bool;
  }

  /** For inferred values among which is no array of the caller's. */
  find(args: readonly unknown[]): BoundKernel {
    const { pinned } = this;
    for (let at = 0; at < pinned.length; at++) {
      const { kinds } = pinned[at];
      let i = 0;
      while (i < kinds.length && kinds[i] === this.kindOf(args[i])) i++;
      if (i === kinds.length) return pinned[at];
    }
    return this.findByName(args.map((arg) => this.kindOf(arg)));
  }

  private findByName(kinds: readonly Kind[]): BoundKernel {
    const names = `${kinds.map((kind) => (kind instanceof Constant ? kind.id : kind.name))}`;
    charge(names.length);
    const { pinned } = this;
    const { kernels } = this.context;
    const alike = pinned.find((kernel) => kernel.kinds.every((kind, i) => isSameKind(kind, kinds[i])));
    if (alike) return alike;
    const bind = () => kernels.noting(this.bind(kinds, names.length * NAME_WEIGHT));
    if (this.prefix !== undefined) return kernels.getOrBind(`${this.prefix} ${names}`, bind);
    const kernel = bind();
    if (pinned.length < PINNED && kernels.mayPin(kernel)) return pinned[pinned.push(kernel) - 1];
    this.prefix = kernels.newPrefix();
    return kernels.getOrBind(`${this.prefix} ${names}`, () => kernel);
  }

  private bind(kinds: readonly Kind[], extraWeight: number): BoundKernel {
    const { budget } = current;
    const builder = new TreeBuilder(kinds.length);
    const args = kinds.map((kind, slot) =>
      kind instanceof Constant ? constantTree(kind.type, kind.value) : slotTree(kind, slot, builder.root),
    );
    let tree: Tree | undefined;
    let fault: Fault | undefined;
    try {
      tree = this.bindTo(args, builder);
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      fault = thrown;
    }
    return new BoundKernel(
      kinds,
      tree && { tree, inputs: [], slotCount: builder.slotCount, givenCount: kinds.length },
      fault,
      Math.max(weightSince(budget) + extraWeight, LEAST_WEIGHT),
      this.hasLambda,
      this.context.backend,
    );
  }
}
