// The words that a declaration lists its parameters in. Each fixes the check, the message, and the types
// of what `bind` and `run` get.
import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  type Converter,
  type DataType,
  DecimalType,
  type Entries,
  EnumType,
  Float64,
  type FloatType,
  IntegerType,
  isNativeNumber,
  MapType,
  NumberType,
  StringType,
  TextType,
  TupleType,
  type Value,
  type Values,
} from '../../types/index.js';
import type { Argument, Callback, ConstantArgument, LambdaArgument } from './call.js';

/** `V` is what `run` gets for it, and `A` what `bind` gets. */
export interface Parameter<V = unknown, A = unknown> {
  readonly name: string;
  /** Completes "must be …". */
  readonly expected: string;
  accepts(type: DataType): boolean;
  /** Turns a value of an accepted type into what `run` gets. */
  convert?(type: DataType): Converter | undefined;
  /** The likely mend for an argument of a type that is not accepted. */
  hint?(type: DataType): string | undefined;
  readonly isLambda?: boolean;
  /** An inferred object or array serves for it, as its JSON text. */
  readonly isJson?: boolean;
  readonly isConstant?: boolean;
  readonly isOptional?: boolean;
  /** What `run` gets when an optional argument is left out. */
  readonly fallback?: unknown;
  /** Set for a parameter that takes any number of arguments. */
  readonly minimumCount?: number;
  /** Never set: it carries the types. */
  readonly types?: { readonly value: V; readonly argument: A };
}

export type ValueParameter<V, T extends DataType = DataType> = Parameter<V, Argument<V, T>>;

/** Makes a new word for parameters. */
export function parameterKind<V, T extends DataType = DataType>(
  expected: string,
  accepts: (type: DataType) => boolean,
  more: Pick<Parameter, 'convert' | 'hint'> = {},
): (name: string) => ValueParameter<V, T> {
  return (name) => ({ name, expected, accepts, ...more });
}

const isText = (type: DataType) => type instanceof TextType;
const isInteger = (type: DataType) => type instanceof IntegerType;
const isNumber = (type: DataType) => type instanceof NumberType;
const toStringHint = () => 'Convert it with toString(…).';
const toIntegerHint = (type: DataType) => (isText(type) || isNumber(type) ? 'Convert it with toInt64(…).' : undefined);
const toNumberHint = (type: DataType) => (isText(type) ? 'Convert it with toFloat64(…).' : undefined);
const toPlainNumber = (type: DataType) => (type instanceof IntegerType && type.bits <= 32 ? undefined : Number);

export const any = parameterKind<Value>('any value', () => true);

export const text = parameterKind<Bytes, TextType>('String or FixedString', isText, { hint: toStringHint });

export const string = parameterKind<Bytes, TextType>('String', (type) => type === StringType, { hint: toStringHint });

export const jsonText = (name: string): ValueParameter<Bytes, TextType> => ({ ...string(name), isJson: true });

/** An Enum arrives as its label. */
export const textOrEnum = parameterKind<Bytes>(
  'String, FixedString or Enum',
  (type) => type instanceof TextType || type instanceof EnumType,
  {
    convert: (type) => (type instanceof EnumType ? (value: number) => type.format(value) : undefined),
    hint: toStringHint,
  },
);

/** A count or a position of any width, as the nearest plain number. */
export const integer = parameterKind<number, IntegerType>('an integer', isInteger, {
  convert: toPlainNumber,
  hint: toIntegerHint,
});

/** The same, where ClickHouse refuses 128 and 256 bits. */
export const nativeInteger = parameterKind<number, IntegerType>(
  'an integer of at most 64 bits',
  (type) => isInteger(type) && isNativeNumber(type),
  { convert: toPlainNumber, hint: toIntegerHint },
);

/** An integer with all its digits. */
export const exactInteger = parameterKind<Int, IntegerType>('an integer', isInteger, { hint: toIntegerHint });

/** An integer, float or decimal as it is held. */
export const number = parameterKind<Int, NumberType>('a number', isNumber, { hint: toNumberHint });

/** Any number, as a Float64. */
export const float = parameterKind<number, NumberType>('a number', isNumber, {
  convert: (type) => Float64.castFrom(type, 'plain'),
  hint: toNumberHint,
});

/** A float or an integer of at most 64 bits, as a Float64. */
export const nativeFloat = parameterKind<number, IntegerType | FloatType>(
  'a float or an integer of at most 64 bits',
  isNativeNumber,
  {
    convert: (type) => Float64.castFrom(type, 'plain'),
    hint: toNumberHint,
  },
);

export const decimal = parameterKind<Int, DecimalType>('a Decimal', (type) => type instanceof DecimalType);

export const array = parameterKind<Values, ArrayType>('an Array', (type) => type instanceof ArrayType);

export const tuple = parameterKind<Values, TupleType>('a Tuple', (type) => type instanceof TupleType);

export const map = parameterKind<Entries, MapType>('a Map', (type) => type instanceof MapType);

export const lambda = (name: string): Parameter<Callback, LambdaArgument> => ({
  name,
  expected: 'a lambda',
  accepts: () => false,
  isLambda: true,
});

/** Takes what either takes, under the name of the first. */
export function either<V1, T1 extends DataType, V2, T2 extends DataType>(
  first: ValueParameter<V1, T1>,
  second: ValueParameter<V2, T2>,
): ValueParameter<V1 | V2, T1 | T2> {
  return {
    name: first.name,
    expected: `${first.expected} or ${second.expected}`,
    accepts: (type) => first.accepts(type) || second.accepts(type),
    convert: (type) => (first.accepts(type) ? first : second).convert?.(type),
    hint: (type) => first.hint?.(type),
  };
}

/** For an argument that the result type depends on. Elsewhere, take a variable too and see `prepared`. */
export const constant = <V, T extends DataType>(
  parameter: ValueParameter<V, T>,
): Parameter<V, ConstantArgument<V, T>> => ({
  ...parameter,
  isConstant: true,
  types: undefined,
});

/** Skipped when arguments are too few, or when its argument suits only a later parameter. */
export function optional<V, A>(parameter: Parameter<V, A>): Parameter<V | undefined, A | undefined>;
export function optional<V, A>(parameter: Parameter<V, A>, fallback: NoInfer<V>): Parameter<V, A | undefined>;
export function optional(parameter: Parameter, fallback?: unknown): Parameter {
  return { ...parameter, isOptional: true, fallback };
}

/** Any number of arguments, which arrive as one array. */
export const rest = <V, A>(parameter: Parameter<V, A>, minimumCount = 0): Parameter<V[], A[]> => ({
  ...parameter,
  minimumCount,
  types: undefined,
});
