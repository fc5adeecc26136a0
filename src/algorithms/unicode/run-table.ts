import { lazy } from '../caches/lazy.js';

/**
 * Unpacks a property of code points, written as runs from U+0000 on: a capital letter for the value, then the length
 * of the run in lower-case base 36, left out where it is 1. The last run has no end.
 */
export function runTable(packed: string): (codePoint: number) => string {
  const runs = lazy(() => {
    const starts: number[] = [];
    const values: string[] = [];
    let start = 0;
    for (const [, value, length] of packed.matchAll(/([A-Z])([0-9a-z]*)/g)) {
      starts.push(start);
      values.push(value);
      start += length ? Number.parseInt(length, 36) : 1;
    }
    return { starts, values };
  });
  return (codePoint) => {
    const { starts, values } = runs();
    let low = 0;
    for (let high = starts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= codePoint) low = middle;
      else high = middle;
    }
    return values[low];
  };
}
