import type { Evaluator } from '../eval/backend.js';
import { DEFAULT_LIMITS, type Limits } from '../runtime/limits.js';

/** The forms of a rule that have been compiled. */
export interface Compiled {
  whole: Evaluator | undefined;
  /** Without what the index settles. */
  rest: Evaluator | undefined;
  /** What they cost to compile, which bounds the memory that they hold. */
  weight: number;
}

/** A low `maxCost` is meant to bound evaluation, so it takes no room away. */
export const roomFor = ({ maxCost }: Limits): number => Math.max(maxCost, DEFAULT_LIMITS.maxCost);

/** What any compiled rule holds, beside what was charged for. */
const LEAST_WEIGHT = 4000;
/** If a full store took every newcomer, a round through all rules would drive each out just before its turn. */
const TAKEN_WHEN_FULL = 8;

/** Bounds the memory of the rules that have run. */
export class CompiledRules {
  private readonly kept = new Set<Compiled>();
  private newcomers = 0;

  constructor(private room: number) {}

  /** After a form was compiled, or has bound more. */
  grow(rule: Compiled, cost: number): void {
    if (!rule.whole && !rule.rest) return;
    const weight = rule.weight > 0 ? cost : cost + LEAST_WEIGHT;
    this.kept.add(rule);
    rule.weight += weight;
    this.room -= weight;
    if (this.room < 0 && ++this.newcomers % TAKEN_WHEN_FULL !== 0) this.drop(rule);
    while (this.room < 0 && this.kept.size > 0) this.drop(this.kept.values().next().value as Compiled);
  }

  drop(rule: Compiled): void {
    this.kept.delete(rule);
    this.room += rule.weight;
    rule.weight = 0;
    rule.whole = rule.rest = undefined;
  }
}
