import { charge } from '../../runtime/limits.js';

/** Floyd and Rivest sample above this length. Here a longer list is simply sorted, which is never quadratic. */
const LONGEST_SELECTED = 600;
const COMPARISON_COST = 2;

/** Floyd–Rivest selection: leaves the item of rank `k` at `k`, and none that is greater before it. */
function select<T>(items: T[], k: number, isLess: (a: T, b: T) => boolean): void {
  const swap = (i: number, j: number) => {
    [items[i], items[j]] = [items[j], items[i]];
  };
  for (let left = 0, right = items.length - 1; left < right; ) {
    const pivot = items[k];
    swap(left, k);
    // Either way both ends then stop the scans.
    const pivotEndsLeft = isLess(pivot, items[right]);
    if (pivotEndsLeft) swap(left, right);
    let [up, down] = [left, right];
    while (up < down) {
      swap(up++, down--);
      while (isLess(items[up], pivot)) up++;
      while (isLess(pivot, items[down])) down--;
    }
    const place = pivotEndsLeft ? down : down + 1;
    swap(place, pivotEndsLeft ? left : right);
    if (place <= k) left = place + 1;
    if (place >= k) right = place - 1;
  }
}

/** Puts the least `count` items first, in order. The rest are left as ClickHouse's own selection leaves them. */
export function partiallySorted<T>(items: readonly T[], count: number, compare: (a: T, b: T) => number): T[] {
  if (items.length > LONGEST_SELECTED) return items.toSorted(compare);
  const selected = [...items];
  select(selected, Math.min(count, items.length) - 1, (a, b) => {
    charge(COMPARISON_COST);
    return compare(a, b) < 0;
  });
  return selected.slice(0, count).sort(compare).concat(selected.slice(count));
}
