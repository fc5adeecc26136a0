import { compileTextLike, foldRegular, SHORT_NEEDLE } from '../../algorithms/text/like.js';
import { encodedLength, isAscii, isWellFormed, joinTexts } from '../../algorithms/text/utf8.js';
import { isPlainNumber } from '../../eval/walker-arithmetic.js';
import { charge } from '../../runtime/limits.js';
import { Float64, Typed, UInt64 } from '../../types/index.js';
import { type QuickKernelMaker, SHORT_TEXT, textOf, verdict } from './plain.js';

/** Printing a float is the slowest. */
const PART_COST = 16;
/** For each character, and no more than the functions' own kernels are charged. */
const [SCAN_COST, SEARCH_COST, FOLD_COST] = [1 / 8, 1, 3];

/** The second of two arguments, where that is constant. */
function shortText(constants: readonly (Typed | undefined)[], longest: number): string | undefined {
  const text = constants.length === 2 ? textOf(constants[1]) : undefined;
  return text !== undefined && text.length <= longest ? text : undefined;
}

/** A test of text against constant text, which gives on UTF-16 what it gives on UTF-8. */
export const testingText =
  (prepare: (constant: string) => ((text: string) => boolean) | undefined, ifHolds = true): QuickKernelMaker =>
  (constants) => {
    const constant = shortText(constants, SHORT_TEXT);
    const holds = constant === undefined ? undefined : prepare(constant);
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

/** The caller's text, paid for, if it stands for its bytes and no others. */
function soundText(value: unknown, rate: number): string | undefined {
  if (typeof value !== 'string') return undefined;
  charge(value.length * rate);
  return isWellFormed(value) ? value : undefined;
}

export const likeInAnyCase =
  (ifHolds: boolean): QuickKernelMaker =>
  (constants) => {
    const written = shortText(constants, SHORT_TEXT);
    const pattern = written && foldRegular(written);
    const holds = pattern && compileTextLike(pattern);
    if (!holds) return undefined;
    return (value) => {
      const text = soundText(value, FOLD_COST);
      const folded = text && foldRegular(text);
      return folded === undefined ? undefined : verdict(holds(folded) === ifHolds);
    };
  };

export const position: QuickKernelMaker = (constants) => {
  const needle = shortText(constants, SHORT_NEEDLE);
  if (!needle) return undefined;
  return (value) => {
    const text = soundText(value, SEARCH_COST);
    if (text === undefined) return undefined;
    const at = text.indexOf(needle);
    return new Typed(UInt64, at < 0 ? 0 : encodedLength(text, at) + 1);
  };
};

export function byteCount(value: unknown): number | undefined {
  const text = soundText(value, SCAN_COST);
  return text === undefined ? undefined : encodedLength(text);
}

const SURROGATE = /[\ud800-\udfff]/;

export function characterCount(text: unknown): Typed | undefined {
  if (typeof text !== 'string') return undefined;
  charge(text.length * SEARCH_COST);
  return SURROGATE.test(text) ? undefined : new Typed(UInt64, text.length);
}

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
