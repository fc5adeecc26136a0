import { type Backend, walker } from '../backend.js';
import { generate } from './generator.js';

/** The backend that generates JavaScript. Where that is forbidden, it falls back to the tree walker. */
export const jit: Backend = Object.freeze({
  name: 'jit',
  evaluatorOf(program) {
    try {
      return generate(program);
    } catch (thrown) {
      // Forbidden code generation is an EvalError; a huge expression can be too much for the engine's parser.
      if (thrown instanceof EvalError || thrown instanceof RangeError) return walker.evaluatorOf(program);
      throw thrown;
    }
  },
} satisfies Backend);
