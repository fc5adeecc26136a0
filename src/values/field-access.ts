// The names that a plain property read may look up.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { interned } from '../algorithms/caches/interned.js';

export interface Field {
  readonly key: string;
  /** Which of the reads in `readInputs` serves it. */
  readonly lane: number;
  /** The rest of a dotted name. */
  readonly next: Field | undefined;
}

const LANES = 32;
const LONGEST_NAME = 200;
const BUILT_IN_HOLDERS: readonly object[] = [[], new Map(), new Uint8Array(0)];

/** Has whatever is put on `Object.prototype`, even after an expression was compiled. */
export const NO_FIELDS = {};

const fields = new BoundedCache<string, Field | false>(1024);
const lanes = new Map<string, number>();

function fieldChain([name, ...inner]: readonly string[]): Field {
  const key = interned(name);
  if (!lanes.has(key) && lanes.size < LANES) lanes.set(key, lanes.size);
  return { key, lane: lanes.get(key) ?? LANES, next: inner.length > 0 ? fieldChain(inner) : undefined };
}

function newField(name: string): Field | false {
  const keys = name.split('.');
  return !keys.some((key) => /^\d/.test(key) || BUILT_IN_HOLDERS.some((holder) => key in holder)) && fieldChain(keys);
}

/** `undefined` where a plain read could see what must stay hidden, such as `constructor` or an array's `length`. */
export const fieldOf = (name: string): Field | undefined =>
  (name.length <= LONGEST_NAME && fields.getOrCreate(name, newField)) || undefined;
