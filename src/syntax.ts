// The entry points that need no functions.

import { defaultConfig } from './api/config.js';
import type { Options } from './api/options.js';
import { withConfig } from './environment.js';
import { Registry } from './functions/framework/registry.js';
import type { Node } from './parser/ast.js';
import { formatNode } from './parser/format.js';
import { parseExpression } from './parser/parse.js';

const base = defaultConfig(new Registry([]));

/** The AST of an expression: plain JSON-safe data. */
export const parse = (source: string, options?: Pick<Options, 'limits'>): Node =>
  withConfig(base, source, options, () => parseExpression(source));

/** Canonical text that parses to the same tree. Comments are dropped. */
export function format(expression: string | Node, options?: Pick<Options, 'limits'>): string {
  const isText = typeof expression === 'string';
  return withConfig(base, isText ? expression : '', options, () =>
    formatNode(isText ? parseExpression(expression) : expression),
  );
}
