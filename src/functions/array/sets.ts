import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  Bool,
  baseType,
  type Converter,
  caster,
  type DataType,
  DecimalType,
  EnumType,
  Float64,
  FloatType,
  IntegerType,
  isNullable,
  Nothing,
  noCommonType,
  TextType,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import { DateTimeType, DateType } from '../../types/time/index.js';
import { exactConverter } from '../core/exact-conversion.js';
import type { ArrayArgument } from '../core/lambda-over-arrays.js';
import { array, type Call, defineFunction, Fault, type Kernel, rest } from '../framework/index.js';
import { arithmeticCost, NEVER_CONSTANT, unifyElements } from './elements.js';
import { hashOrder } from './hash-order.js';
import { countArraysWith, countDistinct, numberer } from './numbering.js';
import { findSubtype } from './subtype.js';

/** ClickHouse drops an integer or a date that the subtype does not hold, but rounds and pads other values to fit. */
function narrower(source: DataType, target: DataType, call: Call): Converter {
  const from = baseType(source);
  const isFitted = from instanceof FloatType || from instanceof DecimalType || from instanceof TextType;
  const exact = exactConverter(source, target);
  if (!isFitted || call.lenient) return exact;
  const fit = caster(from, baseType(target));
  // Nullable text that is too long for a FixedString becomes NULL, where plain text is refused.
  const width = from instanceof TextType && isNullable(source) ? baseType(target).byteWidth : undefined;
  const isTooLong = (value: Value) => width !== undefined && (value as Bytes).length > width;
  return (value) => (value === null || isTooLong(value) ? exact(null) : fit(value));
}

function intersection(arrays: readonly ArrayArgument[], call: Call): Kernel<[readonly Values[]]> {
  const types = arrays.map(({ type }) => type.element);
  if (types.includes(Nothing)) return { type: new ArrayType(Nothing), run: () => [] };
  const element = findSubtype(types) ?? (call.lenient ? call.commonType(types) : undefined);
  if (!element) throw noCommonType(types);
  const converters = types.map((type) => narrower(type, element, call));
  const number = numberer(element);
  return {
    type: new ArrayType(element),
    cost: types.reduce((most, type) => Math.max(most, arithmeticCost(type)), 1),
    run(columns) {
      const numbered = number(
        columns.map((column, i) => column.map((value) => converters[i](value)).filter((value) => value !== undefined)),
      );
      const counts = countArraysWith(numbered);
      return numbered.distinct.filter((_, id) => counts[id] === columns.length);
    },
  };
}

export const arrayIntersect = defineFunction({
  name: 'arrayIntersect',
  summary: 'The distinct elements that are in all of the arrays.',
  example: 'arrayIntersect([3, 1, 2], [2, 3, 4])',
  parameters: [rest(array('array'), 1)],
  bind: ([arrays], call) => intersection(arrays, call),
});

export const arrayJaccardIndex = defineFunction({
  name: 'arrayJaccardIndex',
  summary: 'The size of the intersection of two sets over the size of their union.',
  example: 'arrayJaccardIndex([1, 2], [2, 3])',
  parameters: [array('a'), array('b')],
  bind(arrays, call) {
    const isUntyped = arrays.some(({ type }) => type.element === Nothing) && !call.lenient;
    const { run, cost } = intersection(arrays, call);
    return {
      type: Float64,
      cost,
      run(a, b) {
        if (isUntyped && a.length + b.length === 0)
          throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'both arrays are empty');
        const shared = (run([a, b]) as Values).length;
        return shared / (a.length + b.length - shared);
      },
    };
  },
});

const union = (name: string, summary: string, keepsShared: boolean) =>
  defineFunction({
    name,
    summary,
    example: `arraySort(${name}([1, 2], [2, 3]))`,
    parameters: [rest(array('array'), 1)],
    bind([arrays], call) {
      const typed = arrays.filter(({ type }) => type.element !== Nothing);
      const other = typed.find(({ type }) => !(type.element instanceof DecimalType));
      if (keepsShared && other && !call.lenient && typed.some(({ type }) => type.element instanceof DecimalType))
        throw other.wrongType('an Array of Decimal, like the others');
      const element = unifyElements(arrays, call);
      const number = numberer(element);
      return {
        type: new ArrayType(element),
        run(columns) {
          const numbered = number(columns);
          const counts = countArraysWith(numbered);
          return hashOrder(element, numbered.distinct)
            .filter((id) => keepsShared || counts[id] < columns.length)
            .map((id) => numbered.distinct[id]);
        },
      };
    },
  });

export const unions = [
  union('arrayUnion', 'The distinct elements of all the arrays, in no promised order.', true),
  union('arraySymmetricDifference', 'The distinct elements that some of the arrays lack, in no promised order.', false),
];

const plainType = (type: DataType) => (baseType(type) === Bool ? UInt8 : baseType(type));

const canBeExcepted = (type: DataType) =>
  [IntegerType, FloatType, TextType, EnumType, DateType].some((kind) => type instanceof kind) ||
  (type instanceof DateTimeType && !type.is64);

export const arrayExcept = defineFunction({
  name: 'arrayExcept',
  summary: 'The elements of an array that are not in another, in their order and with their repeats.',
  example: 'arrayExcept([1, 2, 1, 3], [3, 4])',
  parameters: [array('array'), array('except')],
  ...NEVER_CONSTANT,
  bind([source, except], call) {
    const [element, other] = [source.type.element, except.type.element];
    if (call.lenient) call.commonType([element, other]);
    else if (!canBeExcepted(plainType(element)))
      throw source.wrongType('an Array of integers, floats, text, enums, Date or DateTime');
    else if (!plainType(element).equals(plainType(other))) throw except.wrongType(`an Array of ${element.name}`);
    const convert = exactConverter(other, element);
    const number = numberer(element);
    return {
      type: source.type,
      run(values, unwanted) {
        const fitting = unwanted.map((value) => convert(value)).filter((value) => value !== undefined);
        const [unwantedIds, ids] = number([fitting, values]).ids;
        const firstWanted = countDistinct(unwantedIds);
        return values.filter((_, i) => ids[i] >= firstWanted);
      },
    };
  },
});
