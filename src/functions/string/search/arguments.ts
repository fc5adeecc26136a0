// Parameters and results that the search functions share.
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, type DataType, FixedStringType, StringType, withoutLowCardinality } from '../../../types/index.js';
import { charge, checkArrayLength, parameterKind, textOrEnum } from '../../framework/index.js';

const PIECE_COST = 32;

export const StringArray = new ArrayType(StringType);

export const isStringArray = (type: DataType): boolean =>
  type instanceof ArrayType && withoutLowCardinality(type.element) === StringType;

export const strings = parameterKind<readonly Bytes[], ArrayType>('an Array of String', isStringArray);

export function stringOrEnum(name: string): ReturnType<typeof textOrEnum> {
  const parameter = textOrEnum(name);
  return {
    ...parameter,
    expected: 'String or an Enum',
    accepts: (type) => parameter.accepts(type) && !(type instanceof FixedStringType),
  };
}

/** Adds to a result whose length is not known beforehand. */
export function append<T>(pieces: T[], piece: T): void {
  checkArrayLength(pieces.length + 1);
  charge(PIECE_COST);
  pieces.push(piece);
}
