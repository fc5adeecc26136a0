import { engineFault } from './engine-limits.js';
import type { ErrorCode } from './error-codes.js';
import { excerpt, Fault, type Span } from './fault.js';
import { type Limits, withLimits } from './limits.js';

/** Every failure of the library: bad source, a bad option, a bad value or an exceeded limit. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
  /** ClickHouse's name for the error, wherever it has one. */
  readonly code: ErrorCode;
  /** The place in the source that is to blame, if there is one. */
  readonly span: Span | undefined;

  /** The cause alone, for a form that marks the place itself. */
  readonly reason: string;
  /** The likely mend, if there is one. */
  readonly hint: string | undefined;
  /** The name of the formula, cell or rule that it comes from. */
  readonly origin: string | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.span = details.span && { start: details.span.start, end: details.span.end };
    this.reason = details.reason ?? message;
    this.hint = details.hint;
    this.origin = details.origin;
  }
}

interface ErrorDetails {
  span?: Span | undefined;
  cause?: unknown;
  reason?: string | undefined;
  hint?: string | undefined;
  origin?: string | undefined;
}

/** A text of its own that has a name, such as a formula. */
export interface Origin {
  readonly kind: 'Formula' | 'Cell' | 'Rule' | 'Function';
  readonly name: string;
}

const CONTEXT_WIDTH = 60;

function showPlace(source: string, { start, end }: Span): string {
  const lines = source.slice(0, start).split(/\r\n?|\n/);
  const before = lines[lines.length - 1];
  const [rest] = source.slice(start, start + 2 * CONTEXT_WIDTH).split(/[\r\n]/, 1);
  const lead = before.length > CONTEXT_WIDTH ? `…${before.slice(-CONTEXT_WIDTH)}` : before;
  const indent = lead.replace(/[^\t]/gu, ' ');
  const marks = '^'.repeat(Math.max(1, [...rest.slice(0, end - start)].length));
  return ` (line ${lines.length}, column ${before.length + 1})\n  ${lead}${rest}\n  ${indent}${marks}`;
}

/** What a public entry point throws for whatever was thrown inside it. */
export function toPublicError(thrown: unknown, source: string, origin?: Origin): unknown {
  const fault = thrown instanceof Fault ? thrown : engineFault(thrown);
  if (!fault) return thrown;
  const { reason } = fault;
  const { span, hint, cause } = fault.details;
  const prefix = origin ? `${origin.kind} ${excerpt(origin.name)}: ` : '';
  const message = `${prefix}${reason}${span ? showPlace(source, span) : ''}${hint ? `\n${hint}` : ''}`;
  return new ExpressionError(fault.code, message, { span, cause, reason, hint, origin: origin?.name });
}

/** Runs the work of a public entry point: within the limits, and with faults shown against `source`. */
export const publicly = <T>(source: string, limits: Limits, action: () => T): T =>
  within(undefined, source, () => withLimits(limits, action));

/** Shows faults against `source`, which may be the text of an `origin`. */
export function within<T>(origin: Origin | undefined, source: string, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw toPublicError(thrown, source, origin);
  }
}
