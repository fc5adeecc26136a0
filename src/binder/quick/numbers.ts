import { charge } from '../../runtime/limits.js';
import { Float64, Typed } from '../../types/index.js';
import { inferredFloat } from '../../values/inferred.js';
import { ELEMENT_COST, type QuickKernelMaker } from './plain.js';

/** Of numbers: whether any is a float, or `undefined` if any is no Int64 or Float64. */
export function hasFloat(values: readonly unknown[]): boolean | undefined {
  let isFloat = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'number') isFloat ||= !Number.isSafeInteger(value);
    else if (value instanceof Typed && value.type === Float64) isFloat = true;
    else return undefined;
  }
  return isFloat;
}

/** An integer has no sign of zero. */
const floatOf = (value: unknown): number =>
  typeof value === 'number' ? value + 0 : ((value as Typed).value as number);

export function sum(list: unknown): unknown {
  if (!Array.isArray(list)) return undefined;
  charge(list.length * ELEMENT_COST);
  let total = 0;
  let isExact = true;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item === 'number') total += item;
    else if (item instanceof Typed && item.type === Float64) total += item.value as number;
    else return undefined;
    isExact &&= Math.abs(total) <= Number.MAX_SAFE_INTEGER;
  }
  if (isExact && Math.floor(total) !== total) return total;
  return hasFloat(list) ? inferredFloat(total) : isExact ? total : undefined;
}

function extremeOf(values: readonly unknown[], isGreatest: boolean): unknown {
  const isFloat = hasFloat(values);
  if (isFloat === undefined || values.length === 0) return undefined;
  charge(values.length * ELEMENT_COST);
  let best = floatOf(values[0]);
  for (let i = 1; i < values.length; i++)
    best = isGreatest ? Math.max(best, floatOf(values[i])) : Math.min(best, floatOf(values[i]));
  return !isFloat ? best : best === 0 || Number.isNaN(best) ? undefined : inferredFloat(best);
}

export const extreme =
  (isGreatest: boolean): QuickKernelMaker =>
  ({ length }) =>
    length > 1 ? (...values) => extremeOf(values, isGreatest) : undefined;

export const arrayExtreme =
  (isGreatest: boolean): QuickKernelMaker =>
  ({ length }) =>
    length === 1 ? (list) => (Array.isArray(list) ? extremeOf(list, isGreatest) : undefined) : undefined;

const asFloat = (value: unknown) => (typeof value === 'number' ? inferredFloat(value + 0) : value);
/** The first argument, a pattern or a separator, must be text, and an error names its type. */
const evenPrinted = (args: unknown[]) => args.map((x, i) => (i === 0 ? x : asFloat(x)));
const isMapValue = (_: unknown, i: number) => i % 2 === 1;

/**
 * Each turns whole numbers among a call's arguments into floats where that leaves its result the same, so that a wide
 * call does not need a kernel for each pattern of them.
 */
export const EVENERS = new Map<string, (args: unknown[]) => unknown[]>([
  ['format', evenPrinted],
  ['concatWithSeparator', evenPrinted],
  [
    'map',
    (args) => (hasFloat(args.filter(isMapValue)) ? args.map((x, i) => (isMapValue(x, i) ? asFloat(x) : x)) : args),
  ],
]);
