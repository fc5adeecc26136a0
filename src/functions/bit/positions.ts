// Single bits: testing them, and listing those that are set.
import type { Int } from '../../algorithms/numbers/integer.js';
import { ArrayType, type IntegerType, StringType, UInt8, UInt64 } from '../../types/index.js';
import { charge, defineFunction, exactInteger, Fault, rest } from '../framework/index.js';
import { narrowInteger } from './operands.js';
import { shiftLeft, wordFrom } from './words.js';

function bitAt(type: IntegerType, value: Int, position: Int): number {
  if (position < 0 || position >= type.bits) {
    throw new Fault(
      'PARAMETER_OUT_OF_BOUND',
      `the bits of ${type.name} are numbered from 0 to ${type.bits - 1}, so there is no bit ${position}`,
    );
  }
  return wordFrom(value, Number(position)) & 1;
}

export const bitTest = defineFunction({
  name: 'bitTest',
  summary: 'The bit at a position, counted from 0 at the lowest.',
  example: 'bitTest(5, 2)',
  parameters: [narrowInteger('x'), narrowInteger('position')],
  bind: ([{ type }]) => ({ type: UInt8, run: (x, position) => bitAt(type, x, position) }),
});

const severalBitsTest = (quantifier: 'All' | 'Any') =>
  defineFunction({
    name: `bitTest${quantifier}`,
    summary: `Whether ${quantifier.toLowerCase()} of the bits at these positions are set.`,
    example: `bitTest${quantifier}(5, 0, 1)`,
    parameters: [narrowInteger('x'), rest(narrowInteger('position'), 1)],
    bind([{ type }, wanted], call) {
      // An inferred integer is always signed.
      const signed = !call.lenient && wanted.find((position) => position.type.signed);
      if (signed) throw signed.wrongType('an unsigned integer', 'Convert it with toUInt8(…).');
      return {
        type: UInt8,
        run(x, positions) {
          let count = 0;
          for (const position of positions) count += bitAt(type, x, position);
          return Number(quantifier === 'All' ? count === positions.length : count > 0);
        },
      };
    },
  });

export const severalBitsTests = [severalBitsTest('All'), severalBitsTest('Any')];

function setPositions(value: Int, bits: number): number[] {
  const positions: number[] = [];
  for (let base = 0; base < bits; base += 32) {
    for (let word = wordFrom(value, base); word !== 0; word &= word - 1) {
      const position = base + 31 - Math.clz32(word & -word);
      if (position < bits) positions.push(position);
    }
  }
  return positions;
}

const POWER_COST = 36;

function powersOfTwo(type: IntegerType, value: Int): Int[] {
  const positions = setPositions(value, type.bits);
  charge(positions.length * POWER_COST);
  return positions.map((position) => type.wrap(shiftLeft(1, position)));
}

export const bitPositionsToArray = defineFunction({
  name: 'bitPositionsToArray',
  summary: 'The positions of the bits that are set, lowest first.',
  example: 'bitPositionsToArray(50)',
  parameters: [exactInteger('x')],
  bind: ([{ type }]) => ({ type: new ArrayType(UInt64), run: (x) => setPositions(x, type.bits) }),
});

export const bitmaskToArray = defineFunction({
  name: 'bitmaskToArray',
  summary: 'The powers of two that add up to an integer.',
  example: 'bitmaskToArray(50)',
  parameters: [narrowInteger('x')],
  bind: ([{ type }]) => ({ type: new ArrayType(type), run: (x) => powersOfTwo(type, x) }),
});

export const bitmaskToList = defineFunction({
  name: 'bitmaskToList',
  summary: 'The powers of two that add up to an integer, as text with commas.',
  example: 'bitmaskToList(50)',
  parameters: [narrowInteger('x')],
  bind: ([{ type }]) => ({ type: StringType, run: (x) => powersOfTwo(type, x).join(',') }),
});
