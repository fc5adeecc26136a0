// Leaves are read in place, which spares the most frequent calls of closures.
import type { Fields } from '../values/js-objects.js';
import { follow, type Route } from '../values/reader.js';
import type { Frame, Step, Tree } from './tree.js';

/** A closure, a read, a slot or a constant, all in one shape. */
export interface Operand {
  readonly step: Step | undefined;
  readonly route: Route | undefined;
  readonly holder: number;
  readonly slot: number;
  readonly value: unknown;
}

export function operandOf(walk: { step(node: Tree): Step }, node: Tree): Operand {
  const { kind } = node;
  return {
    step: kind === 'constant' || kind === 'slot' || kind === 'read' ? undefined : walk.step(node),
    route: kind === 'read' ? node.reader.route : undefined,
    holder: kind === 'read' ? node.holder : -1,
    slot: kind === 'slot' || kind === 'read' ? node.slot : -1,
    value: kind === 'constant' ? node.value : null,
  };
}

export function get(operand: Operand, values: Fields, frame: Frame): unknown {
  const { route, slot } = operand;
  if (route === undefined) {
    if (operand.step !== undefined) return operand.step(values, frame);
    return slot < 0 ? operand.value : frame[slot];
  }
  if (slot >= 0 && frame[slot] !== undefined) return frame[slot];
  const value = follow(route, operand.holder < 0 ? values : frame[operand.holder], values);
  if (slot >= 0) frame[slot] = value;
  return value;
}
