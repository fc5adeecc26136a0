// A declared array stays the caller's list for as long as only its length, some of its elements or some of their
// fields are needed.
import type { Bytes } from '../algorithms/text/utf8.js';
import { constantTree, type Scope, type Tree } from '../eval/tree.js';
import { mapping } from '../functions/core/lambda-over-arrays.js';
import { subcolumn } from '../functions/core/subcolumn-parts.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Site } from '../runtime/fault.js';
import { ArrayType, ContainerType, isNativeInteger, UInt8, type Value, type Values } from '../types/index.js';
import { DeclaredReader } from '../values/readers.js';
import type { PendingLambda, WrittenArgument } from './bound-arguments.js';
import type { WrittenLambda } from './inferred-calls.js';
import type { InputTrees, ListTree, RawList } from './input-trees.js';

type Argument = WrittenArgument['tree'];

function rawOf({ builder }: InputTrees, tree: Argument): RawList | undefined {
  if (tree.kind === 'pending' || !(tree.type instanceof ArrayType)) return undefined;
  // A cast may have given the node another type, such as with other names.
  const { raw } = tree as ListTree;
  if (raw || tree.kind !== 'read') return raw?.element.type === tree.type.element ? raw : undefined;
  const { reader, holder, scopes } = tree;
  if (!(reader instanceof DeclaredReader) || reader.type !== tree.type) return undefined;
  return { list: builder.read(reader.asList('unread'), holder, scopes), element: reader.element() };
}

/** The array of what `reader` reads from each element. */
function converted(inputs: InputTrees, list: Tree, reader: DeclaredReader, site: Site): ListTree {
  const { builder } = inputs;
  const scope: Scope = { depth: builder.scope.depth + 1, sharedSlots: [] };
  const { slot, scopes } = builder.newSlot(reader.type, scope);
  const body = inputs.fromReader(builder.read(reader, slot, scopes), reader, false, site);
  const kernel = { type: new ArrayType(body.type), run: mapping, cost: 0 };
  return builder.call(kernel, [builder.lambda([slot], scope, body), list], site);
}

function fromList(
  inputs: InputTrees,
  { name, mapsElements }: FunctionDefinition,
  [first, second]: readonly Argument[],
  { list, element }: RawList,
  site: Site,
  bind: (...args: Argument[]) => Tree,
): Tree | undefined {
  const hasParts = element.type instanceof ContainerType;
  if (first.kind === 'pending') {
    if (first.parameterCount !== 1 || !(mapsElements || (name === 'arrayFilter' && hasParts))) return undefined;
    // These functions see their elements without LowCardinality.
    const plain = element.withoutLowCardinality();
    const reading: PendingLambda['bind'] = (types, result) => (first as WrittenLambda).bind(types, result, plain);
    const tree = bind({ ...first, bind: reading }, list);
    if (mapsElements) return tree;
    const chosen = converted(inputs, tree, plain, site);
    chosen.raw = { list: tree, element: plain };
    return chosen;
  }
  if (!hasParts) return undefined;
  if (!second) return name === 'length' || name === 'empty' || name === 'notEmpty' ? bind(list) : undefined;
  if (second.kind !== 'constant') return undefined;
  const field =
    name === 'tupleElement' || name === 'getSubcolumn' ? inputs.fieldReader(element, second, site) : undefined;
  // A part such as `size0` goes before a field of that name.
  if (field && !subcolumn(first.type, second.value as Bytes)) return converted(inputs, list, field, site);
  const isPosition = name === 'arrayElement' && isNativeInteger(second.type);
  const position = isPosition ? Number(second.value) : 0;
  if (position === 0) return undefined;
  const index = position > 0 ? position - 1 : position;
  const run = (all: Values) => (Math.abs(position) > all.length ? [] : [all.at(index) as Value]);
  const chosen = inputs.builder.call({ type: list.type, run, cost: 0 }, [list], site);
  return bind(converted(inputs, chosen, element, site), constantTree(UInt8, 1));
}

/** `undefined` for a call that needs its arguments whole. `bind` binds the function to other arguments. */
export function partlyRead(
  inputs: InputTrees,
  definition: FunctionDefinition,
  args: readonly WrittenArgument[],
  site: Site,
  bind: (args: readonly WrittenArgument[]) => Tree,
): Tree | undefined {
  if (args.length !== 1 && args.length !== 2) return undefined;
  const raw = rawOf(inputs, args[args[0].tree.kind === 'pending' ? args.length - 1 : 0].tree);
  if (!raw) return undefined;
  const tree = fromList(
    inputs,
    definition,
    args.map(({ tree }) => tree),
    raw,
    site,
    (...trees) => bind(trees.map((tree, i) => ({ tree, span: args[i].span }))),
  );
  if (tree) raw.onUse?.();
  return tree;
}
