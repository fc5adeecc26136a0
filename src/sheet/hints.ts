// Finds the cell that an unknown name may be a misspelling of. That takes a look at every cell, so it waits until an
// error is read, and no edit pays for it.
import { nearestName } from '../algorithms/text/nearest-name.js';
import { LimitFault } from '../runtime/fault.js';
import { charge, current, DEFAULT_LIMITS, withLimits } from '../runtime/limits.js';
import { byOrder, type Cell } from './cell.js';

/** An unknown name, for as long as its hint holds. */
export interface Absence {
  readonly name: string;
  /** `null` where no cell is near; `undefined` until it is looked for. */
  nearest?: Cell | null;
}

/** For all searches from one edit to the next. After that, errors come without a hint. */
const SEARCH_COST = DEFAULT_LIMITS.maxCost / 2;

export class Hints {
  private readonly absences = new Map<Cell, Absence>();
  private readonly searched = new Set<Cell>();
  private budget = SEARCH_COST;

  startEdit(): void {
    this.budget = SEARCH_COST;
  }

  absenceOf(unknown: Cell): Absence {
    const absence = this.absences.get(unknown) ?? { name: unknown.name };
    this.absences.set(unknown, absence);
    return absence;
  }

  forget(unknown: Cell): void {
    this.absences.delete(unknown);
    this.searched.delete(unknown);
  }

  private nearestAmong(name: string, cells: readonly Cell[]): Cell | null {
    return withLimits(DEFAULT_LIMITS, () => {
      current.budget = this.budget;
      try {
        charge(cells.length);
        const names = cells.map((cell) => cell.name);
        return cells[names.indexOf(nearestName(name, names) as string)] ?? null;
      } catch (thrown) {
        if (!(thrown instanceof LimitFault)) throw thrown;
        this.searched.clear();
        return null;
      } finally {
        this.budget = current.budget;
      }
    });
  }

  /** `unknown` is the sheet's record of the name, if it has one. */
  hintFor(absence: Absence, unknown: Cell | undefined, cells: readonly Cell[]): string | undefined {
    if (absence.nearest === undefined) absence.nearest = this.nearestAmong(absence.name, cells);
    if (unknown) this.searched.add(unknown);
    return absence.nearest ? `Did you mean ${absence.nearest.name}?` : undefined;
  }

  /** The unknown names whose hint, already shown, changes as `cell` comes or goes. */
  outdatedBy(cell: Cell): Cell[] {
    const outdated: Cell[] = [];
    this.forget(cell);
    for (const unknown of this.searched) {
      const nearest = this.absences.get(unknown)?.nearest;
      const rivals = nearest ? [nearest, cell].sort(byOrder) : [cell];
      if ((cell.exists ? this.nearestAmong(unknown.name, rivals) : nearest) !== cell) continue;
      this.forget(unknown);
      outdated.push(unknown);
    }
    return outdated;
  }
}
