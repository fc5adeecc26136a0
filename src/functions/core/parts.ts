import { ArrayType, type Value, type Values } from '../../types/index.js';
import type { Kernel } from '../framework/index.js';

/** What a dotted name reaches in a value. */
export type Part = Kernel<[Value]>;

export const ofEach = (part: Part): Part => ({
  type: new ArrayType(part.type),
  run: (items: Values) => items.map((item) => part.run(item)),
  cost: 1,
});
