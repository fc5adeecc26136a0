// What the functions share that follow keys and indexes into a document.
import {
  type JsonDocument,
  type JsonNode,
  MISSING,
  ROOT,
  readJson,
  SCAN_COST,
} from '../../algorithms/json/document.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { type DataType, Int32, isNullable, NullableType, type Value } from '../../types/index.js';
import { type Argument, either, excerpt, type Kernel, nativeInteger, rest, string } from '../framework/index.js';
import { type Reader, zeroOf } from './typed-readers.js';

/** A key, or an index that counts from 1 or back from -1. */
export type Step = Bytes | number;

export const LOOKUP_TRAITS = { cost: SCAN_COST, lowCardinality: 'drop' } as const;

/** ClickHouse keeps 32 bits of an index. */
export const steps = rest(
  either(string('keyOrIndex'), { ...nativeInteger('index'), convert: (type) => Int32.castFrom(type, 'plain') }),
);

export function follow(document: JsonDocument, path: readonly Step[], ignoresCase = false): JsonNode {
  let node = ROOT;
  for (let i = 0; i < path.length && node !== MISSING; i++) {
    const step = path[i];
    if (typeof step === 'string') node = document.member(node, step, ignoresCase);
    else node = document.child(node, step < 0 ? document.size(node) + step : step - 1);
  }
  return node;
}

/** Unlike other functions, these make their result Nullable without asking whether it can be. */
export function checkNullables(result: DataType, args: readonly Argument<unknown>[]): void {
  // ClickHouse overlooks a Nullable inside LowCardinality, unless a plain one makes it look.
  const hasPlainNullable = args.some(({ fullType }) => fullType instanceof NullableType);
  for (const argument of args) {
    if (!isNullable(argument.fullType)) continue;
    const hint = 'Give it a value for NULL with ifNull(…).';
    if (!hasPlainNullable) throw argument.wrongType('Nullable or LowCardinality but not both', hint);
    if (!result.canBeNullable && !(result instanceof NullableType))
      throw argument.wrongType(`free of NULL, which ${excerpt(result.name)} cannot hold`, hint);
  }
}

export interface Lookup {
  readonly type: DataType;
  readonly read: Reader;
}

/** Gives the type's zero where the text is not JSON, the path leads nowhere, or the value does not suit. */
export function lookupKernel(
  { type, read }: Lookup,
  args: readonly Argument<unknown>[],
  ignoresCase: boolean,
): Kernel<[Bytes, Step[]]> {
  checkNullables(type, args);
  const zero = zeroOf(type);
  return {
    type,
    run(json, path): Value {
      const document = readJson(json);
      if (!document) return zero;
      const node = follow(document, path, ignoresCase);
      return node === MISSING ? zero : (read(document, node) ?? zero);
    },
  };
}
