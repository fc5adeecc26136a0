import type { Tree } from '../eval/tree.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { Fault, type Site } from '../runtime/fault.js';
import type { DataType } from '../types/index.js';
import type { Reader } from '../values/reader.js';
import type { PendingLambda, WrittenArgument } from './bound-arguments.js';
import { InferredBranches } from './inferred-branches.js';
import { bindOverInferred, type InferredLambda } from './inferred-lambdas.js';
import type { InferredTrees, Operand } from './inferred-trees.js';
import { checkArgumentCount } from './match-parameters.js';

export interface WrittenLambda extends PendingLambda {
  /** With `elementReader`, its one parameter is an element as the caller gave it. */
  bind(types: readonly DataType[], result: DataType | undefined, elementReader?: Reader): Tree;
  bindInferred: InferredLambda['bind'];
  readsInferred(): boolean;
}

export function bindInferredCall(
  trees: InferredTrees,
  definition: FunctionDefinition,
  args: readonly WrittenArgument[],
  site: Site,
  isBuiltIn: boolean,
): Tree {
  checkArgumentCount(definition, args.length, site);
  const { tree: first, span } = args[0];
  const takesLambda = first.kind === 'pending' && definition.parameters[0].isLambda;
  for (let i = takesLambda ? 1 : 0; i < args.length; i++) {
    if (args[i].tree.kind !== 'pending') continue;
    const reason = `${site.name}: argument ${i + 1} must be a value, not a lambda`;
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', reason, { span: args[i].span });
  }
  const operands = (takesLambda ? args.slice(1) : args) as readonly Operand[];
  if (takesLambda) {
    if (operands.length === 0) checkArgumentCount(definition, 0, site);
    const lambda = { parameterCount: first.parameterCount, span, bind: (first as WrittenLambda).bindInferred };
    return bindOverInferred(trees, definition, lambda, operands, site);
  }
  const branches = isBuiltIn ? new InferredBranches(trees).bind(definition, operands, site) : undefined;
  return branches ?? trees.call(definition, operands, site);
}
