// What all functions share: argument checks, NULL, Nothing, LowCardinality and the place of a fault.
import type { RandomSource } from '../algorithms/numbers/random-source.js';
import type { Backend } from '../eval/backend.js';
import { constantTree, isSized, slotTree, type Tree } from '../eval/tree.js';
import { walk } from '../eval/walker.js';
import { NO_VALUES } from '../eval/walker-operands.js';
import type { Argument, Binding, Call, Kernel, Operand } from '../functions/framework/call.js';
import type { FunctionDefinition, Traits } from '../functions/framework/define.js';
import type { Registry } from '../functions/framework/registry.js';
import { blame, type Site } from '../runtime/fault.js';
import type { Settings } from '../runtime/settings.js';
import {
  baseType,
  commonType,
  DataType,
  isNullable,
  isOnlyNull,
  LowCardinalityType,
  Nothing,
  NullType,
  nullable,
  type OutputOptions,
  type Value,
} from '../types/index.js';
import { parseType } from '../types/type-names.js';
import type { Inference } from '../values/inference.js';
import {
  type BoundArgument,
  CallbackArgument,
  isFoldedColumn,
  ValueArgument,
  type WrittenArgument,
} from './bound-arguments.js';
import type { KernelStore } from './kernel-store.js';
import { checkArgumentCount, type Matched, matchParameters } from './match-parameters.js';
import { TreeBuilder } from './tree-builder.js';

/** What holds for a whole expression. */
export interface BindingContext {
  readonly registry: Registry;
  readonly settings: Settings;
  readonly timezone: string;
  readonly lenient: boolean;
  readonly lazy: boolean;
  readonly random: RandomSource;
  readonly now: () => number;
  readonly output: OutputOptions;
  readonly inference: Inference;
  readonly backend: Backend;
  /** The kernels that its calls have bound while it ran. */
  readonly kernels: KernelStore;
  /** `bindOverDynamic`, which cannot be imported here because it binds calls itself. */
  overDynamic(
    context: BindingContext,
    definition: FunctionDefinition,
    args: readonly ValueArgument[],
    site: Site,
  ): Kernel | undefined;
}

const OWN_TYPES: Traits = { handlesNull: true, lowCardinality: 'keep' };

const isValueArgument = (argument: unknown): argument is ValueArgument => argument instanceof ValueArgument;

const hasNoValues = (argument: BoundArgument) => isValueArgument(argument) && argument.type === Nothing;
const mayBeNull = (argument: BoundArgument): argument is ValueArgument =>
  isValueArgument(argument) && isNullable(argument.fullType);
const isDynamic = (argument: BoundArgument) => isValueArgument(argument) && argument.type.hasOwnNull;
const isConstantNull = ({ tree }: WrittenArgument) => tree.kind === 'constant' && tree.value === null;
const isColumn = (argument: BoundArgument) => !isValueArgument(argument) || !argument.isUniform;
const isLow = (argument: BoundArgument) => isValueArgument(argument) && argument.fullType instanceof LowCardinalityType;

/** ClickHouse runs a function over the dictionary when one column is LowCardinality and the rest are constants. */
function keepsLowCardinality(args: readonly BoundArgument[]): boolean {
  if (!args.some(isLow)) return false;
  const columns = args.filter(isColumn);
  return columns.length <= 1 && columns.every(isLow);
}

/** Whether ClickHouse has a column for the call even where its value is known. */
function staysColumn(
  definition: FunctionDefinition,
  written: readonly WrittenArgument[],
  isNullBesideColumn: boolean,
): boolean {
  if (definition.staysColumn || definition.folds === false) return true;
  // A choice among constants is the chosen one, whatever the others are, and a type can settle a test for NULL.
  if (definition.dropsDeadBranches || /^is(Not)?Null$/.test(definition.name)) return false;
  if (isNullBesideColumn) return true;
  return written.some(({ tree }) => tree.kind === 'pending' || isFoldedColumn(tree));
}

