// A constant array is searched for a Dynamic by value. In any other array the types must be the same too.
import {
  ArrayType,
  Bool,
  baseType,
  type DataType,
  DecimalType,
  DynamicType,
  type Entries,
  EnumType,
  FixedStringType,
  FloatType,
  findComparator,
  Int64,
  IntegerType,
  MapType,
  perType,
  StringType,
  Typed,
  UInt8,
  UInt64,
  type Value,
  type Values,
} from '../../types/index.js';
import { DateTimeType, DateType } from '../../types/time/index.js';
import { charge, defineOverload } from '../framework/index.js';

const COMPARISON_COST = 10;

const isNamedDynamic = (type: DataType) => type instanceof DynamicType && type.callRules !== undefined;
const isNumber = (type: DataType) => type instanceof IntegerType || type instanceof FloatType;

/** What is left of a type in a constant: a day, a second and a label are their numbers. */
function bareType(type: DataType): DataType {
  if (type instanceof FixedStringType) return StringType;
  const isCount =
    type === Bool ||
    type instanceof EnumType ||
    type instanceof DateType ||
    (type instanceof DateTimeType && !type.is64);
  return isCount ? Int64 : type;
}

type Equality = (a: Value, b: Value) => boolean;

function equalityOf(left: DataType, right: DataType): Equality {
  if (left === StringType && isNumber(right)) {
    const compare = findComparator(right, right, false);
    return (text, number) => {
      const read = right.parse(text as string, 'accurate');
      return read !== undefined && compare?.(read, number) === 0;
    };
  }
  if (right === StringType && isNumber(left)) {
    const equals = equalityOf(right, left);
    return (number, text) => equals(text, number);
  }
  const areNumbers = [left, right].every((type) => isNumber(type) || type instanceof DecimalType);
  const areTimes = left instanceof DateTimeType && right instanceof DateTimeType;
  const compare = (areNumbers || areTimes || left.equals(right)) && findComparator(left, right, false);
  return (a, b) => compare !== false && compare?.(a, b) === 0;
}

function matcherOf(element: DataType, needle: DataType): Equality {
  const equalityFor = perType((left) => perType((right) => equalityOf(bareType(left), bareType(right))));
  const held = (type: DataType, value: Value) => (type.hasOwnNull ? (value as Typed) : new Typed(type, value));
  return (item, wanted) => {
    if (item === null || wanted === null) return item === wanted;
    const [a, b] = [held(element, item), held(needle, wanted)];
    return equalityFor(a.type)(b.type)(a.value, b.value);
  };
}

const search = (
  of: string,
  over: typeof ArrayType | typeof MapType,
  type: DataType,
  sumUp: (matches: boolean[]) => number,
) =>
  defineOverload({
    of,
    bind([collection, needle]) {
      if (!(collection.type instanceof over) || !collection.isUniform) return undefined;
      const [element, sought] = [collection.type.parts[0], needle.type].map(baseType);
      if (!isNamedDynamic(element) && !isNamedDynamic(sought)) return undefined;
      const matches = matcherOf(element, sought);
      return {
        type,
        run(items: Values, wanted: Value) {
          charge(items.length * COMPARISON_COST);
          const keys = over === MapType ? (items as Entries).map(([key]) => key) : items;
          return sumUp(keys.map((item) => matches(item, wanted)));
        },
      };
    },
  });

const isAny = (matches: boolean[]) => Number(matches.includes(true));

export const searches = [
  search('has', ArrayType, UInt8, isAny),
  search('mapContainsKey', MapType, UInt8, isAny),
  search('indexOf', ArrayType, UInt64, (matches) => matches.indexOf(true) + 1),
  search('countEqual', ArrayType, UInt64, (matches) => matches.filter(Boolean).length),
];
