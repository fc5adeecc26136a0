// Floats added up as a vector unit adds them, which decides the last digits.

export type Round = (value: number) => number;

/** Multiplying by this splits a double into halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

/** `a * b + c` without rounding the product, as the processor's fused instruction gives it. */
export function multiplyAdd(a: number, b: number, c: number): number {
  const product = a * b;
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const productError = aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
  const sum = product + c;
  const added = sum - product;
  const error = product - (sum - added) + (c - added) + productError;
  // Near overflow the halves are not finite.
  return Number.isFinite(error) ? sum + error : sum;
}

/** Deals whole rounds of the indexes below `length` to separate totals, adds those, and then takes in the rest. */
export function sumInLanes(
  length: number,
  lanes: number,
  round: Round,
  step: (total: number, index: number) => number,
): number {
  const dealt = length - (length % lanes);
  let total = 0;
  for (let lane = 0; lane < lanes && lane < dealt; lane++) {
    let part = 0;
    for (let i = lane; i < dealt; i += lanes) part = round(step(part, i));
    total = round(total + part);
  }
  for (let i = dealt; i < length; i++) total = round(step(total, i));
  return total;
}
