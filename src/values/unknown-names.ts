// Why a name may be unknown.
import { suggest } from '../algorithms/text/nearest-name.js';
import { excerpt, type Span } from '../runtime/fault.js';

const JAVASCRIPT_NAMES = new Map([
  ['undefined', 'Write NULL, and test for it with IS NULL.'],
  ['Math.PI', 'Write pi().'],
]);

/** A key such as `loan-size`, written bare, reads as several names, one of which is at `span`. */
function backticksHint(span: Span, source: string, candidates: readonly string[]): string | undefined {
  const key = candidates.find(
    (name) =>
      name.length > span.end - span.start &&
      /[^\w$.]/.test(name) &&
      source.slice(Math.max(span.end - name.length, 0), span.start + name.length).includes(name),
  );
  const quoted = key?.split('.').map((part) => (/\W/.test(part) ? `\`${part}\`` : part));
  return quoted && `Put such a name in backticks: ${excerpt(quoted.join('.'))}.`;
}

export function unknownNameHint(name: string, span: Span, source: string, known: Iterable<string>): string | undefined {
  if (source[span.start] === '"') return `Double quotes make a name; for text write '${excerpt(name)}'.`;
  const candidates = [...known];
  return backticksHint(span, source, candidates) ?? JAVASCRIPT_NAMES.get(name) ?? suggest(name, candidates);
}
