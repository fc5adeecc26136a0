import type { Int } from '../../algorithms/numbers/integer.js';
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import type { Values } from '../../types/index.js';
import { array, type Call, charge, defineFunction, exactInteger, integer, optional } from '../framework/index.js';
import { wrappedInteger } from './elements.js';

const PCG_MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;
const MASK_64 = (1n << 64n) - 1n;
const MASK_128 = (1n << 128n) - 1n;
const DRAW_COST = 8;
const SEEDED_DRAW_COST = 140;

/** The low half of each output of pcg64_fast, so that a seed gives the order that ClickHouse gives. */
function pcgRandom(seed: Int): RandomSource {
  let state = (BigInt(seed) & MASK_64) | 3n;
  return () => {
    charge(SEEDED_DRAW_COST);
    state = (state * PCG_MULTIPLIER) & MASK_128;
    const [folded, turn] = [((state >> 64n) ^ state) & MASK_64, state >> 122n];
    return Number(((folded >> turn) | (folded << (64n - turn))) & 0xffffffffn);
  };
}

/** Uniform in [0, bound), by rejection. */
function below(bound: number, random: RandomSource): number {
  const mask = -1 >>> Math.clz32(bound - 1);
  for (;;) {
    charge(DRAW_COST);
    const drawn = random() & mask;
    if (drawn < bound) return drawn;
  }
}

/** Fisher–Yates, stopped after `count` places. */
function shuffled(values: Values, count: number, random: RandomSource): Values {
  const result = [...values];
  for (let i = 0; i < count && i < result.length - 1; i++) {
    const j = i + below(result.length - i, random);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

const sourceFor = (seed: Int | undefined, call: Call) => (seed === undefined ? call.random : pcgRandom(seed));

const RANDOM_ORDER = { isRandom: true } as const;

export const arrayShuffle = defineFunction({
  name: 'arrayShuffle',
  anyCase: true,
  summary: 'The elements in random order, which a seed makes repeatable.',
  example: 'arrayShuffle([1, 2, 3, 4], 7)',
  parameters: [array('array'), optional(exactInteger('seed'))],
  ...RANDOM_ORDER,
  bind: ([{ type }], call) => ({ type, run: (values, seed) => shuffled(values, values.length, sourceFor(seed, call)) }),
});

export const arrayPartialShuffle = defineFunction({
  name: 'arrayPartialShuffle',
  anyCase: true,
  summary: 'The elements with a random choice of them in the first limit places; a limit of 0 shuffles all.',
  example: 'arrayPartialShuffle([1, 2, 3, 4], 2, 7)',
  parameters: [array('array'), optional(wrappedInteger('limit'), 0), optional(exactInteger('seed'))],
  ...RANDOM_ORDER,
  bind: ([{ type }], call) => ({
    type,
    run: (values, limit, seed) => shuffled(values, limit > 0 ? limit : values.length, sourceFor(seed, call)),
  }),
});

export const arrayRandomSample = defineFunction({
  name: 'arrayRandomSample',
  summary: 'A random choice of so many elements, none taken twice.',
  example: "length(arrayRandomSample(['a', 'b', 'c'], 2))",
  parameters: [array('array'), integer('count')],
  ...RANDOM_ORDER,
  bind([{ type }, wanted], call) {
    if (wanted.type.signed && !call.lenient) throw wanted.wrongType('an unsigned integer');
    return {
      type,
      run(values, count) {
        if (count < 0) throw wanted.fault('BAD_ARGUMENTS', `the count is negative: ${count}`);
        return shuffled(values, count, call.random).slice(0, count);
      },
    };
  },
});
