// Distances and similarities between sequences of bytes or code points.
import { charge } from '../../runtime/limits.js';

export type Sequence = readonly number[];

/** The fewest insertions, deletions, replacements and, if allowed, swaps of neighbours that are not edited again. */
export function editDistance(a: Sequence, b: Sequence, allowsSwaps: boolean): number {
  let start = 0;
  let height = a.length;
  let width = b.length;
  for (; height > 0 && width > 0 && a[start] === b[start]; start++) {
    height--;
    width--;
  }
  for (; height > 0 && width > 0 && a[start + height - 1] === b[start + width - 1]; height--) width--;
  if (height === 0 || width === 0) return height + width;
  charge(height * width * (allowsSwaps ? 1.5 : 1));

  let above: number[] = [];
  for (let j = 0; j <= width; j++) above.push(j);
  let twoAbove = above.slice();
  let row = above.slice();
  for (let i = 0; i < height; i++) {
    const item = a[start + i];
    const previous = allowsSwaps && i > 0 ? a[start + i - 1] : -1;
    let best = i + 1;
    row[0] = best;
    for (let j = 0; j < width; j++) {
      const other = b[start + j];
      best = item === other ? above[j] : Math.min(best, above[j], above[j + 1]) + 1;
      if (previous === other && j > 0 && item === b[start + j - 1]) best = Math.min(best, twoAbove[j - 1] + 1);
      row[j + 1] = best;
    }
    const spare = twoAbove;
    twoAbove = above;
    above = row;
    row = spare;
  }
  return above[width];
}

/** Neither sequence is empty. */
export function jaro(a: Sequence, b: Sequence): number {
  const reach = Math.max((Math.max(a.length, b.length) >> 1) - 1, 0);
  charge((a.length * Math.min(b.length, 2 * reach + 1)) / 2);
  const unmatched = b.slice();
  const matches: number[] = [];
  for (let i = 0; i < a.length; i++) {
    const end = Math.min(i + reach + 1, b.length);
    let j = Math.max(i - reach, 0);
    while (j < end && unmatched[j] !== a[i]) j++;
    if (j >= end) continue;
    unmatched[j] = -1;
    matches.push(a[i]);
  }
  const count = matches.length;
  if (count === 0) return 0;
  let outOfOrder = 0;
  for (let j = 0, next = 0; j < b.length; j++) if (unmatched[j] < 0 && b[j] !== matches[next++]) outOfOrder++;
  return (1 / 3) * (count / a.length + count / b.length + (count - outOfOrder / 2) / count);
}

export function jaroWinkler(a: Sequence, b: Sequence): number {
  const similarity = jaro(a, b);
  if (similarity <= 0.7) return similarity;
  let prefix = 0;
  while (prefix < Math.min(4, a.length) && a[prefix] === b[prefix]) prefix++;
  return similarity + prefix * 0.1 * (1 - similarity);
}
