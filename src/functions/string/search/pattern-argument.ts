import type { Bytes } from '../../../algorithms/text/utf8.js';
import { type Argument, blaming } from '../../framework/index.js';

/** Like `prepared`, but a variable goes to `compile` each time, whose own cache knows what a program weighs. */
export function patternArgument<T>(argument: Argument<Bytes>, compile: (pattern: Bytes) => T): (pattern: Bytes) => T {
  const { constant } = argument;
  if (constant === undefined || argument.isUnused) return compile;
  const compiled = blaming(argument, () => compile(constant));
  return () => compiled;
}
