// AND, OR and branches. Their usual condition, a comparison with a constant, is tested in place.
import type { Operator } from '../functions/framework/call.js';
import type { Fields } from '../values/js-objects.js';
import { skipCheckerOf } from './dry-run.js';
import { type Frame, isArithmetic, type Step, type Tree, type TreeOf } from './tree.js';
import { answerOf, compare } from './walker-calls.js';
import { get, type Operand } from './walker-operands.js';

type Decision = TreeOf<'and' | 'or' | 'choose'>;
type OperandOf = (node: Tree) => Operand;

/** Without an operator, the subject is the condition itself. */
interface Test {
  readonly subject: Operand;
  readonly operator: Operator | undefined;
  readonly constant: unknown;
  /** For an inferred subject: the kind that the operator suits, and the answer for any other. */
  readonly isText: boolean;
  readonly otherwise: ((subject: unknown) => unknown) | undefined;
}

function testOf(node: Tree, operandOf: OperandOf): Test {
  const right = node.kind === 'call' || node.kind === 'dispatch' ? node.args[1] : undefined;
  if (
    node.kind === 'call' &&
    node.operator &&
    !isArithmetic(node.operator) &&
    right?.kind === 'constant' &&
    right.value !== null
  ) {
    const { operator } = node;
    return { subject: operandOf(node.args[0]), operator, constant: right.value, isText: false, otherwise: undefined };
  }
  if (node.kind === 'dispatch' && node.dispatch.comparison && right?.kind === 'constant') {
    const { operator, constant, kind } = node.dispatch.comparison;
    const otherwise = (subject: unknown) => answerOf(node)(subject, right.value);
    return { subject: operandOf(node.args[0]), operator, constant, isText: kind === 'string', otherwise };
  }
  return { subject: operandOf(node), operator: undefined, constant: null, isText: false, otherwise: undefined };
}

function outcomeOf(test: Test, values: Fields, frame: Frame): unknown {
  const subject = get(test.subject, values, frame);
  const { operator, otherwise } = test;
  if (operator === undefined || subject === null) return subject;
  if (otherwise !== undefined && !(test.isText ? typeof subject === 'string' : typeof subject === 'number'))
    return otherwise(subject);
  return compare(operator, subject, test.constant) ? 1 : 0;
}

export function connectiveStep(node: Decision, operandOf: OperandOf): Step {
  const tests = node.args.map((arg) => testOf(arg, operandOf));
  const checkSkipped = node.checksSkipped ? skipCheckerOf(node) : undefined;
  const isAnd = node.kind === 'and';
  return (values, frame) => {
    let isUnknown = false;
    for (let i = 0; i < tests.length; i++) {
      const outcome = outcomeOf(tests[i], values, frame);
      if (outcome === null) isUnknown = true;
      else if ((outcome === 0) === isAnd) {
        checkSkipped?.(i, values, frame);
        return isAnd ? 0 : 1;
      }
    }
    return isUnknown ? null : isAnd ? 1 : 0;
  };
}

export function choiceStep(node: Decision, operandOf: OperandOf): Step {
  const isCondition = (_: Tree, i: number) => i % 2 === 0 && i < node.args.length - 1;
  const tests = node.args.filter(isCondition).map((arg) => testOf(arg, operandOf));
  const results = node.args.filter((arg, i) => !isCondition(arg, i)).map(operandOf);
  const checkSkipped = node.checksSkipped ? skipCheckerOf(node) : undefined;
  return (values, frame) => {
    let i = 0;
    for (; i < tests.length; i++) {
      const outcome = outcomeOf(tests[i], values, frame);
      if (outcome === 0 || outcome === null) continue;
      checkSkipped?.(2 * i, values, frame);
      break;
    }
    return get(results[i], values, frame);
  };
}
