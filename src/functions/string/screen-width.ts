import { screenWidth } from '../../algorithms/unicode/width.js';
import { baseType, UInt64 } from '../../types/index.js';
import { any, defineFunction } from '../framework/index.js';

export const visibleWidth = defineFunction({
  name: 'visibleWidth',
  summary: 'The columns that the text of a value takes in a terminal.',
  example: "visibleWidth('日本')",
  parameters: [any('x')],
  handlesNull: true,
  cost: 5,
  bind([x]) {
    const type = baseType(x.type);
    return { type: UInt64, run: (value) => screenWidth(value === null ? 'NULL' : type.format(value)) };
  },
});
