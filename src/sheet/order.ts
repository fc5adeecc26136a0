// Keeps cells in an order in which each comes after those it reads.
import { componentsOf, cycleFrom, faultsOfCycle } from '../api/dependency-graph.js';
import type { Cell, CompiledFormula } from './cell.js';

/** Whether a cell's new links leave the ranks and the cycles as they are. */
export const keepsOrder = (cell: Cell): boolean =>
  !cell.cycle && cell.links.every(({ used, isRead }) => !isRead || used.rank < cell.rank);

function markCycle(members: readonly Cell[]): void {
  const inside = new Set(members);
  const exitOf = (cell: Cell) => cell.uses.findIndex((used) => inside.has(used));
  // Starting at the least name makes the message the same whichever edit closed the cycle.
  const first = members.reduce((least, cell) => (cell.name < least.name ? cell : least));
  const faultAt = faultsOfCycle(cycleFrom(first, (cell) => cell.links[exitOf(cell)].used));
  for (const cell of members) cell.cycle = faultAt((cell.shape as CompiledFormula).spanOfInput(exitOf(cell), cell));
}

/** Ranks `roots` and all that read them anew. `rerun` hears of each cell that is or was in a cycle. */
export function reorder(roots: readonly Cell[], rerun: (cell: Cell) => void): void {
  for (const members of componentsOf(roots, (cell) => cell.users).reverse()) {
    let rank = 0;
    let isCycle = members.length > 1;
    for (const cell of members) cell.rank = 0;
    for (const cell of members) {
      for (const { used, isRead } of cell.links) {
        if (isRead) rank = Math.max(rank, used.rank + 1);
        isCycle ||= isRead && used === cell;
      }
    }
    for (const cell of members) {
      if (isCycle || cell.cycle) rerun(cell);
      cell.rank = rank;
      cell.cycle = undefined;
    }
    if (isCycle) markCycle(members);
  }
}

const precedes = (a: Cell, b: Cell): boolean => (a.rank === b.rank ? a.order < b.order : a.rank < b.rank);

/** The cells that are still to run, as a binary heap. No rank may change while it holds any. */
export class RunQueue {
  private readonly heap: Cell[] = [];

  add(cell: Cell): void {
    if (cell.isQueued) return;
    cell.isQueued = true;
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && precedes(cell, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = cell;
  }

  take(): Cell | undefined {
    const { heap } = this;
    if (heap.length === 0) return undefined;
    const first = heap[0];
    const last = heap.pop() as Cell;
    first.isQueued = false;
    if (first === last) return first;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }
}
