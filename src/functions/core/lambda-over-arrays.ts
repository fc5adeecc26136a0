// What the functions that apply a lambda to the elements of arrays share.

import { type ArrayType, type DataType, unchanged, type Value, type Values } from '../../types/index.js';
import type { Fold, FoldingKernel } from '../framework/call.js';
import { type Argument, type Callback, Fault, type LambdaArgument, reserveArray } from '../framework/index.js';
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

/** By default a fold is over a typed array, and goes from zero to its result. */
export function folding<State>(steps: Partial<Fold<State>> & Pick<Fold<State>, 'next'>): FoldingKernel {
  const { elementsOf = unchanged, start = () => 0, next, last, conclude = unchanged } = steps as Partial<Fold>;
  const fold = { elementsOf, start, next, last, conclude } as Fold;
  const run = (f: unknown, second: unknown, list = second) => {
    const elements = fold.elementsOf(list);
    if (elements === undefined) return undefined;
    let state = fold.start(elements);
    for (let i = 0; i < elements.length && state !== last; i++) {
      const element = elements[i] as Value;
      state = fold.next(state, (f as Callback)(element), element);
    }
    return fold.conclude(state, elements, list);
  };
  return Object.assign(run, { fold }) as FoldingKernel;
}

/** Whether any element, or all, meet a condition. Unless it `stopsEarly`, all are tried, so that any fault shows. */
export function quantifying(isAny: boolean, stopsEarly: boolean): Pick<Fold<number>, 'start' | 'next' | 'last'> {
  const decisive = +isAny;
  return {
    start: () => 1 - decisive,
    next: (state, result) => (+isTrue(result as Value) === decisive ? decisive : state),
    last: stopsEarly ? decisive : undefined,
  };
}

/** Starts an array of up to one item for each element. */
export function startResults({ length }: readonly unknown[]): unknown[] {
  reserveArray(length);
  // An array that starts out empty is copied for each new kind of item.
  const results = [null];
  results.pop();
  return results;
}

export function addResult(results: unknown[], result: unknown): unknown[] {
  results.push(result);
  return results;
}

export const mapping = folding({ start: startResults, next: addResult });

export const isTrue = (condition: Value): boolean => condition !== 0 && condition !== null;
