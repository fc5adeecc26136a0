import { add, divide, type Int, multiply, rescale, subtract } from '../../../algorithms/numbers/integer.js';
import { ArrayType, DecimalType, Int64, IntegerType, type NumberType, UInt32 } from '../../../types/index.js';
import {
  type Argument,
  charge,
  constant,
  defineFunction,
  number,
  optional,
  reserveArray,
} from '../../framework/index.js';
import { dateTime } from '../parameters.js';

const HALF_HOUR = 1800;
const BIGINT_COST = 40;

function decimalScale(argument: Argument<Int, NumberType>): number {
  if (argument.type instanceof DecimalType && argument.type.byteWidth === 8) return argument.type.scale;
  throw argument.wrongType('Decimal64 for a DateTime64', 'Convert it with toDecimal64(…, 3).');
}

function positive(size: Argument<Int> | undefined, step: Int): Int {
  if (size && step <= 0) throw size.fault('ILLEGAL_COLUMN', 'the size of a slot must be positive');
  return step;
}

function slots(start: Int, end: Int, size: Int): Int[] {
  const first = divide(start, size);
  const count = Math.max(Number(subtract(divide(end, size), first)) + 1, 0);
  reserveArray(count);
  if (typeof start === 'bigint' || typeof end === 'bigint') charge(count * BIGINT_COST);
  const result: Int[] = [];
  for (let slot = multiply(first, size); result.length < count; slot = add(slot, size)) result.push(slot);
  return result;
}

export const timeSlots = defineFunction({
  name: 'timeSlots',
  summary: 'The starts of the slots that a span of seconds touches. A slot is half an hour unless its size is given.',
  example: "timeSlots(toDateTime('2024-02-29 13:47:31'), toUInt32(3600))",
  parameters: [dateTime('start'), number('duration'), optional(constant(number('size')))],
  bind([{ type: source }, duration, size]) {
    if (!source.is64) {
      if (duration.type !== UInt32) throw duration.wrongType('UInt32 for a DateTime', 'Convert it with toUInt32(…).');
      if (size && !(size.type instanceof IntegerType && !size.type.signed && size.type.bits <= 64))
        throw size.wrongType('an unsigned integer for a DateTime');
      const step = positive(size, UInt32.wrap(size?.constant ?? HALF_HOUR));
      return {
        type: new ArrayType(source),
        run: (start, seconds) => slots(start, UInt32.wrap(add(start, seconds)), step),
      };
    }
    const durationScale = decimalScale(duration);
    const sizeScale = size ? decimalScale(size) : 0;
    const type = source.withScale(Math.max(source.scale, durationScale, sizeScale));
    const step = positive(size, rescale(size?.constant ?? HALF_HOUR, sizeScale, type.scale));
    return {
      type: new ArrayType(type),
      run(value, length) {
        const start = Int64.wrap(rescale(value, source.scale, type.scale));
        return slots(start, Int64.wrap(add(start, rescale(length, durationScale, type.scale))), step);
      },
    };
  },
});
