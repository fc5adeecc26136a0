import type { Fields } from '../values/js-objects.js';
import { follow } from '../values/reader.js';
import { newFrame, type Program } from './tree.js';
import { walk } from './walker.js';

/** Gives the value of a program's tree. It must be called within the limits. */
export type Evaluator = (values: Fields) => unknown;

/** A way to run compiled expressions. */
export interface Backend {
  readonly name: string;
  /** @internal */
  evaluatorOf(program: Program): Evaluator;
}

export const isBackend = (given: unknown): given is Backend =>
  typeof given === 'object' && given !== null && 'evaluatorOf' in given && typeof given.evaluatorOf === 'function';

const NO_SLOTS = newFrame(0);

export const walker: Backend = {
  name: 'walker',
  evaluatorOf({ tree, inputs, slotCount }) {
    const step = walk(tree);
    if (slotCount === 0) return (values) => step(values, NO_SLOTS);
    const routes = inputs.map(({ route }) => route);
    return (values) => {
      const frame = newFrame(slotCount);
      for (let i = 0; i < routes.length; i++) frame[i] = follow(routes[i], values, values);
      return step(values, frame);
    };
  },
};
