// What is not evaluated still has a type, which may widen a result or be a mistake. A dry run finds it: it reads
// inputs and chooses kernels, but takes a default value for whatever a kernel would compute.
import { blame, isRecoverable } from '../runtime/fault.js';
import { charge } from '../runtime/limits.js';
import { InferredType } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { read } from '../values/reader.js';
import { mentioningLazy } from '../values/readers.js';
import type { Frame, Tree, TreeOf } from './tree.js';

const NODE_COST = 6;
const FAULT_COST = 400;

class DryRun {
  private isOwnFrame = false;

  constructor(
    private readonly values: Fields,
    private frame: Frame,
  ) {}

  /** The evaluation must never see a default in place of a value. */
  private keep(slot: number, value: unknown): unknown {
    if (!this.isOwnFrame) {
      charge(this.frame.length);
      this.frame = this.frame.slice();
      this.isOwnFrame = true;
    }
    this.frame[slot] = value;
    return value;
  }

  value(node: Tree): unknown {
    charge(NODE_COST);
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'slot':
        return this.frame[node.slot];
      case 'read':
        if (node.slot >= 0 && this.frame[node.slot] !== undefined) return this.frame[node.slot];
        return read(node.reader, node.holder < 0 ? this.values : this.frame[node.holder], this.values);
      case 'shared':
        return this.frame[node.slot] === undefined
          ? this.keep(node.slot, this.value(node.inner))
          : this.frame[node.slot];
      case 'dispatch':
        return this.dispatch(node);
      case 'dry':
        return this.tolerating(node.inner, node.isTolerant);
      case 'lambda':
        return this.lambda(node, false);
      default: {
        const args = node.args.map((arg) => this.value(arg));
        return node.type === InferredType ? args[1] : node.type.defaultValue;
      }
    }
  }

  tolerating(node: Tree, isTolerant: boolean): unknown {
    if (node.kind === 'lambda') return this.lambda(node, isTolerant);
    try {
      return this.value(node);
    } catch (thrown) {
      if (!isTolerant || !isRecoverable(thrown)) throw mentioningLazy(thrown);
      charge(FAULT_COST);
      return null;
    }
  }

  private dispatch({ dispatch, args, site }: TreeOf<'dispatch'>): unknown {
    const values = args.map((arg) => this.value(arg));
    try {
      return dispatch.dryRun(values);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  }

  private lambda({ slots, scope, body }: TreeOf<'lambda'>, isTolerant: boolean): unknown {
    return (...parameters: unknown[]) => {
      for (const [i, slot] of slots.entries()) this.keep(slot, parameters[i]);
      for (const slot of scope.sharedSlots) this.keep(slot, undefined);
      return this.tolerating(body, isTolerant);
    };
  }
}

export const dryRun = (node: Tree, isTolerant: boolean, values: Fields, frame: Frame): unknown =>
  new DryRun(values, frame).tolerating(node, isTolerant);

/** Checks the conditions that come after the one at `index`, which settled the outcome. */
export function checkSkipped(node: TreeOf<'and' | 'or' | 'choose'>, index: number, values: Fields, frame: Frame): void {
  const { args } = node;
  const [stride, end] = node.kind === 'choose' ? [2, args.length - 1] : [1, args.length];
  let run: DryRun | undefined;
  for (let i = index + stride; i < end; i += stride) {
    if (isPlainlyRight(args[i], frame)) continue;
    run ??= new DryRun(values, frame);
    run.tolerating(args[i], false);
  }
}

/** The usual condition compares an input with a constant of its kind. */
function isPlainlyRight(condition: Tree, frame: Frame): boolean {
  if (condition.kind !== 'dispatch') return false;
  const subject = condition.args[0];
  return subject.kind === 'slot' && typeof frame[subject.slot] === condition.dispatch.comparison?.kind;
}
