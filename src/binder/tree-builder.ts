import { isAscii } from '../algorithms/text/utf8.js';
import {
  constantTree,
  type Dispatch,
  isArithmetic,
  isSized,
  joinScopes,
  measure,
  type Scope,
  slotTree,
  type Tree,
} from '../eval/tree.js';
import { walk } from '../eval/walker.js';
import { NO_VALUES } from '../eval/walker-operands.js';
import type { Kernel, LazyForm } from '../functions/framework/call.js';
import { blame, type Site } from '../runtime/fault.js';
import { chargeCompilation, checkDepth, current } from '../runtime/limits.js';
import {
  type CastMode,
  ContainerType,
  caster,
  type DataType,
  isNullable,
  unchanged,
  type Value,
} from '../types/index.js';
import type { Reader } from '../values/reader.js';
import { encodeText } from '../values/readers.js';

const NODE_BINDING_COST = 1000;
const OPERATOR_WEIGHT = 2;
const PARAMETER_WEIGHT = 4;
const CALL_WEIGHT = 12;
/** For each argument of a call on containers, and for one as its result: on short ones, setting up is most of it. */
const CONTAINER_WEIGHT = 40;
/** Likewise, a text that is charged for counts as this many bytes longer than it is. */
const TEXT_OVERHEAD = 8;
/** Conversions and rewrites add levels that the source does not show. */
const LEVELS_PER_SOURCE_LEVEL = 4;

/** The weight of a call covers it. */
const isSmallConstant = (tree: Tree, rate: number): boolean =>
  tree.kind === 'constant' && typeof tree.value === 'string' && tree.value.length * rate <= CALL_WEIGHT;

const isContainer = (tree: Tree): boolean => tree.type instanceof ContainerType;

export interface CallOptions {
  readonly skipsNull?: boolean;
  /** Set for a call that is not folded, to the scope that keeps it from that. */
  readonly heldBy?: Scope | undefined;
  readonly cost?: number;
}

/** Makes the nodes of one typed tree: hands out slots, folds constants and keeps to the limits. */
export class TreeBuilder {
  readonly root: Scope = { depth: 0, sharedSlots: [] };
  /** The time of an evaluation, as if it were a variable outside all others. */
  readonly clock: Scope = { depth: -1, sharedSlots: [] };

  /** That of the lambda whose body is being bound. */
  scope = this.root;

  constructor(public slotCount = 0) {}

  newSlot(type: DataType, scope: Scope): Tree & { kind: 'slot' } {
    return slotTree(type, this.slotCount++, scope) as Tree & { kind: 'slot' };
  }

  private finish(tree: Tree, site: Site): Tree {
    try {
      chargeCompilation(NODE_BINDING_COST);
      checkDepth(tree.height / LEVELS_PER_SOURCE_LEVEL, 'the expression');
    } catch (thrown) {
      throw blame(thrown, site);
    }
    if (tree.scopes.length > 0) return tree;
    const value = fold(tree);
    return value === undefined ? { ...tree, scopes: [this.clock] } : constantTree(tree.type, value);
  }

  call(kernel: Kernel, args: readonly Tree[], site: Site, options: CallOptions = {}): Tree {
    const { skipsNull = false, heldBy } = options;
    const { type, run } = kernel;
    const rate = kernel.cost ?? options.cost ?? 1;
    const rates = args.map((arg) => (isSized(arg.type) && !isSmallConstant(arg, rate) ? rate : 0));
    rates.push(rate > 0 && isSized(type) ? 1 : 0);
    const totalRate = rates.reduce((sum, each) => sum + each);
    const isInline = kernel.operator && totalRate === 0 && !(skipsNull && isArithmetic(kernel.operator));
    const operator = isInline ? kernel.operator : undefined;
    const setup = rate > 0 && args.some(isContainer) ? CONTAINER_WEIGHT * args.length : TEXT_OVERHEAD * totalRate;
    const building = rate > 0 && type instanceof ContainerType ? CONTAINER_WEIGHT : 0;
    const { scopes, height, weight } = measure(args, operator ? OPERATOR_WEIGHT : CALL_WEIGHT + setup + building);
    const allScopes = heldBy ? joinScopes([heldBy], scopes) : scopes;
    return this.finish(
      {
        kind: 'call',
        type,
        run,
        args: operator && isAsciiConstant(args[1]) ? [textOf(args[0]) ?? args[0], args[1]] : args,
        skipsNull,
        rates,
        operator,
        site,
        scopes: allScopes,
        height,
        weight,
      },
      site,
    );
  }

  /** Its type only tells whether any of the items is sized. */
  list(args: readonly Tree[], skipsNull: boolean, type: DataType): Tree {
    const { scopes, height, weight } = measure(args, OPERATOR_WEIGHT);
    return { kind: 'list', type, args, skipsNull, scopes, height, weight };
  }

  lazy({ form, type }: LazyForm, args: readonly Tree[], site: Site, checksSkipped = false): Tree {
    const { scopes, height, weight } = measure(args, OPERATOR_WEIGHT);
    return this.finish({ kind: form, type, args, checksSkipped, scopes, height, weight }, site);
  }

