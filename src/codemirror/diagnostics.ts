import type { Diagnostic } from '@codemirror/lint';
import type { Environment } from '../environment.js';

/** An input that is still empty is no mistake to underline. */
export function diagnosticsOf(source: string, check: Environment['check']): Diagnostic[] {
  if (source.trim() === '') return [];
  return check(source).diagnostics.map(({ severity, message, span }) => ({
    severity: severity === 'error' || severity === 'warning' ? severity : 'info',
    message,
    from: span.start,
    to: span.end,
  }));
}
