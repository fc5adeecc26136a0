import { ArrayType, baseType, FloatType, UInt32, type Value } from '../../types/index.js';
import { bindOverElements, mapElements } from '../core/lambda-over-arrays.js';
import { array, defineFunction, lambda, optional, rest } from '../framework/index.js';
import { countDistinct, numberer, rowNumberer } from './numbering.js';

export const arrayDistinct = defineFunction({
  name: 'arrayDistinct',
  summary: 'The first of each distinct element, without NULL.',
  example: 'arrayDistinct([2, 1, 2, NULL])',
  parameters: [array('array')],
  bind([{ type }], call) {
    const number = numberer(type.element);
    // ClickHouse drops only the NULL of a Nullable. To the caller's mixed array, that difference means nothing.
    const keepsNull = type.element.hasOwnNull && !call.lenient;
    return {
      type: new ArrayType(baseType(type.element)),
      run: (values) => number([values]).distinct.filter((value) => value !== null || keepsNull),
    };
  },
});

const overRows = (name: string, summary: string, isArray: boolean, run: (ids: readonly number[]) => Value) =>
  defineFunction({
    name,
    summary,
    example: `${name}(['a', 'b', 'a', 'c'])`,
    parameters: [rest(array('array'), 1)],
    bind([arrays]) {
      const idsOf = rowNumberer(arrays.map(({ type }) => type.element));
      return { type: isArray ? new ArrayType(UInt32) : UInt32, run: (columns) => run(idsOf(columns)) };
    },
  });

export const counters = [
  overRows(
    'arrayUniq',
    'The number of distinct elements, or of distinct rows of several arrays.',
    false,
    countDistinct,
  ),
  overRows('arrayEnumerateDense', 'For each element, the rank of its value by first appearance.', true, (ids) =>
    ids.map((id) => id + 1),
  ),
  overRows('arrayEnumerateUniq', 'For each element, how often its value has appeared so far.', true, (ids) => {
    const counts = ids.map(() => 0);
    return ids.map((id) => ++counts[id]);
  }),
];

export const arrayCompact = defineFunction({
  name: 'arrayCompact',
  summary: 'The first of each run of equal neighbours, compared as they are or by what a lambda gives.',
  example: 'arrayCompact([1, 1, 2, 1])',
  parameters: [optional(lambda('f')), rest(array('array'), 1)],
  bind([f, arrays]) {
    const type = bindOverElements(f, arrays);
    const areSame = type instanceof FloatType ? Object.is : (a: Value, b: Value) => type.compare(a, b) === 0;
    return {
      type: arrays[0].type,
      run(key, values) {
        const keys = mapElements(key, values);
        return values[0].filter((_, i) => i === 0 || !areSame(keys[i - 1], keys[i]));
      },
    };
  },
});
