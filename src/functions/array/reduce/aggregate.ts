// What an aggregate function is here: something that takes whole columns and gives one value.
import type { LiteralNode } from '../../../parser/ast.js';
import { type DataType, EnumType, Float64, Nothing, type Value, type Values } from '../../../types/index.js';
import { excerpt, Fault } from '../../framework/index.js';

/** An aggregate bound to the types of its columns, which are all of one length. */
export interface Reducer {
  readonly type: DataType;
  run(columns: readonly Values[]): Value;
}

export interface Use {
  /** The literals in parentheses after the name. */
  readonly parameters: readonly LiteralNode[];
  readonly lenient: boolean;
}

type Count = readonly [fewest: number, most: number];

export interface Aggregate {
  /** One by default. */
  readonly columns?: Count;
  /** None by default. */
  readonly parameters?: Count;
  /** Over nothing but NULLs it gives 0, where others give NULL. */
  readonly counts?: boolean;
  /** No type is Nullable, and no value NULL. */
  bind(types: readonly DataType[], use: Use): Reducer;
}

export const MANY = Number.POSITIVE_INFINITY;
export const TWO: Count = [2, 2];

export const typeFault = (expected: string, type: DataType): Fault =>
  new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `the values must be ${expected}, not ${excerpt(type.name)}`);

/** An inferred array without values may as well be one of numbers. */
export const orNumbers = (type: DataType, { lenient }: Use, numbers: DataType = Float64): DataType =>
  lenient && type === Nothing ? numbers : type;

export const withoutLabels = (type: DataType): DataType => (type instanceof EnumType ? type.storage : type);

/** The most values that are wanted, from a parameter that may be absent. */
export function limitOf(parameter: LiteralNode | undefined): number {
  if (!parameter) return MANY;
  if (parameter.type === 'integer' && Number(parameter.value) > 0) return Number(parameter.value);
  throw new Fault('BAD_ARGUMENTS', 'the limit must be a positive integer');
}
