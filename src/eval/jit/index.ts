import { type Backend, walker } from '../backend.js';
import { generateMethods, generateStep } from './generator.js';

/** Forbidden code generation is an EvalError; a huge expression can be too much for the engine's parser. */
function orWalker<T>(generate: () => T, walk: () => T): T {
  try {
    return generate();
  } catch (thrown) {
    if (thrown instanceof EvalError || thrown instanceof RangeError) return walk();
    throw thrown;
  }
}

/** The backend that generates JavaScript. Where that is forbidden, it falls back to the tree walker. */
export const jit: Backend = Object.freeze({
  name: 'jit',
  step: (bound) =>
    orWalker(
      () => generateStep(bound),
      () => walker.step(bound),
    ),
  methods: (...args) =>
    orWalker(
      () => generateMethods(...args),
      () => walker.methods(...args),
    ),
} satisfies Backend);
