import { isAscii, isWellFormed, joinTexts } from '../../algorithms/text/utf8.js';
import { isPlainNumber } from '../../eval/walker-arithmetic.js';
import { charge } from '../../runtime/limits.js';
import { Float64, Typed } from '../../types/index.js';
import { type QuickKernelMaker, SHORT_TEXT, textOf, verdict } from './plain.js';

/** Printing a float is the slowest. */
const PART_COST = 16;

/** A test of text against constant text, which gives on UTF-16 what it gives on UTF-8. */
export const testingText =
  (prepare: (constant: string) => ((text: string) => boolean) | undefined, ifHolds = true): QuickKernelMaker =>
  (constants) => {
    const constant = constants.length === 2 ? textOf(constants[1]) : undefined;
    const holds = constant !== undefined && constant.length <= SHORT_TEXT ? prepare(constant) : undefined;
    if (!holds) return undefined;
    // Stray bytes can only make up what is not ASCII.
    const takesAny = isAscii(constant as string);
    return (text) => {
      if (typeof text !== 'string') return undefined;
      charge(text.length);
      if (holds(text)) return verdict(ifHolds);
      return takesAny || isWellFormed(text) ? verdict(!ifHolds) : undefined;
    };
  };

function partText(part: unknown): string | undefined {
  if (typeof part === 'string') return part;
  if (typeof part === 'number') return Number.isSafeInteger(part) ? String(part) : (Float64.format(part) as string);
  return part instanceof Typed && isPlainNumber(part) ? (part.type.format(part.value) as string) : undefined;
}

/** However many parts are sometimes whole, it needs no kernel. */
export const concat: QuickKernelMaker = (constants) => {
  if (constants.length < 2) return undefined;
  const known = constants.map(textOf);
  return (...parts) => {
    for (let i = 0; i < parts.length; i++) {
      parts[i] = known[i] ?? partText(parts[i]);
      if (parts[i] === undefined) return undefined;
    }
    charge(parts.length * PART_COST);
    return joinTexts(parts as string[]);
  };
};
