import { ArrayType, baseType } from '../../types/index.js';
import { bindOverElements, mapElements } from '../core/lambda-over-arrays.js';
import { array, defineFunction, Fault, lambda, nativeInteger, optional, rest } from '../framework/index.js';
import { wrappedInteger } from './elements.js';
import type { Direction } from './order.js';
import { SORT_DIRECTIONS, sorterOf } from './sorter.js';

export const sorts = SORT_DIRECTIONS.flatMap(([reverse, direction]) => [
  defineFunction({
    name: `array${reverse}Sort`,
    summary: `The elements in ${direction} order, of themselves or of what a lambda gives. NULL and nan come last.`,
    example: `array${reverse}Sort(x -> length(x), ['bb', 'a', 'ccc'])`,
    parameters: [optional(lambda('f')), rest(array('array'), 1)],
    bind([f, arrays]) {
      const sort = sorterOf(bindOverElements(f, arrays), direction);
      return { type: arrays[0].type, run: (key, values) => sort(values[0], mapElements(key, values)) };
    },
  }),
  defineFunction({
    name: `arrayPartial${reverse}Sort`,
    summary: `Like array${reverse}Sort, but only the first limit elements are sure to be in order.`,
    example: `arrayPartial${reverse}Sort(2, [5, 9, 1, 3])`,
    parameters: [optional(lambda('f')), wrappedInteger('limit'), rest(array('array'), 1)],
    bind([f, , arrays]) {
      const sort = sorterOf(bindOverElements(f, arrays), direction);
      return {
        type: arrays[0].type,
        run: (key, limit, values) => sort(values[0], mapElements(key, values), limit),
      };
    },
  }),
]);

const firstK = (name: string, direction: Direction, adjective: string) =>
  defineFunction({
    name,
    summary: `The k ${adjective} elements that are not NULL, by themselves or by what a lambda gives.`,
    example: `${name}(2, [5, 9, 1, 3])`,
    parameters: [optional(lambda('f')), nativeInteger('k'), rest(array('array'), 1)],
    bind([f, , arrays]) {
      const sort = sorterOf(baseType(bindOverElements(f, arrays)), direction);
      return {
        type: new ArrayType(baseType(arrays[0].type.element)),
        run(key, k, columns) {
          if (k < 0) throw new Fault('BAD_ARGUMENTS', `k is negative: ${k}`);
          const [values, keys] = [columns[0], mapElements(key, columns)];
          const isPresent = (_: unknown, i: number) => values[i] !== null && keys[i] !== null;
          const present = values.filter(isPresent);
          return sort(present, key ? keys.filter(isPresent) : present).slice(0, k);
        },
      };
    },
  });

export const firstKs = [firstK('arrayTopK', 'descending', 'largest'), firstK('arrayBottomK', 'ascending', 'smallest')];
