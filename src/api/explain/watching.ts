// Binds and walks an expression as ever, but has the nodes of its source leave their outcomes in the frame.
import { Binder, type Level } from '../../binder/binder.js';
import type { Step, Tree } from '../../eval/tree.js';
import { Walk } from '../../eval/walker.js';
import { Operand, operandOf } from '../../eval/walker-operands.js';
import type { Node } from '../../parser/ast.js';
import type { Part } from './outline.js';

/** The outcome of a node that threw. */
export class Failure {
  constructor(readonly thrown: unknown) {}
}

/** One tree can stand for several nodes of the source, such as an alias and its expression. */
type WatchedTree = Tree & { readonly outcomeSlots?: readonly number[] | undefined };

export interface Watch {
  readonly tree: Tree;
  /** Its outcome is there once it was evaluated. */
  readonly slot: number;
}

export class WatchingBinder extends Binder {
  readonly watches = new Map<Node, Watch>();
  /** What sharing the nodes adds to the cost of an evaluation. */
  overhead = 0;
  private readonly parts = new Map<Node, Part>();
  private readonly constants = new Set<Node>();

  watch(part: Part): this {
    this.parts.set(part.node, part);
    for (const child of part.children) this.watch(child);
    return this;
  }

  protected override bind(node: Node, level: Level): Tree {
    const bound: WatchedTree = super.bind(node, level);
    if (bound.kind === 'constant') this.constants.add(node);
    const part = this.parts.get(node);
    if (!part) return bound;
    const slot = this.builder.slotCount++;
    const kept = this.kept(bound, part);
    const outcomeSlots = [...((kept as WatchedTree).outcomeSlots ?? []), slot];
    const tree: WatchedTree = kept.kind === 'constant' ? kept : { ...kept, height: bound.height, outcomeSlots };
    this.watches.set(node, { tree, slot });
    return tree;
  }

  /** A shared node is not merged into its parent, and a dry run does not fill its slot. */
  private kept(tree: Tree, { guard, firstCondition }: Part): Tree {
    const { builder } = this;
    this.overhead += tree.weight;
    // Constants and slots need no evaluation, so they are only hidden where it matters whether they are reached.
    const isHidden =
      tree.kind === 'constant'
        ? firstCondition !== undefined && !this.constants.has(firstCondition)
        : tree.kind === 'slot' && guard !== 'none';
    if (!isHidden) return builder.share(tree);
    const scopes = tree.kind === 'constant' ? [builder.clock] : tree.scopes;
    return { kind: 'shared', type: tree.type, slot: builder.slotCount++, inner: tree, scopes, height: 1, weight: 1 };
  }
}

export class WatchingWalk extends Walk {
  override readonly operand = (node: WatchedTree): Operand =>
    node.outcomeSlots ? new Operand(this.step(node)) : operandOf(this, node);

  override step(node: WatchedTree): Step {
    const { outcomeSlots, ...unwatched } = node;
    if (!outcomeSlots) return super.step(node);
    const step = super.step(unwatched);
    return (values, frame) => {
      let outcome: unknown;
      try {
        outcome = step(values, frame);
        return outcome;
      } catch (thrown) {
        outcome = new Failure(thrown);
        throw thrown;
      } finally {
        for (const slot of outcomeSlots) frame[slot] = outcome;
      }
    };
  }
}
