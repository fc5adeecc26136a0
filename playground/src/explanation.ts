// An explanation as the worker can send it, and the page can show it.
import type { Explanation, Span } from 'chexpr';

export interface Step {
  readonly text: string;
  readonly span: Span;
  readonly state: 'value' | 'failed' | 'skipped';
  readonly outcome: string;
  readonly children: readonly Step[];
  /** How many more children there are. */
  readonly omitted: number;
}

const MOST_STEPS = 200;
const LONGEST_TEXT = 100;

export const shorten = (text: string, length: number) => (text.length > length ? `${text.slice(0, length)}…` : text);

const plain = (_key: string, part: unknown) =>
  typeof part === 'bigint' ? String(part) : part instanceof Map ? Object.fromEntries(part) : part;

export const showValue = (value: unknown): string =>
  typeof value === 'bigint' || typeof value === 'number' ? String(value) : (JSON.stringify(value, plain) ?? '');

function outcomeOf({ value, error, skipped, children }: Explanation): string {
  if (skipped) return 'skipped';
  if (error) return children.some((child) => child.error === error) ? 'error' : error.reason;
  return value === null ? 'NULL' : shorten(showValue(value), LONGEST_TEXT);
}

export function stepsOf(root: Explanation): Step {
  let left = MOST_STEPS;
  function stepOf(node: Explanation): Step {
    const children = node.children.flatMap((child) => (left-- > 0 ? stepOf(child) : []));
    return {
      text: shorten(node.text.replace(/\n\s*/g, ' '), LONGEST_TEXT),
      span: node.span,
      state: node.skipped ? 'skipped' : node.error ? 'failed' : 'value',
      outcome: outcomeOf(node),
      children,
      omitted: node.children.length - children.length,
    };
  }
  return stepOf(root);
}
