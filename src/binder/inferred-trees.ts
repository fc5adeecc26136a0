// Builds the nodes for calls that have an inferred argument.
import { canFollow, formulaKernel } from '../eval/formula.js';
import {
  type ArithmeticOperator,
  constantTree,
  type Dispatch,
  type Instruction,
  measure,
  type QuickKernel,
  type Tree,
  type TreeOf,
} from '../eval/tree.js';
import { isPlainNumber } from '../eval/walker-arithmetic.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Site, Span } from '../runtime/fault.js';
import { charge } from '../runtime/limits.js';
import {
  Bool,
  baseType,
  type DataType,
  isNativeNumber,
  Nothing,
  nullable,
  StringType,
  Typed,
  UInt8,
  type Value,
} from '../types/index.js';
import { Constant, FALSE, type Inferred, InferredType, inferrerOf, TRUE } from '../values/inferred.js';
import type { BindingContext } from './call-binder.js';
import { CallNest, MOST_OPERANDS, type NestedCall } from './call-nest.js';
import { type CallSite, callSiteOf } from './call-site.js';
import { comparisonOf } from './quick/comparisons.js';
import { quickKernelOf } from './quick/index.js';
import { EVENERS } from './quick/numbers.js';
import type { TreeBuilder } from './tree-builder.js';

export interface Operand {
  readonly tree: Tree;
  readonly span: Span;
}

export const isInferred = (tree: { readonly kind: string; readonly type?: DataType }): boolean =>
  tree.type === InferredType;

/** The type of a condition: 0, 1 or NULL. */
export const Truth = nullable(UInt8);

const ARITHMETIC = new Map<string, ArithmeticOperator>([
  ['plus', '+'],
  ['minus', '-'],
  ['multiply', '*'],
  ['divide', '/'],
]);

export const TEXT_TESTS = new Set('like notLike ilike notILike startsWith endsWith has equals notEquals'.split(' '));

/** Beyond this, converting a text costs more than keeping it. */
const SHORT_TEXT = 64;
const CALL_WEIGHT = 12;

/** Every dispatch has the same fields, because objects of one shape are much quicker to read. */
export const dispatchOf = (given: Dispatch): Dispatch => ({
  run: given.run,
  dryRun: given.dryRun,
  quick: given.quick,
  comparison: given.comparison,
  alwaysTakes: given.alwaysTakes,
  formula: given.formula,
  truthOf: given.truthOf,
  condition: given.condition,
  keepsValue: given.keepsValue,
});

/** For a step that always has a quick answer, and no effects. */
export function pureDispatch(
  quick: QuickKernel,
  condition?: Tree,
  traits?: Pick<Dispatch, 'alwaysTakes' | 'keepsValue'>,
): Dispatch {
  const run = (values: unknown[]) => quick(...values);
  return dispatchOf({
    run,
    dryRun: run,
    quick,
    condition,
    alwaysTakes: traits?.alwaysTakes,
    keepsValue: traits?.keepsValue,
  });
}

/** The same call, where only its truth matters. */
export function asCondition(node: TreeOf<'dispatch'>, truthOf: Dispatch['truthOf']): Tree {
  const { run, dryRun, quick, comparison, alwaysTakes, formula } = node.dispatch;
  const dispatch = dispatchOf({ run, dryRun, quick, comparison, alwaysTakes, formula, truthOf });
  const { args, site, scopes, height, weight } = node;
  return { kind: 'dispatch', type: Truth, dispatch, args, site, scopes, height, weight };
}

/** The typed node behind one that only changes its form. */
export const typedSourceOf = (tree: Tree): Tree | undefined =>
  tree.kind === 'dispatch' && tree.dispatch.keepsValue ? tree.args[0] : undefined;

const constantOf = (tree: Tree): Typed | undefined => (tree.kind === 'constant' ? (tree.value as Typed) : undefined);

/** A node whose call may become part of that around it. */
type NestTree = TreeOf<'dispatch'> & { nested?: NestedCall };

const nestedCallOf = (tree: Tree): NestedCall | undefined => (isInferred(tree) ? (tree as NestTree).nested : undefined);

const quickly = (quick: QuickKernel | undefined, run: Dispatch['run']): Dispatch['run'] =>
  !quick
    ? run
    : (values) => {
        const result = values.length === 2 ? quick(values[0], values[1]) : quick(...values);
        return result === undefined ? run(values) : result;
      };

export class InferredTrees {
  constructor(
    readonly context: BindingContext,
    readonly builder: TreeBuilder,
  ) {}

  /** A node of any type as one that gives an inferred value. */
  inferred(tree: Tree, site: Site): Tree {
    if (isInferred(tree)) return tree;
    if (tree.kind === 'constant') return constantTree(InferredType, new Constant(tree.type, tree.value));
    const dispatch = pureDispatch(inferrerOf(tree.type) as QuickKernel, undefined, { keepsValue: true });
    return this.builder.dispatch(InferredType, dispatch, [tree], site);
  }

  /** What a lambda reads from outside is converted once, not for each element. */
  private hoisted(tree: Tree, site: Site): Tree {
    const { builder } = this;
    const isKept = tree.kind === 'slot' || tree.kind === 'read' || tree.kind === 'shared';
    if (!isKept || tree.scopes.includes(builder.scope)) return tree;
    const { inference } = this.context;
    const convert = (value: unknown) => {
      const size = typeof value === 'string' || Array.isArray(value) ? value.length : 0;
      if (size <= (typeof value === 'string' ? SHORT_TEXT : 0)) return value;
      charge(size);
      return inference.typed(value as Inferred);
    };
    return builder.share(builder.dispatch(InferredType, pureDispatch(convert), [tree], site));
  }

