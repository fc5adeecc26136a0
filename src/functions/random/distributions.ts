import { fromFloat } from '../../algorithms/numbers/integer.js';
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import { type DataType, Float64, IntegerType, UInt8, UInt64, type Value } from '../../types/index.js';
import {
  type Argument,
  any,
  defineFunction,
  Fault,
  nativeFloat,
  optional,
  type Parameter,
} from '../framework/index.js';
import { binomial, chiSquared, exponential, gamma, normal, poisson, uniform } from './samplers.js';

/** The values that a parameter may have. None may be nan or infinite. */
interface Domain {
  readonly name: string;
  readonly expected: string;
  readonly code?: (value: number) => string;
  holds(value: number): boolean;
}

/** ClickHouse's max_rand_distribution_trials and max_rand_distribution_parameter. */
const MAX_TRIALS = 1e9;
const MAX_DEGREES = 1e6;

const real = (name: string): Domain => ({ name, expected: 'finite', holds: () => true });

const degrees = (name: string): Domain => ({
  name,
  expected: `above 0 and at most ${MAX_DEGREES}`,
  holds: (value) => value > 0 && value <= MAX_DEGREES,
});

/** Its fraction is dropped. */
const count = (name: string): Domain => ({
  name,
  expected: `from 0 to ${MAX_TRIALS}`,
  holds: (value) => value >= 0 && value < MAX_TRIALS + 1,
  code: (value) =>
    (value < 0 || value >= 2 ** 64) && Number.isFinite(value) ? 'CANNOT_CONVERT_TYPE' : 'BAD_ARGUMENTS',
});

const PROBABILITY: Domain = { name: 'probability', expected: 'from 0 to 1', holds: (p) => p >= 0 && p <= 1 };
const DEVIATION: Domain = { name: 'stddev', expected: 'finite and not negative', holds: (value) => value >= 0 };
const RATE: Domain = { name: 'rate', expected: 'finite and above 0', holds: (value) => value > 0 };

function checked(domain: Domain, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value) && domain.holds(value)) return value;
  const reason = `${domain.name} must be ${domain.expected}, not ${Float64.format(Number(value))}`;
  throw new Fault(domain.code?.(Number(value)) ?? 'BAD_ARGUMENTS', reason);
}

interface Distribution {
  /** What follows `rand` in the name. */
  readonly name: string;
  readonly summary: string;
  readonly sample: string;
  readonly type?: DataType;
  readonly domains: readonly [Domain] | readonly [Domain, Domain];
  draw(random: RandomSource, first: number, second: number): Value;
}

const DISTRIBUTIONS: readonly Distribution[] = [
  {
    name: 'Uniform',
    summary: 'A random number, evenly spread between two bounds.',
    sample: '5, 10',
    domains: [real('min'), real('max')],
    draw(random, min, max) {
      if (min > max) throw new Fault('BAD_ARGUMENTS', `min (${min}) must not be above max (${max})`);
      const share = uniform(random);
      return Number.isFinite(max - min) ? min + (max - min) * share : min * (1 - share) + max * share;
    },
  },
  {
    name: 'Normal',
    summary: 'A draw from a normal distribution.',
    sample: '100, 15',
    domains: [real('mean'), DEVIATION],
    draw: (random, mean, deviation) => mean + deviation * normal(random),
  },
  {
    name: 'LogNormal',
    summary: 'A random number whose logarithm is normal with that mean and deviation.',
    sample: '0, 0.5',
    domains: [real('mean'), DEVIATION],
    draw: (random, mean, deviation) => Math.exp(mean + deviation * normal(random)),
  },
  {
    name: 'Exponential',
    summary: 'A draw from an exponential distribution, whose mean is 1 / rate.',
    sample: '0.25',
    domains: [RATE],
    draw: (random, rate) => exponential(random) / rate,
  },
  {
    name: 'ChiSquared',
    summary: 'A draw from a chi-squared distribution.',
    sample: '4',
    domains: [degrees('degrees')],
    draw: chiSquared,
  },
  {
    name: 'StudentT',
    summary: "A draw from Student's t-distribution.",
    sample: '4',
    domains: [degrees('degrees')],
    draw: (random, n) => normal(random) * Math.sqrt(n / chiSquared(random, n)),
  },
  {
    name: 'FisherF',
    summary: 'A draw from an F-distribution.',
    sample: '4, 12',
    domains: [degrees('degrees1'), degrees('degrees2')],
    draw: (random, m, n) => (chiSquared(random, m) / chiSquared(random, n)) * (n / m),
  },
  {
    name: 'Bernoulli',
    summary: '1 with a given probability, otherwise 0.',
    sample: '0.3',
    type: UInt8,
    domains: [PROBABILITY],
    draw: (random, probability) => Number(uniform(random) < probability),
  },
  {
    name: 'Binomial',
    summary: 'How many of a number of random trials succeed.',
    sample: '20, 0.3',
    type: UInt64,
    domains: [count('trials'), PROBABILITY],
    draw: (random, trials, probability) => binomial(random, Math.floor(trials) + 0, probability),
  },
  {
    name: 'NegativeBinomial',
    summary: 'How many random trials fail before a number of them have succeeded.',
    sample: '5, 0.3',
    type: UInt64,
    domains: [count('successes'), PROBABILITY],
    draw(random, successes, probability) {
      if (successes < 1) return 0;
      const mean = (gamma(random, Math.floor(successes)) * (1 - probability)) / probability;
      const failures = mean < 2 ** 64 ? poisson(random, mean) : 2 ** 64;
      return failures < 2 ** 64 ? fromFloat(failures) : UInt64.max;
    },
  },
  {
    name: 'Poisson',
    summary: 'A draw from a Poisson distribution. The fraction of the mean is dropped.',
    sample: '6',
    type: UInt64,
    domains: [count('mean')],
    draw: (random, mean) => poisson(random, Math.floor(mean)),
  },
];

export const distributions = DISTRIBUTIONS.map(({ name, summary, sample, type = Float64, domains, draw }) => {
  const parameters: readonly Parameter[] = [...domains.map((domain) => nativeFloat(domain.name)), optional(any('tag'))];
  const [first, second] = domains;
  return defineFunction({
    name: `rand${name}`,
    summary,
    example: `rand${name}(${sample})`,
    parameters,
    isRandom: true,
    cost: 0,
    bind(args, call) {
      for (const argument of args.slice(0, domains.length) as Argument[]) {
        // An inferred variable's type is not the caller's choice.
        const isInferred = call.lenient && argument.constant === undefined;
        if (argument.type instanceof IntegerType && argument.type.signed && !isInferred)
          throw argument.wrongType('a float or an unsigned integer', 'Convert it with toFloat64(…).');
      }
      return { type, run: (a, b) => draw(call.random, checked(first, a), second ? checked(second, b) : 0) };
    },
  });
});
