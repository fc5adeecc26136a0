// Keeps cells in an order in which each comes after those it reads.
import { componentsOf, cycleFrom, faultsOfCycle } from '../api/dependency-graph.js';
import { byOrder, type Cell, type CompiledFormula } from './cell.js';

function rankAbove({ links }: Cell): number {
  let rank = 0;
  for (const { used, isRead } of links) if (isRead && used.rank >= rank) rank = used.rank + 1;
  return rank;
}

/** Ranks a cell with new links, unless that may change another's rank or a cycle. */
export function placeAlone(cell: Cell): boolean {
  const rank = rankAbove(cell);
  if (cell.cycle || (rank > cell.rank && cell.firstUser)) return false;
  if (rank > cell.rank) cell.rank = rank;
  return true;
}

function markCycle(members: readonly Cell[]): void {
  const inside = new Set(members);
  const exitOf = (cell: Cell) => cell.uses.findIndex((used) => inside.has(used));
  // Starting at the least name makes the message the same whichever edit closed the cycle.
  const first = members.reduce((least, cell) => (cell.name < least.name ? cell : least));
  const faultAt = faultsOfCycle(cycleFrom(first, (cell) => cell.links[exitOf(cell)].used));
  for (const cell of members) cell.cycle = faultAt((cell.shape as CompiledFormula).spanOfRead(exitOf(cell), cell));
}

/** Ranks `roots` and all that read them anew. `rerun` hears of each cell that is or was in a cycle. */
export function reorder(roots: readonly Cell[], rerun: (cell: Cell) => void): void {
  for (const members of componentsOf(roots, (cell) => cell.users).reverse()) {
    const [first] = members;
    const isCycle = members.length > 1 || first.links.some(({ used, isRead }) => isRead && used === first);
    for (const cell of members) cell.rank = 0;
    const rank = members.reduce((highest, cell) => Math.max(highest, rankAbove(cell)), 0);
    for (const cell of members) {
      if (isCycle || cell.cycle) rerun(cell);
      cell.rank = rank;
      cell.cycle = undefined;
    }
    if (isCycle) markCycle(members);
  }
}

/** The cells that are still to run. No rank may change while it holds any. */
export class RunQueue {
  private readonly byRank = new Map<number, Cell[]>();
  /** A binary heap, so that an edit does not pay for the ranks that it skips. */
  private readonly ranks: number[] = [];

  add(cell: Cell): void {
    if (cell.isQueued) return;
    cell.isQueued = true;
    const { rank } = cell;
    if (this.byRank.get(rank)?.push(cell)) return;
    this.byRank.set(rank, [cell]);
    const { ranks } = this;
    let at = ranks.length;
    for (; at > 0 && rank < ranks[(at - 1) >> 1]; at = (at - 1) >> 1) ranks[at] = ranks[(at - 1) >> 1];
    ranks[at] = rank;
  }

  /** Takes out the cells of the lowest rank. */
  take(): Cell[] | undefined {
    const { ranks } = this;
    if (ranks.length === 0) return undefined;
    const cells = this.byRank.get(ranks[0]) as Cell[];
    this.byRank.delete(ranks[0]);
    const last = ranks[ranks.length - 1];
    let at = 0;
    for (let child = 1; child < ranks.length; child = 2 * at + 1) {
      if (child + 1 < ranks.length && ranks[child + 1] < ranks[child]) child++;
      if (ranks[child] >= last) break;
      ranks[at] = ranks[child];
      at = child;
    }
    ranks[at] = last;
    ranks.pop();
    for (const cell of cells) cell.isQueued = false;
    return cells.length > 1 ? cells.sort(byOrder) : cells;
  }
}
