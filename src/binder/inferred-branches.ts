// AND, OR and branches with an inferred argument, which evaluate only what they need.
import { slotTree, type Tree } from '../eval/tree.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { Fault, type Site } from '../runtime/fault.js';
import { Bool, type DataType, isNullable, nullable, StringType, Typed, UInt8, type Value } from '../types/index.js';
import { Constant, FALSE, InferredType, TRUE } from '../values/inferred.js';
import { CallBinder } from './call-binder.js';
import {
  dispatchOf,
  type InferredTrees,
  isBool,
  isInferred,
  type Operand,
  pureDispatch,
  Truth,
  typedSourceOf,
} from './inferred-trees.js';

import { Widening } from './widening.js';

const ZERO = new Constant(UInt8, 0);
/** What a connective needs of an operand that is one itself. */
interface Connective {
  /** Its truth, in a form that leaves `witnesses` in their slots. */
  readonly truth: Tree;
  /** The operands that may turn out to be a Bool, which makes the result one. */
  readonly witnesses: readonly Tree[];
  /** Of the operands that have one. */
  readonly types: readonly DataType[];
}

/** A node for AND or OR. */
type ConnectiveTree = Tree & { connective?: Connective };

/** These give a number whatever they are given. */
const NEVER_BOOL = /\b(?:equals|notEquals|less|greater|\w+OrEquals|in|notIn|has|like|notLike|isNull|isNotNull)$/;

const isNeverBool = (tree: Tree): boolean =>
  tree.kind === 'dispatch' && (tree.dispatch.comparison !== undefined || NEVER_BOOL.test(tree.site.name));

export class InferredBranches {
  constructor(private readonly trees: InferredTrees) {}

  /** Without `lazy`, what is skipped must have the right types too. In a lambda, a condition guards. */
  private get checksSkipped(): boolean {
    const { context, builder } = this.trees;
    return !context.lazy && builder.scope === builder.root;
  }

  /** `undefined` for a function that needs all its arguments. */
  bind(definition: FunctionDefinition, operands: readonly Operand[], site: Site): Tree | undefined {
    const { name } = definition;
    if (name === 'and' || name === 'or') return this.connective(name, definition, operands, site);
    if (name === 'if' || name === 'multiIf') return this.choice(operands, site);
    if ((name === 'coalesce' || name === 'ifNull') && this.trees.context.lazy && operands.length > 1)
      return this.firstPresent(operands, site);
    return name === 'caseWithExpression' ? this.lookup(definition, operands, site) : undefined;
  }

  /** The function itself says why a value is no condition. */
  private condition(name: string, { tree, span }: Operand, site: Site): Tree {
    const { trees } = this;
    let refuse: ((values: unknown[]) => unknown) | undefined;
    return trees.condition(tree, site, (value) => {
      refuse ??= trees.siteOf(trees.context.registry.builtIns.get(name), site, [span, span, span]).run;
      refuse(name === 'if' ? [value, ZERO, ZERO] : [value, ZERO]);
      return null;
    });
  }

  /** A shared node's value if it was evaluated. If not, and without `lazy`, one of its type. */
  private peek(shared: Tree, isTolerant = !this.checksSkipped): Tree {
    const { builder, context } = this.trees;
    if (shared.kind !== 'shared' && shared.kind !== 'read') return shared;
    if (!context.lazy) return builder.dry(shared, isTolerant);
    return slotTree(InferredType, shared.slot, shared.scopes[shared.scopes.length - 1]);
  }

  private connective(
    form: 'and' | 'or',
    definition: FunctionDefinition,
    operands: readonly Operand[],
    site: Site,
  ): Tree {
    const { builder } = this.trees;
    const conditionOf = (operand: Operand) => this.condition(definition.name, operand, site);
    const join = (conditions: readonly Tree[]) =>
      builder.lazy({ form, type: Truth }, conditions, site, this.checksSkipped);
    const conditions = operands.map(conditionOf);
    const types: DataType[] = [];
    const witnesses: Tree[] = [];
    const addType = (type: DataType) => types.includes(type) || types.push(type);
    const truths = operands.map(({ tree, span }, i) => {
      // Sharing an operand must not change the type of the result.
      const inner = tree.kind === 'shared' ? tree.inner : tree;
      const known = (inner as ConnectiveTree).connective;
      if (known) {
        known.types.forEach(addType);
        for (const witness of known.witnesses) witnesses.push(witness);
        return inner === tree ? known.truth : conditions[i];
      }
      const typed = isInferred(tree) ? typedSourceOf(tree) : tree;
      if (typed) addType(typed.type);
      if (typed || isNeverBool(inner)) return conditions[i];
      const shared = builder.share(tree);
      witnesses.push(shared);
      return shared === tree ? conditions[i] : conditionOf({ tree: shared, span });
    });
    const condition = join(conditions);
    const isAlwaysBool = types.includes(Bool);
    const isAlwaysNullable = types.some(isNullable);
    if (isAlwaysBool) witnesses.length = 0;
    const truth = witnesses.length > 0 ? join(truths) : condition;
    const result = (outcome: unknown, ...seen: unknown[]) => {
      let givesBool = isAlwaysBool;
      let mayBeNull = isAlwaysNullable || outcome === null;
      for (let i = 0; i < witnesses.length; i++) {
        givesBool ||= isBool(seen[i]);
        mayBeNull ||= seen[i] === null;
      }
      if (mayBeNull) return new Typed(givesBool ? NullableBool : Truth, outcome as Value);
      return givesBool ? outcome === 1 : outcome === 1 ? TRUE : FALSE;
    };
    const args = [truth, ...witnesses.map((witness) => this.peek(witness))];
    const tree: ConnectiveTree = builder.dispatch(InferredType, pureDispatch(result, condition), args, site);
    tree.connective = { truth, witnesses, types };
    return tree;
  }

