import { any, constant, defineFunction, string } from '../framework/index.js';
import { subcolumn } from './subcolumn-parts.js';

export const getSubcolumn = defineFunction({
  name: 'getSubcolumn',
  summary: 'What a dotted name reaches: a field of a tuple, or `size0`, `size`, `keys`, `values`, `key_…` or `null`.',
  example: "getSubcolumn(map('a', 1), 'keys')",
  parameters: [any('x'), constant(string('name'))],
  handlesNull: true,
  lowCardinality: 'keep',
  cost: 0,
  bind: ([x, name], call) => subcolumn(x.type, name.constant) ?? call.apply('tupleElement', [x, name]),
});
