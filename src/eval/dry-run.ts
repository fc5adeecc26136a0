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
      const result = dispatch.dryRun(values);
      return dispatch.truthOf ? dispatch.truthOf(result) : result;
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

/** The usual condition compares an input with a constant, and is plainly right where the two are of one kind. */
interface Check {
  readonly tree: Tree;
  readonly slot: number;
  readonly kind: 'number' | 'string' | 'boolean' | undefined;
}

function addChecks(tree: Tree, checks: Check[]): void {
  if (tree.kind === 'and' || tree.kind === 'or') {
    for (const arg of tree.args) addChecks(arg, checks);
    return;
  }
  const isTyped = tree.kind === 'call' && tree.args.every(({ kind }) => kind === 'slot' || kind === 'constant');
  if (isTyped || tree.kind === 'slot' || tree.kind === 'constant') return;
  const subject = tree.kind === 'dispatch' ? tree.args[0] : undefined;
  if (tree.kind !== 'dispatch' || subject?.kind !== 'slot') checks.push({ tree, slot: 0, kind: undefined });
  else checks.push({ tree, slot: subject.slot, kind: tree.dispatch.comparison?.kind ?? tree.dispatch.alwaysTakes });
}

/** Checks the conditions that come after the one at `index`, which settled the outcome. */
export type SkipChecker = (index: number, values: Fields, frame: Frame) => void;

export function skipCheckerOf({ kind, args }: TreeOf<'and' | 'or' | 'choose'>): SkipChecker {
  const checks: Check[] = [];
  const ends = args.map((arg, i) => {
    const isCondition = kind !== 'choose' || (i % 2 === 0 && i < args.length - 1);
    if (isCondition && i > 0) addChecks(arg, checks);
    return checks.length;
  });
  return (index, values, frame) => {
    let run: DryRun | undefined;
    for (let i = ends[index]; i < checks.length; i++) {
      const { tree, slot, kind } = checks[i];
      const value = frame[slot];
      if (
        kind === 'number'
          ? typeof value === 'number'
          : kind === 'string'
            ? typeof value === 'string'
            : kind && typeof value === 'boolean'
      )
        continue;
      run ??= new DryRun(values, frame);
      run.tolerating(tree, false);
    }
  };
}
