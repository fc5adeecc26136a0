import {
  baseType,
  ContainerType,
  type DataType,
  isNullable,
  Nothing,
  StringType,
  TupleType,
  UInt64,
  type Value,
  type Values,
} from '../../types/index.js';
import { any, defineFunction, excerpt, Fault, rest } from '../framework/index.js';

/** A string, array or map has one beside its content. */
const OFFSET_BYTES = 8;

function sizeOf(type: DataType, value: Value): number {
  const base = baseType(type);
  // Behind a NULL stands the default value.
  if (isNullable(type)) return 1 + sizeOf(base, value ?? base.defaultValue);
  if (base === StringType) return OFFSET_BYTES + (value as string).length;
  if (base instanceof ContainerType) {
    const start = base instanceof TupleType ? 0 : OFFSET_BYTES;
    return (value as Values).reduce<number>((size, item, i) => size + sizeOf(base.itemType(i), item), start);
  }
  if (base === Nothing || base.byteWidth !== undefined) return base.byteWidth ?? 0;
  throw new Fault('NOT_IMPLEMENTED', `the size of a ${excerpt(base.name)} depends on how it is stored`);
}

export const byteSize = defineFunction({
  name: 'byteSize',
  summary: "The bytes that values take in ClickHouse's memory.",
  example: "byteSize('abc', [1, 2])",
  parameters: [rest(any('x'))],
  handlesNull: true,
  lowCardinality: 'drop',
  bind: ([args]) => ({
    type: UInt64,
    run: (values) => args.reduce((size, { type }, i) => size + sizeOf(type, values[i]), 0),
  }),
});
