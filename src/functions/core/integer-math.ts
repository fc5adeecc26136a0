import type { Int } from '../../algorithms/numbers/integer.js';
import * as int from '../../algorithms/numbers/integer.js';
import { isPrime } from '../../algorithms/numbers/primes.js';
import { IntegerType, integerType, UInt8, UInt64 } from '../../types/index.js';
import {
  charge,
  defineFunction,
  exactInteger,
  Fault,
  nativeFloat,
  nativeInteger,
  optional,
  parameterKind,
} from '../framework/index.js';
import { checkDivisor, widened } from './arithmetic-kernels.js';
import { reverseBytes } from './reinterpretation.js';

const EUCLID_STEP_COST = 20;

function greatestCommonDivisor(a: Int, b: Int): Int {
  let [larger, smaller] = [int.abs(a), int.abs(b)];
  for (; smaller !== 0; charge(EUCLID_STEP_COST)) [larger, smaller] = [smaller, int.remainder(larger, smaller)];
  return larger;
}

const divisorFunction = (name: string, summary: string, compute: (a: Int, b: Int) => Int) =>
  defineFunction({
    name,
    summary,
    example: `${name}(12, 18)`,
    parameters: [exactInteger('a'), exactInteger('b')],
    bind([{ type: left }, { type: right }]) {
      const type = integerType(widened(Math.max(left.bits, right.bits)), left.signed || right.signed);
      const isAtEdge = (value: Int) => value === type.min || value === type.max;
      return {
        type,
        run(x, y) {
          checkDivisor(x, y, left);
          checkDivisor(y, x, right);
          const [a, b] = [type.wrap(x), type.wrap(y)];
          if (type.signed && (isAtEdge(a) || isAtEdge(b)))
            throw new Fault('DECIMAL_OVERFLOW', `an argument is at the edge of ${type.name}`);
          return type.wrap(compute(a, b));
        },
      };
    },
  });

export const divisors = [
  divisorFunction('gcd', 'The greatest common divisor.', greatestCommonDivisor),
  divisorFunction('lcm', 'The least common multiple.', (a, b) =>
    int.abs(int.multiply(int.divide(a, greatestCommonDivisor(a, b)), b)),
  ),
];

const POWER_COST = 30;

const integerPower = (base: number, largestExponent: number) =>
  defineFunction({
    name: `intExp${base}`,
    summary: `${base} to the power of n as a UInt64, which is 0 for a negative n and stops at its largest value.`,
    example: `intExp${base}(10)`,
    parameters: [nativeFloat('n')],
    returns: UInt64,
    run(n) {
      if (Number.isNaN(n)) throw new Fault('BAD_ARGUMENTS', 'the exponent is nan');
      charge(POWER_COST);
      const exponent = Math.trunc(n);
      return n < 0 ? 0 : exponent > largestExponent ? UInt64.max : int.fromBigInt(BigInt(base) ** BigInt(exponent));
    },
  });

export const powers = [integerPower(2, 63), integerPower(10, 19)];

export const factorial = defineFunction({
  name: 'factorial',
  anyCase: true,
  summary: 'The product of the numbers from 1 to n, for n up to 20.',
  example: 'factorial(10)',
  parameters: [nativeInteger('n')],
  returns: UInt64,
  run(n) {
    if (n > 20) throw new Fault('BAD_ARGUMENTS', `the factorial of ${n} does not fit UInt64; the most is 20`);
    let product: Int = 1;
    for (let factor = 2; factor <= n; factor++) product = int.multiply(product, factor);
    return product;
  },
});

export const byteSwap = defineFunction({
  name: 'byteSwap',
  anyCase: true,
  summary: 'An integer with its bytes in reverse order.',
  example: 'byteSwap(toUInt16(1))',
  parameters: [exactInteger('x')],
  bind([x]) {
    const type = integerType(x.type.bits, x.type.signed);
    return { type, run: (value) => type.fromBytes(reverseBytes(type.toBytes(value))) };
  },
});

const unsigned = (bits: number) =>
  parameterKind<Int>(
    `an unsigned integer of at most ${bits} bits`,
    (type) => type instanceof IntegerType && !type.signed && type.bits <= bits,
  );

const DEFAULT_ROUNDS = 25;
const MOST_ROUNDS = 256;

export const primeTests = [
  defineFunction({
    name: 'isPrime',
    summary: 'Whether a number is prime.',
    example: 'isPrime(97)',
    parameters: [unsigned(64)('n')],
    returns: UInt8,
    run: (n) => Number(isPrime(BigInt(n), 0)),
  }),
  defineFunction({
    name: 'isProbablePrime',
    summary: 'Whether a number is prime: certainly up to 64 bits, and by rounds of the Miller-Rabin test beyond.',
    example: "isProbablePrime(toUInt128('170141183460469231731687303715884105727'))",
    parameters: [unsigned(256)('n'), optional(unsigned(64)('rounds'), DEFAULT_ROUNDS)],
    returns: UInt8,
    run(n, rounds) {
      if (rounds < 1 || rounds > MOST_ROUNDS)
        throw new Fault('BAD_ARGUMENTS', `the rounds must be from 1 to ${MOST_ROUNDS}`);
      return Number(isPrime(BigInt(n), Number(rounds)));
    },
  }),
];
