import type { TypeFamily } from '../../types/families/type-family.js';
import type { DataType, Value } from '../../types/index.js';
import type { Argument, Binding, Call } from './call.js';
import type { Parameter } from './parameters.js';

export type ValuesOf<P extends readonly Parameter[]> = {
  -readonly [K in keyof P]: P[K] extends Parameter<infer V, unknown> ? V : never;
};

export type ArgumentsOf<P extends readonly Parameter[]> = {
  -readonly [K in keyof P]: P[K] extends Parameter<unknown, infer A> ? A : never;
};

/** What the binder does around a function's kernel. */
export interface Traits {
  /**
   * By default a NULL argument gives NULL without `run` being called, and a Nullable argument a Nullable
   * result. With this, `bind` sees Nullable and Nothing, and `run` sees NULL.
   */
  readonly handlesNull?: boolean;
  /**
   * By default `bind` sees no LowCardinality, and the result has it where ClickHouse would run the function
   * over a dictionary. With `drop` the result never gets it; with `keep`, `bind` sees it and decides.
   */
  readonly lowCardinality?: 'drop' | 'keep';
  /** `false` keeps a call with constant arguments from running at compile time. */
  readonly folds?: boolean;
  /** It is folded, but ClickHouse does not take its result for a constant. The same holds for any call with a lambda. */
  readonly staysColumn?: boolean;
  /** Never folded, but ClickHouse takes the call for a constant. */
  readonly readsClock?: boolean;
  /** Never folded, and calls that are written alike share one value, as in ClickHouse. */
  readonly isRandom?: boolean;
  /**
   * The binder charges each string and array that goes in or comes out this many times (1 by default), which
   * pays for one pass. Give more for slow work per byte, and 0 for work that does not grow with the size.
   * Work that grows faster, and a result that can outgrow the arguments, must be charged in `run` beforehand.
   */
  readonly cost?: number;
  /** The elements of its arrays go to its lambda and nowhere else, so with `lazy` they can be left unread. */
  readonly mapsElements?: boolean;
  /**
   * It takes any type but looks inside, so an inferred value must arrive in ClickHouse's types: objects as
   * `tuples`, or elements that differ in kind in their `common` type.
   */
  readonly looksInside?: 'tuples' | 'common';
  /** It takes conditions and results like multiIf, and a result that constants rule out may be faulty. */
  readonly dropsDeadBranches?: boolean;
  /** These names of it, in lower case, also work without parentheses. A variable of that name wins. */
  readonly bareNames?: Readonly<Record<string, BareKind>>;
}

/** A `word` may well be meant as a variable, so it is listed among them; a `keyword` of SQL is not. */
export type BareKind = 'keyword' | 'word';

export interface Naming {
  readonly name: string;
  /** Whether `name` matches in any letter case. */
  readonly anyCase?: boolean;
  readonly aliases?: readonly string[];
  readonly anyCaseAliases?: readonly string[];
  /** One sentence on what it gives. */
  readonly summary: string;
  /** A call without variables. The reference shows its result, and a test runs it. */
  readonly example: string;
}

export type Implementation<P extends readonly Parameter[]> =
  | {
      readonly returns: DataType | ((args: ArgumentsOf<P>, call: Call) => DataType);
      run(...values: ValuesOf<P>): Value;
      readonly bind?: undefined;
    }
  | { bind(args: ArgumentsOf<P>, call: Call): Binding<ValuesOf<P>>; readonly returns?: undefined };

export type Declaration<P extends readonly Parameter[]> = Naming &
  Traits & { readonly parameters: P } & Implementation<P>;

/** A declaration with its parameter types forgotten, as the registry holds it. */
export type FunctionDefinition = Declaration<readonly Parameter[]>;

/** Every definition gets the same fields in the same order, because objects of one shape are much quicker to read. */
const BLANK = {
  name: '',
  anyCase: undefined,
  aliases: undefined,
  anyCaseAliases: undefined,
  summary: '',
  example: '',
  parameters: undefined,
  returns: undefined,
  run: undefined,
  bind: undefined,
  handlesNull: undefined,
  lowCardinality: undefined,
  folds: undefined,
  staysColumn: undefined,
  readsClock: undefined,
  isRandom: undefined,
  cost: undefined,
  mapsElements: undefined,
  looksInside: undefined,
  dropsDeadBranches: undefined,
  bareNames: undefined,
};

/** Ties the types of `bind` and `run` to `parameters`. */
export const defineFunction = <const P extends readonly Parameter[]>(declaration: Declaration<P>): FunctionDefinition =>
  Object.assign({ ...BLANK }, declaration) as unknown as FunctionDefinition;

/**
 * One family's meaning for another's function, such as `plus` on dates. It is tried first, with the traits
 * of that function and one value for each argument, and gives `undefined` for arguments that are not its own.
 */
export interface Overload {
  readonly of: string;
  bind(args: readonly Argument[], call: Call): Binding<Value[]> | undefined;
}

export const defineOverload = (overload: Overload): Overload => overload;

/** A set of functions that an environment can be given. */
export interface Family {
  readonly name: string;
  /** @internal */
  readonly members: readonly (FunctionDefinition | Overload)[];
  /** @internal */
  readonly types?: readonly TypeFamily[] | undefined;
}

type Member = FunctionDefinition | Overload;

/** Gathers all that the given modules export, which must be definitions, overloads or arrays of them. */
export const defineFamily = (
  name: string,
  modules: readonly Record<string, Member | readonly Member[]>[],
  types?: readonly TypeFamily[],
): Family => ({
  name,
  types,
  members: modules.flatMap((module) => Object.values(module).flat()),
});
