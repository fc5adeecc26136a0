import type { Diagnostic } from '@codemirror/lint';
import type { AnySeverity, CheckResult } from '../editor/check.js';

/** An input that is still empty is no mistake to underline. */
export function diagnosticsOf(source: string, check: (source: string) => CheckResult<AnySeverity>): Diagnostic[] {
  if (source.trim() === '') return [];
  return check(source).diagnostics.map(({ severity, message, span }) => ({
    severity: severity === 'advice' ? 'info' : severity,
    message,
    from: span.start,
    to: span.end,
  }));
}