  /** From the values, or from the slot `holder`. */
  read(reader: Reader, holder = -1, scopes: readonly Scope[] = [this.root]): Tree {
    return { kind: 'read', type: reader.type, reader, holder, slot: -1, scopes, height: 1, weight: OPERATOR_WEIGHT };
  }

  /** For a node that gives JavaScript's text, or a list of such, in place of bytes. */
  encoded(text: Tree, site: Site): Tree {
    return this.call({ type: text.type, run: encodeText, cost: 0 }, [text], site);
  }

  /** It is never folded, because a function that it calls may not be. */
  dispatch(type: DataType, dispatch: Dispatch, args: readonly Tree[], site: Site, ownWeight = OPERATOR_WEIGHT): Tree {
    const { scopes, height, weight } = measure(args, ownWeight);
    const held = scopes.length > 0 ? scopes : [this.root];
    return this.finish({ kind: 'dispatch', type, dispatch, args, site, scopes: held, height, weight }, site);
  }

  dry(inner: Tree, isTolerant: boolean): Tree {
    const { type, scopes, height } = inner;
    return { kind: 'dry', type, inner, isTolerant, scopes, height, weight: OPERATOR_WEIGHT };
  }

  lambda(slots: readonly number[], scope: Scope, body: Tree): Tree {
    const scopes = body.scopes.filter((used) => used !== scope);
    return {
      kind: 'lambda',
      type: body.type,
      slots,
      scope,
      // Each call fills the parameters and clears the shared values.
      body: { ...body, weight: body.weight + (slots.length - 1) * PARAMETER_WEIGHT + scope.sharedSlots.length },
      scopes,
      height: body.height + 1,
      weight: OPERATOR_WEIGHT,
    };
  }

  /** Makes a node safe to use in several places: it is evaluated at most once in its scope. */
  share(inner: Tree): Tree {
    if (inner.kind === 'constant' || inner.kind === 'slot' || inner.kind === 'shared') return inner;
    if (inner.kind === 'read' && inner.slot >= 0) return inner;
    const slot = this.slotCount++;
    const { type, scopes, height } = inner;
    scopes[scopes.length - 1].sharedSlots.push(slot);
    if (inner.kind === 'read') return { ...inner, slot };
    return { kind: 'shared', type, slot, inner, scopes, height: height + 1, weight: OPERATOR_WEIGHT };
  }

  /** Applies a function of one value that never sees NULL. */
  map(tree: Tree, type: DataType, run: (value: Value) => Value, site: Site): Tree {
    // The commonest fold, of a number to a float, needs no closure.
    if (run === Number && tree.kind === 'constant' && tree.value !== null)
      return constantTree(type, Number(tree.value));
    return run === unchanged
      ? retyped(tree, type)
      : this.call({ type, run }, [tree], site, { skipsNull: isNullable(tree.type) });
  }

  cast(tree: Tree, type: DataType, site: Site, mode: CastMode = 'plain'): Tree {
    const run = tree.type === type ? unchanged : caster(tree.type, type, mode);
    return run === unchanged ? retyped(tree, type) : this.call({ type, run }, [tree], site);
  }
}

/** JavaScript's text behind a declared input, or a `concat` of such, for work that gives the same answer without encoding it. */
export function textOf(tree: Tree): Tree | undefined {
  const inner = tree.kind === 'shared' ? tree.inner : tree;
  const text = inner.kind === 'call' && inner.run === encodeText ? inner.args[0] : undefined;
  // What is shared must not be computed again.
  return inner !== tree && text?.kind === 'call' ? undefined : text;
}

export const isTextInput = (tree: Tree): boolean => (textOf(tree)?.kind ?? 'call') !== 'call';

const isAsciiText = (value: Value) => typeof value === 'string' && isAscii(value);

/** Or a list of such. Any text compares with it as its bytes do. */
export const isAsciiConstant = (tree: Tree): boolean =>
  tree.kind === 'constant' && (Array.isArray(tree.value) ? tree.value.every(isAsciiText) : isAsciiText(tree.value));

function retyped(tree: Tree, type: DataType): Tree {
  if (tree.type === type) return tree;
  if (tree.kind === 'constant') return constantTree(type, tree.value);
  return tree.kind === 'slot' ? slotTree(type, tree.slot, tree.scopes[0]) : { ...tree, type };
}

const NEEDS_CLOCK = Symbol('needs the clock');

function refuseClock(): never {
  throw NEEDS_CLOCK;
}

/** `undefined` if the value depends on the time, as a date written without its year does. */
function fold(tree: Tree): Value | undefined {
  const { now } = current;
  current.now = refuseClock;
  try {
    return walk(tree)(NO_VALUES, []) as Value;
  } catch (thrown) {
    if (thrown === NEEDS_CLOCK) return undefined;
    throw thrown;
  } finally {
    current.now = now;
  }
}
