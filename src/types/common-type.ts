import { excerpt, Fault } from '../runtime/fault.js';
import type { DataType } from './data-type.js';
import {
  baseType,
  isNullable,
  LowCardinalityType,
  Nothing,
  NullType,
  nullable,
  withoutLowCardinality,
} from './nullable.js';
import { Float64, Int128, Int256, IntegerType, NumberType, SmallUInt64 } from './number.js';

/** Where inferred variables are involved, any numbers meet, because JavaScript cannot tell 100 from 100.0. */
function widestNumber(types: readonly DataType[]): DataType | undefined {
  if (types.every((type) => type instanceof IntegerType))
    return types.every((type) => type.bits <= 64) ? Int128 : Int256;
  return types.every((type) => type instanceof NumberType) ? Float64 : undefined;
}

/** The least type that holds all of `types`, by ClickHouse's rules; `lenient` also joins any numbers. */
export function findCommonType(types: readonly DataType[], lenient = false): DataType | undefined {
  const common = (parts: readonly DataType[]) => findCommonType(parts, lenient);
  const present = types.filter((type) => type !== Nothing);
  if (present.length === 0) return Nothing;
  if (present.every((type) => type.equals(present[0])))
    return present.find((type) => type !== SmallUInt64) ?? present[0];

  const open = present.find((type) => type.hasOwnNull);
  if (open) return open.supertype(present, common);
  if (present.some((type) => type instanceof LowCardinalityType)) {
    const inner = common(present.map(withoutLowCardinality));
    const staysLow = inner?.canBeLowCardinality && present.every((type) => type instanceof LowCardinalityType);
    return inner && staysLow ? new LowCardinalityType(inner) : inner;
  }
  if (present.some(isNullable)) {
    const inner = common(present.map(baseType));
    return inner === Nothing ? NullType : inner?.canBeNullable ? nullable(inner) : undefined;
  }
  const distinct = [...new Set(present)];
  const asked = new Set<unknown>();
  for (const type of distinct) {
    if (asked.has(type.constructor)) continue;
    asked.add(type.constructor);
    const found = type.supertype(distinct, common);
    if (found) return found;
  }
  return lenient ? widestNumber(distinct) : undefined;
}

export function noCommonType(types: readonly DataType[]): Fault {
  const names = [...new Set(types.map((type) => excerpt(type.name)))];
  return new Fault('NO_COMMON_TYPE', `there is no type that holds all of ${names.slice(0, 8).join(', ')}`, {
    hint: 'Convert them to one type, as with toString(…) or toFloat64(…).',
  });
}

export function commonType(types: readonly DataType[], lenient = false): DataType {
  const found = findCommonType(types, lenient);
  if (found) return found;
  throw noCommonType(types);
}
