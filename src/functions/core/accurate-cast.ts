// What CAST refuses, and the conversions that give NULL or a fallback for a value that does not fit.

import {
  Bool,
  baseType,
  canBeNull,
  caster,
  converter,
  type DataType,
  DecimalType,
  EnumType,
  FixedStringType,
  findConverter,
  IntegerType,
  nullable,
  TextType,
  TupleType,
  UInt8,
  type Value,
  withoutLowCardinality,
} from '../../types/index.js';
import { IPv6 } from '../../types/ip.js';
import { DateType, TemporalType } from '../../types/time/index.js';
import { type Argument, attempt, type Call, Fault, type Kernel } from '../framework/index.js';

/** The default that a type declares. A missing element is all zero bytes instead, which for a Date32 is 1970. */
export function declaredDefault(type: DataType): Value {
  const plain = withoutLowCardinality(type);
  if (plain instanceof TupleType) return plain.elements.map(declaredDefault);
  return plain instanceof DateType ? plain.min : plain.defaultValue;
}

/** CAST makes a Decimal or an Enum of fewer types than toDecimal32 and arithmetic do. */
export function isBeyondCast(source: DataType, target: DataType, call: Call): boolean {
  if (!(target instanceof DecimalType || target instanceof EnumType) || call.lenient) return false;
  if (source instanceof IntegerType) return source.bits > 64;
  if (target instanceof DecimalType && source instanceof EnumType) return true;
  return !(target instanceof DecimalType && source instanceof TemporalType) && !findConverter(source, target);
}

/** For these pairs ClickHouse has only the conversion that fails. */
function neverGivesNull(source: DataType, target: DataType): boolean {
  if (source instanceof FixedStringType) return !(target instanceof TextType) && target !== Bool && target !== IPv6;
  const isScaled = source instanceof DecimalType || (source instanceof TemporalType && source.is64);
  return target instanceof EnumType || (isScaled && target instanceof IntegerType);
}

export function accurateOrNullKernel(source: DataType, target: DataType, call: Call): Kernel<[Value]> {
  const type = nullable(target);
  if (!canBeNull(type)) throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${type.name} cannot be NULL`);
  const [from, to] = [baseType(source), baseType(type)];
  if (isBeyondCast(from, to, call)) return { type, run: () => null };
  if (neverGivesNull(from, to)) return { type, run: caster(source, type) };
  const convert = converter(source, type, 'accurate');
  return { type, run: (value) => attempt(() => convert(value)) ?? null };
}

const asStored = (type: DataType): DataType => (type === Bool ? UInt8 : type);

export function defaultingCastKernel(
  source: DataType,
  type: DataType,
  fallback: Argument | undefined,
  call: Call,
): Kernel<[Value, Value | undefined]> {
  if (fallback && !asStored(fallback.type).equals(asStored(type))) {
    throw fallback.fault(
      'BAD_ARGUMENTS',
      `the fallback must be ${type.name}, not ${fallback.type.name}`,
      `Convert it with CAST(… AS ${type.name}).`,
    );
  }
  const { run } = accurateOrNullKernel(source, type, call);
  const absent = declaredDefault(type);
  const normal = type === Bool ? caster(UInt8, Bool) : caster(type, type);
  return { type, run: (value, otherwise = absent) => run(value) ?? normal(otherwise) };
}
