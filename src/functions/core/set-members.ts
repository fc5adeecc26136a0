// How IN reads the members of a list as the type of its left side.
import { abs, type Int, powerOfTen } from '../../algorithms/numbers/integer.js';
import {
  baseType,
  type Converter,
  caster,
  type DataType,
  DecimalType,
  FixedStringType,
  FloatType,
  findComparator,
  findConverter,
  IntegerType,
  MAX_PRECISION,
  Nothing,
  noCommonType,
  StringType,
  showValue,
  TextType,
  unchanged,
  type Value,
} from '../../types/index.js';
import { DateTimeType, DateType, TemporalType } from '../../types/time/index.js';
import { attempt, type Call, excerpt, Fault } from '../framework/index.js';
import { exactConverter } from './exact-conversion.js';

const isScaled = (type: DataType): boolean =>
  type instanceof DecimalType || (type instanceof TemporalType && type.is64);

const isMismatch = (member: DataType, type: DataType): boolean =>
  isScaled(member)
    ? !(isScaled(type) || type instanceof TextType || type === Nothing)
    : member instanceof FloatType && type instanceof TemporalType;

/** An instant counts as its day beside a date, and loses the digits that a DateTime64 beside it does not have. */
const isNarrowed = (member: DataType, type: DataType): boolean =>
  member instanceof DateTimeType && (type instanceof DateType || (type instanceof DateTimeType && type.is64));

/** For a constant list. Gives `undefined` for a member that no value of `type` can equal. */
export function memberConverter(memberType: DataType, type: DataType, call: Call): Converter {
  const member = baseType(memberType);
  const unlessNull =
    (convert: Converter): Converter =>
    (value) =>
      value === null ? undefined : convert(value);
  if (!call.lenient && isMismatch(member, type)) {
    return unlessNull(() => {
      throw new Fault('TYPE_MISMATCH', `${excerpt(type.name)} cannot be looked for among ${excerpt(member.name)}`);
    });
  }
  if (!call.lenient && type instanceof DecimalType && (member instanceof IntegerType || member instanceof FloatType)) {
    const convert = exactConverter(member, type);
    return unlessNull((value) => {
      if (abs(value as Int) < powerOfTen(MAX_PRECISION[type.bits] - type.scale)) return convert(value);
      throw new Fault('ARGUMENT_OUT_OF_BOUND', `${showValue(member, value)} does not fit ${type.name}`);
    });
  }
  // The padding of a member counts.
  if (member instanceof FixedStringType && type === StringType) return unlessNull(unchanged);
  const isCast = isNarrowed(member, type) || (member === StringType && type instanceof FixedStringType);
  return isCast ? unlessNull(caster(member, type)) : exactConverter(memberType, type);
}

/** For a list that is computed. A member of a type that cannot be compared is converted, if it can be. */
export function memberMatcher(
  memberType: DataType,
  type: DataType,
  call: Call,
): (member: Value, value: Value) => boolean {
  const source = baseType(memberType);
  if (source === Nothing || type === Nothing) return () => false;
  const compare = findComparator(source, type, call.lenient);
  if (compare) return (member, value) => member !== null && compare(member, value) === 0;
  const convert = findConverter(source, type, 'accurate');
  if (!convert) throw noCommonType([source, type]);
  return (member, value) => {
    const converted = member === null ? undefined : attempt(() => convert(member));
    return converted !== undefined && type.compare(converted, value) === 0;
  };
}
