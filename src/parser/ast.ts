import type { Span } from '../runtime/fault.js';

/** Numbers are decimal text, so that 64-bit integers, `inf` and `nan` survive JSON. */
export type LiteralNode = { readonly kind: 'literal'; readonly span: Span } & (
  | { readonly type: 'integer' | 'float' | 'string'; readonly value: string }
  | { readonly type: 'boolean'; readonly value: boolean }
  | { readonly type: 'null'; readonly value: null }
);

/** `user.age` has two parts. */
export interface IdentifierNode {
  readonly kind: 'identifier';
  readonly parts: readonly string[];
  readonly span: Span;
}

/** Operators and keyword forms are calls too: `a + b` is `plus(a, b)`. */
export interface CallNode {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Node[];
  readonly span: Span;
}

/** No call, because spelling it as two comparisons would hold `value` twice. */
export interface BetweenNode {
  readonly kind: 'between';
  readonly negated: boolean;
  readonly value: Node;
  readonly low: Node;
  readonly high: Node;
  readonly span: Span;
}

export interface LambdaNode {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Node;
  readonly span: Span;
}

/** `expression AS name` */
export interface AliasNode {
  readonly kind: 'alias';
  readonly name: string;
  readonly expression: Node;
  readonly span: Span;
}

/** `{name:Type}` */
export interface ParameterNode {
  readonly kind: 'parameter';
  readonly name: string;
  readonly type: string;
  readonly span: Span;
}

export type Node = LiteralNode | IdentifierNode | CallNode | BetweenNode | LambdaNode | AliasNode | ParameterNode;

const NO_NODES: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'call':
      return node.args;
    case 'between':
      return [node.value, node.low, node.high];
    case 'lambda':
      return [node.body];
    case 'alias':
      return [node.expression];
    default:
      return NO_NODES;
  }
}
