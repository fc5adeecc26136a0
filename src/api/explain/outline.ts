// The parts of a source that an explanation shows.

import { childrenOf, type Node } from '../../parser/ast.js';
import type { Analysis } from '../plan.js';

/** How a part's parent may pass it over: not at all, as an operand of AND or OR, or as a part of a branch. */
export type Guard = 'none' | 'connective' | 'branch';

export interface Part {
  readonly node: Node;
  readonly guard: Guard;
  /** Where it could be skipped without changing what its parent means, the condition that comes before all others. */
  readonly firstCondition: Node | undefined;
  readonly children: readonly Part[];
}

const GUARDS = new Map<string | undefined, Guard>([
  ['and', 'connective'],
  ['or', 'connective'],
  ['if', 'branch'],
  ['multiIf', 'branch'],
  ['caseWithExpression', 'branch'],
]);

const LITERAL_START = /^(?:[[(]|(?:INTERVAL|DATE|TIMESTAMP)(?:\s|'))/i;

/** A list of literals is one too, and so is `INTERVAL 7 DAY`. */
function isLiteral(node: Node, source: string): boolean {
  if (node.kind !== 'call') return node.kind === 'literal';
  return (
    /^(?:array|tuple|toInterval\w+|toDate\w*)$/.test(node.name) &&
    LITERAL_START.test(source.slice(node.span.start, node.span.start + 'TIMESTAMP '.length)) &&
    node.args.every((arg) => isLiteral(arg, source))
  );
}

function partsIn(parent: Node, analysis: Analysis): Part[] {
  const { names, source } = analysis;
  // `user['age']` can be the name of one input.
  if (names.references.get(parent)?.kind === 'input') return [];
  const name = parent.kind === 'call' ? names.definitionOf(parent)?.name : undefined;
  const isBetween = parent.kind === 'between';
  const comparesFirst = isBetween || name === 'caseWithExpression';
  const operands = childrenOf(parent);
  const parts = operands.flatMap((node, i): Part[] => {
    if (node.kind === 'lambda' || isLiteral(node, source)) return [];
    const children = partsIn(node, analysis);
    // The parser writes some keywords as several calls, all in the keyword's place.
    if (node.span.start === parent.span.start && node.span.end === parent.span.end) return children;
    const guard = i < (comparesFirst ? 2 : 1) ? 'none' : isBetween ? 'connective' : (GUARDS.get(name) ?? 'none');
    const isCompared = isBetween || (comparesFirst && i % 2 === 1 && i < operands.length - 1);
    return [{ node, guard, firstCondition: guard === 'none' || isCompared ? undefined : operands[0], children }];
  });
  return parts.sort((a, b) => a.node.span.start - b.node.span.start);
}

export const outlineOf = (analysis: Analysis): Part => ({
  node: analysis.ast,
  guard: 'none',
  firstCondition: undefined,
  children: partsIn(analysis.ast, analysis),
});
