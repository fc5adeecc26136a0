import { type Backend, type Evaluator, walker } from '../backend.js';
import type { Program, Step } from '../tree.js';
import { generate } from './generator.js';

/** With more expressions than this taking turns, none of them runs often enough to be optimised and stay cached. */
const MOST_IN_TURN = 64;
/** After so many runs in quick succession, they are no longer counted. */
const SETTLED = 2000;

let runCount = 0;

/** Generated code pays only where it runs often. The walker's code is shared, and so is always warm. */
function whileFrequent(generated: Step, program: Program): Evaluator {
  let lastRun = runCount;
  let frequentRuns = 0;
  let walked: Step | undefined;
  const evaluator: Evaluator = {
    slotCount: program.slotCount,
    step(values, frame) {
      const isFrequent = runCount - lastRun <= MOST_IN_TURN;
      lastRun = runCount++;
      if (!isFrequent) {
        walked ??= walker.evaluatorOf(program).step;
        return walked(values, frame);
      }
      if (++frequentRuns === SETTLED) Object.assign(evaluator, { step: generated, slotCount: 0 });
      return generated(values, frame);
    },
    finish: undefined,
  };
  return evaluator;
}

/** The backend that generates JavaScript. Where that is forbidden, it falls back to the tree walker. */
export const jit: Backend = Object.freeze({
  name: 'jit',
  evaluatorOf(program) {
    try {
      return whileFrequent(generate(program), program);
    } catch (thrown) {
      // Forbidden code generation is an EvalError; a huge expression can be too much for the engine's parser.
      if (thrown instanceof EvalError || thrown instanceof RangeError) return walker.evaluatorOf(program);
      throw thrown;
    }
  },
} satisfies Backend);
