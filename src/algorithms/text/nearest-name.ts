import { charge } from '../../runtime/limits.js';

const LONGEST_NAME = 64;
const CELL_COST = 4;

/** Edits between two words, where swapping neighbours is one edit. Gives up at `bound`. */
function typoDistance(a: string, b: string, bound: number): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], twoBack[j - 2] + 1);
    }
    charge((b.length + 8) * 2 * CELL_COST);
    if (Math.min(...row) >= bound) return bound;
    twoBack = previous;
    previous = row;
  }
  return previous[b.length];
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    charge(CELL_COST);
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = typoDistance(wanted, candidate.toLowerCase(), bound);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** A "Did you mean" sentence, if any candidate is near. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest && `Did you mean ${nearest}?`;
}
