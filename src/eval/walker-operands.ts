// Leaves are read in place, which spares the most frequent calls of closures.
import { Typed } from '../types/index.js';
import { type Fields, hasOwn, ownField } from '../values/js-objects.js';
import { accept, type Reader, read } from '../values/reader.js';
import type { Frame, Program, Step, Tree } from './tree.js';

/** For a tree that reads no input. */
export const NO_VALUES: Fields = {};

/**
 * A closure, a read, a slot or a constant, all in one shape. It has its own copy of what the usual read needs,
 * because among many rules each further object is a cache miss.
 */
export class Operand {
  readonly first: string | undefined;
  readonly second: string | undefined;
  readonly more: readonly string[] | undefined;
  readonly takesAnyNumber: boolean;
  /** Of 32 bits, which an engine keeps in place. An empty range, or a negative length, lets nothing pass. */
  readonly min: number;
  readonly max: number;
  readonly longestText: number;

  constructor(
    readonly step: Step | undefined,
    readonly value?: unknown,
    readonly slot = -1,
    readonly reader?: Reader,
    readonly holder = -1,
  ) {
    const { keys, check, min = 0, max = 0, longestText = 0 } = reader ?? NO_READER;
    this.first = keys?.at(0);
    this.second = keys?.at(1);
    this.more = keys && keys.length > 2 ? keys.slice(2) : undefined;
    this.takesAnyNumber = check === 'inferred' || check === 'float';
    this.min = check === 'integer' ? Math.max(min, -LARGEST_SMALL) | 0 : 1;
    this.max = check === 'integer' ? Math.min(max, LARGEST_SMALL) | 0 : 0;
    this.longestText = check === 'inferred' || check === 'text' ? Math.min(longestText, LARGEST_SMALL) | 0 : -1;
  }
}

/** An engine takes a private constant for granted, but looks an import up each time. */
const Box = Typed;
const NO_READER: Partial<Reader> = {};
const LARGEST_SMALL = 2 ** 31 - 1;

export const inputOperand = ({ reader, slot }: Program['inputs'][number]): Operand =>
  new Operand(undefined, undefined, slot, reader);

export function operandOf(walk: { step(node: Tree): Step }, node: Tree): Operand {
  switch (node.kind) {
    case 'constant':
      return new Operand(undefined, node.value);
    case 'slot':
      return new Operand(undefined, undefined, node.slot);
    case 'read':
      return new Operand(undefined, undefined, node.slot, node.reader, node.holder);
    default:
      return new Operand(walk.step(node));
  }
}

/** `read`, for the usual keys and the usual number or text. `holder` is an object of the caller's. */
const follow = (operand: Operand, first: string, holder: unknown, values: Fields): unknown => {
  try {
    let raw = hasOwn.call(holder, first) === true ? (holder as Fields)[first] : undefined;
    if (operand.second !== undefined) {
      raw = ownField(raw, operand.second);
      if (operand.more !== undefined) raw = operand.more.reduce(ownField, raw);
    }
    if (typeof raw === 'number') {
      if (operand.takesAnyNumber === true) return raw;
      const whole = raw | 0;
      if (whole >= operand.min && whole <= operand.max && whole === raw) return whole;
    } else if (typeof raw === 'string' && raw.length <= operand.longestText) return raw;
    return accept(operand.reader as Reader, holder, raw, values);
  } catch (thrown) {
    throw (operand.reader as Reader).blame(thrown);
  }
};

export const get = (operand: Operand, values: Fields, frame: Frame): unknown => {
  const { slot, first } = operand;
  if (slot >= 0 && frame[slot] !== undefined) return frame[slot];
  if (first === undefined) {
    if (operand.step !== undefined) return operand.step(values, frame);
    if (operand.reader === undefined) return operand.value;
  }
  let holder: unknown = values;
  let isUsual = first !== undefined;
  if (operand.holder >= 0) {
    holder = frame[operand.holder];
    isUsual &&= typeof holder === 'object' && holder !== null && !(holder instanceof Box);
  }
  const value = isUsual
    ? follow(operand, first as string, holder, values)
    : read(operand.reader as Reader, holder, values);
  if (slot >= 0) frame[slot] = value;
  return value;
};
