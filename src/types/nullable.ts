// The types that wrap or stand in for another: Nothing, Nullable and LowCardinality.
import type { Bytes } from '../algorithms/text/utf8.js';
import { Fault } from '../runtime/fault.js';
import { type CastMode, DataType, type Key, type OutputOptions, type Value } from './data-type.js';
import type { NestedTextReader } from './nested-text.js';

/** The type of the elements of `[]`, and inside that of NULL. It has no values. */
class NothingType extends DataType<null> {
  readonly name = 'Nothing';
  readonly defaultValue = null;
  override readonly isQuoted = false;
  override readonly canBeLowCardinality = false;

  format(): Bytes {
    return 'NULL';
  }

  parse(): undefined {
    return undefined;
  }

  override toJS(): null {
    return null;
  }
}

export const Nothing: DataType = new NothingType();

/** Behaves as `inner` does for every value but NULL. */
abstract class WrapperType extends DataType {
  readonly name: string;
  override readonly canBeNullable = false;

  constructor(
    private readonly wrapper: string,
    readonly inner: DataType,
  ) {
    super();
    this.name = `${wrapper}(${inner.name})`;
  }

  override prettyName(indent: string): string {
    return `${this.wrapper}(${this.inner.prettyName(indent)})`;
  }

  format(value: Value): Bytes {
    return value === null ? 'NULL' : this.inner.format(value);
  }

  override formatNested(value: Value): Bytes {
    return value === null ? 'NULL' : this.inner.formatNested(value);
  }

  parse(text: Bytes, mode: CastMode): Value | undefined {
    return this.inner.parse(text, mode);
  }

  override parseNested(reader: NestedTextReader): Value | undefined {
    return this.inner.parseNested(reader);
  }

  override compare(a: Value, b: Value): number {
    return a === null || b === null ? Number(a === null) - Number(b === null) : this.inner.compare(a, b);
  }

  override key(value: Value): Key {
    return value === null ? null : this.inner.key(value);
  }

  override fromJS(raw: unknown): Value | undefined {
    return raw === null || raw === undefined ? (isNullable(this) ? null : undefined) : this.inner.fromJS(raw);
  }

  override toJS(value: Value, output: OutputOptions): unknown {
    return value === null ? null : this.inner.toJS(value, output);
  }
}

export class NullableType extends WrapperType {
  readonly defaultValue = null;
  override readonly canBeLowCardinality: boolean;

  constructor(inner: DataType) {
    super('Nullable', inner);
    if (!inner.canBeNullable) throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${inner.name} cannot be Nullable`);
    this.canBeLowCardinality = inner.canBeLowCardinality;
  }
}

/** Only a name here: values are held as those of `inner`. */
export class LowCardinalityType extends WrapperType {
  readonly defaultValue: Value;
  override readonly canBeLowCardinality = false;

  constructor(inner: DataType) {
    super('LowCardinality', inner);
    if (!inner.canBeLowCardinality)
      throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${inner.name} cannot be LowCardinality`);
    this.defaultValue = inner.defaultValue;
  }
}

/** The type of the literal NULL. */
export const NullType: DataType = new NullableType(Nothing);

export const withoutLowCardinality = (type: DataType): DataType =>
  type instanceof LowCardinalityType ? type.inner : type;

export const isNullable = (type: DataType): boolean => withoutLowCardinality(type) instanceof NullableType;

export const canBeNull = (type: DataType): boolean => type.hasOwnNull || isNullable(type);

/** The type without LowCardinality and Nullable around it. */
export function baseType(type: DataType): DataType {
  const plain = withoutLowCardinality(type);
  return plain instanceof NullableType ? plain.inner : plain;
}

export const isOnlyNull = (type: DataType): boolean => type instanceof NullableType && type.inner === Nothing;

/** The Nullable form of a type; an array or map, which has none, stays as it is. */
export function nullable(type: DataType): DataType {
  if (type instanceof LowCardinalityType) return new LowCardinalityType(nullable(type.inner));
  return type.canBeNullable ? new NullableType(type) : type;
}
