// Comparisons, AND, OR and branches. The usual condition, a comparison with a constant, is tested in place.
import { FALSE, TRUE } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { compare } from './compare.js';
import { skipCheckerOf } from './dry-run.js';
import { type Frame, isArithmetic, type Step, type Tree, type TreeOf } from './tree.js';
import { answer } from './walker-calls.js';
import { get, type Operand } from './walker-operands.js';

type Decision = TreeOf<'and' | 'or' | 'choose'>;
type OperandOf = (node: Tree) => Operand;

/** Text and numbers are compared in different places, so that an engine knows at each what to expect. */
const TEXT_WAYS = ['===', '!==', 'in'];
const NUMBER_WAYS = ['', '', '', '>', '>=', '<', '<=', '==='];

const wayOf = (kind: string, operator: string): number =>
  kind === 'string' ? TEXT_WAYS.indexOf(operator) + 1 : kind === 'number' ? NUMBER_WAYS.indexOf(operator) + 1 : 0;

/** One of a row of conditions, which are linked because an array would be two more objects to reach. */
interface Test {
  readonly subject: Operand;
  /** A position among the ways, from 1; 0 for another comparison, or -1 where the subject is the condition itself. */
  readonly way: number;
  readonly constant: unknown;
  readonly node: Tree;
  readonly next: Test | undefined;
}

/** `undefined` unless a node compares with a constant. */
function comparisonIn(node: Tree) {
  if (node.kind === 'dispatch') return node.dispatch.comparison;
  if (node.kind !== 'call' || !node.operator || isArithmetic(node.operator)) return undefined;
  const right = node.args[1];
  if (right.kind !== 'constant' || right.value === null) return undefined;
  const { value } = right;
  return { operator: node.operator, kind: typeof (Array.isArray(value) ? value[0] : value), constant: value };
}

function testOf(node: Tree, operandOf: OperandOf, next?: Test): Test {
  const comparison = comparisonIn(node);
  return {
    subject: operandOf(comparison ? (node as TreeOf<'call'>).args[0] : node),
    way: comparison ? wayOf(comparison.kind, comparison.operator) : -1,
    constant: comparison?.constant,
    node,
    next,
  };
}

function otherOutcome({ node, constant }: Test, subject: unknown): unknown {
  if (node.kind !== 'dispatch')
    return subject === null ? null : +compare((node as TreeOf<'call'>).operator as '<', subject, constant);
  const { comparison } = node.dispatch;
  if (comparison && (comparison.kind === 'string' ? typeof subject === 'string' : typeof subject === 'number'))
    return +compare(comparison.operator, subject, constant);
  return answer(node, subject, (node.args[1] as TreeOf<'constant'>).value);
}

/** On a short list, `includes` takes longer to call than this to run. */
function isAmong(text: string, list: readonly string[]): number {
  for (let i = 0; i < list.length; i++) if (list[i] === text) return 1;
  return 0;
}

const outcomeOf = (test: Test, values: Fields, frame: Frame): unknown => {
  const x = get(test.subject, values, frame);
  const { way } = test;
  const y = test.constant as number;
  if (way > 3) {
    if (typeof x === 'number')
      return (way === 4 ? x > y : way === 5 ? x >= y : way === 6 ? x < y : way === 7 ? x <= y : x === y) ? 1 : 0;
  } else if (way > 0) {
    if (typeof x === 'string') {
      if (way === 3) return isAmong(x, test.constant as string[]);
      return x === test.constant ? 2 - way : way - 1;
    }
  } else if (way < 0) return x;
  return otherOutcome(test, x);
};

export function testStep(node: TreeOf<'call' | 'dispatch'>, operandOf: OperandOf): Step {
  if (node.kind === 'call' && !comparisonIn(node)) return comparisonStep(node, node.args.map(operandOf));
  const test = testOf(node, operandOf);
  if (node.kind === 'call' || node.dispatch.truthOf) return (values, frame) => outcomeOf(test, values, frame);
  return (values, frame) => {
    const outcome = outcomeOf(test, values, frame);
    return outcome === 1 ? TRUE : outcome === 0 ? FALSE : outcome;
  };
}

const comparisonStep =
  ({ operator }: TreeOf<'call'>, [left, right]: readonly Operand[]): Step =>
  (values, frame) => {
    const a = get(left, values, frame);
    const b = get(right, values, frame);
    return a === null || b === null ? null : compare(operator as '<', a, b) ? 1 : 0;
  };

const linked = (conditions: readonly Tree[], operandOf: OperandOf): Test | undefined =>
  conditions.reduceRight<Test | undefined>((next, node) => testOf(node, operandOf, next), undefined);

export function connectiveStep(node: Decision, operandOf: OperandOf): Step {
  const first = linked(node.args, operandOf);
  const checkSkipped = node.checksSkipped ? skipCheckerOf(node) : undefined;
  const isAnd = node.kind === 'and';
  return (values, frame) => {
    let isUnknown = false;
    for (let i = 0, test = first; test !== undefined; i++, test = test.next) {
      const outcome = outcomeOf(test, values, frame);
      if (outcome === null) isUnknown = true;
      else if ((outcome === 0) === isAnd) {
        if (checkSkipped !== undefined) checkSkipped(i, values, frame);
        return isAnd === true ? 0 : 1;
      }
    }
    return isUnknown ? null : isAnd === true ? 1 : 0;
  };
}

export function choiceStep(node: Decision, operandOf: OperandOf): Step {
  const isCondition = (_: Tree, i: number) => i % 2 === 0 && i < node.args.length - 1;
  const first = linked(node.args.filter(isCondition), operandOf);
  const results = node.args.filter((arg, i) => !isCondition(arg, i)).map(operandOf);
  const checkSkipped = node.checksSkipped ? skipCheckerOf(node) : undefined;
  return (values, frame) => {
    let i = 0;
    for (let test = first; test !== undefined; i++, test = test.next) {
      const outcome = outcomeOf(test, values, frame);
      if (outcome === 0 || outcome === null) continue;
      if (checkSkipped !== undefined) checkSkipped(2 * i, values, frame);
      break;
    }
    const result = results[i];
    return result.value === undefined ? get(result, values, frame) : result.value;
  };
}
