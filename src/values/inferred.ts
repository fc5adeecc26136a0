// How a value is held whose type is only known when it arrives.
import type { Bytes } from '../algorithms/text/utf8.js';
import { Fault } from '../runtime/fault.js';
import {
  Bool,
  baseType,
  DataType,
  DynamicType,
  Float64,
  Int64,
  innermost,
  Nothing,
  NullType,
  Typed,
  UInt8,
  type Value,
} from '../types/index.js';
import type { Fields } from './js-objects.js';

/**
 * JSON stands for itself, so inputs need no conversion: a safe integer is an Int64, any other number a Float64, and
 * a string is JavaScript's text. Arrays and objects are the caller's own, and their insides are not yet checked.
 * Anything else carries its type.
 */
export type Inferred = null | boolean | number | string | readonly unknown[] | Fields | Typed;

class InferredTypeName extends DataType<null> {
  readonly name = 'Inferred';
  readonly defaultValue = null;
  override readonly canBeNullable = false;
  override readonly canBeLowCardinality = false;

  format(): Bytes {
    throw new Fault('LOGICAL_ERROR', 'an inferred value is printed by the type it turns out to have');
  }

  parse(): undefined {
    return undefined;
  }
}

/** Marks the nodes of a tree that give an `Inferred`. No function ever sees it. */
export const InferredType: DataType = new InferredTypeName();

let constantCount = 0;

/** A value that functions may take for a constant. They are bound anew for each. */
export class Constant extends Typed {
  readonly id = constantCount++;
}

/** An instance that counts as one value. Its fields can still be named, as in `url.hostname`. */
export class Instance extends Typed {
  constructor(
    { type, value }: Typed,
    readonly source: Fields,
  ) {
    super(type, value);
  }
}

/** An array of objects, which even when it is empty knows what objects it was made from. */
export class ObjectList extends Typed {
  constructor(
    type: DataType,
    value: Value,
    readonly samples: readonly unknown[],
  ) {
    super(type, value);
  }
}

/** What comparisons give. There are only these two, so they are told apart by identity. */
export const TRUE = new Typed(UInt8, 1);
export const FALSE = new Typed(UInt8, 0);
export const NULL = new Typed(NullType, null);

/** Whether all the rest of a dotted name is one path into the value. */
export const hasPaths = (value: unknown): boolean => value instanceof Typed && innermost(value.type).hasPaths;

export const inferredFloat = (x: number): Inferred => (Number.isSafeInteger(x) ? new Typed(Float64, x) : x);

/** A caller's object, left where it is. */
export abstract class RecordType extends DataType {}

/** Turns values of a type into their inferred form. */
export function inferrerOf(type: DataType): (value: Value) => Inferred {
  if (type === UInt8) return (value) => (value === 1 ? TRUE : value === 0 ? FALSE : new Typed(UInt8, value));
  if (type === Int64) return (value) => (typeof value === 'number' ? value : new Typed(Int64, value));
  if (type === Float64) return inferredFloat as (value: Value) => Inferred;
  if (type === Bool) return (value) => value !== 0;
  const base = baseType(type);
  if (base === Nothing || base instanceof RecordType) return (value) => value as Inferred;
  if (base instanceof DynamicType) return (value) => (value === null ? null : simplest(value as Typed));
  return (value) => new Typed(type, value);
}

/** The same value in the form that the quick ways know. */
export const simplest = (typed: Typed): Inferred =>
  typed instanceof Instance || typed instanceof ObjectList ? typed : inferrerOf(typed.type)(typed.value);
