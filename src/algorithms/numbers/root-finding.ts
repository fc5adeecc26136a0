type Curve = (x: number) => number;

const MOST_STEPS = 100;
const RELATIVE_PRECISION = 2 ** -48;

/**
 * Newton's method, kept between bounds that close in with each step; it bisects where steps stop shrinking.
 * Gives where it came to rest, which need not be a root, or nan once the bounds have no change of sign between them.
 */
export function newtonRoot(f: Curve, slope: Curve, guess: number, lowest: number, highest: number): number {
  let [x, low, high] = [guess, lowest, highest];
  let [valueAtLow, valueAtHigh] = [0, 0];
  let [lastStep, stepBeforeLast] = [Number.MAX_VALUE, Number.MAX_VALUE];
  for (let round = 0; round < MOST_STEPS; round++) {
    const value = f(x);
    if (value === 0) break;
    let step = value / slope(x);
    if (Math.abs(2 * step) > Math.abs(stepBeforeLast)) {
      const half = (x - (step > 0 ? low : high)) / 2;
      step = x !== 0 && Math.abs(half) > Math.abs(x) ? Math.sign(step) * Math.abs(x) : half;
      lastStep = 3 * step;
    }
    const from = x;
    if (x - step <= low || x - step >= high) step = (x - (x - step <= low ? low : high)) / 2;
    x -= step;
    if (x === low || x === high) break;
    if (step > 0) [high, valueAtHigh] = [from, value];
    else [low, valueAtLow] = [from, value];
    if (valueAtLow * valueAtHigh > 0) return Number.NaN;
    if (!(Math.abs(x * RELATIVE_PRECISION) < Math.abs(step))) break;
    [stepBeforeLast, lastStep] = [lastStep, step];
  }
  return x;
}

/** A root between two bounds; nan unless `f` has opposite signs at them. */
export function bisectedRoot(f: Curve, lowest: number, highest: number): number {
  const signAtLow = Math.sign(f(lowest));
  if (!(signAtLow * f(highest) < 0)) return Number.NaN;
  let [low, high] = [lowest, highest];
  for (let round = 0; round < MOST_STEPS && high - low > Math.abs(low) * RELATIVE_PRECISION; round++) {
    const middle = (low + high) / 2;
    if (Math.sign(f(middle)) === signAtLow) low = middle;
    else high = middle;
  }
  return high;
}
