import { charge } from '../../runtime/limits.js';
import { lazy } from '../caches/lazy.js';

/** Below this a Float32 has fewer bits, and so may need fewer than six digits. */
const SMALLEST_NORMAL = 2 ** -126;
const LARGEST_EXACT_POWER = 22;
const ATTEMPT_COST = 10;
const TEXT_COST = 100;

const powersOfTen = lazy(() => Array.from({ length: 56 }, (_, exponent) => Number(`1e${exponent}`)));

const shifted = (value: number, places: number): number =>
  places < 0 ? value / powersOfTen()[-places] : value * powersOfTen()[places];

/** The Float64 nearest to `digits` times ten to the power of `exponent`. */
function decimal(digits: number, exponent: number): number {
  if (Math.abs(exponent) <= LARGEST_EXACT_POWER) return shifted(digits, exponent);
  charge(TEXT_COST);
  return Number(`${digits}e${exponent}`);
}

/** The decimal with the fewest digits that reads back as a positive Float32: the nearest, and of two the even one. */
export function shortestFloat32(value: number): number {
  for (let places = (value < SMALLEST_NORMAL ? 0 : 5) - Math.floor(Math.log10(value)); ; places++) {
    charge(ATTEMPT_COST);
    const exact = shifted(value, places);
    const rounded = Math.round(exact);
    const digits = rounded - exact === 0.5 ? rounded - (rounded % 2) : rounded;
    const nearest = decimal(digits, -places);
    if (Math.fround(nearest) === value) return nearest;
    // A power of two has twice as much room above it as below.
    const above = nearest < value ? decimal(digits + 1, -places) : nearest;
    if (Math.fround(above) === value) return above;
  }
}
