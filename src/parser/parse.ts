import { lazy } from '../algorithms/caches/lazy.js';
import { tokenize } from '../lexer/tokenize.js';
import { checkDepth, current } from '../runtime/limits.js';
import { childrenOf, type Node } from './ast.js';
import { ExpressionGrammar } from './expression-grammar.js';
import type { TypeSyntax } from './type-syntax.js';

const grammar = lazy(() => new ExpressionGrammar());

/** The grammar counts its own recursion, but a chain of operators deepens the tree without any. */
export function checkTreeDepth(node: Node, depth = 1): void {
  checkDepth(depth, 'the expression', node.span);
  for (const child of childrenOf(node)) checkTreeDepth(child, depth + 1);
}

export function parseExpression(source: string): Node {
  const tokens = tokenize(source);
  const node = grammar().read(source, tokens, grammar().wholeExpression);
  if (tokens.length > current.limits.maxDepth) checkTreeDepth(node);
  return node;
}

export const parseTypeSyntax = (source: string): TypeSyntax =>
  grammar().read(source, tokenize(source), grammar().wholeType);
