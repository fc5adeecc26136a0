import { decodeUtf8, isAscii, isWellFormed } from '../../algorithms/text/utf8.js';
import type { QuickKernel } from '../../eval/tree.js';
import { isPlainNumber } from '../../eval/walker-arithmetic.js';
import { ArrayType, StringType, TupleType, Typed, type Values } from '../../types/index.js';
import { unwrapped } from '../../values/by-value.js';
import { FALSE, TRUE } from '../../values/inferred.js';
import type { BindingContext } from '../call-binder.js';

/** `constants` has a place for each argument. */
export type QuickKernelMaker = (
  constants: readonly (Typed | undefined)[],
  context: BindingContext,
) => QuickKernel | undefined;

/** Comparing with a constant this short takes no time worth charging. */
export const SHORT_TEXT = 256;
export const SHORT_LIST = 8;
export const ELEMENT_COST = 2;

export const verdict = (holds: boolean) => (holds ? TRUE : FALSE);

/** A number that JavaScript's operators compare rightly with any other. */
export function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return value instanceof Typed && isPlainNumber(value) ? (value.value as number) : undefined;
}

/** A string as JavaScript's text, where its bytes are UTF-8. */
export function textOf(value: unknown): string | undefined {
  const text = value instanceof Typed && value.type === StringType ? decodeUtf8(value.value as string) : value;
  return typeof text === 'string' && isWellFormed(text) ? text : undefined;
}

/** A constant that the caller's own numbers or strings can be compared with as they are. */
export function plainConstant(constant: Typed | undefined): number | string | undefined {
  const { type, value } = constant ?? {};
  if (type !== StringType) return Number.isNaN(value) ? undefined : numberOf(constant);
  return (value as string).length <= SHORT_TEXT && isAscii(value as string) ? (value as string) : undefined;
}

/** The members of a constant list, if they are plain and of one kind. */
export function plainMembers(list: Typed | undefined): (number | string)[] | undefined {
  if (!list) return undefined;
  const { type, value } = list;
  const isList = type instanceof ArrayType || type instanceof TupleType;
  const members = isList
    ? (value as Values).map((member, i) => plainConstant(unwrapped(type.itemType(i), member)))
    : [plainConstant(list)];
  const isEven = members[0] !== undefined && members.every((member) => typeof member === typeof members[0]);
  return isEven ? (members as (number | string)[]) : undefined;
}