/** Binds one call. It is also the `call` that the function's `bind` is given. */
export class CallBinder implements Call {
  readonly settings: Settings;
  readonly timezone: string;
  readonly lenient: boolean;
  readonly lazy: boolean;
  readonly random: RandomSource;
  readonly now: () => number;
  readonly output: OutputOptions;
  /** The last that the function made itself. As its result, it follows from the arguments' types alone. */
  private ownConstant: Tree | undefined;

  constructor(
    private readonly context: BindingContext,
    private readonly builder: TreeBuilder,
    private readonly site: Site,
  ) {
    this.settings = context.settings;
    this.timezone = context.timezone;
    this.lenient = context.lenient;
    this.lazy = context.lazy;
    this.random = context.random;
    this.now = context.now;
    this.output = context.output;
  }

  bind(definition: FunctionDefinition, written: readonly WrittenArgument[]): Tree {
    const { builder, site } = this;
    try {
      const args = written.map(({ tree, span }, i) =>
        tree.kind === 'pending'
          ? new CallbackArgument(tree, site, span, i)
          : new ValueArgument(builder, definition, tree, site, span, i),
      );
      if (!definition.handlesNull && written.some(isConstantNull))
        for (const argument of args) argument.isUnused = true;
      const tree =
        this.overDynamic(definition, args) ??
        this.withoutValues(definition, args) ??
        this.overloaded(definition, args) ??
        this.declared(definition, args);
      if (tree.kind !== 'constant' || (tree === this.ownConstant && !definition.staysColumn)) return tree;
      return staysColumn(definition, written, tree.value === null && args.some(isColumn))
        ? { ...tree, isColumn: true }
        : tree;
    } catch (thrown) {
      throw blame(thrown, site);
    }
  }

  private overDynamic(definition: FunctionDefinition, args: readonly BoundArgument[]): Tree | undefined {
    if (!args.some(isDynamic) || !args.every(isValueArgument)) return undefined;
    const kernel = this.context.overDynamic(this.context, definition, args, this.site);
    const tree = kernel && this.assemble({ ...definition, ...OWN_TYPES }, kernel, args, args);
    return tree?.kind === 'constant' ? { ...tree, isColumn: true } : tree;
  }

  /** An argument that is always NULL, or has no values at all, settles the result. */
  private withoutValues(definition: FunctionDefinition, args: readonly BoundArgument[]): Tree | undefined {
    if (definition.handlesNull) return undefined;
    if (!args.some(hasNoValues)) return undefined;
    // A lambda needs the type of the elements, in the last parameter. An inferred array may well be null, though.
    const arrays = args.slice(definition.parameters.length - 1);
    if (args[0] instanceof CallbackArgument && !this.lenient && arrays.some(mayBeNull)) return undefined;
    checkArgumentCount(definition, args.length, this.site);
    return constantTree(
      args.some((argument) => isValueArgument(argument) && isOnlyNull(argument.fullType)) ? NullType : Nothing,
      null,
    );
  }

  private overloaded(definition: FunctionDefinition, args: readonly BoundArgument[]): Tree | undefined {
    const { builtIns } = this.context.registry;
    const overloads = builtIns.overloadsOf(definition.name);
    if (overloads.length === 0 || !args.every(isValueArgument) || builtIns.find(definition.name) !== definition)
      return undefined;
    checkArgumentCount(definition, args.length, this.site);
    for (const overload of overloads) {
      const binding = overload.bind(args, this);
      if (binding) return this.assemble(definition, binding, args, args);
    }
    return undefined;
  }

  private declared(definition: FunctionDefinition, args: readonly BoundArgument[]): Tree {
    const matched = matchParameters(definition, args, this.site);
    if (definition.bind) return this.assemble(definition, definition.bind(matched, this), args, matched);
    const { returns, run } = definition;
    return this.assemble(
      definition,
      { type: returns instanceof DataType ? returns : returns(matched, this), run },
      args,
      matched,
    );
  }

