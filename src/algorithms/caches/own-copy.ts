/** Shorter strings are always copies. */
const SHORTEST_SLICE = 13;
/** Engines do not hash the content of much longer strings, so those would collide. */
const LONGEST_KEY = 4096;

/** The engine's one copy of a string, as property keys and literals are. It compares with those by address. */
export function asKey(text: string): string {
  const holder: Record<string, null> = Object.create(null);
  holder[text] = null;
  return Object.keys(holder)[0];
}

/** What is safe to keep in place of `given`. A slice keeps the whole string that it was cut from alive. */
export function ownCopy<T>(given: T): T {
  if (typeof given !== 'string' || given.length < SHORTEST_SLICE) return given;
  return (given.length <= LONGEST_KEY ? asKey(given) : ` ${given}`.slice(1)) as T;
}
