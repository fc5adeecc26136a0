// Turns an AST into a typed tree, given the types of its inputs.

import { interned } from '../algorithms/caches/interned.js';
import { fromDigits } from '../algorithms/numbers/integer.js';
import { encodeUtf8 } from '../algorithms/text/utf8.js';
import { constantTree, type Program, type Scope, type Tree, type TreeOf } from '../eval/tree.js';
import { isCondition } from '../functions/core/condition.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { floatFromText } from '../lexer/literals.js';
import {
  type AliasNode,
  type BetweenNode,
  type CallNode,
  childrenOf,
  type LambdaNode,
  type LiteralNode,
  type Node,
} from '../parser/ast.js';
import { structuralKey } from '../parser/structural-key.js';
import { Fault, isRecoverable, type Site, type Span } from '../runtime/fault.js';
import { chargeCompilation, checkDepth } from '../runtime/limits.js';
import {
  Bool,
  baseType,
  type DataType,
  Float64,
  literalIntegerType,
  NullType,
  StringType,
  TupleType,
  UInt32,
} from '../types/index.js';
import { InferredType } from '../values/inferred.js';
import type { Reader } from '../values/reader.js';
import { ElementReader } from '../values/readers.js';
import type { WrittenArgument } from './bound-arguments.js';
import { type BindingContext, CallBinder } from './call-binder.js';
import { partlyRead } from './declared-lists.js';
import { withoutEncoding } from './declared-text.js';
import { bindInferredCall, type WrittenLambda } from './inferred-calls.js';
import { InferredTrees, isInferred } from './inferred-trees.js';
import { type Apply, type Inputs, InputTrees } from './input-trees.js';
import { checkArgumentCount } from './match-parameters.js';
import { isSqlFunction, type Names, type Reference, type SqlFunction } from './names.js';
import { TreeBuilder } from './tree-builder.js';

const INLINING_COST = 400;
const SCAN_COST = 10;
/** Functions defined in SQL, and branches that are ruled out, have one node bound many times. */
const VISIT_COST = 150;
const OVERLOOKED_FAULT_COST = 2000;

/** The whole expression, a lambda, or the body of a function defined in SQL. */
export interface Level {
  readonly parent: Level | undefined;
  readonly owner: LambdaNode | undefined;
  readonly names: Names;
  readonly scope: Scope;
  readonly parameters: readonly Tree[];
  /** The call to blame for everything in a function's body, whose text is not in the source. */
  readonly caller: Site | undefined;
  aliases?: Map<AliasNode, Tree>;
}

export function literalTree(node: LiteralNode): Tree {
  switch (node.type) {
    case 'integer': {
      const value = fromDigits(node.value);
      return constantTree(literalIntegerType(value), value);
    }
    case 'float':
      return constantTree(Float64, floatFromText(node.value));
    case 'string':
      return constantTree(StringType, interned(encodeUtf8(node.value)));
    case 'boolean':
      return constantTree(Bool, Number(node.value));
    case 'null':
      return constantTree(NullType, null);
  }
}

function levelOf(owner: LambdaNode | undefined, innermost: Level): Level {
  let level = innermost;
  while (level.owner !== owner && level.parent) level = level.parent;
  return level;
}

/** The random calls that were bound, by their text. */
const randomCalls = new WeakMap<Scope | Names, Map<string, Tree>>();

export class Binder {
  protected readonly builder: TreeBuilder;
  private readonly trees: InferredTrees;
  private readonly hasInferred: boolean;
  private readonly reads: InputTrees;
  private depth = 0;

  /** An input's type is `undefined` where it is not known. Without `inputs`, the tree serves only to tell types. */
  constructor(
    protected readonly context: BindingContext,
    private readonly names: Names,
    protected readonly inputTypes: readonly (DataType | undefined)[],
    private readonly inputs?: Inputs,
  ) {
    // Unless they are read when they are reached, the inputs have the first slots.
    this.builder = new TreeBuilder(inputs && context.lazy ? 0 : inputTypes.length);
    this.trees = new InferredTrees(context, this.builder);
    this.reads = new InputTrees(this.trees, names, inputTypes, inputs);
    this.hasInferred = inputTypes.includes(InferredType);
  }

  bindWhole(ast: Node): Program {
    const { names, builder } = this;
    const tree = this.bind(ast, {
      parent: undefined,
      owner: undefined,
      names,
      scope: builder.root,
      parameters: [],
      caller: undefined,
    });
    return { tree, slotCount: builder.slotCount, inputs: this.reads.readFirst };
  }

