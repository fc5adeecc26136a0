// The entry points that need no functions. They import as little as they can, so that they bundle small.

import { knownEntries, limitsWith, withSource } from './api/option-checks.js';
import type { Options } from './api/options.js';
import type { Node } from './parser/ast.js';
import { formatNode } from './parser/format.js';
import { parseExpression } from './parser/parse.js';
import { DEFAULT_LIMITS, withLimits } from './runtime/limits.js';

/** A program may pass one object of options everywhere, so those that mean nothing here are no mistake. */
const IS_READ: Record<keyof Options, boolean> = {
  limits: true,
  dictionaries: false,
  backend: false,
  functions: false,
  lazy: false,
  missing: false,
  now: false,
  output: false,
  seed: false,
  settings: false,
  timezone: false,
  undeclared: false,
  variables: false,
};

const withOptions = <T>(source: string, options: unknown, action: () => T): T =>
  withSource(source, () => {
    const entries = options === undefined ? [] : knownEntries('', options, IS_READ);
    const given = entries.find(([name]) => IS_READ[name]);
    return withLimits(given ? limitsWith(DEFAULT_LIMITS, given[1]) : DEFAULT_LIMITS, action);
  });

/** The AST of an expression: plain JSON-safe data. */
export const parse = (source: string, options?: Pick<Options, 'limits'>): Node =>
  withOptions(source, options, () => parseExpression(source));

/** Canonical text that parses to the same tree. Comments are dropped. */
export function format(expression: string | Node, options?: Pick<Options, 'limits'>): string {
  const isText = typeof expression === 'string';
  return withOptions(isText ? expression : '', options, () =>
    formatNode(isText ? parseExpression(expression) : expression),
  );
}
