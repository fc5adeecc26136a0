import type { Bytes } from '../../algorithms/text/utf8.js';
import { conversionFault, type DataType, StringType, type Value } from '../../types/index.js';
import type { Kernel } from '../framework/index.js';

/** Reading an address takes a few times longer than a pass over its text. */
export const PARSE_COST = 6;

/** Text that is no `address` is an error, or gives the default of `type` if the kernel `forgives`. */
export const readingKernel = (
  address: DataType,
  type: DataType,
  forgives: boolean,
  parse: (s: Bytes) => Value | undefined,
): Kernel<[Bytes]> => ({
  type,
  cost: PARSE_COST,
  run(s) {
    const value = parse(s);
    if (value === undefined && !forgives) throw conversionFault(StringType, address, s);
    return value ?? type.defaultValue;
  },
});
