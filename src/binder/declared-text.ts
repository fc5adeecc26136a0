// Calls on declared text that give the same answer on JavaScript's strings, which then need not be encoded.
import { decodeUtf8, joinTexts } from '../algorithms/text/utf8.js';
import { constantTree, type Run, type Tree } from '../eval/tree.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Site } from '../runtime/fault.js';
import { ArrayType, baseType, StringType, type Typed, UInt8 } from '../types/index.js';
import { InferredType } from '../values/inferred.js';
import type { WrittenArgument } from './bound-arguments.js';
import { type InferredTrees, type Operand, TEXT_TESTS } from './inferred-trees.js';
import { isAsciiConstant, isTextInput, type TreeBuilder, textOf } from './tree-builder.js';

function joined(builder: TreeBuilder, args: readonly WrittenArgument[], site: Site): Tree | undefined {
  const parts = args.map(({ tree }) => {
    if (tree.kind === 'pending' || tree.type !== StringType) return undefined;
    if (tree.kind !== 'constant') return textOf(tree);
    return constantTree(StringType, decodeUtf8(tree.value as string) as string);
  });
  if (parts.includes(undefined)) return undefined;
  const list = builder.list(parts as Tree[], false, StringType);
  return builder.encoded(builder.call({ type: StringType, run: joinTexts as Run, cost: 0 }, [list], site), site);
}

const MEASURES = new Set(['length', 'lengthUTF8', 'empty', 'notEmpty', 'position']);

const heldNumber = (result: unknown) => (result === null ? null : (result as Typed).value);

/** `typed` is the call as it was bound. A test or a measure of inputs and constants goes to its quick kernel. */
export function withoutEncoding(
  trees: InferredTrees,
  definition: FunctionDefinition,
  args: readonly WrittenArgument[],
  typed: Tree,
  site: Site,
): Tree {
  const { name } = definition;
  const { builder } = trees;
  if (typed.kind !== 'call') return typed;
  if (name === 'concat' && typed.type === StringType) return joined(builder, args, site) ?? typed;
  if (!TEXT_TESTS.has(name) && !MEASURES.has(name)) return typed;
  const operands: Operand[] = [];
  for (const { tree, span } of args) {
    if (tree.kind === 'constant' && tree.type === StringType && operands.length > 0) {
      if (typed.operator && isAsciiConstant(tree)) return typed;
      operands.push({ tree, span });
      continue;
    }
    const text = tree.kind !== 'pending' && isTextInput(tree) ? textOf(tree) : undefined;
    const isList = text?.type instanceof ArrayType;
    if (!text || (isList && !(name === 'has' && operands.length === 0 && text.scopes.includes(builder.scope))))
      return typed;
    operands.push({ tree: { ...text, type: InferredType }, span });
  }
  if (name === 'has' && args[1].tree.kind !== 'constant') return typed;
  const call = trees.call(definition, operands, site);
  if (call.kind !== 'dispatch' || !call.dispatch.quick) return typed;
  return baseType(typed.type) === UInt8
    ? { ...trees.condition(call, site, () => null), type: typed.type }
    : builder.call({ type: typed.type, run: heldNumber, cost: 0 }, [call], site);
}
