// Draws from probability distributions, each in constant or logarithmic expected time.
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import { charge } from '../framework/index.js';

const DRAW_COST = 50;
/** Up to here, counting trials one by one is quicker than splitting them. */
const FEW_TRIALS = 16;

/** From 0 up to but not including 1, with 53 random bits. */
export function uniform(random: RandomSource): number {
  charge(DRAW_COST);
  return ((random() >>> 5) * 2 ** 26 + (random() >>> 6)) / 2 ** 53;
}

/** With mean 1. */
export const exponential = (random: RandomSource): number => 0 - Math.log1p(-uniform(random));

/** With mean 0 and deviation 1, by the Box–Muller transform. */
export const normal = (random: RandomSource): number =>
  Math.sqrt(2 * exponential(random)) * Math.cos(2 * Math.PI * uniform(random));

/** With scale 1, by Marsaglia and Tsang's method. */
export function gamma(random: RandomSource, shape: number): number {
  if (shape < 1) return gamma(random, shape + 1) * Math.exp(-exponential(random) / shape);
  const base = shape - 1 / 3;
  for (;;) {
    const x = normal(random);
    const cube = (1 + x / Math.sqrt(9 * base)) ** 3;
    if (cube > 0 && -exponential(random) < (x * x) / 2 + base * (1 - cube + Math.log(cube))) return base * cube;
  }
}

/** Never 0, to which few degrees of freedom would underflow, so that it can divide. */
export const chiSquared = (random: RandomSource, degrees: number): number =>
  Math.max(2 * gamma(random, degrees / 2), Number.MIN_VALUE);

/** The median of the trials' uniform draws follows a beta distribution, and settles half of them at once. */
export function binomial(random: RandomSource, trials: number, probability: number): number {
  if (probability <= 0 || probability >= 1) return probability <= 0 ? 0 : trials;
  if (trials <= FEW_TRIALS) {
    let successes = 0;
    for (let i = 0; i < trials; i++) if (uniform(random) < probability) successes++;
    return successes;
  }
  const rank = Math.ceil(trials / 2);
  const below = gamma(random, rank);
  const median = below / (below + gamma(random, trials + 1 - rank));
  return median < probability
    ? rank + binomial(random, trials - rank, (probability - median) / (1 - median))
    : binomial(random, rank - 1, probability / median);
}

/** Counts arrivals up to the time `mean`. The time of the nth follows a gamma distribution, which skips most. */
export function poisson(random: RandomSource, mean: number): number {
  if (mean <= FEW_TRIALS) {
    let count = 0;
    for (let time = exponential(random); time < mean; time += exponential(random)) count++;
    return count;
  }
  const skipped = Math.floor(mean * 0.875);
  const time = gamma(random, skipped);
  return time < mean ? skipped + poisson(random, mean - time) : binomial(random, skipped - 1, mean / time);
}
