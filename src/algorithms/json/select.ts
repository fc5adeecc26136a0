// Follows a parsed JSONPath through a document.
import { charge } from '../../runtime/limits.js';
import type { Bytes } from '../text/utf8.js';
import { type JsonDocument, type JsonNode, MISSING, ROOT } from './document.js';

/** Indexes from 0; `to` is exclusive. */
export type IndexRange = readonly [from: number, to: number];

/** A key, or ranges of elements. */
export type PathStep = Bytes | readonly IndexRange[];

const NODE_COST = 16;

function addElements(document: JsonDocument, array: JsonNode, ranges: readonly IndexRange[], found: JsonNode[]): void {
  const end = document.after(array);
  for (const [from, to] of ranges) {
    charge(2);
    let node = document.child(array, from);
    for (let index = from; index < to && node !== MISSING && node < end; index++, node = document.after(node)) {
      charge(NODE_COST);
      found.push(node);
    }
  }
}

/** The values that a path leads to, in the order it names them. */
export function select(document: JsonDocument, path: readonly PathStep[]): JsonNode[] {
  charge(2 * NODE_COST);
  let nodes = [ROOT];
  for (let i = 0; i < path.length && nodes.length > 0; i++) {
    const step = path[i];
    const found: JsonNode[] = [];
    charge(nodes.length * NODE_COST);
    for (const node of nodes) {
      if (typeof step === 'string') {
        const value = document.member(node, step);
        if (value !== MISSING) found.push(value);
      } else if (document.kind(node) === 'array') {
        addElements(document, node, step, found);
      }
    }
    nodes = found;
  }
  return nodes;
}
