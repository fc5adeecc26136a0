// Calls on declared text that give the same answer on JavaScript's strings, which then need not be encoded.
import { decodeUtf8, joinTexts } from '../algorithms/text/utf8.js';
import { constantTree, type Run, type Tree } from '../eval/tree.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Site } from '../runtime/fault.js';
import { ArrayType, baseType, StringType, UInt8 } from '../types/index.js';
import { InferredType } from '../values/inferred.js';
import type { WrittenArgument } from './bound-arguments.js';
import { type InferredTrees, TEXT_TESTS } from './inferred-trees.js';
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

/** `typed` is the call as it was bound. A test against a constant goes to its quick kernel. */
export function withoutEncoding(
  trees: InferredTrees,
  definition: FunctionDefinition,
  args: readonly WrittenArgument[],
  typed: Tree,
  site: Site,
): Tree {
  const { name } = definition;
  if (typed.kind !== 'call') return typed;
  if (name === 'concat' && typed.type === StringType) return joined(trees.builder, args, site) ?? typed;
  if (args.length !== 2 || baseType(typed.type) !== UInt8) return typed;
  const [{ tree: subject, span }, { tree: constant }] = args;
  if (subject.kind === 'pending' || !isTextInput(subject)) return typed;
  if (constant.kind !== 'constant' || constant.type !== StringType || !TEXT_TESTS.has(name)) return typed;
  if (typed.operator && isAsciiConstant(constant)) return typed;
  const text = textOf(subject) as Tree;
  if (text.type instanceof ArrayType && !text.scopes.includes(trees.builder.scope)) return typed;
  const operands = [
    { tree: { ...text, type: InferredType }, span },
    { tree: constant, span: args[1].span },
  ];
  const call = trees.call(definition, operands, site);
  return call.kind === 'dispatch' && call.dispatch.quick
    ? { ...trees.condition(call, site, () => null), type: typed.type }
    : typed;
}
