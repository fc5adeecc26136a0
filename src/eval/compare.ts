import type { Operator } from '../functions/framework/call.js';

/** Apart from other values, so that an engine knows what to expect. Not for `in` and `notIn`. */
export function compareNumbers(operator: Operator, a: number, b: number): boolean {
  if (operator === '>') return a > b;
  if (operator === '<') return a < b;
  if (operator === '>=') return a >= b;
  return operator === '<=' ? a <= b : (a === b) === (operator === '===');
}

/** The binder names an operator only for operands that it suits; `string` stands for all of those. */
export function compare(operator: Operator, left: unknown, right: unknown): boolean {
  if (typeof left === 'number' && typeof right === 'number') return compareNumbers(operator, left, right);
  if (operator === 'in' || operator === 'notIn') return (right as unknown[]).includes(left) === (operator === 'in');
  const a = left as string;
  const b = right as string;
  if (operator === '>') return a > b;
  if (operator === '<') return a < b;
  if (operator === '>=') return a >= b;
  return operator === '<=' ? a <= b : (a === b) === (operator === '===');
}
