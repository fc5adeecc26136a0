import { BoundedCache } from '../../algorithms/caches/bounded-cache.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { isRecoverable } from '../../runtime/fault.js';
import type { Argument } from './call.js';

/** In bytes of keys; an entry counts at least `ENTRY_WEIGHT`. */
const CAPACITY = 16_384;
const ENTRY_WEIGHT = 256;

/**
 * Work on a text argument, such as compiling a pattern or a format: done once at bind time for a constant,
 * whose place a fault then points at, and through a small cache otherwise.
 */
export function prepared<T>(argument: Argument<Bytes>, prepare: (text: Bytes) => T): (text: Bytes) => T {
  if (argument.constant === undefined || argument.isUnused) {
    const cache = new BoundedCache<Bytes, T>(CAPACITY, (text) => ENTRY_WEIGHT + text.length);
    // A cached expression keeps this cache alive, and does not weigh it.
    return (text) => (text.length > CAPACITY ? prepare(text) : cache.getOrCreate(text, prepare));
  }
  const { constant } = argument;
  const result = blaming(argument, () => prepare(constant));
  return () => result;
}

/** Runs `action`, and points a fault that has no place at `argument`. */
export function blaming<T>(argument: Argument<unknown>, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    const isPlaceless = isRecoverable(thrown) && !thrown.details.span;
    throw isPlaceless ? argument.fault(thrown.code, thrown.reason, thrown.details.hint) : thrown;
  }
}
