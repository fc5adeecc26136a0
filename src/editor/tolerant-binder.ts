import { Binder, type Level } from '../binder/binder.js';
import { ValueArgument, type WrittenArgument } from '../binder/bound-arguments.js';
import { admit, checkArgumentCount } from '../binder/match-parameters.js';
import type { Reference } from '../binder/names.js';
import { constantTree, type Tree } from '../eval/tree.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Node } from '../parser/ast.js';
import { type Fault, isRecoverable, type Span } from '../runtime/fault.js';
import { baseType, type DataType, Nothing } from '../types/index.js';

/** Stands for what has a fault or an undeclared variable in it, and so no type to find further fault with. */
const UNKNOWN = constantTree(Nothing, null);

/** Binds on past a fault, to find those that do not follow from it. */
export class TolerantBinder extends Binder {
  readonly faults: Fault[] = [];

  /** Of the nodes whose type could be found. */
  readonly types = new Map<Node, DataType>();

  protected override bind(node: Node, level: Level): Tree {
    const tree = this.bindOrNote(node, level);
    if (tree !== UNKNOWN) this.types.set(node, tree.type);
    return tree;
  }

  private bindOrNote(node: Node, level: Level): Tree {
    const isUnresolved = node.kind === 'identifier' && !level.names.references.has(node);
    if (isUnresolved) return UNKNOWN;
    try {
      if (node.kind !== 'call' || level.names.definitionOf(node)) return super.bind(node, level);
      for (const arg of node.args) if (arg.kind !== 'lambda') this.bind(arg, level);
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      this.faults.push(thrown);
    }
    return UNKNOWN;
  }

  protected override referent(reference: Reference, span: Span, level: Level): Tree {
    if (reference.kind === 'input' && !this.inputTypes[reference.index]) return UNKNOWN;
    const tree = super.referent(reference, span, level);
    return tree.type === Nothing ? UNKNOWN : tree;
  }

  protected override apply(
    definition: FunctionDefinition,
    args: readonly WrittenArgument[],
    span: Span,
    level: Level,
  ): Tree {
    if (!args.some(({ tree }) => tree === UNKNOWN)) {
      const tree = super.apply(definition, args, span, level);
      return tree.type === Nothing ? UNKNOWN : tree;
    }
    for (const { tree } of args)
      if (tree.kind === 'pending') tree.bind(new Array(tree.parameterCount).fill(Nothing), undefined);
    const site = { name: definition.name, span };
    checkArgumentCount(definition, args.length, site);
    if (this.context.registry.builtIns.overloadsOf(definition.name).length > 0) return UNKNOWN;
    // Up to the first parameter that may be left out or repeated, it is certain whose argument is whose.
    for (const [i, parameter] of definition.parameters.entries()) {
      if (parameter.isOptional || parameter.minimumCount !== undefined) break;
      const { tree, span: place } = args[i];
      if (tree.kind === 'pending' || baseType(tree.type) === Nothing) continue;
      admit(parameter, new ValueArgument(this.builder, definition, tree, site, place, i));
    }
    return UNKNOWN;
  }
}
