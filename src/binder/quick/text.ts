import { isAscii, isWellFormed, joinTexts } from '../../algorithms/text/utf8.js';
import { charge } from '../../runtime/limits.js';
import { all, isString } from '../../values/inference.js';
import { type QuickKernelMaker, SHORT_TEXT, textOf, verdict } from './plain.js';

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

export const concat: QuickKernelMaker = (constants) => {
  if (constants.length < 2) return undefined;
  const known = constants.map(textOf);
  return (...parts) => {
    for (let i = 0; i < parts.length; i++) parts[i] = known[i] ?? parts[i];
    return all(parts, isString) ? joinTexts(parts as string[]) : undefined;
  };
};
