// The cells that each pattern of `COLUMNS` selects, kept up to date as cells come and go.
import { type NameTest, nameTestOf } from '../api/columns.js';
import type { Config } from '../api/config.js';
import { LimitFault, type Span } from '../runtime/fault.js';
import { charge, current } from '../runtime/limits.js';
import { byOrder, type Cell } from './cell.js';

interface Group {
  readonly users: Set<Cell>;
  /** `undefined` until all names were tested. */
  found?: { readonly test: NameTest; readonly members: Set<Cell> } | undefined;
}

const MEMBER_COST = 40;

export class Groups {
  private readonly byPattern = new Map<string, Group>();
  private readonly patternsOf = new Map<Cell, Set<string>>();
  /** For testing the names that come in one edit. */
  private budget = 0;

  constructor(
    private readonly config: Config,
    private readonly allCells: () => readonly Cell[],
  ) {}

  startEdit(): void {
    this.budget = this.config.limits.maxCost;
  }

  /** The names of the other cells that match. `user` hears of changes from now on. */
  join(user: Cell, pattern: string, span: Span): string[] {
    const group = this.byPattern.get(pattern) ?? { users: new Set() };
    this.byPattern.set(pattern, group);
    group.users.add(user);
    this.patternsOf.set(user, (this.patternsOf.get(user) ?? new Set<string>()).add(pattern));
    if (!group.found) {
      const test = nameTestOf(pattern, this.config, span);
      group.found = { test, members: new Set(this.allCells().filter(({ name }) => test(name))) };
    }
    charge(group.found.members.size * MEMBER_COST);
    return [...group.found.members].sort(byOrder).flatMap((cell) => (cell === user ? [] : cell.name));
  }

  /** Runs `action`, in which `user` may join groups, and takes it out of all others. */
  rejoining<T>(user: Cell, action: () => T): T {
    const patterns = this.patternsOf.get(user);
    if (!patterns) return action();
    this.patternsOf.delete(user);
    for (const pattern of patterns) this.byPattern.get(pattern)?.users.delete(user);
    const result = action();
    for (const pattern of patterns) if (this.byPattern.get(pattern)?.users.size === 0) this.byPattern.delete(pattern);
    return result;
  }

  /** The formulas whose groups change as `cell` comes or goes. */
  changedBy(cell: Cell): Cell[] {
    const users: Cell[] = [];
    if (this.budget < 0) return users;
    current.budget = this.budget;
    try {
      for (const { found, users: affected } of this.byPattern.values()) {
        charge(MEMBER_COST);
        const isChanged = !found || (cell.exists ? found.test(cell.name) : found.members.delete(cell));
        if (!isChanged) continue;
        if (cell.exists) found?.members.add(cell);
        charge(affected.size);
        for (const user of affected) users.push(user);
      }
      this.budget = current.budget;
      return users;
    } catch (thrown) {
      if (!(thrown instanceof LimitFault)) throw thrown;
      // Each formula finds its members anew, within its own limits.
      this.budget = -1;
      for (const group of this.byPattern.values()) group.found = undefined;
      return [...this.patternsOf.keys()];
    }
  }
}
