import { current } from '../runtime/limits.js';

/** What all rules may spend beyond their allowances, in budgets. After that the later ones split a reserve evenly. */
const [POOL, RESERVE] = [1.5, 0.25];

/** What an ordinary rule needs at most. Spending it takes nothing from the others, so any number of such rules fit. */
export const RUNNING_ALLOWANCE = 10_000;
export const compilingAllowance = (source: string): number => 20_000 + 1000 * source.length;

/** Bounds one call on many rules, without letting a runaway rule starve the others. */
export class SharedBudget {
  private pool = POOL * current.limits.maxCost;
  private readonly share: number;
  /** What `current.budget` falls to when the allowance is spent. */
  private floor = Number.NEGATIVE_INFINITY;

  constructor(ruleCount: number) {
    this.share = (RESERVE * current.limits.maxCost) / ruleCount;
  }

  /** Ends the turn before, and sets the budget of the next. */
  nextTurn(allowance: number): void {
    if (!(current.budget >= this.floor)) this.pool -= this.floor - Math.max(current.budget || 0, 0);
    const budget = Math.min(current.limits.maxCost, allowance + Math.max(this.pool, this.share));
    this.floor = Math.max(budget - allowance, 0);
    current.budget = budget;
  }
}
