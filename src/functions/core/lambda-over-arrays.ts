// What the functions that apply a lambda to the elements of arrays share.

import type { ArrayType, DataType, Value, Values } from '../../types/index.js';
import { type Argument, type Callback, Fault, type LambdaArgument } from '../framework/index.js';
import { isCondition } from './condition.js';

export type ArrayArgument = Argument<Values, ArrayType>;

/** Binds `f` to one element of each array and gives its result type. Without `f` there is one array, which stands for itself. */
export function bindOverElements(f: LambdaArgument | undefined, arrays: readonly ArrayArgument[]): DataType {
  if (f) return f.bind(arrays.map((array) => array.type.element));
  if (arrays.length > 1)
    throw arrays[1].fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'several arrays need a lambda before them');
  return arrays[0].type.element;
}

/** The same for a lambda that must give a condition. */
export function bindCondition(f: LambdaArgument | undefined, arrays: readonly ArrayArgument[]): void {
  const type = bindOverElements(f, arrays);
  if (isCondition(type, false)) return;
  throw (f ?? arrays[0]).fault(
    'ILLEGAL_TYPE_OF_ARGUMENT',
    `the condition must be UInt8 or Bool, not ${type.name}`,
    'Compare it with something.',
  );
}

/** The results of `f` at each position of the arrays; without `f`, the first array. */
export function mapElements(f: Callback | undefined, arrays: readonly Values[]): Values {
  const [first] = arrays;
  if (!f) return first;
  if (arrays.some((array) => array.length !== first.length))
    throw new Fault('SIZES_OF_ARRAYS_DONT_MATCH', 'the arrays differ in length');
  // A caller's array may have holes, which `map` would skip.
  const results = new Array<Value>(first.length);
  if (arrays.length === 1) for (let i = 0; i < results.length; i++) results[i] = f(first[i]);
  else for (let i = 0; i < results.length; i++) results[i] = f(...arrays.map((array) => array[i]));
  return results;
}

/**
 * Whether a condition has the outcome `wanted` for any element. Unless `stopsEarly`, it is tried on all of them, so
 * that a fault shows wherever it is.
 */
export function anyElement(test: Callback, elements: Values, wanted: boolean, stopsEarly: boolean): boolean {
  let isFound = false;
  for (let i = 0; i < elements.length; i++) {
    if (isTrue(test(elements[i])) !== wanted) continue;
    if (stopsEarly) return true;
    isFound = true;
  }
  return isFound;
}

export const isTrue = (condition: Value): boolean => condition !== 0 && condition !== null;
