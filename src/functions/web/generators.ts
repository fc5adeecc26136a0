import { fromBigInt, remainder } from '../../algorithms/numbers/integer.js';
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { UInt64 } from '../../types/index.js';
import { UUID } from '../../types/uuid.js';
import { any, charge, defineFunction, optional } from '../framework/index.js';
import { dateTime, unsigned } from './parameters.js';

/** A UUID is built from pieces, which take this many bytes until it is read. */
const GENERATION_COST = 400;
const WORD = 2 ** 32;

/** A time and a counter that rise together, so that IDs made within one millisecond differ and keep their order. */
class Sequence {
  time = Number.NEGATIVE_INFINITY;
  counter = 0;

  constructor(
    private readonly size: number,
    private readonly random: RandomSource,
  ) {}

  /** The counter starts anywhere in its lower half, so that separate sequences seldom meet. */
  restart(time: number): void {
    this.time = time;
    this.counter = Math.floor((this.random() / WORD) * (this.size / 2));
  }

  /** A full counter borrows the next millisecond. */
  advance(now: number): void {
    if (now > this.time) this.restart(now);
    else if (++this.counter === this.size) this.restart(this.time + 1);
  }
}

/** One value for all the calls in a compiled expression, which its random stream stands for. */
function perExpression<T extends object>(create: (random: RandomSource) => T): (random: RandomSource) => T {
  const values = new WeakMap<RandomSource, T>();
  return (random) => {
    const value = values.get(random) ?? create(random);
    values.set(random, value);
    return value;
  };
}

/** Writes the version and the variant over their bits. */
function assemble(version: number, a: number, b: number, c: number, d: number): Bytes {
  charge(GENERATION_COST);
  return UUID.fromWords(a, (b & ~0xf000) | (version << 12), (c & 0x3fffffff) | (1 << 31), d);
}

/** 48 bits of time, then 42 of counter and 32 random ones. */
function uuidV7({ time, counter }: Sequence, random: RandomSource): Bytes {
  return assemble(7, Math.floor(time / 2 ** 16), (time << 16) | Math.floor(counter / 2 ** 30), counter, random());
}

const newUUIDSequence = (random: RandomSource) => new Sequence(2 ** 42, random);
const clockSequence = perExpression(newUUIDSequence);
const givenTimeSequence = perExpression(newUUIDSequence);
const snowflakeSource = perExpression((random) => ({ sequence: new Sequence(2 ** 12, random), machine: random() }));

/** Calls that are written alike share one value, and this ignored argument tells them apart. */
const tag = optional(any('tag'));
const TRAITS = { isRandom: true, handlesNull: true, cost: 0 };

export const generateUUIDv4 = defineFunction({
  name: 'generateUUIDv4',
  summary: 'A random UUID. The tag only tells calls apart.',
  example: 'generateUUIDv4()',
  parameters: [tag],
  ...TRAITS,
  bind: (_, { random }) => ({ type: UUID, run: () => assemble(4, random(), random(), random(), random()) }),
});

export const generateUUIDv7 = defineFunction({
  name: 'generateUUIDv7',
  summary: 'A UUID of the current time, a rising counter and random bits. The tag only tells calls apart.',
  example: 'generateUUIDv7()',
  parameters: [tag],
  ...TRAITS,
  bind(_, { random, now }) {
    const sequence = clockSequence(random);
    return {
      type: UUID,
      run() {
        sequence.advance(now());
        return uuidV7(sequence, random);
      },
    };
  },
});

export const dateTimeToUUIDv7 = defineFunction({
  name: 'dateTimeToUUIDv7',
  summary: 'Like generateUUIDv7, for a given time.',
  example: "dateTimeToUUIDv7(toDateTime('2024-01-01 00:00:00'))",
  parameters: [dateTime('time')],
  ...TRAITS,
  bind(_, { random }) {
    const sequence = givenTimeSequence(random);
    return {
      type: UUID,
      run(seconds: number) {
        const time = seconds * 1000;
        if (time < sequence.time) sequence.restart(time);
        else sequence.advance(time);
        return uuidV7(sequence, random);
      },
    };
  },
});

export const generateSnowflakeID = defineFunction({
  name: 'generateSnowflakeID',
  summary: 'An ID of the current time, 10 bits of machine and a rising counter. The tag only tells calls apart.',
  example: 'generateSnowflakeID()',
  parameters: [tag, optional(unsigned('machine'))],
  ...TRAITS,
  bind(_, { random, now }) {
    const source = snowflakeSource(random);
    const { sequence } = source;
    return {
      type: UInt64,
      run(_tag, machine = source.machine) {
        charge(GENERATION_COST);
        sequence.advance(now());
        const low = (Number(remainder(machine, 1024)) << 12) | sequence.counter;
        return fromBigInt(BigInt.asUintN(63, (BigInt(sequence.time) << 22n) | BigInt(low)));
      },
    };
  },
});
