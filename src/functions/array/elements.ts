// Checks and small tools that the array functions share.
import type { Int } from '../../algorithms/numbers/integer.js';
import {
  ArrayType,
  baseType,
  ContainerType,
  type DataType,
  DecimalType,
  FloatType,
  Int64,
  IntegerType,
  isNullable,
  Nothing,
  NullType,
  NumberType,
  type Value,
  type Values,
} from '../../types/index.js';
import type { ArrayArgument } from '../core/lambda-over-arrays.js';
import {
  type Argument,
  type Call,
  Fault,
  integer,
  parameterKind,
  reserveArray,
  type ValueParameter,
} from '../framework/index.js';

/** One operation on bigints. */
export const BIGINT_COST = 40;

/** ClickHouse gives no constant for such a call, which shows in the types of the calls around it. */
export const NEVER_CONSTANT = { folds: false } as const;

export function checkSameLength(arrays: readonly ArrayLike<unknown>[]): void {
  const other = arrays.find((array) => array.length !== arrays[0].length);
  if (other)
    throw new Fault(
      'SIZES_OF_ARRAYS_DONT_MATCH',
      `the arrays differ in length: ${arrays[0].length} and ${other.length}`,
    );
}

export function arrayOf<T>(length: number, elementAt: (index: number) => T): T[] {
  reserveArray(length);
  const elements = new Array<T>(Math.max(length, 0));
  for (let i = 0; i < length; i++) elements[i] = elementAt(i);
  return elements;
}

export function concatenate(arrays: readonly Values[]): Values {
  reserveArray(arrays.reduce((length, array) => length + array.length, 0));
  const all: Value[] = [];
  for (const array of arrays) for (let i = 0; i < array.length; i++) all.push(array[i]);
  return all;
}

/** Rows for columns of one length. */
export function zip(columns: readonly Values[]): Values[] {
  checkSameLength(columns);
  return rowsOf(columns, columns[0]?.length ?? 0);
}

/** So many rows, with NULL where a column has ended. */
export const rowsOf = (columns: readonly Values[], count: number): Values[] =>
  arrayOf(count, (row) => {
    reserveArray(columns.length);
    return columns.map((column) => column[row] ?? null);
  });

/** How many passes over an array the arithmetic on its elements costs. Beyond 32 bits it may be in bigints. */
export function arithmeticCost(element: DataType): number {
  const base = baseType(element);
  return base instanceof FloatType ? 1 : Math.max((base.byteWidth ?? 8) / 2 - 1, 1);
}

/** Has `run` get all the arrays with their common element type, and gives that. */
export function unifyElements(arrays: readonly ArrayArgument[], call: Call): DataType {
  const type = new ArrayType(call.commonType(arrays.map((array) => array.type.element)));
  for (const array of arrays) array.convertTo(type);
  return type.element;
}

/** The type to compute in. Inferred arrays may be empty or hold null, which ClickHouse refuses for numbers. */
export function numericElement(type: DataType, call: Call): DataType {
  if (!call.lenient) return type;
  return baseType(type) === Nothing ? Int64 : baseType(type);
}

/** What fills new places. A Nothing has no value to fill them with. */
export function fillerOf(array: ArrayArgument, call: Call): DataType {
  const { element } = array.type;
  if (element !== Nothing) return element;
  if (call.lenient) return NullType;
  throw array.wrongType('an Array whose elements have a type', 'Name one, as in []::Array(UInt8).');
}

/** ClickHouse reads a count by its low 64 bits, with a sign. */
export const asCount = (value: Int): number => Number(Int64.wrap(value));

export const wrappedInteger = (name: string): ValueParameter<number, IntegerType> => ({
  ...integer(name),
  convert: () => asCount,
});

/** Any number as a count, without its fraction. */
export const wholeNumber = parameterKind<number, NumberType>('a number', (type) => type instanceof NumberType, {
  convert(type) {
    if (type instanceof IntegerType) return asCount;
    return (value: Int) => Math.trunc(type instanceof DecimalType ? type.toFloat(value) : Number(value));
  },
});

/** For a function that handles NULL itself: lets a NULL stand in for the container, for `isAbsent` to judge. */
export const orNull = <V, T extends DataType>(parameter: ValueParameter<V, T>): ValueParameter<V, T> => ({
  ...parameter,
  accepts: (type) => parameter.accepts(type) || baseType(type) === Nothing,
});

/** Whether NULL stands in for the container, which makes the result NULL where that `isAllowed`. */
export function isAbsent(container: Argument<unknown>, isAllowed: boolean): boolean {
  if (baseType(container.type) !== Nothing) return false;
  if (isAllowed) return true;
  throw container.fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the array, map or tuple cannot be NULL');
}

/** Whether maps can be merged by keys of this type. */
export const isKeyType = (type: DataType) =>
  !(type instanceof ContainerType || type instanceof FloatType || type instanceof DecimalType) &&
  !isNullable(type) &&
  type !== Nothing;
