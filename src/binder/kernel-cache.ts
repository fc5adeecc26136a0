// Binds one call for the types that arrive at it, and remembers the last few.
import { constantTree, type Step, slotTree, type Tree } from '../eval/tree.js';
import { NO_VALUES, walk } from '../eval/walker.js';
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

const PINNED = 6;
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
  private readonly step: Step | undefined;
  /** Whether nothing but `run` and `infer` is needed. The call that owns it works that out. */
  isPlain: boolean | undefined;

  constructor(
    readonly kinds: readonly Kind[],
    tree: Tree | undefined,
    readonly fault: Fault | undefined,
    readonly weight: number,
    private readonly hasLambda: boolean,
  ) {
    this.type = tree?.type ?? Nothing;
    this.step = tree && walk(tree);
    // As in `CAST(a, toTypeName(b))`.
    const constant = tree?.kind === 'constant' && tree.type === StringType && new Constant(tree.type, tree.value);
    this.infer = constant ? () => constant : inferrerOf(this.type);
  }

  /** Turns `args`, among which is no array of the caller's, into the kernel's frame. */
  run(args: unknown[]): Value {
    for (let i = 0; i < args.length; i++) args[i] = heldValueOf(args[i]);
    if (this.hasLambda) args[0] = replay(args[0] as Values);
    return (this.step as Step)(NO_VALUES, args) as Value;
  }
}

function heldValueOf(arg: unknown): unknown {
  if (typeof arg === 'object') return arg instanceof Typed ? arg.value : arg;
  if (typeof arg === 'number') return arg === 0 ? 0 : arg;
  if (typeof arg !== 'string') return arg ? 1 : 0;
  charge(arg.length / BYTES_PER_COST);
  return bytesOf(arg);
}

/** Functions call their lambda once for each element, in order. */
function replay(results: Values): () => Value {
  let next = 0;
  return () => results[next++];
}

export class KernelCache {
  private readonly pinned: BoundKernel[] = [];
  private prefix: string | undefined;

  constructor(
    private readonly context: BindingContext,
    private readonly call: WrittenCall,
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
    const { kernels } = this.context;
    this.prefix ??= kernels.newPrefix();
    const key = `${this.prefix} ${kinds.map((kind) => (kind instanceof Constant ? kind.id : kind.name))}`;
    charge(key.length);
    return kernels.getOrBind(key, () => {
      const kernel = this.bind(kinds, key.length * NAME_WEIGHT);
      if (this.pinned.length < PINNED && kernels.mayPin(kernel)) this.pinned.push(kernel);
      return kernel;
    });
  }

  private bind(kinds: readonly Kind[], extraWeight: number): BoundKernel {
    const { definition, site, spans, hasLambda = false } = this.call;
    const { budget } = current;
    const builder = new TreeBuilder(kinds.length);
    const written = kinds.map((kind, slot): WrittenArgument => {
      const span = spans[slot];
      if (kind instanceof Constant) return { tree: constantTree(kind.type, kind.value), span };
      if (slot > 0 || !hasLambda) return { tree: slotTree(kind, slot, builder.root), span };
      const bind = () => slotTree((kind as ArrayType).element, slot, builder.root);
      return { tree: { kind: 'pending', parameterCount: 1, bind }, span };
    });
    let [tree, fault]: [Tree?, Fault?] = [];
    try {
      tree = new CallBinder(this.context, builder, site).bind(definition, written);
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      fault = thrown;
    }
    return new BoundKernel(kinds, tree, fault, Math.max(weightSince(budget) + extraWeight, LEAST_WEIGHT), hasLambda);
  }
}
