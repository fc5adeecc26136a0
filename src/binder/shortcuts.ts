// Work that the shape of a typed tree shows to be needless.

import { isAscii } from '../algorithms/text/utf8.js';
import type { Tree } from '../eval/tree.js';
import type { Operator } from '../functions/framework/call.js';
import { baseType, type DataType, NumberType, StringType, type Value } from '../types/index.js';

export interface Needs {
  /** Whether anything in it charges the limits or reads the clock. */
  readonly limits: boolean;
  /**
   * By slot, whether an input's text must be turned into bytes. Text that is only tested for equality with ASCII
   * need not be: it is equal exactly when its bytes are.
   */
  readonly bytes: readonly boolean[];
}

const EQUALITIES = new Set<Operator | undefined>(['===', '!==', 'in', 'notIn']);

const isAsciiText = (value: Value) => typeof value === 'string' && isAscii(value);

/** Or a list of such. */
const isAsciiConstant = (tree: Tree) =>
  tree.kind === 'constant' && (Array.isArray(tree.value) ? tree.value.every(isAsciiText) : isAsciiText(tree.value));

export const isPrimitiveType = (type: DataType | undefined): boolean =>
  !!type && (baseType(type) instanceof NumberType || baseType(type) === StringType);

export function needsOf(root: Tree, inputCount: number): Needs {
  // Printing or copying out anything but a primitive is charged too.
  let limits = !isPrimitiveType(root.type);
  const bytes = new Array<boolean>(inputCount).fill(false);
  let seenShared: Set<number> | undefined;

  function visit(tree: Tree): void {
    if (tree.kind === 'constant') return;
    if (tree.kind === 'slot') {
      if (tree.slot < inputCount) bytes[tree.slot] = true;
    } else if (tree.kind === 'lambda') {
      visit(tree.body);
    } else if (tree.kind === 'shared') {
      limits = true;
      seenShared ??= new Set();
      if (seenShared.has(tree.slot)) return;
      seenShared.add(tree.slot);
      visit(tree.inner);
    } else {
      const isCall = tree.kind === 'call';
      limits ||= isCall && !tree.operator;
      const onlyCompares = isCall && EQUALITIES.has(tree.operator) && tree.args.some(isAsciiConstant);
      for (const arg of tree.args) if (!(onlyCompares && arg.kind === 'slot')) visit(arg);
    }
  }

  visit(root);
  return { limits, bytes };
}

/** Whether every value it can have is ASCII text, which is the same as bytes and as a JavaScript string. */
export const givesAscii = (tree: Tree): boolean =>
  tree.kind === 'choose'
    ? tree.args.every((arg, i) => (i % 2 === 0 && i < tree.args.length - 1) || givesAscii(arg))
    : isAsciiConstant(tree);
