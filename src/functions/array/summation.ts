import { add, type Int } from '../../algorithms/numbers/integer.js';
import { type DataType, DecimalType, Float64, FloatType, IntegerType, integerType } from '../../types/index.js';

/** How numbers of one type are added up: in the widest type of their kind, wrapping around. */
export interface Summation {
  readonly type: IntegerType | FloatType | DecimalType;
  add(a: Int, b: Int): Int;
}

export function summationOf(element: DataType): Summation | undefined {
  if (element instanceof FloatType) return { type: Float64, add: (a: number, b: number) => a + b };
  if (element instanceof IntegerType) {
    const type = integerType(Math.max(element.bits, 64), element.signed);
    return { type, add: (a, b) => type.wrap(add(a, b)) };
  }
  if (!(element instanceof DecimalType)) return undefined;
  const type = DecimalType.ofBits(Math.max(element.bits, 128), element.scale);
  return { type, add: (a, b) => type.storage.wrap(add(a, b)) };
}

export function total(summation: Summation, values: readonly Int[]): Int {
  let sum: Int = 0;
  for (let i = 0; i < values.length; i++) sum = summation.add(sum, values[i]);
  return sum;
}
