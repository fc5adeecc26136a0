import { charge } from '../../runtime/limits.js';

const STEP_COST = 80;
/** As Miller-Rabin bases these decide every number below 3.3e24. */
const FIRST_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];

function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n, square = (square * square) % modulus) {
    if (rest & 1n) result = (result * square) % modulus;
  }
  return result;
}

/** Miller-Rabin: exact up to 64 bits, and with `rounds` bases beyond. */
export function isPrime(n: bigint, rounds: number): boolean {
  charge(STEP_COST);
  if (n < 2n) return false;
  const factor = FIRST_PRIMES.find((prime) => n % prime === 0n);
  if (factor) return n === factor;
  let odd = n - 1n;
  let twos = 0;
  for (; (odd & 1n) === 0n; odd >>= 1n) twos++;
  const bits = n.toString(2).length;
  for (let round = 0; round < Math.max(FIRST_PRIMES.length, bits > 64 ? rounds : 0); round++) {
    charge(bits * STEP_COST * (bits > 64 ? 4 : 1));
    let x = powerModulo(FIRST_PRIMES[round] ?? BigInt(round * round + round + 41), odd, n);
    if (x === 1n) continue;
    for (let i = 1; i < twos && x !== n - 1n; i++) x = (x * x) % n;
    if (x !== n - 1n) return false;
  }
  return true;
}
