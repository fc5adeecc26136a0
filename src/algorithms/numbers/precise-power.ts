// JavaScript's `**` is often one unit off in the last place, where C's pow is almost never.
import { multiplyAdd } from './float-sums.js';

/** ln 2 in two parts, the first with so few bits that its multiples by a binary exponent are exact. */
const LN2_HIGH = Math.round(Math.LN2 * 2 ** 32) / 2 ** 32;
const LN2_LOW = -4.2009150726810846e-11;
const LAST_ODD_POWER = 27;
/** The logarithm's error is multiplied by the exponent, and beyond this would undo the gain. */
const LARGEST_EXPONENT = 2048;

/** The natural logarithm as parts to be added, from the series of 2 atanh((m - 1) / (m + 1)). */
function logParts(value: number): number[] {
  const twos = Math.round(Math.log2(value));
  const excess = value / 2 ** twos - 1;
  const ratio = excess / (2 + excess);
  const ratioError = multiplyAdd(-ratio, excess, excess - 2 * ratio) / (2 + excess);
  const square = ratio * ratio;
  const cube = square * ratio;
  const cubeError = multiplyAdd(square, ratio, -cube) + multiplyAdd(ratio, ratio, -square) * ratio;
  const third = cube / 3;
  const thirdError = (multiplyAdd(-3, third, cube) + cubeError) / 3;
  let series = 0;
  for (let power = LAST_ODD_POWER; power > 3; power -= 2) series = (series + 1 / power) * square;
  const rest = cube * series + thirdError + ratioError / (1 - square);
  return [twos * LN2_HIGH, 2 * ratio, 2 * third, 2 * rest + twos * LN2_LOW];
}

const isModerate = (value: number) => value > 1e-290 && value < 1e290;

/** `base ** exponent`, corrected by how far its logarithm is from the one it should have. */
export function precisePower(base: number, exponent: number): number {
  const estimate = base ** exponent;
  if (!(isModerate(base) && isModerate(estimate) && Math.abs(exponent) <= LARGEST_EXPONENT)) return estimate;
  const wanted = logParts(base);
  const found = logParts(estimate);
  // The large terms nearly cancel, so the rounding errors of their products and sums are gathered apart.
  let gap = 0;
  let errors = 0;
  const take = (term: number) => {
    const sum = gap + term;
    errors += Math.abs(gap) > Math.abs(term) ? gap - sum + term : term - sum + gap;
    gap = sum;
  };
  for (let i = 0; i < wanted.length; i++) {
    const product = exponent * wanted[i];
    errors += multiplyAdd(exponent, wanted[i], -product);
    take(product);
    take(-found[i]);
  }
  return estimate + estimate * (gap + errors);
}
