import { isTextInput } from '../../binder/tree-builder.js';
import type { Frame, Program, Step, Tree } from '../../eval/tree.js';
import { current } from '../../runtime/limits.js';
import { InferredType } from '../../values/inferred.js';
import type { Fields } from '../../values/js-objects.js';
import { read } from '../../values/reader.js';
import { Plan } from '../plan.js';
import type { Part } from './outline.js';
import { Failure, type Watch, WatchingBinder, WatchingWalk } from './watching.js';

/** A plan bound once more, so that the outcome of each part of its source can be seen. It is made within the limits. */
export class WatchedProgram {
  private readonly program: Program;
  private readonly binder: WatchingBinder;
  private readonly walk = new WatchingWalk();
  private readonly steps = new Map<Tree, Step>();

  constructor({ analysis, config, random }: Plan, outline: Part, lazy = config.lazy) {
    const binders: WatchingBinder[] = [];
    const plan = new Plan(
      analysis,
      { ...config, lazy },
      {
        random,
        binderOf(...args) {
          binders.unshift(new WatchingBinder(...args).watch(outline));
          return binders[0];
        },
      },
    );
    this.program = plan.program;
    // A plan may try several ways to bind.
    this.binder = binders.find(({ watches }) => watches.get(outline.node)?.tree === this.program.tree) ?? binders[0];
  }

  /** `undefined` for a part that has a fault which binding overlooked. */
  watchOf(part: Part): Watch | undefined {
    return this.binder.watches.get(part.node);
  }

  /** Reads the inputs that are read before anything runs. */
  start(values: Fields): Frame {
    const frame: Frame = new Array(this.program.slotCount);
    for (const { reader, slot } of this.program.inputs) frame[slot] = read(reader, values, values);
    current.budget += this.binder.overhead;
    return frame;
  }

  /** Evaluates a part, unless it has an outcome already. */
  run({ tree, slot }: Watch, values: Fields, frame: Frame): unknown {
    if (frame[slot] !== undefined) return frame[slot];
    try {
      const step = this.steps.get(tree) ?? this.walk.step(tree);
      this.steps.set(tree, step);
      frame[slot] = step(values, frame);
    } catch (thrown) {
      frame[slot] = new Failure(thrown);
    }
    return frame[slot];
  }
}

/** Whether its parent can use it without evaluating it. To do so afterwards has no effect. */
export const isUsedInPlace = (tree: Tree): boolean =>
  tree.kind === 'constant' ||
  tree.kind === 'slot' ||
  (tree.kind === 'read' && tree.type !== InferredType) ||
  isTextInput(tree);
