import { jit } from '../../src/eval/jit/index.js';

/** Every way to run an expression, for `describe.each`. */
export const MODES = [
  ['the walker', {}],
  ['the walker, lazy', { lazy: true }],
  ['the JIT', { backend: jit }],
  ['the JIT, lazy', { backend: jit, lazy: true }],
];