  siteOf(definition: FunctionDefinition, site: Site, spans: readonly Span[], hasLambda = false): CallSite {
    return callSiteOf(this.context, { definition, site, spans, hasLambda });
  }

  /** With `standsAlone`, the node's arguments are just the operands. */
  call(definition: FunctionDefinition, operands: readonly Operand[], site: Site, standsAlone = false): Tree {
    const written = { definition, site, spans: operands.map(({ span }) => span) };
    const { run, dryRun } = callSiteOf(this.context, written);
    const trees = operands.map(({ tree }) => this.inferred(tree, site));
    const name = this.context.registry.isBuiltIn(definition) ? definition.name : '';
    const comparison = trees.length === 2 ? comparisonOf(name, constantOf(trees[1])) : undefined;
    const operator = comparison ? undefined : ARITHMETIC.get(name);
    if (operator) return this.arithmetic({ kind: operator, run, dryRun }, trees, site);
    const constants = trees.map(constantOf);
    const quick = quickKernelOf(name, constants, this.context);
    const staysPut = comparison || this.builder.scope === this.builder.root || definition.parameters[0]?.isJson;
    const args = staysPut ? trees : trees.map((tree) => this.hoisted(tree, site));
    const nest =
      !standsAlone && (!(quick ?? comparison) || args.some(nestedCallOf))
        ? this.nest({ written, run: quickly(quick, run), dryRun: quickly(quick, dryRun) }, args)
        : undefined;
    if (nest) return nest;
    const alwaysTakes =
      quick && !comparison && constants[1]?.type === StringType && TEXT_TESTS.has(name) && name !== 'has'
        ? 'string'
        : undefined;
    const even = args.length > MOST_OPERANDS ? EVENERS.get(name) : undefined;
    const dispatch = even
      ? dispatchOf({ run: (values) => run(even(values)), dryRun: (values) => dryRun(even(values)) })
      : dispatchOf({ run, dryRun: quickly(quick, dryRun), quick, comparison, alwaysTakes });
    return this.builder.dispatch(InferredType, dispatch, args, site);
  }

  /** `undefined` where it would have too many operands. */
  private nest(call: Omit<NestedCall, 'args'>, args: readonly Tree[]): Tree | undefined {
    const operands: Tree[] = [];
    const parts = args.map((arg): NestedCall['args'][number] => {
      if (arg.kind === 'constant') return { constant: arg.value as Constant };
      const inner = nestedCallOf(arg);
      for (const operand of inner ? (arg as NestTree).args : [arg]) operands.push(operand);
      return inner ?? 'operand';
    });
    if (operands.length > MOST_OPERANDS) return undefined;
    const nested = { written: call.written, args: parts, run: call.run, dryRun: call.dryRun };
    const nest = new CallNest(this.context, nested);
    const dispatch = dispatchOf({
      run: (values) => nest.answer(values, 'run'),
      dryRun: (values) => nest.answer(values, 'dryRun'),
    });
    const { definition, site } = call.written;
    const { weight } = measure(args, CALL_WEIGHT);
    const tree = this.builder.dispatch(InferredType, dispatch, operands, site, weight - measure(operands, 0).weight);
    if (definition.folds !== false && !definition.isRandom) (tree as NestTree).nested = nested;
    return tree;
  }

  private arithmetic(last: Instruction, sides: readonly Tree[], site: Site): Tree {
    const instructions: Instruction[] = [];
    const operands: Tree[] = [];
    for (const side of sides) {
      const typed = constantOf(side);
      const inner = side.kind === 'dispatch' && side.dispatch.formula;
      if (typed && isPlainNumber(typed)) instructions.push({ kind: 'constant', typed });
      else if (inner && canFollow(instructions, inner)) {
        instructions.push(...inner);
        operands.push(...side.args);
      } else {
        instructions.push({ kind: 'operand' });
        operands.push(side);
      }
    }
    const formula = [...instructions, last];
    return this.builder.dispatch(
      InferredType,
      dispatchOf({ run: formulaKernel(formula, 'run'), dryRun: formulaKernel(formula, 'dryRun'), formula }),
      operands,
      site,
      instructions.length,
    );
  }

  /** A node as a condition. `refuse` is given a value that is none, and may yet take it for NULL. */
  condition(tree: Tree, site: Site, refuse: (value: unknown) => unknown): Tree {
    const typed = isInferred(tree) ? typedSourceOf(tree) : tree;
    if (typed && (isNativeNumber(baseType(typed.type)) || baseType(typed.type) === Nothing)) return typed;
    const truthOf = (value: unknown): Value => {
      if (value === TRUE || value === true) return 1;
      if (value === FALSE || value === false) return 0;
      if (typeof value === 'number') return value === 0 ? 0 : 1;
      const held = value instanceof Typed && isNativeNumber(baseType(value.type)) ? value.value : undefined;
      if (value === null || held === null) return null;
      return held === undefined ? (refuse(value) as null) : held === 0 ? 0 : 1;
    };
    const node = this.inferred(tree, site);
    if (node.kind !== 'dispatch' || node.dispatch.formula)
      return this.builder.dispatch(Truth, pureDispatch(truthOf, undefined, { alwaysTakes: 'boolean' }), [node], site);
    return node.dispatch.condition ?? asCondition(node, truthOf);
  }
}

export const isBool = (value: unknown): boolean =>
  typeof value === 'boolean' || (value instanceof Typed && value.type === Bool);
