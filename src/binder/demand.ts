import { chargeCompilation } from '../runtime/limits.js';

const FIELD_COST = 200;

/**
 * The parts of a value that an expression uses: all of it, or some fields. Arrays are seen through, so a
 * demand on an array is one on each element. Inference leaves the other fields unread, whatever they hold.
 */
export class Demand {
  static readonly WHOLE = new Demand(true);
  static readonly NONE = new Demand();

  fields: Map<string, Demand> | undefined;

  constructor(public isWhole = false) {}

  static field(name: string, inner: Demand): Demand {
    const demand = new Demand();
    demand.fields = new Map([[name, inner]]);
    return demand;
  }

  /** Widens this demand to cover another too. */
  add(other: Demand): this {
    this.isWhole ||= other.isWhole;
    if (this.isWhole || !other.fields) return this;
    chargeCompilation(other.fields.size * FIELD_COST);
    this.fields ??= new Map();
    for (const [name, inner] of other.fields) this.fields.set(name, (this.fields.get(name) ?? new Demand()).add(inner));
    return this;
  }
}
