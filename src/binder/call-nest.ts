// Calls inside each other over a few inferred operands. While those are primitives or times, the calls are bound as one, and
// nothing between them has to carry its type.
import { constantTree, type Tree, type Way } from '../eval/tree.js';
import { Fault } from '../runtime/fault.js';
import { Typed } from '../types/index.js';
import { TemporalType } from '../types/time/index.js';
import type { Constant } from '../values/inferred.js';
import type { BindingContext } from './call-binder.js';
import { isPlainCall } from './call-site.js';
import { bindCall, KernelCache, type WrittenCall } from './kernel-cache.js';
import type { TreeBuilder } from './tree-builder.js';

/** So few have few combinations of kinds. */
export const MOST_OPERANDS = 3;

export interface NestedCall {
  readonly written: WrittenCall;
  /** An `operand` is the next of the nest's. */
  readonly args: readonly (NestedCall | { readonly constant: Constant } | 'operand')[];
  /** The call on its own. */
  readonly run: (values: unknown[]) => unknown;
  readonly dryRun: (values: unknown[]) => unknown;
}

/** Works a nest out from the inside. */
function fold<T>(
  root: NestedCall,
  operands: readonly T[],
  ofConstant: (constant: Constant) => T,
  ofCall: (call: NestedCall, args: T[]) => T,
): T {
  let next = 0;
  const resultOf = (part: NestedCall['args'][number]): T =>
    part === 'operand'
      ? operands[next++]
      : 'constant' in part
        ? ofConstant(part.constant)
        : ofCall(part, part.args.map(resultOf));
  return resultOf(root);
}

const isTime = (value: unknown) => value instanceof Typed && value.type instanceof TemporalType;

export class CallNest {
  private cache: KernelCache | undefined;

  constructor(
    private readonly context: BindingContext,
    private readonly root: NestedCall,
  ) {}

  private bind(operands: readonly Tree[], builder: TreeBuilder): Tree {
    return fold(
      this.root,
      operands,
      ({ type, value }) => constantTree(type, value),
      ({ written }, args) => {
        const tree = bindCall(this.context, written)(args, builder);
        const types = args.map(({ type }) => type);
        if (isPlainCall(written.definition, tree.type, types) && !tree.type.hasOwnNull) return tree;
        throw new Fault('NOT_IMPLEMENTED', 'these calls must look at the values between them');
      },
    );
  }

  answer(operands: unknown[], way: Way): unknown {
    let arePrimitives = true;
    for (let i = 0; i < operands.length; i++) arePrimitives &&= typeof operands[i] !== 'object' || isTime(operands[i]);
    if (arePrimitives) {
      this.cache ??= new KernelCache(this.context, (trees, builder) => this.bind(trees, builder));
      const kernel = this.cache.find(operands);
      if (!kernel.fault) return kernel.infer(way === 'run' ? kernel.run(operands) : kernel.type.defaultValue);
    }
    return fold<unknown>(
      this.root,
      operands,
      (constant) => constant,
      (call, args) => call[way](args),
    );
  }
}
