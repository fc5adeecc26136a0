import { decodeUtf8, isAscii } from '../../algorithms/text/utf8.js';
import type { QuickKernel } from '../../eval/tree.js';
import { charge } from '../../runtime/limits.js';
import { ArrayType, Bool, baseType, IntegerType, StringType, Typed, type Values } from '../../types/index.js';
import { fieldOf, recordOf } from '../../values/fields.js';
import { all, isString } from '../../values/inference.js';
import { isObject, readField } from '../../values/js-objects.js';
import {
  ELEMENT_COST,
  numberOf,
  plainConstant,
  plainMembers,
  type QuickKernelMaker,
  SHORT_LIST,
  SHORT_TEXT,
  verdict,
} from './plain.js';

export const has: QuickKernelMaker = ([, constant]) => {
  const known = plainConstant(constant);
  return (list, given) => {
    const wanted = known ?? given;
    if (!Array.isArray(list)) return hasKey(list, given);
    charge(list.length * ELEMENT_COST);
    let isFound = false;
    if (typeof wanted === 'number') {
      if (!all(list, (item) => typeof item === 'number')) return undefined;
      isFound = list.indexOf(wanted) >= 0;
    } else {
      if (typeof wanted !== 'string' || (known === undefined && (wanted.length > SHORT_TEXT || !isAscii(wanted))))
        return undefined;
      for (let i = 0; i < list.length; i++) {
        const item = list[i];
        if (typeof item !== 'string') return undefined;
        isFound ||= item === wanted;
      }
    }
    return verdict(isFound);
  };
};

const keyOf = (key: unknown): string | undefined => {
  if (typeof key === 'string' || typeof key === 'number') return String(key);
  if (!(key instanceof Typed) || key.value === null) return undefined;
  const type = baseType(key.type);
  return type.isPrimitive && type !== Bool ? decodeUtf8(type.format(key.value)) : undefined;
};

/** A field that is named follows the option `missing`; one that is computed is NULL where it is absent. */
export const subscript =
  (isOptional: boolean): QuickKernelMaker =>
  ([, constant], { inference, lazy }) => {
    const name = constant?.type === StringType ? keyOf(constant) : undefined;
    return (holder, key) => {
      if (name !== undefined && !isOptional) return fieldOf(holder, name, inference);
      if (Array.isArray(holder)) {
        const position = numberOf(key) ?? 0;
        const isWhole = typeof key === 'number' ? Number.isInteger(key) : (key as Typed)?.type instanceof IntegerType;
        const element = position !== 0 && isWhole ? holder.at(position > 0 ? position - 1 : position) : undefined;
        // The type of a number or a string depends on the elements beside it.
        const standsAlone = isObject(element) ? !Array.isArray(element) : lazy && element !== undefined;
        return standsAlone && !isOptional ? inference.admit(element) : undefined;
      }
      const record = recordOf(holder);
      const text = record && (name ?? keyOf(key));
      if (text === undefined) return undefined;
      charge(text.length);
      return inference.admit(readField(record as Record<string, unknown>, text) ?? null);
    };
  };

export const field: QuickKernelMaker = (constants, { inference }) => {
  const name = constants.length === 2 && constants[1]?.type === StringType ? keyOf(constants[1]) : undefined;
  return name === undefined ? undefined : (holder) => fieldOf(holder, name, inference);
};

export const hasKey: QuickKernel = (holder, key) => {
  const record = recordOf(holder);
  const text = record && keyOf(key);
  if (text === undefined) return undefined;
  charge(text.length);
  return verdict(readField(record as Record<string, unknown>, text) !== undefined);
};

/** Without `lazy`, the elements are checked even where only their number matters. */
export const counting =
  (answer: (count: number) => unknown, ofText: (text: string) => number | undefined): QuickKernelMaker =>
  (_, { lazy }) =>
  (list) => {
    const count = typeof list === 'string' ? ofText(list) : undefined;
    if (count !== undefined) return answer(count);
    if (list instanceof Typed)
      return list.type instanceof ArrayType ? answer((list.value as Values).length) : undefined;
    return lazy && Array.isArray(list) ? answer(list.length) : undefined;
  };

/** `hasAny` and `hasAll`, for a short constant list of text. */
export const hasMembers =
  (method: 'some' | 'every'): QuickKernelMaker =>
  ([, constant]) => {
    const isShort = constant?.type instanceof ArrayType && (constant.value as Values).length <= SHORT_LIST;
    const members = isShort ? plainMembers(constant) : undefined;
    if (typeof members?.[0] !== 'string') return undefined;
    return (list) => {
      if (!Array.isArray(list)) return undefined;
      charge(list.length * members.length * ELEMENT_COST);
      return all(list, isString) ? verdict(members[method]((member) => list.includes(member))) : undefined;
    };
  };
