// With `lazy`, a declared array stays the caller's list for as long as only its length, some of its elements or some
// of their fields are needed.
import { constantTree, type Scope, type Tree } from '../eval/tree.js';
import { mapElements } from '../functions/core/lambda-over-arrays.js';
import type { Callback } from '../functions/framework/call.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Site } from '../runtime/fault.js';
import { ArrayType, ContainerType, IntegerType, UInt8, type Value, type Values } from '../types/index.js';
import { DeclaredReader } from '../values/readers.js';
import type { WrittenArgument } from './bound-arguments.js';
import type { WrittenLambda } from './inferred-calls.js';
import type { InputTrees } from './input-trees.js';
import type { TreeBuilder } from './tree-builder.js';

/** Elements as the caller gave them, and what reads one. */
interface RawList {
  readonly list: Tree;
  readonly element: DeclaredReader;
}

/** An array that is converted from such a list. */
type ListTree = Tree & { raw?: RawList };

const COUNTS = new Set(['length', 'empty', 'notEmpty']);

export class DeclaredLists {
  constructor(
    private readonly builder: TreeBuilder,
    private readonly inputs: InputTrees,
  ) {}

  private rawOf(tree: WrittenArgument['tree']): RawList | undefined {
    if (tree.kind === 'pending' || !(tree.type instanceof ArrayType)) return undefined;
    // A cast may have given the node another type, such as with other names.
    const { raw } = tree as ListTree;
    if (tree.kind !== 'read') return raw?.element.type === tree.type.element ? raw : undefined;
    if (!(tree.reader instanceof DeclaredReader) || tree.reader.type !== tree.type) return undefined;
    const [list, element] = tree.reader.elements();
    return { list: this.builder.read(list, tree.holder, tree.scopes), element };
  }

  /** The array of what `raw.element` reads from each element. */
  private converted(raw: RawList, site: Site, isWhole = true): Tree {
    const { builder } = this;
    const scope: Scope = { depth: builder.scope.depth + 1, sharedSlots: [] };
    const { slot, scopes } = builder.newSlot(raw.element.type, scope);
    const body = this.inputs.fromReader(builder.read(raw.element, slot, scopes), raw.element, false, site);
    const run = (read: unknown, list: Value) => mapElements(read as Callback, [list as Values]);
    const kernel = { type: new ArrayType(body.type), run };
    const tree: ListTree = builder.call(kernel, [builder.lambda([slot], scope, body), raw.list], site);
    if (isWhole) tree.raw = raw;
    return tree;
  }

  /** `undefined` for a call that needs its arrays whole. `bind` binds the function to other arguments. */
  call(
    definition: FunctionDefinition,
    args: readonly WrittenArgument[],
    site: Site,
    bind: (args: readonly WrittenArgument[]) => Tree,
  ): Tree | undefined {
    const [first, second] = args.map(({ tree }) => tree);
    const hasLambda = first?.kind === 'pending';
    const raw =
      args.length === 1 || args.length === 2 ? this.rawOf(hasLambda ? args[args.length - 1].tree : first) : undefined;
    if (!raw) return undefined;
    const { name } = definition;
    const { list, element } = raw;
    const withTrees = (...trees: WrittenArgument['tree'][]) =>
      bind(trees.map((tree, i) => ({ tree, span: args[i].span })));
    const hasParts = element.type instanceof ContainerType;
    if (hasLambda) {
      if (first.parameterCount !== 1 || !(definition.mapsElements || (name === 'arrayFilter' && hasParts)))
        return undefined;
      const lambda = {
        ...first,
        bind: (types, result) => (first as WrittenLambda).bind(types, result, element),
      } as typeof first;
      const tree = withTrees(lambda, list);
      return definition.mapsElements || tree.kind === 'constant' ? tree : this.converted({ list: tree, element }, site);
    }
    if (!hasParts) return undefined;
    if (!second) return COUNTS.has(name) ? withTrees(list) : undefined;
    if (second.kind !== 'constant') return undefined;
    const field =
      name === 'tupleElement' || name === 'getSubcolumn' ? this.inputs.fieldReader(element, second, site) : undefined;
    if (field) return this.converted({ list, element: field }, site, false);
    const position = name === 'arrayElement' && second.type instanceof IntegerType ? Number(second.value) : 0;
    if (position === 0) return undefined;
    const start = position > 0 ? position - 1 : position;
    const run = (all: Values) => (Math.abs(position) > all.length ? [] : [all.at(start) as Value]);
    const chosen = this.builder.call({ type: list.type, run, cost: 0 }, [list], site);
    return withTrees(this.converted({ list: chosen, element }, site), constantTree(UInt8, 1));
  }
}
