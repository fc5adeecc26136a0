// What a function's `bind` is given, and what it gives back.
import type { RandomSource } from '../../algorithms/numbers/random-source.js';
import type { Fault } from '../../runtime/fault.js';
import type { Settings } from '../../runtime/settings.js';
import type { CastMode, DataType, OutputOptions, Value } from '../../types/index.js';

interface Blamable {
  /** A fault that points at this argument. */
  fault(code: string, reason: string, hint?: string): Fault;
}

/** An argument at bind time. */
export interface Argument<V = Value, T extends DataType = DataType> extends Blamable {
  /** Without LowCardinality and, unless the function handles NULL itself, without Nullable. */
  readonly type: T;
  /** The type as toTypeName would give it. */
  readonly fullType: DataType;
  /** Its value, as `run` will get it, if that is known at bind time. */
  readonly constant: V | undefined;
  /** Whether ClickHouse takes it for a constant: it is one, or depends only on the clock. */
  readonly isUniform: boolean;
  /** Whether a constant NULL settles the call. ClickHouse then overlooks a bad value, unless the type depends on it. */
  readonly isUnused: boolean;
  /** How it is written, where it is no constant. */
  readonly writtenAs: 'variable' | 'tuple' | 'other';
  /** Has `run` get this argument as another type. NULL is still handled as it was. */
  convertTo(type: DataType, mode?: CastMode): void;
  /** The standard fault: "argument 2 (n) must be `expected`, not String". */
  wrongType(expected: string, hint?: string): Fault;
}

export interface ConstantArgument<V = Value, T extends DataType = DataType> extends Argument<V, T> {
  readonly constant: V;
}

/** What `run` gets for a lambda. Each call is charged to the limits. */
export type Callback = (...values: Value[]) => Value;

export interface LambdaArgument extends Blamable {
  readonly parameterCount: number;
  /**
   * Settles the types of its parameters and gives the type of its body, converted to `result` if that is
   * given. `bind` must call this. One tuple is spread over several parameters.
   */
  bind(parameterTypes: readonly DataType[], result?: DataType): DataType;
}

/** A JavaScript operator that does exactly what a kernel does, with 1 and 0 for true and false. `in` is an array's `includes`. */
export type Operator = '===' | '!==' | '<' | '<=' | '>' | '>=' | 'in' | 'notIn' | '+' | '-' | '*' | '/';

/** A result type, and the plain function that computes the result. */
export interface Kernel<Values extends readonly unknown[] = Value[]> {
  readonly type: DataType;
  /** May name narrower values than the parameters promise, where `bind` has made sure of them. */
  run(...values: Values): Value;
  /** Overrides the declaration's `cost`. */
  readonly cost?: number | undefined;
  /** Lets a backend skip the call. */
  readonly operator?: Operator | undefined;
}

/** A kernel that gets just the values of `operands`, in that order: no constant it has no use for, no array for a rest. */
export interface DirectKernel {
  readonly kernel: Kernel;
  readonly operands: readonly (Argument<unknown> | LambdaArgument)[];
}

/**
 * Arguments that are evaluated only when needed. `and` and `or` use three-valued logic; `choose` takes
 * condition, result, …, and a last result.
 */
export interface LazyForm {
  readonly type: DataType;
  readonly form: 'and' | 'or' | 'choose';
}

/** An `Argument`, as `apply` and `constant` give, makes the call stand for that. */
export type Binding<Values extends readonly unknown[]> = Kernel<Values> | DirectKernel | LazyForm | Argument<unknown>;

/** A type, or a type with a value that is known. An `Argument` is one. */
export type Operand = DataType | { readonly type: DataType; readonly constant: unknown };

/** The call that is being bound. */
export interface Call {
  readonly settings: Settings;
  /** The IANA name of the zone for values that carry none. */
  readonly timezone: string;
  /** Whether any numbers have a common type, as they do where variables are inferred. */
  readonly lenient: boolean;
  /** The option `lazy`: what the result does not depend on may be left unread. */
  readonly lazy: boolean;
  /** The stream of the compiled expression, which follows the `seed` option. */
  readonly random: RandomSource;
  /** The form in which values go to the caller's own functions. */
  readonly output: OutputOptions;
  /** Milliseconds since 1970, the same throughout one evaluation. For use in `run`. */
  readonly now: () => number;
  /** Faults with NO_COMMON_TYPE where there is none. */
  commonType(types: readonly DataType[]): DataType;
  parseType(name: string): DataType;
  /** Another built-in, bound to these operands, with its NULL handling and its charges. */
  resolve(name: string, operands: readonly Operand[]): Kernel;
  /** Another built-in applied to these arguments, as they were written. */
  apply(name: string, args: readonly Argument<unknown>[]): Argument;
  constant(type: DataType, value: Value): Argument;
}

/** A pass of a lambda over one array, in steps that a backend can make into a loop of its own. */
export interface Fold<State = unknown> {
  /** `undefined` leaves the call to its full way, which must then not call the lambda. */
  elementsOf(list: unknown): readonly unknown[] | undefined;
  start(elements: readonly unknown[]): State;
  next(state: State, result: unknown, element: unknown): State;
  /** The state after which no more elements are needed. */
  readonly last?: State | undefined;
  conclude(state: State, elements: readonly unknown[], list: unknown): unknown;
}

/** A kernel whose first argument is a lambda, and whose last is an array. */
export type FoldingKernel = ((...args: unknown[]) => Value) & { readonly fold?: Fold };
