// Evenly spread random numbers.
import { fromBigInt } from '../../algorithms/numbers/integer.js';
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import { type DataType, Float64, UInt32, UInt64, type Value } from '../../types/index.js';
import { any, defineFunction, type Naming, optional } from '../framework/index.js';
import { uniform } from './samplers.js';

/** `tag` is ignored: it only tells calls apart, which share one value when they are written alike. */
const DRAW = { parameters: [optional(any('tag'))], isRandom: true, handlesNull: true, cost: 0 } as const;

const draw = (naming: Naming, type: DataType, next: (random: RandomSource) => Value) =>
  defineFunction({ ...naming, ...DRAW, bind: (_, call) => ({ type, run: () => next(call.random) }) });

export const draws = [
  draw(
    { name: 'rand', anyCase: true, aliases: ['rand32'], summary: 'A random UInt32.', example: 'rand()' },
    UInt32,
    (random) => random(),
  ),
  draw({ name: 'rand64', summary: 'A random UInt64.', example: 'rand64()' }, UInt64, (random) =>
    fromBigInt((BigInt(random()) << 32n) | BigInt(random())),
  ),
  draw(
    { name: 'randCanonical', summary: 'A random number from 0 up to but not including 1.', example: 'randCanonical()' },
    Float64,
    uniform,
  ),
];

export const randConstant = defineFunction({
  name: 'randConstant',
  summary: 'A random UInt32 that is drawn once for a compiled expression.',
  example: 'randConstant()',
  ...DRAW,
  bind: (_, call) => call.constant(UInt32, call.random()),
});
