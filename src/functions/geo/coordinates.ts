import { type DataType, FloatType } from '../../types/index.js';
import type { Argument, Call } from '../framework/index.js';

/** ClickHouse takes only floats for these. An inferred number is an integer whenever it happens to be whole. */
export function requireFloats(coordinates: readonly Argument<number>[], call: Call, only?: DataType): void {
  const other = coordinates.find(({ type }) => !(type instanceof FloatType) || (only && type !== only));
  if (other && !call.lenient)
    throw other.wrongType(
      only instanceof FloatType ? only.name : 'a float',
      'Convert each coordinate with toFloat64(…).',
    );
}
