// The typed tree: what binding makes and backends run.
import type { Operator } from '../functions/framework/call.js';
import type { Site } from '../runtime/fault.js';
import { baseType, type DataType, TextType, type Typed, type Value } from '../types/index.js';
import type { Fields } from '../values/js-objects.js';
import type { Reader } from '../values/reader.js';

/** The whole expression, or one call of a lambda. */
export interface Scope {
  readonly depth: number;
  /** The slots of the shared values that hold only within it. */
  readonly sharedSlots: number[];
}

export interface Measures {
  /** The scopes whose variables it reads, outermost first. With none it can be folded. */
  readonly scopes: readonly Scope[];
  readonly height: number;
  /** The cost of evaluating it once, apart from what depends on sizes. */
  readonly weight: number;
}

/** What one evaluation keeps: inputs that were read, lambda parameters and shared values. */
export type Frame = unknown[];

/**
 * At least that long. All frames are arrays of one kind, which keeps reading a slot quick, and small ones are literals,
 * which an engine makes several times as quickly.
 */
export const newFrame = (slotCount: number, _?: undefined): Frame =>
  slotCount <= 3 ? [_, _, _] : largeFrame(slotCount);

function largeFrame(slotCount: number, _?: undefined): Frame {
  if (slotCount <= 6) return [_, _, _, _, _, _];
  return slotCount <= 16 ? [_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _] : new Array(slotCount).fill(_);
}

/** Gives the value of a node. */
export type Step = (values: Fields, frame: Frame) => unknown;

export type Run = (...values: Value[]) => Value;

/** Gives `undefined` for values that it has no quick answer for. */
export type QuickKernel = (...values: unknown[]) => unknown;

/** A test of the first argument that JavaScript's operator answers, where that is of the constant's kind. */
export interface Comparison {
  readonly operator: Operator;
  readonly kind: 'number' | 'string';
  /** A list for `in` and `notIn`. */
  readonly constant: unknown;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/';

export type Way = 'run' | 'dryRun';

/** An `operand` is the next argument of the call. */
export type Instruction =
  | { readonly kind: 'operand' }
  | { readonly kind: 'constant'; readonly typed: Typed }
  | ({ readonly kind: ArithmeticOperator } & Pick<Dispatch, Way>);

/** Up to two levels of operators in postfix order, as one call, so that nothing between them needs a type. */
export type Formula = readonly Instruction[];

/** A call on inferred values, which finds its kernel by the kinds that arrive. */
export interface Dispatch {
  /** May change `values`. */
  readonly run: (values: unknown[]) => unknown;
  /** Gives any value of the type that `run` would give, without the work or its effects. */
  readonly dryRun: (values: unknown[]) => unknown;
  /** Ways round `run` for the usual values. They agree with it wherever they answer. */
  readonly quick?: QuickKernel | undefined;
  readonly comparison?: Comparison | undefined;
  /** A kind of first argument that is never a mistake. */
  readonly alwaysTakes?: 'string' | 'boolean' | undefined;
  readonly formula?: Formula | undefined;
  /** Set where it is a condition: turns any result into 1, 0 or NULL. `TRUE` and `FALSE` need no call. */
  readonly truthOf?: ((result: unknown) => unknown) | undefined;
  /** A typed tree for it where only its truth matters. */
  readonly condition?: Tree | undefined;
  /** Whether it only gives its typed argument the inferred form. */
  readonly keepsValue?: boolean | undefined;
}

type Shape =
  /** With `isColumn` ClickHouse does not take it for a constant, which decides where LowCardinality is kept. */
  | { readonly kind: 'constant'; readonly value: Value; readonly isColumn?: boolean }
  | { readonly kind: 'slot'; readonly slot: number }
  | {
      readonly kind: 'call';
      readonly run: Run;
      readonly args: readonly Tree[];
      /** Whether a NULL among the arguments is the result, without `run`. */
      readonly skipsNull: boolean;
      /** How many times the size of each argument is charged, and last that of the result. */
      readonly rates: readonly number[];
      readonly operator: Operator | undefined;
      readonly site: Site;
    }
  /** The arguments of a rest parameter, as one array. */
  | { readonly kind: 'list'; readonly args: readonly Tree[]; readonly skipsNull: boolean }
  /** With `checksSkipped`, the conditions that are not reached get a dry run. */
  | { readonly kind: 'and' | 'or' | 'choose'; readonly args: readonly Tree[]; readonly checksSkipped: boolean }
  /** From the values, or from what is in the slot `holder`. With a `slot` it is read once. Negative means none. */
  | { readonly kind: 'read'; readonly reader: Reader; readonly holder: number; readonly slot: number }
  | { readonly kind: 'dispatch'; readonly dispatch: Dispatch; readonly args: readonly Tree[]; readonly site: Site }
  /** The dry run of `inner`. If it `isTolerant`, a fault makes it NULL. */
  | { readonly kind: 'dry'; readonly inner: Tree; readonly isTolerant: boolean }
  /** Evaluated, and charged, when first needed and then kept in its slot. */
  | { readonly kind: 'shared'; readonly slot: number; readonly inner: Tree }
  /** Its value is a JavaScript function; its type is that of the body. */
  | { readonly kind: 'lambda'; readonly slots: readonly number[]; readonly scope: Scope; readonly body: Tree };

export type Tree = Shape & Measures & { readonly type: DataType };

export type TreeOf<Kind extends Tree['kind']> = Tree & { readonly kind: Kind };

export const NO_SCOPES: readonly Scope[] = [];

export const constantTree = (type: DataType, value: Value): Tree => ({
  kind: 'constant',
  type,
  value,
  scopes: NO_SCOPES,
  height: 1,
  weight: 1,
});

export const slotTree = (type: DataType, slot: number, scope: Scope): Tree => ({
  kind: 'slot',
  type,
  slot,
  scopes: [scope],
  height: 1,
  weight: 1,
});

export function joinScopes(a: readonly Scope[], b: readonly Scope[]): readonly Scope[] {
  if (a.length === 0) return b;
  if (b.length === 0 || (b.length === 1 && b[0] === a[0])) return a;
  if (b.every((scope) => a.includes(scope))) return a;
  return [...new Set([...a, ...b])].sort((x, y) => x.depth - y.depth);
}

export function measure(children: readonly Tree[], ownWeight: number): Measures {
  let scopes = NO_SCOPES;
  let height = 0;
  let weight = ownWeight;
  for (const child of children) {
    scopes = joinScopes(scopes, child.scopes);
    height = Math.max(height, child.height);
    weight += child.weight;
  }
  return { scopes, height: height + 1, weight };
}

/** Whether its values have a size that work can grow with. */
export function isSized(type: DataType): boolean {
  const base = baseType(type);
  return base instanceof TextType || !base.isPrimitive;
}

export const isArithmetic = (operator: Operator): operator is ArithmeticOperator =>
  operator === '+' || operator === '-' || operator === '*' || operator === '/';

/** What a backend runs. */
export interface Program {
  readonly tree: Tree;
  /** Read into their slots before anything else. */
  readonly inputs: readonly { readonly reader: Reader; readonly slot: number }[];
  readonly slotCount: number;
  /** How many of the first slots are filled in the frame that it is run with. */
  readonly givenCount?: number;
}

export const LAMBDA_CALL_COST = 4;
