// The gamma and error functions, to about 14 digits.

const STIRLING_FROM = 15;
/** B(2k) / (2k (2k - 1)), the coefficients of Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360];
const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);
const SQRT_PI = Math.sqrt(Math.PI);

const stirlingTail = (x: number): number =>
  STIRLING.reduceRight((sum, coefficient) => coefficient + sum / (x * x), 0) / x;

/** Reduces the argument first, which keeps the digits that multiplying by pi would lose. */
function sinPi(x: number): number {
  const nearest = Math.round(x);
  return Math.sin(Math.PI * (x - nearest)) * (nearest % 2 === 0 ? 1 : -1);
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (Number.isNaN(x) || (x < 0 && Math.floor(x) === x)) return Number.NaN;
  if (x > 172) return Infinity;
  if (x < -0.5) return Math.PI / (sinPi(x) * -x) / gamma(-x);
  let product = 1;
  if (Number.isInteger(x)) {
    for (let factor = 2; factor < x; factor++) product *= factor;
    return product;
  }
  let shifted = x;
  for (; shifted < STIRLING_FROM; shifted++) product *= shifted;
  // The power is taken in halves because whole it overflows before the result does.
  const root = shifted ** ((shifted - 0.5) / 2);
  return (root * Math.exp(stirlingTail(shifted) - shifted) * root * SQRT_TWO_PI) / product;
}

/** The logarithm of the magnitude of `gamma`. */
export function logGamma(x: number): number {
  if (x === Infinity || x === 0) return Infinity;
  if (x < 0 && Math.floor(x) === x) return Number.NaN;
  if (x < -0.5) return Math.log(Math.PI / Math.abs(sinPi(x) * x)) - logGamma(-x);
  if (x < STIRLING_FROM) return Math.log(Math.abs(gamma(x + 1))) - Math.log(Math.abs(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(SQRT_TWO_PI) + stirlingTail(x);
}

/** Below this the power series converges quickly; above, the continued fraction does. */
const SERIES_LIMIT = 2;
const FRACTION_TERMS = 80;

function erfSeries(x: number): number {
  let sum = 0;
  for (let term = x, n = 1; sum + term !== sum; n += 2) {
    sum += term;
    term *= (2 * x * x) / (n + 2);
  }
  return x === 0 ? x : (2 / SQRT_PI) * Math.exp(-x * x) * sum;
}

function erfcFraction(x: number): number {
  let denominator = x;
  for (let n = FRACTION_TERMS; n > 0; n--) denominator = x + n / 2 / denominator;
  return Math.exp(-x * x) / SQRT_PI / denominator;
}

export const erf = (x: number): number =>
  Math.abs(x) < SERIES_LIMIT ? erfSeries(x) : Math.sign(x) * (1 - erfcFraction(Math.abs(x)));

export const erfc = (x: number): number => (x >= SERIES_LIMIT ? erfcFraction(x) : 1 - erf(x));
