import { ArrayType, IntegerType, UInt8, type Value } from '../../types/index.js';
import { array, defineFunction, lambda, optional, rest } from '../framework/index.js';
import {
  addResult,
  bindCondition,
  bindOverElements,
  folding,
  isTrue,
  mapElements,
  quantifying,
  startResults,
} from './lambda-over-arrays.js';

export const arrayMap = defineFunction({
  name: 'arrayMap',
  summary: 'The results of a lambda for each position of the arrays.',
  example: 'arrayMap((x, y) -> x * y, [1, 2], [10, 20])',
  parameters: [lambda('f'), rest(array('array'), 1)],
  mapsElements: true,
  returns: ([f, arrays]) => new ArrayType(bindOverElements(f, arrays)),
  run: mapElements,
});

const filtering = folding({
  start: startResults,
  next: (chosen, verdict, element) => (isTrue(verdict as Value) ? addResult(chosen, element) : chosen),
});

export const arrayFilter = defineFunction({
  name: 'arrayFilter',
  summary: 'The elements of the first array for which a lambda holds.',
  example: 'arrayFilter(x -> x > 1, [1, 2, 3])',
  parameters: [lambda('f'), rest(array('array'), 1)],
  bind([f, arrays]) {
    bindCondition(f, arrays);
    const { type } = arrays[0];
    if (arrays.length === 1) return { operands: [f, arrays[0]], kernel: { type, run: filtering, cost: 0 } };
    return {
      type,
      run(test, values) {
        const verdicts = mapElements(test, values);
        return values[0].filter((_, i) => isTrue(verdicts[i]));
      },
    };
  },
});

const quantifier = (name: string, method: 'some' | 'every', summary: string) =>
  defineFunction({
    name,
    summary,
    example: `${name}(x -> x > 1, [1, 2, 3])`,
    parameters: [optional(lambda('f')), rest(array('array'), 1)],
    mapsElements: true,
    bind([f, arrays], call) {
      bindCondition(f, arrays);
      if (!f && !call.lenient && !(arrays[0].type.element instanceof IntegerType))
        throw arrays[0].wrongType('an Array of UInt8 when there is no lambda');
      if (f && arrays.length === 1) {
        const run = folding(quantifying(method === 'some', call.lazy));
        return { operands: [f, arrays[0]], kernel: { type: UInt8, run, cost: 0 } };
      }
      return { type: UInt8, run: (test, values) => Number(mapElements(test, values)[method](isTrue)) };
    },
  });

export const arrayExists = quantifier('arrayExists', 'some', 'Whether a lambda holds for any element.');

export const arrayAll = quantifier('arrayAll', 'every', 'Whether a lambda holds for every element.');