  protected bind(node: Node, level: Level): Tree {
    chargeCompilation(VISIT_COST + (node.kind === 'literal' && node.type === 'string' ? node.value.length * 4 : 0));
    if (node.kind === 'literal') return literalTree(node);
    const span = level.caller?.span ?? node.span;
    // Functions defined in SQL nest deeper than any one source does.
    checkDepth(++this.depth, 'the expression', span);
    try {
      const reference = level.names.references.get(node);
      if (reference) {
        const whole = this.referent(reference, span, level);
        const { fields } = reference;
        return fields.length === 0 ? whole : this.reads.select(whole, fields, span, this.applying(span, level));
      }
      if (node.kind === 'call') return this.call(node, span, level);
      if (node.kind === 'between') return this.between(node, span, level);
      throw new Fault('UNEXPECTED_EXPRESSION', 'A lambda can only be the argument of a function such as arrayMap', {
        span,
      });
    } finally {
      this.depth--;
    }
  }

  protected referent(reference: Reference, span: Span, level: Level): Tree {
    switch (reference.kind) {
      case 'input':
        return this.reads.input(reference, span, this.applying(span, level));
      case 'call':
        return this.builtIn(reference.name, [], span, level);
      case 'parameter':
        return levelOf(reference.owner, level).parameters[reference.index];
      case 'alias': {
        const home = levelOf(reference.owner, level);
        home.aliases ??= new Map();
        const tree = home.aliases.get(reference.node) ?? this.builder.share(this.bind(reference.node.expression, home));
        home.aliases.set(reference.node, tree);
        return tree;
      }
    }
  }

  protected apply(definition: FunctionDefinition, args: readonly WrittenArgument[], span: Span, level: Level): Tree {
    // Checking an argument takes as long as its type is wide.
    for (const { tree } of args) if (tree.kind !== 'pending') chargeCompilation(tree.type.name.length);
    const site = { name: level.caller ? `${level.caller.name}: ${definition.name}` : definition.name, span };
    if (isSqlFunction(definition)) return this.inline(definition, args, level.caller ?? site, level);
    const isBuiltIn = this.context.registry.isBuiltIn(definition);
    if (this.hasInferred && args.some(({ tree }) => isInferred(tree) || (tree as WrittenLambda).readsInferred?.()))
      return bindInferredCall(this.trees, definition, args, site, isBuiltIn);
    const bind = (given: readonly WrittenArgument[]) =>
      new CallBinder(this.context, this.builder, site).bind(definition, given);
    if (!isBuiltIn) return bind(args);
    const { reads } = this;
    const tree =
      reads.declaredField(definition, args, site) ?? partlyRead(reads, definition, args, site, bind) ?? bind(args);
    return withoutEncoding(this.trees, definition, args, tree, site);
  }

  private applying(span: Span, level: Level): Apply {
    return (name, args) => this.builtIn(name, args, span, level);
  }

  private builtIn(name: string, args: readonly Tree[], span: Span, level: Level): Tree {
    return this.apply(
      this.context.registry.builtIns.get(name, span),
      args.map((tree) => ({ tree, span })),
      span,
      level,
    );
  }

  private argument(node: Node, level: Level): WrittenArgument {
    const span = level.caller?.span ?? node.span;
    return { tree: node.kind === 'lambda' ? this.pendingLambda(node, span, level) : this.bind(node, level), span };
  }

  private call(node: CallNode, span: Span, level: Level): Tree {
    const definition = level.names.definitionOf(node) ?? this.context.registry.get(node.name, span);
    if (definition.dropsDeadBranches) return this.branches(definition, node, span, level);
    const tree = this.apply(
      definition,
      node.args.map((arg) => this.argument(arg, level)),
      span,
      level,
    );
    return definition.isRandom ? this.sameAsEarlier(node, definition, tree, level) : tree;
  }

  /** Like ClickHouse, overlooks a fault in a branch that constant conditions rule out. */
  private branches(definition: FunctionDefinition, node: CallNode, span: Span, level: Level): Tree {
    const outcomes = node.args.map((arg) => {
      try {
        return this.argument(arg, level);
      } catch (thrown) {
        if (!isRecoverable(thrown)) throw thrown;
        chargeCompilation(OVERLOOKED_FAULT_COST);
        return thrown;
      }
    });
    const fault = outcomes.find((outcome) => outcome instanceof Fault);
    if (!fault) return this.apply(definition, outcomes as WrittenArgument[], span, level);
    const trees = outcomes.map((outcome) => (outcome instanceof Fault ? undefined : outcome.tree));
    for (let i = 0; trees.length % 2 === 1; i += 2) {
      const condition = trees[i];
      const isLast = i === trees.length - 1;
      if (!isLast && (condition?.kind !== 'constant' || !isCondition(condition.type, this.context.lenient))) break;
      if (!isLast && condition?.kind === 'constant' && !condition.value) continue;
      const live = outcomes[isLast ? i : i + 1];
      if (live instanceof Fault) throw live;
      if (live.tree.kind === 'pending') break;
      return live.tree;
    }
    throw fault;
  }

