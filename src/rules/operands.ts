// The operands of a rule's top-level AND.
import type { Config } from '../api/config.js';
import type { Analysis } from '../api/plan.js';
import type { CallNode, Node } from '../parser/ast.js';
import { callNode, integerNode } from '../parser/nodes.js';

/** The name of the built-in function that a node calls, or `''`. */
export function builtInOf(node: Node, { names }: Analysis, { registry }: Config): string {
  const definition = node.kind === 'call' ? names.definitionOf(node) : undefined;
  return definition && registry.builtIns.find(definition.name) === definition ? definition.name : '';
}

export const operandsOf = (analysis: Analysis, config: Config, node = analysis.ast): Node[] =>
  builtInOf(node, analysis, config) === 'and'
    ? (node as CallNode).args.flatMap((arg) => operandsOf(analysis, config, arg))
    : [node];

/** The rule without the operands at some positions, which are known to hold. */
export function without(positions: ReadonlySet<number>, analysis: Analysis, config: Config): Analysis {
  if (positions.size === 0) return analysis;
  const rest = operandsOf(analysis, config).filter((_, position) => !positions.has(position));
  const [first = integerNode(1, analysis.ast.span)] = rest;
  // What may be no condition stays within an AND, which refuses it in its own words.
  const isCondition = /^(?:less|greater|notEquals|equals|or$|not$)/.test(builtInOf(first, analysis, config));
  if (rest.length === 0 || (rest.length === 1 && isCondition)) return { ...analysis, ast: first };
  const span = { start: first.span.start, end: rest[rest.length - 1].span.end };
  return { ...analysis, ast: callNode('and', rest.length > 1 ? rest : [first, integerNode(1, span)], span) };
}
