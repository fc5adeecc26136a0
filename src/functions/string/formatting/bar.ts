import { encodeCodePoint } from '../../../algorithms/text/utf8.js';
import { StringType } from '../../../types/index.js';
import { charge, defineFunction, Fault, float, optional } from '../../framework/index.js';

const MAX_WIDTH = 1000;
const DRAWING_COST = 60;
/** The seven code points after it are the blocks of seven eighths down to one. */
const FULL_BLOCK = 0x2588;

export const bar = defineFunction({
  name: 'bar',
  summary: 'A bar of block characters that is `width` long when x reaches `max`, drawn to an eighth of a character.',
  example: 'bar(7, 0, 10, 8)',
  parameters: [float('x'), float('min'), float('max'), optional(float('width'), 80)],
  returns: StringType,
  run(x, min, max, width) {
    if (Number.isNaN(width)) throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the width must not be nan');
    if (width < 1 || width > MAX_WIDTH)
      throw new Fault('ARGUMENT_OUT_OF_BOUND', `the width must be from 1 to ${MAX_WIDTH}, not ${width}`);
    if (!(x > min) || Number.isNaN(max)) return '';
    const length = x >= max ? width : ((x - min) / (max - min)) * width;
    if (!Number.isFinite(length)) throw new Fault('BAD_ARGUMENTS', `${x} has no place between ${min} and ${max}`);
    charge(DRAWING_COST);
    const eighths = Math.floor((length % 1) * 8);
    return encodeCodePoint(FULL_BLOCK).repeat(length) + (eighths > 0 ? encodeCodePoint(FULL_BLOCK + 8 - eighths) : '');
  },
});
