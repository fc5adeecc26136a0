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

/** The part of a dotted name that tells it from its siblings. */
const lastPart = (name: string) => name.slice(name.lastIndexOf('.') + 1);

const sortedLetters = (word: string) => [...word].sort().join('');

/** In three letters or fewer, a wrong or an extra one makes another word: `now` is no slip for `not`. */
const isPlausibleIfShort = (typed: string, meant: string): boolean =>
  typed.length > 3 || meant.length > typed.length || sortedLetters(typed) === sortedLetters(meant);

/** The candidate that `name` is most likely a misspelling of. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  const length = name.includes('.') ? Math.max(lastPart(name).length, 3) : name.length;
  const mostEdits = length < 3 ? 0 : Math.min(3, Math.max(1, Math.floor(length / 4)));
  let best: string | undefined;
  let bestScore = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    charge(CELL_COST);
    if (candidate === name || Math.abs(candidate.length - name.length) > mostEdits) continue;
    const other = candidate.toLowerCase();
    const distance = typoDistance(wanted, other, mostEdits + 1);
    if (distance > mostEdits || !isPlausibleIfShort(lastPart(wanted), lastPart(other))) continue;
    // People seldom get the first letter wrong.
    const score = 2 * distance + Number(other[0] !== wanted[0]);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** A "Did you mean" sentence, if any candidate is near. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest && `Did you mean ${nearest}?`;
}
