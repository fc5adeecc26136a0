// Each formula has the limits to itself. This bounds what they take together: work in one edit, and memory for good.
import { type Fault, LimitFault } from '../runtime/fault.js';
import { current, DEFAULT_LIMITS, type Limits } from '../runtime/limits.js';
import type { Cell } from './cell.js';

/** What a formula may always spend and hold: plenty for an ordinary one, and in proportion to its text. */
const allowanceOf = (source: string): number => 5000 + 500 * source.length;
const WORK_PER_FREE_BYTE = 20;
const MEMBER_SIZE = 400;

const MOST_BUDGETS = 100;
const WORK_PER_ROOM = 1.5;
/** No formula gets more of what is left, so that a few runaways do not starve the rest. */
const LARGEST_SHARE = 0.75;

/** What is missing is the sheet's to give, so another try may succeed. */
export class Shortage extends LimitFault {
  constructor() {
    super('TOO_SLOW', `The formulas of this sheet together exceed the limit maxCost of ${current.limits.maxCost}`, {
      hint: 'Simplify the costly ones, call recalculate() to go on, or raise the option limits.maxCost.',
    });
  }
}

export class Budget {
  /** In bytes, for all results. */
  private readonly room: number;
  private roomTaken = 0;
  private workLeft = 0;
  private granted = 0;
  private allowance = 0;

  constructor(private readonly limits: Limits) {
    this.room = Math.max(limits.maxCost, Math.min(MOST_BUDGETS * limits.maxCost, DEFAULT_LIMITS.maxCost));
  }

  startEdit(): void {
    this.workLeft = WORK_PER_ROOM * this.room;
  }

  /** Before a formula is compiled or run. */
  grant(source: string): void {
    this.allowance = allowanceOf(source);
    this.granted = Math.min(this.limits.maxCost, this.allowance + LARGEST_SHARE * this.workLeft);
    current.budget = this.granted;
  }

  /** After that. */
  settle(cell: Cell): void {
    const excess = this.granted - Math.max(current.budget || 0, 0) - this.allowance;
    if (excess <= 0) return;
    this.workLeft -= excess;
    cell.isCostly = true;
  }

  /** A formula that ran out of less than a whole budget is not to blame. */
  explained(fault: Fault): Fault {
    const isStarved = current.budget < 0 && this.granted - current.budget <= this.limits.maxCost;
    return isStarved && fault.code === 'TOO_SLOW' ? new Shortage() : fault;
  }

  /** Makes room for a cell's result and the members of its groups, in place of what it had. */
  hold(cell: Cell, resultSize: number, memberCount = cell.shape?.memberCount ?? 0): void {
    const free = allowanceOf(cell.source ?? '') / WORK_PER_FREE_BYTE;
    const size = Math.max(0, Math.ceil(memberCount * MEMBER_SIZE + resultSize - free));
    if (size > cell.size && this.roomTaken + size - cell.size > this.room) throw new Shortage();
    this.roomTaken += size - cell.size;
    cell.size = size;
    cell.isCostly ||= size > 0;
  }
}
