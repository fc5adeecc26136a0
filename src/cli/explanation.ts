// `--explain`: what came of each part of an expression, as an indented tree or as JSON.
import type { Explanation } from '../index.js';
import { toJson } from './to-json.js';

const LONGEST_VALUE = 200;

function outcomeOf({ value, error, skipped, children }: Explanation): string {
  if (skipped) return 'skipped';
  // The reason stands once, where the failure began.
  if (error) return children.some((child) => child.error === error) ? 'error' : `error: ${error.reason}`;
  const text = value === null ? 'NULL' : typeof value === 'number' ? String(value) : toJson(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

export function explanationText(node: Explanation, indent = ''): string {
  // One line a node, with nothing in it that a terminal would obey.
  const line = `${node.text} → ${outcomeOf(node)}`.replace(/[\r\n]\s*/g, ' ').replace(/\p{Cc}/gu, '?');
  return [indent + line, ...node.children.map((child) => explanationText(child, `${indent}  `))].join('\n');
}

const plainOf = ({ error, children, ...rest }: Explanation): object => ({
  ...rest,
  ...(error && { error: { code: error.code, reason: error.reason } }),
  children: children.map(plainOf),
});

export const explanationJson = (node: Explanation): string => toJson(plainOf(node));
