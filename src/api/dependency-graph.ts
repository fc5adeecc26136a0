// The order of formulas that read each other, and their cycles.
import { excerpt, Fault, type Span } from '../runtime/fault.js';

export interface Vertex {
  readonly name: string;
  /** For `componentsOf`, and 0 outside it. */
  mark: number;
}

const PLACED = -1;
const LONGEST_PATH_SHOWN = 20;

/**
 * The groups of vertices that reach each other, each group after those it has edges to. This is the path-based
 * search for strong components, with a stack of its own because a chain can be very long.
 */
export function componentsOf<V extends Vertex>(roots: Iterable<V>, edgesOf: (vertex: V) => readonly V[]): V[][] {
  const components: V[][] = [];
  /** Seen but not placed. A vertex's mark is its position here, from 1. */
  const open: V[] = [];
  /** The marks at which a component may yet turn out to start. */
  const starts: number[] = [];
  const path: { readonly vertex: V; readonly edges: readonly V[]; next: number }[] = [];
  function visit(vertex: V): void {
    if (vertex.mark === 0) {
      vertex.mark = open.push(vertex);
      starts.push(vertex.mark);
      path.push({ vertex, edges: edgesOf(vertex), next: 0 });
    } else if (vertex.mark !== PLACED) {
      while (starts[starts.length - 1] > vertex.mark) starts.pop();
    }
  }
  for (const root of roots) {
    visit(root);
    while (path.length > 0) {
      const step = path[path.length - 1];
      if (step.next < step.edges.length) {
        visit(step.edges[step.next++]);
        continue;
      }
      path.pop();
      if (starts[starts.length - 1] !== step.vertex.mark) continue;
      const component = open.splice((starts.pop() as number) - 1);
      for (const member of component) member.mark = PLACED;
      components.push(component);
    }
  }
  for (const component of components) for (const member of component) member.mark = 0;
  return components;
}

/** The cycle that going on from `start` runs into. */
export function cycleFrom<V extends Vertex>(start: V, next: (vertex: V) => V): V[] {
  const seen = new Set<V>();
  let vertex = start;
  for (; !seen.has(vertex); vertex = next(vertex)) seen.add(vertex);
  const path = [...seen];
  return path.slice(path.indexOf(vertex));
}

/** Gives the cycle's fault at any place. */
export function faultsOfCycle(cycle: readonly Vertex[]): (span: Span) => Fault {
  const names = cycle.slice(0, LONGEST_PATH_SHOWN).map(({ name }) => excerpt(name));
  if (cycle.length > LONGEST_PATH_SHOWN) names[LONGEST_PATH_SHOWN - 1] = '…';
  const reason = `The formulas depend on themselves: ${[...names, names[0]].join(' → ')}`;
  return (span) => new Fault('CYCLIC_ALIASES', reason, { span });
}
