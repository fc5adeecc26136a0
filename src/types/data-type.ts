import { type Bytes, decodeUtf8, encodeUtf8 } from '../algorithms/text/utf8.js';
import { quote } from '../lexer/literals.js';
import { Fault } from '../runtime/fault.js';
import type { NestedTextReader } from './nested-text.js';

/** Any value as it is held inside. Its type, known from binding, says what it means. */
export type Value = null | number | bigint | Bytes | readonly Value[] | Opaque;

/** A value that only its own type looks into. The brand keeps other objects from passing for one. */
export interface Opaque {
  readonly isOpaque: true;
}

/** A primitive that is `===` exactly for equal values of one type, for sets and maps. */
export type Key = null | number | bigint | string;

/**
 * How strict a conversion is. `plain` wraps around like CAST; `checked` also refuses text that overflows,
 * like the `…OrNull` functions; `accurate` refuses any number that does not fit, like accurateCast.
 */
export type CastMode = 'plain' | 'checked' | 'accurate';

// Declared as methods so that an implementation may name the narrower values it knows it will get.
interface Callbacks {
  convert(value: Value): Value | undefined;
  compare(a: Value, b: Value): number;
}

/** Gives `undefined` for a value that does not convert. */
export type Converter = Callbacks['convert'];

/** Negative, zero or positive; NaN where the two have no order. */
export type Comparator = Callbacks['compare'];

export interface OutputOptions {
  readonly int64: 'auto' | 'bigint';
  readonly decimal: 'string' | 'number';
  readonly date: 'string' | 'Date';
  readonly string: 'string' | 'bytes';
  /** The `timezone` option, in which a day starts. */
  readonly timezone: string;
}

/** A ClickHouse type with all that is particular to it, so that a new type is one class and one row of names. */
export abstract class DataType<V extends Value = Value> {
  /** ClickHouse's name for it, on one line. */
  abstract readonly name: string;
  abstract readonly defaultValue: V;
  /** Bytes a value takes in ClickHouse's memory; `undefined` where that varies. */
  readonly byteWidth: number | undefined = undefined;
  /** Whether its text stands in quotes inside an array, tuple or map. */
  readonly isQuoted: boolean = true;
  /** The error for text that is no value of this type. */
  readonly parseErrorCode: string = 'CANNOT_PARSE_TEXT';
  /** The error for any other value that does not convert to this type. */
  readonly convertErrorCode: string = 'CANNOT_CONVERT_TYPE';
  readonly canBeNullable: boolean = true;
  readonly canBeLowCardinality: boolean = true;
  /** Whether its values are primitives, which `===` and `<` compare. Others need `key` and `compare`. */
  readonly isPrimitive: boolean = true;
  /** Whether NULL is among its values although it is not Nullable, as for Dynamic and Variant. */
  readonly hasOwnNull: boolean = false;
  /** Whether all the rest of a dotted name is one path into it, as for JSON. */
  readonly hasPaths: boolean = false;

  /** Its text, as toString gives it. */
  abstract format(value: V): Bytes;

  /** Reads a whole text; `undefined` if it is no value of this type. */
  abstract parse(text: Bytes, mode: CastMode): V | undefined;

  /** The name as toTypeName gives it, which puts the elements of a named tuple on lines of their own. */
  prettyName(_indent: string): string {
    return this.name;
  }

  /** Reads a string constant that stands beside a value of this type, as in a comparison. */
  parseLiteral(text: Bytes): V | undefined {
    return this.parse(text, 'plain');
  }

  /** The type that a CAST from `source` to this one really gives. */
  asTargetFor(_source: DataType): DataType {
    return this;
  }

  formatNested(value: V): Bytes {
    return this.isQuoted ? quote(this.format(value)) : this.format(value);
  }

  parseNested(reader: NestedTextReader): V | undefined {
    const text = this.isQuoted ? reader.quoted() : reader.bare();
    return text === undefined ? undefined : this.parse(text, 'plain');
  }

  /** The total order used for sorting, in which nan and NULL come last. */
  compare(a: V, b: V): number {
    return a === b ? 0 : (a as number) < (b as number) ? -1 : 1;
  }

  key(value: V): Key {
    return value as Key;
  }

  /** Takes a caller's value; `undefined` if it does not fit. */
  fromJS(raw: unknown): V | undefined {
    return typeof raw === 'string' ? this.parse(encodeUtf8(raw), 'accurate') : undefined;
  }

  toJS(value: V, _output: OutputOptions): unknown {
    return decodeUtf8(this.format(value));
  }

  /** The value's bytes in ClickHouse's memory, for hashes and reinterpretation. */
  toBytes(_value: V): Bytes {
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${this.name} has no plain binary form`);
  }

  /** The reverse of `toBytes`, given exactly `byteWidth` bytes. */
  fromBytes(_bytes: Bytes): V {
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${this.name} has no plain binary form`);
  }

  /**
   * A conversion from another type, if this one knows it. Neither side is Nullable or LowCardinality.
   * The target is asked first, then the source's `castTo`; text is parsed and printed without asking.
   */
  castFrom(_source: DataType, _mode: CastMode): Converter | undefined {
    return undefined;
  }

  castTo(_target: DataType, _mode: CastMode): Converter | undefined {
    return undefined;
  }

  /**
   * The type that holds all of `types`, if this one, which is among them, knows it. They are not all the
   * same, and none is Nullable, LowCardinality or Nothing. `common` finds the same for their parts.
   */
  supertype(_types: readonly DataType[], _common: CommonTypeFinder): DataType | undefined {
    return undefined;
  }

  /** Compares its values with another type's, where casting both to their supertype is not how it is done. */
  comparatorWith(_other: DataType): Comparator | undefined {
    return undefined;
  }

  equals(other: DataType): boolean {
    return this === other || this.name === other.name;
  }
}

export type CommonTypeFinder = (types: readonly DataType[]) => DataType | undefined;

export const unchanged = <T>(value: T): T => value;

/** Exact across numbers and bigints; NaN if either is nan. */
export const compareNumbers = (a: number | bigint, b: number | bigint): number =>
  a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
