import { type Bytes, countCodePoints, skipCodePoints } from '../../algorithms/text/utf8.js';
import { isNullable, StringType } from '../../types/index.js';
import {
  defineFunction,
  Fault,
  integer,
  type Naming,
  optional,
  reserveString,
  string,
  text,
} from '../framework/index.js';

interface Unit {
  count(s: Bytes): number;
  take(s: Bytes, count: number): Bytes;
}

const BYTES: Unit = { count: (s) => s.length, take: (s, count) => s.slice(0, count) };
const CODE_POINTS: Unit = { count: countCodePoints, take: (s, count) => s.slice(0, skipCodePoints(s, 0, count)) };

/** `count` units of `pattern`, repeated as needed. */
function padding(pattern: Bytes, count: number, unit: Unit): Bytes {
  const size = unit.count(pattern);
  if (size === 0) return padding(' ', count, unit);
  const repeats = Math.floor(count / size);
  reserveString(repeats * pattern.length);
  return size === 1 ? pattern.repeat(repeats) : pattern.repeat(repeats) + unit.take(pattern, count % size);
}

type Side = 'left' | 'right';

const LONGEST_PREPARED = 64;

const padder =
  (side: Side, unit: Unit) =>
  (s: Bytes, length: number, pad: Bytes): Bytes => {
    if (length < 0) throw new Fault('INDEX_OF_POSITIONAL_ARGUMENT_IS_OUT_OF_RANGE', `the length ${length} is negative`);
    const missing = length - unit.count(s);
    if (missing <= 0) return unit.take(s, length);
    return side === 'left' ? padding(pad, missing, unit) + s : s + padding(pad, missing, unit);
  };

/** For a constant length in bytes: each padding is built once. */
function preparedPadder(side: Side, length: number, pad: Bytes): (s: Bytes) => Bytes {
  const whole = padding(pad, length, BYTES);
  const paddings = new Array<Bytes | undefined>(length + 1);
  return (s) => {
    const missing = length - s.length;
    if (missing <= 0) return s.slice(0, length);
    paddings[missing] ??= whole.slice(0, missing);
    return side === 'left' ? paddings[missing] + s : s + paddings[missing];
  };
}

const padFunction = (side: Side, unit: Unit, naming: Pick<Naming, 'name' | 'anyCaseAliases' | 'example'>) =>
  defineFunction({
    ...naming,
    summary: `A string filled on the ${side} to a length in ${unit === BYTES ? 'bytes' : 'code points'}, or cut to it.`,
    parameters: [text('s'), integer('length'), optional(string('pad'), ' ')],
    staysColumn: true,
    bind([s, length, pad]) {
      const size = isNullable(length.fullType) ? undefined : length.constant;
      const pattern = pad ? (isNullable(pad.fullType) ? undefined : pad.constant) : ' ';
      const isPrepared =
        unit === BYTES && pattern !== undefined && size !== undefined && size >= 0 && size <= LONGEST_PREPARED;
      if (!isPrepared) return { type: StringType, run: padder(side, unit) };
      return { operands: [s], kernel: { type: StringType, run: preparedPadder(side, size, pattern) } };
    },
  });

export const pads = [
  padFunction('left', BYTES, { name: 'leftPad', anyCaseAliases: ['lpad'], example: "leftPad('abc', 7, '*')" }),
  padFunction('right', BYTES, { name: 'rightPad', anyCaseAliases: ['rpad'], example: "rightPad('abc', 7, '*')" }),
  padFunction('left', CODE_POINTS, { name: 'leftPadUTF8', example: "leftPadUTF8('né', 4, '·')" }),
  padFunction('right', CODE_POINTS, { name: 'rightPadUTF8', example: "rightPadUTF8('né', 4, '·')" }),
];
