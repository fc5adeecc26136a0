// What lets `evaluate` skip compiling a text that it has seen.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { isRecord } from '../values/js-objects.js';
import type { Expression } from './expression.js';

/** In units of cost, which bound the memory that folded constants hold. */
const CAPACITY = 20_000_000;
const LEAST_WEIGHT = CAPACITY / 1000;
/** Anything heavier is compiled each time. */
const GREATEST_WEIGHT = 3 * CAPACITY;
const DEEPEST_OPTION = 4;

export interface CacheEntry {
  expression: Expression | undefined;
  weight: number;
}

export class ExpressionCache {
  private readonly entries = new BoundedCache<string, CacheEntry>(
    CAPACITY,
    (key, { weight }) => LEAST_WEIGHT + key.length * 2 + weight,
  );
  private readonly identities = new WeakMap<object, number>();
  private identityCount = 0;

  get(key: string): Expression | undefined {
    return this.entries.get(key)?.expression;
  }

  /** Again for an entry that has grown. */
  keep(key: string, entry: CacheEntry): void {
    if (entry.weight <= GREATEST_WEIGHT) this.entries.set(key, entry);
    else entry.expression = undefined;
  }

  /** A text that is equal for options that mean the same now, whatever object holds them. */
  keyOf(option: unknown, depth = 0): string {
    if (typeof option === 'string') return `${option.length}:${option}`;
    if (typeof option !== 'function' && (typeof option !== 'object' || option === null))
      return `${typeof option} ${String(option)};`;
    // The rows of a dictionary may be many, or hidden in private fields.
    if (depth < DEEPEST_OPTION && (Array.isArray(option) || (isRecord(option) && typeof option.get !== 'function'))) {
      let key = Array.isArray(option) ? '[' : '{';
      for (const [name, value] of Object.entries(option)) key += this.keyOf(name) + this.keyOf(value, depth + 1);
      return `${key}}`;
    }
    const identity = this.identities.get(option) ?? this.identityCount++;
    this.identities.set(option, identity);
    return `#${identity};`;
  }
}
