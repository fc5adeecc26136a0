// What is valid and does what ClickHouse does, but seldom what its writer expects.

import { type CallNode, childrenOf, type Node } from '../parser/ast.js';
import { formatName } from '../parser/format.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { baseType, type DataType, FloatType } from '../types/index.js';

export interface Knowledge {
  /** `undefined` where it depends on an undeclared variable, whose value may well be a float. */
  typeOf(node: Node): DataType | undefined;
  isUndeclared(node: Node): boolean;
}

/** The type that a call converts to, by its name. */
function targetOf({ name, args }: CallNode): string {
  const type = args[1];
  if (!/^(?:_?CAST|accurateCast\w*)$/i.test(name)) return /^to(\w+?)(?:OrDefault)?$/.exec(name)?.[1] ?? '';
  return type?.kind === 'literal' && type.type === 'string' ? type.value.replace(/^Nullable\((.*)\)$/, '$1') : '';
}

function onCall(call: CallNode, type: DataType | undefined): Fault | undefined {
  const { span } = call;
  const target = targetOf(call);
  const mayBeFloat = !type || type instanceof FloatType;
  if (mayBeFloat && /^Decimal(?:\d|\(|$)/i.test(target)) {
    const hint = 'Convert toString(…) of it, or declare the variable as a Decimal.';
    return new Fault('FLOAT_TO_DECIMAL', 'A float is cut to a Decimal, so 19.99 becomes 19.98', { span, hint });
  }
  if (mayBeFloat && /^round$/i.test(call.name)) {
    const hint = 'For ties away from zero, round toDecimal64(toString(…), 6).';
    return new Fault('ROUND_OF_FLOAT', "A float's tie goes to the even digit, so 2.5 becomes 2", { span, hint });
  }
  if (type?.name.startsWith('DateTime') && /^Date$/i.test(target)) {
    const hint = 'Write toDate32(…) for a day of any year, or toStartOfDay(…) for a time.';
    return new Fault('TIME_TO_DATE', 'A Date has no time of day, and holds only 1970 to 2149', { span, hint });
  }
  return undefined;
}

export function findAdvice(ast: Node, source: string, knowledge: Knowledge): Fault[] {
  const advice: Fault[] = [];

  function visit(node: Node): void {
    const { span } = node;
    if (node.kind === 'call' && node.args.length > 0) {
      const type = knowledge.typeOf(node.args[0]);
      const found = onCall(node, type && baseType(type));
      if (found) advice.push(found);
    } else if (node.kind === 'identifier' && source[span.start] === '"' && knowledge.isUndeclared(node)) {
      const name = excerpt(node.parts.join('.'));
      const hint = `Write '${name}' for text, or ${formatName(name)} for a variable.`;
      advice.push(new Fault('DOUBLE_QUOTED_NAME', 'Double quotes make a name, not text', { span, hint }));
    }
    for (const child of childrenOf(node)) visit(child);
  }

  visit(ast);
  return advice;
}