  private sameAsEarlier(node: CallNode, { name }: FunctionDefinition, tree: Tree, level: Level): Tree {
    // In a function's body the same text can stand for other arguments.
    if (level.caller && node.args.length > 0) return tree;
    // A constant stays the same however often the expression is bound.
    const holder = tree.scopes[tree.scopes.length - 1] ?? this.names;
    const earlier = randomCalls.get(holder) ?? new Map<string, Tree>();
    randomCalls.set(holder, earlier);
    const key = `${tree.type.name} ${structuralKey({ ...node, name })}`;
    const shared = earlier.get(key) ?? this.builder.share(tree);
    earlier.set(key, shared);
    return shared;
  }

  private between({ negated, value, low, high }: BetweenNode, span: Span, level: Level): Tree {
    const subject = this.builder.share(this.bind(value, level));
    const [join, lowTest, highTest] = negated ? ['or', 'less', 'greater'] : ['and', 'greaterOrEquals', 'lessOrEquals'];
    const test = (name: string, bound: Node) => this.builtIn(name, [subject, this.bind(bound, level)], span, level);
    return this.builtIn(join, [test(lowTest, low), test(highTest, high)], span, level);
  }

  /** Whether a node has an inferred value anywhere in it. */
  private readsInferred(node: Node, level: Level): boolean {
    chargeCompilation(SCAN_COST);
    const reference = level.names.references.get(node);
    if (reference?.kind === 'input') return this.inputTypes[reference.index] === InferredType;
    if (reference?.kind === 'alias') return true;
    if (reference?.kind !== 'parameter') return childrenOf(node).some((child) => this.readsInferred(child, level));
    const home = levelOf(reference.owner, level);
    return home.owner === reference.owner && isInferred(home.parameters[reference.index]);
  }

  /** `parametersOf` is given a slot for each of `types`. */
  private lambda(
    node: LambdaNode,
    parent: Level,
    types: readonly DataType[],
    parametersOf: (slots: readonly TreeOf<'slot'>[]) => readonly Tree[],
    finish: (body: Tree) => Tree,
  ): Tree {
    const { builder } = this;
    chargeCompilation(types.length * VISIT_COST);
    const scope: Scope = { depth: parent.scope.depth + 1, sharedSlots: [] };
    const slots = types.map((type) => builder.newSlot(type, scope));
    const outer = builder.scope;
    builder.scope = scope;
    try {
      const { names, caller } = parent;
      const body = this.bind(node.body, { parent, owner: node, names, scope, parameters: parametersOf(slots), caller });
      return builder.lambda(
        slots.map(({ slot }) => slot),
        scope,
        finish(body),
      );
    } finally {
      builder.scope = outer;
    }
  }

  private pendingLambda(node: LambdaNode, span: Span, parent: Level): WrittenLambda {
    const { builder } = this;
    const parameterCount = node.parameters.length;
    const site = { name: 'lambda', span };
    const spread = (slots: readonly Tree[]) => {
      const { length } = slots;
      if (length === parameterCount) return slots;
      const { type } = slots[0];
      if (length === 1 && type instanceof TupleType && type.elements.length === parameterCount)
        return node.parameters.map((_, i) =>
          this.builtIn('tupleElement', [slots[0], constantTree(UInt32, i + 1)], span, parent),
        );
      const reason = `This lambda must have ${length} parameter${length === 1 ? '' : 's'}, not ${parameterCount}`;
      throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', reason, { span });
    };
    const readBy = (reader: Reader, { slot, scopes }: TreeOf<'slot'>) =>
      this.reads.fromReader(
        builder.read(reader, slot, scopes),
        reader,
        reader.check === 'none' && !(baseType(reader.type) instanceof TupleType),
        site,
      );
    return {
      kind: 'pending',
      parameterCount,
      readsInferred: () => this.readsInferred(node.body, parent),
      bind: (types, result, elementReader) =>
        this.lambda(node, parent, types, elementReader ? ([slot]) => [readBy(elementReader, slot)] : spread, (body) =>
          result ? builder.cast(body, result, site) : body,
        ),
      bindInferred: (finish) =>
        this.lambda(
          node,
          parent,
          node.parameters.map(() => InferredType),
          (slots) =>
            slots.map((slot, i) =>
              readBy(new ElementReader({ name: node.parameters[i], span }, (this.inputs as Inputs).options), slot),
            ),
          finish,
        ),
    };
  }

  private inline(definition: SqlFunction, args: readonly WrittenArgument[], caller: Site, parent: Level): Tree {
    checkArgumentCount(definition, args.length, caller);
    const parameters = args.map(({ tree, span }) => {
      if (tree.kind !== 'pending') return this.builder.share(tree);
      throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${definition.name}: an argument must be a value, not a lambda`, {
        span,
      });
    });
    chargeCompilation(INLINING_COST);
    const { lambda: owner, names } = definition.body();
    return this.bind(owner.body, { parent, owner, names, scope: parent.scope, parameters, caller });
  }
}
