// Equality as has, indexOf and their kin see it.
import {
  baseType,
  type DataType,
  findCommonType,
  findComparator,
  isNativeNumber,
  Nothing,
  noCommonType,
  type Value,
} from '../../types/index.js';
import type { Call } from '../framework/index.js';

/** Tests an element against a needle. NULL equals NULL, and numbers compare by value. Faults if the types cannot meet. */
export function elementMatcher(
  element: DataType,
  needle: DataType,
  call: Call,
): (element: Value, needle: Value) => boolean {
  const [left, right] = [baseType(element), baseType(needle)];
  if (left === Nothing || right === Nothing || (left.equals(right) && left.isPrimitive)) return (a, b) => a === b;
  const canMeet = (isNativeNumber(left) && isNativeNumber(right)) || findCommonType([left, right], call.lenient);
  const compare = canMeet && findComparator(left, right, call.lenient);
  if (!compare) throw noCommonType([left, right]);
  return (a, b) => (a === null || b === null ? a === b : compare(a, b) === 0);
}
