// The closures for calls. The usual counts of arguments have their own, which spares an array a call.
import { blame } from '../runtime/fault.js';
import { chargeText, chargeValue } from '../runtime/limits.js';
import type { Value } from '../types/index.js';
import { FALSE, TRUE } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { formulaStep } from './formula.js';
import type { Dispatch, Frame, Step, TreeOf } from './tree.js';
import { get, type Operand } from './walker-operands.js';

const paidFor = (value: unknown, rate: number): Value => {
  if (rate === 0) return value as Value;
  if (typeof value === 'string') chargeText(value, rate);
  else chargeValue(value, rate);
  return value as Value;
};

export function callStep({ run, skipsNull, rates, site }: TreeOf<'call'>, args: readonly Operand[]): Step {
  const [first, second, third] = args;
  const [rateA, rateB, rateC] = rates;
  const resultRate = rates[args.length];
  switch (args.length) {
    case 1:
      return (values, frame) => {
        try {
          const a = get(first, values, frame);
          if (a === null && skipsNull) return null;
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
          if ((a === null || b === null) && skipsNull) return null;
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
          if ((a === null || b === null || c === null) && skipsNull) return null;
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

export const settled = (result: unknown, truthOf: Dispatch['truthOf']): unknown =>
  truthOf === undefined ? result : result === TRUE ? 1 : result === FALSE ? 0 : truthOf(result);

/** A dispatch of one or two arguments, without its inline test. */
export function answer({ dispatch, args, site }: TreeOf<'dispatch'>, a: unknown, b: unknown): unknown {
  let result: unknown;
  try {
    result = dispatch.quick?.(a, b);
    if (result === undefined) result = dispatch.run(args.length === 1 ? [a] : [a, b]);
  } catch (thrown) {
    throw blame(thrown, site);
  }
  return settled(result, dispatch.truthOf);
}

export function dispatchStep({ dispatch, site }: TreeOf<'dispatch'>, args: readonly Operand[]): Step {
  const { run, quick, truthOf, formula } = dispatch;
  if (formula) {
    const step = formulaStep(formula, args);
    return truthOf ? (values, frame) => truthOf(step(values, frame)) : step;
  }
  const [first, second] = args;
  if (args.length === 1 || args.length === 2) {
    return (values, frame) => {
      const a = get(first, values, frame);
      const b = second === undefined ? undefined : get(second, values, frame);
      let result: unknown;
      try {
        if (quick !== undefined) result = quick(a, b);
        if (result === undefined) result = run(second === undefined ? [a] : [a, b]);
      } catch (thrown) {
        throw blame(thrown, site);
      }
      return settled(result, truthOf);
    };
  }
  return (values, frame) => {
    const given = gather(args, values, frame);
    let result: unknown;
    try {
      result = given.length === 3 ? quick?.(given[0], given[1], given[2]) : quick?.(...given);
      if (result === undefined) result = run(given);
    } catch (thrown) {
      throw blame(thrown, site);
    }
    return settled(result, truthOf);
  };
}
