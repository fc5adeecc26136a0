// A server knows more names than a rule may use: tables, dictionaries, functions. This keeps a call from reaching them.
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { CallNode, Node } from '../parser/ast.js';
import { callNode, isCallOf, nullNode, stringValueOf } from '../parser/nodes.js';
import { excerpt, Fault, type Span } from '../runtime/fault.js';
import type { Dictionaries } from './dictionaries/functions.js';

/** Inside a call, a name can only be a column. */
const asColumn = (name: Node): Node => callNode('identity', [name], name.span);

/** A bare name after IN may be a table. Beside a call, NULL on the left would no longer give NULL. */
function inColumn(call: CallNode): Node {
  const { span, args } = call;
  const test = { ...call, args: args.with(1, asColumn(args[1])) };
  return callNode('if', [callNode('isNull', [args[0]], span), nullNode(span), test], span);
}

/** A computed name could come out as another on the server. */
function checkName(node: Node, what: string, known: (name: string) => boolean, span: Span): string {
  const name = stringValueOf(node);
  if (name === undefined)
    throw new Fault('NOT_IMPLEMENTED', `For a server, the name of the ${what} must be a plain string`, { span });
  if (!known(name)) {
    throw new Fault('BAD_ARGUMENTS', `There is no ${what} '${excerpt(name)}'`, {
      span,
      hint: 'Give it in the option dictionaries.',
    });
  }
  return name;
}

/** Compiling checks this only where every variable is declared. */
function checkLookup([dictionary, attributes]: readonly Node[], isGet: boolean, given: Dictionaries, span: Span): void {
  if (!dictionary) return;
  const name = checkName(dictionary, 'dictionary', (candidate) => given.has(candidate), span);
  if (!isGet || !attributes) return;
  const declared = given.get(name)?.attributes ?? {};
  for (const attribute of isCallOf(attributes, 'tuple') ? attributes.args : [attributes])
    checkName(attribute, 'attribute', (candidate) => Object.hasOwn(declared, candidate), span);
}

/** `isName` tells whether an argument stands for a bare name. A fault is placed at `span`. */
export function confinedCall(
  call: CallNode,
  { name, parameters }: FunctionDefinition,
  isName: (index: number) => boolean,
  dictionaries: Dictionaries,
  span: Span,
): Node {
  const { args } = call;
  if ((name === 'in' || name === 'notIn') && isName(1)) return inColumn(call);
  // A bare name in a lambda's place may be any of the server's functions.
  if (parameters[0]?.isLambda && args.length > 1 && isName(0))
    return { ...call, args: args.with(0, asColumn(args[0])) };
  if (/^dict(?:Get|Has)/.test(name)) checkLookup(args, name !== 'dictHas', dictionaries, span);
  return call;
}
