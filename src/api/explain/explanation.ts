import type { ExpressionError } from '../../runtime/expression-error.js';
import type { Span } from '../../runtime/fault.js';

/** A part of the source and what came of it. It has one of `value`, `error` and `skipped`. */
export interface Explanation {
  readonly text: string;
  readonly span: Span;
  /** As `evaluate` would give it. */
  readonly value?: unknown;
  readonly error?: ExpressionError;
  /** Evaluation did not reach it. */
  readonly skipped?: true;
  /** Its operands, without literals and lambdas. */
  readonly children: readonly Explanation[];
}

export interface ExplainOptions {
  /** Also evaluates the operands that AND and OR skip, so that every unmet condition shows. */
  readonly all?: boolean | undefined;
}
