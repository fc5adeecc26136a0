// Finds the shape that a formula can share, and bounds the memory of those that are kept compiled.
import { DEFAULT_LIMITS, type Limits } from '../runtime/limits.js';
import { MARK, type Template } from './template.js';

export interface Stored {
  /** The blanks that must have the text they had in its first formula. */
  readonly fixed: readonly number[];
  /** Lets go of what can be made again from its text. */
  drop(): void;
}

const keyOf = ({ key, blanks }: Template, { fixed }: Stored): string =>
  fixed.length === 0 ? key : `${key}${MARK}${MARK}${fixed.map((index) => blanks[index])}`;

/** An edit that runs more formulas than fit gains nothing by keeping each in place of the last. */
const ADMISSIONS_PER_EDIT = 500;

export class ShapeStore<Shape extends Stored> {
  /** Each is there by its template's key with its fixed numbers, and the first of a key also by that alone. */
  private readonly byKey = new Map<string, Shape>();
  /** The oldest first. */
  private readonly weights = new Map<Shape, number>();
  private weightLeft: number;
  private admissionsLeft = 0;

  constructor(limits: Limits) {
    this.weightLeft = Math.max(limits.maxCost, DEFAULT_LIMITS.maxCost);
  }

  find(template: Template): Shape | undefined {
    const first = this.byKey.get(template.key);
    return first?.fixed.length ? this.byKey.get(keyOf(template, first)) : first;
  }

  /** Gives the keys that `remove` needs. */
  add(template: Template, shape: Shape): string[] {
    const key = keyOf(template, shape);
    if (!this.byKey.has(template.key)) this.byKey.set(template.key, shape);
    this.byKey.set(key, shape);
    return [template.key, key];
  }

  remove(shape: Shape, keys: readonly string[]): void {
    for (const key of keys) if (this.byKey.get(key) === shape) this.byKey.delete(key);
    this.evict(shape);
  }

  hasRoomFor(weight: number): boolean {
    return weight <= this.weightLeft;
  }

  startEdit(): void {
    this.admissionsLeft = ADMISSIONS_PER_EDIT;
  }

  /** Whether a shape that only one formula has is worth keeping. */
  admits(weight: number): boolean {
    return this.hasRoomFor(weight) || this.admissionsLeft-- > 0;
  }

  /** Adds to what a shape holds. */
  weigh(shape: Shape, weight: number): void {
    this.weights.set(shape, (this.weights.get(shape) ?? 0) + weight);
    this.weightLeft -= weight;
    if (this.weightLeft >= 0) return;
    for (const oldest of this.weights.keys()) {
      this.evict(oldest);
      if (this.weightLeft >= 0) return;
    }
  }

  private evict(shape: Shape): void {
    this.weightLeft += this.weights.get(shape) ?? 0;
    this.weights.delete(shape);
    shape.drop();
  }
}
