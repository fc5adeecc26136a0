import { StringType } from '../../types/index.js';
import { any, defineFunction } from '../framework/index.js';
import { textBy, writerOf } from './typed-writers.js';

export const toJSONString = defineFunction({
  name: 'toJSONString',
  summary: 'A value as JSON. Maps and named tuples become objects; nan and inf become null.',
  example: "toJSONString(map('sizes', [1, 2]))",
  parameters: [any('x')],
  looksInside: 'tuples',
  bind([x], call) {
    const write = writerOf(x.type, call.settings);
    return { type: StringType, run: (value) => textBy(write, value) };
  },
});