  private choice(operands: readonly Operand[], site: Site): Tree {
    const { trees } = this;
    const { builder, context } = trees;
    if (operands.length % 2 === 0) throw oddCountFault('condition', site);
    const isResult = (i: number) => i % 2 === 1 || i === operands.length - 1;
    const tests = operands.map((operand, i) => (isResult(i) ? operand.tree : this.condition('if', operand, site)));
    const types = operands.filter((_, i) => isResult(i)).map(({ tree }) => tree.type);
    if (!types.includes(InferredType)) {
      const written = operands.map(({ span }, i) => ({ tree: tests[i], span }));
      const tree = new CallBinder(context, builder, site).bind(
        context.registry.builtIns.get(operands.length === 3 ? 'if' : 'multiIf'),
        written,
      );
      return tree.kind === 'choose' ? { ...tree, checksSkipped: this.checksSkipped } : tree;
    }
    // As in ClickHouse, a fault is overlooked in a branch that constant conditions rule out.
    const open = tests.findIndex((tree, i) => !isResult(i) && (tree.kind !== 'constant' || tree.value));
    const isSettled = open < 0 || tests[open].kind === 'constant';
    const live = tests[open < 0 ? tests.length - 1 : open + 1];
    if (isSettled && live.kind === 'constant' && live.type === StringType) return live;
    const checks = this.checksSkipped && !isSettled;
    const others: Tree[] = [];
    const args = tests.map((tree, i) => {
      if (!isResult(i)) return tree;
      if (!isInferred(tree) || context.lazy) return trees.inferred(tree, site);
      const shared = builder.share(tree);
      others.push(this.peek(shared, !checks));
      return shared;
    });
    const taken = builder.lazy({ form: 'choose', type: InferredType }, args, site, checks);
    const known = [...new Set(types)].filter((type) => type !== InferredType);
    if (known.length + others.length === 0) return taken;
    const widening = new Widening(known, context.inference);
    const run = (values: unknown[]) => widening.widen(values);
    return builder.dispatch(InferredType, dispatchOf({ run, dryRun: run }), [taken, ...others], site);
  }

  /** With `lazy`, the alternatives to a value that is there are not reached. */
  private firstPresent(operands: readonly Operand[], site: Site): Tree {
    const { trees } = this;
    const isNotNull = trees.context.registry.builtIns.get('isNotNull');
    const args = operands.flatMap(({ tree, span }, i) => {
      if (i === operands.length - 1) return [trees.inferred(tree, site)];
      const shared = trees.builder.share(trees.inferred(tree, site));
      return [
        this.condition('if', { tree: trees.call(isNotNull, [{ tree: shared, span }], site), span }, site),
        shared,
      ];
    });
    return trees.builder.lazy({ form: 'choose', type: InferredType }, args, site);
  }

  private lookup(definition: FunctionDefinition, [x, ...rest]: readonly Operand[], site: Site): Tree {
    const { trees } = this;
    if (rest.length % 2 === 0) throw oddCountFault('candidate', site);
    const subject = { tree: trees.builder.share(trees.inferred(x.tree, site)), span: x.span };
    const branches = rest.map((operand, i) => {
      if (i % 2 === 1 || i === rest.length - 1) return operand;
      const equality = trees.call(trees.context.registry.builtIns.get('equals'), [subject, operand], site, true);
      if (equality.kind !== 'dispatch') return operand;
      // Beyond the usual values, CASE has its own idea of what is equal.
      const full = trees.siteOf(definition, site, [x.span, operand.span, x.span, x.span]);
      const dispatch = dispatchOf({
        ...equality.dispatch,
        run: (values) => full.run([...values, ONE, ZERO]),
        dryRun: (values) => full.dryRun([...values, ONE, ZERO]),
      });
      return { tree: { ...equality, dispatch }, span: operand.span };
    });
    return this.choice(branches, site);
  }

  /** A name that is a call without parentheses where it has no value. */
  valueOrCall(input: Tree, isAbsent: (value: unknown) => boolean, call: Tree, site: Site): Tree {
    const { trees } = this;
    const { builder } = trees;
    const value = builder.share(input);
    const test = builder.dispatch(
      Truth,
      pureDispatch((given) => +isAbsent(given)),
      [value],
      site,
    );
    const choose = builder.lazy(
      { form: 'choose', type: InferredType },
      [test, trees.inferred(call, site), value],
      site,
    );
    // A dry run takes the first branch, so the value gets a say here.
    return builder.dispatch(
      InferredType,
      pureDispatch((given, chosen) => (isAbsent(given) ? chosen : given)),
      [value, choose],
      site,
    );
  }
}

const ONE = new Constant(UInt8, 1);
const NullableBool = nullable(Bool);

const oddCountFault = (what: string, { name, span }: Site) =>
  new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', `${name}: takes pairs of ${what} and result, and a last result`, {
    span,
  });