  private assemble(
    definition: FunctionDefinition,
    binding: Binding<Value[]>,
    args: readonly BoundArgument[],
    matched: readonly Matched[],
  ): Tree {
    if ('fullType' in binding) return (binding as ValueArgument).tree;
    if ('form' in binding)
      return this.builder.lazy(
        binding,
        args.map((argument) => argument.tree),
        this.site,
      );

    const { kernel, operands: chosen } = 'kernel' in binding ? binding : { kernel: binding, operands: matched };
    let { type } = kernel;
    const nullables = definition.handlesNull ? [] : args.filter(mayBeNull);
    const skipsNull = nullables.length > 0 && (type.canBeNullable || isNullable(type));
    if (skipsNull) type = nullable(type);
    // An array cannot be NULL, so ClickHouse computes it from the defaults.
    else for (const argument of nullables) argument.tree = this.orDefault(argument.tree);
    if (!definition.lowCardinality && type.canBeLowCardinality && keepsLowCardinality(args))
      type = new LowCardinalityType(type);

    const operands = (chosen as readonly Matched[]).map((match, i) => {
      if (!Array.isArray(match))
        return match?.tree ?? constantTree(Nothing, definition.parameters[i].fallback as Value);
      const items = match.map((argument) => argument.tree);
      return this.builder.list(items, skipsNull, items.find((item) => isSized(item.type))?.type ?? Nothing);
    });
    const isHeld = definition.folds === false || definition.isRandom;
    const heldBy = definition.readsClock ? this.builder.clock : isHeld ? this.builder.root : undefined;
    const { run, cost, operator } = kernel;
    return this.builder.call({ type, run, cost, operator }, operands, this.site, {
      skipsNull,
      heldBy,
      cost: definition.cost,
    });
  }

  private orDefault(tree: Tree): Tree {
    const type = baseType(tree.type);
    return this.builder.call({ type, run: (value) => value ?? type.defaultValue, cost: 0 }, [tree], this.site);
  }

  commonType(types: readonly DataType[]): DataType {
    return commonType(types, this.lenient);
  }

  parseType(name: string): DataType {
    return parseType(name, this.timezone, this.context.registry.types);
  }

  private bindBuiltIn(builder: TreeBuilder, name: string, written: readonly WrittenArgument[]): Tree {
    return new CallBinder(this.context, builder, this.site).bind(this.context.registry.builtIns.get(name), written);
  }

  resolve(name: string, operands: readonly Operand[]): Kernel {
    const builder = new TreeBuilder(operands.length);
    const written = operands.map((operand, slot) => {
      const { type, constant } = operand instanceof DataType ? { type: operand, constant: undefined } : operand;
      const tree = constant === undefined ? slotTree(type, slot, builder.root) : constantTree(type, constant as Value);
      return { tree, span: this.site.span };
    });
    const tree = this.bindBuiltIn(builder, name, written);
    const step = walk(tree);
    return { type: tree.type, run: (...values) => step(NO_VALUES, values) as Value };
  }

  /** An argument may be passed on more than once, so it is shared. */
  private passOn(argument: Argument<unknown>): WrittenArgument & { tree: Tree } {
    const bound = argument as ValueArgument;
    bound.written = this.builder.share(bound.written);
    return { tree: bound.written, span: bound.span };
  }

  private asArgument(tree: Tree): Argument {
    return new ValueArgument(this.builder, OWN_TYPES, tree, this.site, this.site.span, 0);
  }

  apply(name: string, args: readonly Argument<unknown>[]): Argument {
    return this.asArgument(
      this.bindBuiltIn(
        this.builder,
        name,
        args.map((argument) => this.passOn(argument)),
      ),
    );
  }

  constant(type: DataType, value: Value): Argument {
    this.ownConstant = constantTree(type, value);
    return this.asArgument(this.ownConstant);
  }
}
