import { add, divide, type Int, subtract } from '../../algorithms/numbers/integer.js';
import {
  ArrayType,
  baseType,
  isNativeInteger,
  isNativeNumber,
  isOnlyNull,
  Nothing,
  NullType,
  UInt32,
} from '../../types/index.js';
import { any, array, charge, checkArrayLength, defineFunction, Fault, optional } from '../framework/index.js';
import { arrayOf, BIGINT_COST, fillerOf, isAbsent, NEVER_CONSTANT, orNull, wholeNumber } from './elements.js';

function series(start: Int, end: Int, step: Int): Int[] {
  if (step === 0) throw new Fault('ARGUMENT_OUT_OF_BOUND', 'the step cannot be 0');
  const isEmpty = step > 0 ? start >= end : start <= end;
  const length = isEmpty ? 0 : Number(divide(subtract(subtract(end, start), step > 0 ? 1 : -1), step)) + 1;
  checkArrayLength(length);
  if (typeof start === 'bigint' || typeof end === 'bigint') charge(length * BIGINT_COST);
  let next = start;
  return arrayOf(length, () => {
    const value = next;
    next = add(next, step);
    return value;
  });
}

export const range = defineFunction({
  name: 'range',
  summary: 'The integers from start, or 0, up to but not including end.',
  example: 'range(1, 10, 3)',
  parameters: [optional(any('start'), 0), any('end'), optional(any('step'), 1)],
  handlesNull: true,
  bind(args, call) {
    const types = args.flatMap((arg) => (arg ? [arg.type] : []));
    if (types.some(isOnlyNull)) return call.constant(NullType, null);
    if (types.includes(Nothing)) return call.constant(Nothing, null);
    const wrong = args.find((arg) => arg && !isNativeInteger(baseType(arg.type)));
    if (wrong) throw wrong.wrongType('an integer of at most 64 bits');
    return {
      type: new ArrayType(call.commonType(types.map(baseType))),
      run(start: Int | null, end: Int | null, step: Int | null) {
        if (start === null || end === null || step === null)
          throw new Fault('BAD_ARGUMENTS', 'no argument can be NULL');
        if (types.length === 1 && end < 0) throw new Fault('ARGUMENT_OUT_OF_BOUND', `the end is negative: ${end}`);
        return series(start, end, step);
      },
    };
  },
});

const EMPTY_ARRAY_TYPES = 'UInt8 UInt16 UInt32 UInt64 Int8 Int16 Int32 Int64 Float32 Float64 Date DateTime String';

export const emptyArrays = EMPTY_ARRAY_TYPES.split(' ').map((name) =>
  defineFunction({
    name: `emptyArray${name}`,
    summary: `An Array(${name}) with no elements.`,
    example: `emptyArray${name}()`,
    parameters: [],
    ...NEVER_CONSTANT,
    returns: (_, call) => new ArrayType(call.parseType(name)),
    run: () => [],
  }),
);

export const emptyArrayToSingle = defineFunction({
  name: 'emptyArrayToSingle',
  summary: 'The array, or an array of one default value if it is empty.',
  example: 'emptyArrayToSingle(emptyArrayString())',
  parameters: [array('array')],
  lowCardinality: 'keep',
  bind([source], call) {
    const element = fillerOf(source, call);
    return { type: new ArrayType(element), run: (values) => (values.length > 0 ? values : [element.defaultValue]) };
  },
});

export const arrayWithConstant = defineFunction({
  name: 'arrayWithConstant',
  summary: 'An array that holds one value a number of times.',
  example: "arrayWithConstant(3, 'x')",
  parameters: [
    { ...wholeNumber('length'), expected: 'a number of at most 64 bits', accepts: isNativeNumber },
    any('value'),
  ],
  handlesNull: true,
  returns: ([, value]) => new ArrayType(value.type),
  run(length, value) {
    if (length < 0) throw new Fault('TOO_LARGE_ARRAY_SIZE', `the length is negative: ${length}`);
    return arrayOf(length, () => value);
  },
});

export const arrayResize = defineFunction({
  name: 'arrayResize',
  summary: 'The array cut or filled to a size: at its end, or at its start if the size is negative.',
  example: 'arrayResize([1, 2], 4, 9)',
  parameters: [orNull(array('array')), wholeNumber('size'), optional(any('filler'))],
  handlesNull: true,
  bind([source, , filler], call) {
    if (isAbsent(source, call.lenient)) return source;
    const element = filler ? call.commonType([source.type.element, filler.type]) : fillerOf(source, call);
    const type = new ArrayType(element);
    source.convertTo(type);
    filler?.convertTo(element);
    return {
      type,
      run(values, size, fill = element.defaultValue) {
        const start = size < 0 ? values.length + size : 0;
        return arrayOf(Math.abs(size), (i) => (start + i >= 0 && start + i < values.length ? values[start + i] : fill));
      },
    };
  },
});

export const arrayEnumerate = defineFunction({
  name: 'arrayEnumerate',
  summary: 'The positions of an array, from 1.',
  example: "arrayEnumerate(['a', 'b', 'c'])",
  parameters: [array('array')],
  returns: () => new ArrayType(UInt32),
  run: (values) => values.map((_, i) => i + 1),
});
