// The parts of a column that a dotted name can reach, such as `a.size0`, `m.keys` and `n.null`.
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  type DataType,
  type Entries,
  MapType,
  Nothing,
  NullableType,
  nullable,
  StringType,
  TupleType,
  UInt8,
  UInt64,
  type Values,
} from '../../types/index.js';
import { ofEach, type Part } from './parts.js';

const LENGTH: Part = { type: UInt64, run: (sized: Values | Bytes) => sized.length };

function ofMap({ keyType, valueType, parts }: MapType, name: Bytes): Part | undefined {
  const side = ['keys', 'values'].indexOf(name);
  if (side >= 0) return ofEach({ type: parts[side], run: (pair: Values) => pair[side] });
  const key = name.startsWith('key_') ? keyType.parse(name.slice('key_'.length), 'accurate') : undefined;
  if (key === undefined) return undefined;
  return {
    type: valueType,
    run: (entries: Entries) => entries.find((pair) => pair[0] === key)?.[1] ?? valueType.defaultValue,
    cost: 1,
  };
}

/** `undefined` if there is no such part. `depth` counts the arrays around `type`, and numbers the sizes. */
export function subcolumn(type: DataType, name: Bytes, depth = 0): Part | undefined {
  if (type instanceof NullableType) {
    // An inferred NULL or an object stands for a record, whose field may have this name.
    if (type.inner === Nothing || type.inner instanceof TupleType) return undefined;
    if (name === 'null') return { type: UInt8, run: (value) => Number(value === null) };
    const inner = subcolumn(type.inner, name, depth);
    return inner && { type: nullable(inner.type), run: (value) => (value === null ? null : inner.run(value)) };
  }
  if (type === StringType) return name === 'size' ? LENGTH : undefined;
  if (!(type instanceof ArrayType || type instanceof MapType)) return undefined;
  if (name === `size${depth}`) return LENGTH;
  if (type instanceof MapType) return ofMap(type, name);
  const inner = subcolumn(type.element, name, depth + 1);
  return inner && ofEach(inner);
}
