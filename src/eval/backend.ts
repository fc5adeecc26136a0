import type { BoundExpression } from '../binder/binder.js';
import { type Clock, enter, type Limits, leave } from '../runtime/limits.js';
import type { Value } from '../types/index.js';
import { type QuickInput, readInputs } from '../values/quick-inputs.js';
import { checkedValues, NO_VALUES } from '../values/read-input.js';
import { borrowFrame, returnFrame, SPARE_LENGTH } from './frames.js';
import { type Step, walk, walkToDecision } from './walker.js';
import { decide } from './walker-decisions.js';

/** What every evaluation of one expression runs within. */
export interface Surroundings {
  readonly limits: Limits;
  readonly clock: Clock;
  /** Whether a method must `enter` the limits. If not, whatever needs them does that itself. */
  readonly needsLimits: boolean;
  /** What to throw for what was thrown inside. */
  toError(thrown: unknown): unknown;
}

/** Turns the result into what a method gives; `undefined` where it is that already. */
export type Finish = ((value: Value) => unknown) | undefined;

export type Method = (values?: object) => unknown;

/** A way to run compiled expressions. */
export interface Backend {
  readonly name: string;
  /** @internal Runs on a frame that already holds the inputs. */
  step(bound: BoundExpression): Step;
  /** @internal For each finish, a whole public method: it reads and checks the inputs, runs, and finishes. */
  methods(
    bound: BoundExpression,
    inputs: readonly QuickInput[],
    finishes: readonly Finish[],
    surroundings: Surroundings,
  ): Method[];
}

export const isBackend = (given: unknown): given is Backend =>
  typeof given === 'object' && given !== null && 'methods' in given && typeof given.methods === 'function';

export const walker: Backend = {
  name: 'walker',
  step: ({ tree }) => walk(tree),
  methods({ tree, slotCount }, inputs, finishes, { limits, clock, needsLimits, toError }) {
    const root = walkToDecision(tree);
    const mayBorrow =
      slotCount === inputs.length && slotCount <= SPARE_LENGTH && inputs.every(({ check }) => check !== 'none');
    // A rule that needs no budget is so quick that even the test for one would show.
    if (mayBorrow && !needsLimits) {
      return finishes.map((finish) => (values = NO_VALUES) => {
        const frame = borrowFrame();
        try {
          readInputs(inputs, checkedValues(values), frame);
          const value = decide(root, frame);
          returnFrame(frame);
          return finish === undefined ? value : finish(value);
        } catch (thrown) {
          returnFrame(frame);
          throw toError(thrown);
        }
      });
    }
    return finishes.map((finish) => (values = NO_VALUES) => {
      const outer = enter(limits, clock);
      const frame = mayBorrow ? borrowFrame() : new Array(slotCount);
      try {
        readInputs(inputs, checkedValues(values), frame);
        const value = decide(root, frame);
        return finish === undefined ? value : finish(value);
      } catch (thrown) {
        throw toError(thrown);
      } finally {
        returnFrame(frame);
        leave(outer);
      }
    });
  },
};
