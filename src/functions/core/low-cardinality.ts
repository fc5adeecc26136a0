import { LowCardinalityType } from '../../types/index.js';
import type { Argument } from '../framework/index.js';

/** Does for a call that stands for another what the binder does for a kernel: one LowCardinality column stays so. */
export function keepingLowCardinality(result: Argument, args: readonly Argument<unknown>[]): Argument {
  const isLow = ({ fullType }: Argument<unknown>) => fullType instanceof LowCardinalityType;
  const columns = args.filter(({ isUniform }) => !isUniform);
  if (args.some(isLow) && columns.length <= 1 && columns.every(isLow) && result.type.canBeLowCardinality)
    result.convertTo(new LowCardinalityType(result.type));
  return result;
}
