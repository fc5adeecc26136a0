// The closures for operators and calls. The usual counts of arguments have their own, which spares an array a call.
import type { Operator } from '../functions/framework/call.js';
import { blame } from '../runtime/fault.js';
import { chargeValue } from '../runtime/limits.js';
import type { Value } from '../types/index.js';
import type { Fields } from '../values/js-objects.js';
import { type ArithmeticOperator, CODES, calculate } from './formula.js';
import { type Frame, isArithmetic, type Step, type Tree, type TreeOf } from './tree.js';
import { get, type Operand } from './walker-operands.js';

/** The binder names an operator only for operands that it suits; `number` stands for all of those. */
export function compare(operator: Operator, left: unknown, right: unknown): boolean {
  const a = left as number;
  const b = right as number;
  if (operator === '===') return a === b;
  if (operator === '>=') return a >= b;
  if (operator === '>') return a > b;
  if (operator === '<') return a < b;
  if (operator === '<=') return a <= b;
  if (operator === '!==') return a !== b;
  return (right as readonly unknown[]).includes(left) === (operator === 'in');
}

export function comparisonStep(operator: Operator, [left, right]: readonly Operand[]): Step {
  const { value: constant } = right;
  if (constant !== null) {
    return (values, frame) => {
      const a = get(left, values, frame);
      return a === null ? null : compare(operator, a, constant) ? 1 : 0;
    };
  }
  return (values, frame) => {
    const a = get(left, values, frame);
    const b = get(right, values, frame);
    return a === null || b === null ? null : compare(operator, a, b) ? 1 : 0;
  };
}

/** An operand, the operator before it, and the one that joins its term to those before, if it ends the term. */
interface Factor {
  readonly operand: Operand;
  readonly before: number;
  readonly after: number;
}

/** Each node of a chain of operators from left to right, with the code of the operator before it. */
function chainOf(last: Tree): [node: Tree, code: number][] {
  const chain: [Tree, number][] = [];
  let node = last;
  for (; node.kind === 'call' && node.operator && isArithmetic(node.operator); node = node.args[0])
    chain.push([node.args[1], CODES[node.operator as ArithmeticOperator]]);
  chain.push([node, FIRST]);
  return chain.reverse();
}

const [FIRST, GOES_ON] = [-1, -2];

/** Two levels of operators, such as a sum of products, are one closure, which allocates no float between them. */
export function arithmeticStep(last: Tree, operandOf: (node: Tree) => Operand): Step {
  const factors = chainOf(last).flatMap(([term, joining]) =>
    chainOf(term).map(
      ([node, before], i, { length }): Factor => ({
        operand: operandOf(node),
        before,
        after: i === length - 1 ? joining : GOES_ON,
      }),
    ),
  );
  return (values, frame) => {
    let result = 0;
    let term = 0;
    for (let i = 0; i < factors.length; i++) {
      const { operand, before, after } = factors[i];
      const x = +(get(operand, values, frame) as number);
      term = before < 0 ? x : calculate(before, term, x);
      if (after >= FIRST) result = after < 0 ? term : calculate(after, result, term);
    }
    return result;
  };
}

function paidFor(value: unknown, rate: number): Value {
  if (rate > 0) chargeValue(value, rate);
  return value as Value;
}

export function callStep({ run, skipsNull, rates, site }: TreeOf<'call'>, args: readonly Operand[]): Step {
  const [first, second, third] = args;
  const [rateA, rateB, rateC] = rates;
  const resultRate = rates[args.length];
  switch (args.length) {
    case 1:
      return (values, frame) => {
        try {
          const a = get(first, values, frame);
          if (skipsNull && a === null) return null;
          return paidFor(run(paidFor(a, rateA)), resultRate);
        } catch (thrown) {
          throw blame(thrown, site);
        }
      };
    case 2:
      return (values, frame) => {
        try {
          const a = get(first, values, frame);
          const b = get(second, values, frame);
          if (skipsNull && (a === null || b === null)) return null;
          return paidFor(run(paidFor(a, rateA), paidFor(b, rateB)), resultRate);
        } catch (thrown) {
          throw blame(thrown, site);
        }
      };
    case 3:
      return (values, frame) => {
        try {
          const a = get(first, values, frame);
          const b = get(second, values, frame);
          const c = get(third, values, frame);
          if (skipsNull && (a === null || b === null || c === null)) return null;
          return paidFor(run(paidFor(a, rateA), paidFor(b, rateB), paidFor(c, rateC)), resultRate);
        } catch (thrown) {
          throw blame(thrown, site);
        }
      };
    default:
      return (values, frame) => {
        try {
          const given = gather(args, values, frame);
          if (skipsNull && given.includes(null)) return null;
          for (let i = 0; i < given.length; i++) paidFor(given[i], rates[i]);
          return paidFor(run(...(given as Value[])), resultRate);
        } catch (thrown) {
          throw blame(thrown, site);
        }
      };
  }
}

function gather(args: readonly Operand[], values: Fields, frame: Frame): unknown[] {
  const given = new Array<unknown>(args.length);
  for (let i = 0; i < args.length; i++) given[i] = get(args[i], values, frame);
  return given;
}

export const listStep =
  (args: readonly Operand[], skipsNull: boolean): Step =>
  (values, frame) => {
    const given = gather(args, values, frame);
    return skipsNull && given.includes(null) ? null : given;
  };

/** A dispatch of one or two arguments, without its inline test. */
export const answerOf =
  ({ dispatch: { run, quick }, args: { length }, site }: TreeOf<'dispatch'>) =>
  (a: unknown, b: unknown): unknown => {
    try {
      const result = quick?.(a, b);
      return result === undefined ? run(length === 1 ? [a] : [a, b]) : result;
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };

export function dispatchStep(node: TreeOf<'dispatch'>, args: readonly Operand[]): Step {
  const { site } = node;
  const { run, quick, comparison } = node.dispatch;
  const [first, second] = args;
  const answer = answerOf(node);
  if (comparison) {
    const { operator, constant, ifTrue, ifFalse } = comparison;
    const isText = comparison.kind === 'string';
    return (values, frame) => {
      const a = get(first, values, frame);
      if (isText ? typeof a === 'string' : typeof a === 'number')
        return compare(operator, a, constant) ? ifTrue : ifFalse;
      return answer(a, second.value);
    };
  }
  if (args.length === 1) return (values, frame) => answer(get(first, values, frame), undefined);
  if (args.length === 2) return (values, frame) => answer(get(first, values, frame), get(second, values, frame));
  return (values, frame) => {
    const given = gather(args, values, frame);
    try {
      const result = given.length === 3 ? quick?.(given[0], given[1], given[2]) : quick?.(...given);
      return result === undefined ? run(given) : result;
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };
}
