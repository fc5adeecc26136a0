import { type Bytes, isAscii, isContinuationByte, validSequenceLength } from '../../../algorithms/text/utf8.js';
import { ArrayType, StringType, TextType, UInt8 } from '../../../types/index.js';
import { array, defineFunction, either, string, text } from '../../framework/index.js';
import { announcedLength, BYTES, TEXT_MODES, type TextMode } from './text-modes.js';

/** No code point is more than three times as long as another case of it. */
const FOLD_GROWTH = 4;

const affixTest = (name: 'startsWith' | 'endsWith', verb: string, mode: TextMode) => {
  function run(whole: Bytes, part: Bytes): number {
    const reach = part.length * FOLD_GROWTH + 1;
    const s = mode.fold(name === 'startsWith' ? whole.slice(0, reach) : whole.slice(-reach));
    const affix = mode.fold(part);
    if (!s[name](affix)) return 0;
    const border = name === 'startsWith' ? affix.length : s.length - affix.length;
    return Number(mode.unit === 'bytes' || affix === '' || !isContinuationByte(s.charCodeAt(border)));
  }
  return defineFunction({
    name: name + mode.suffix,
    summary: `Whether a string ${verb} with the ${mode.unit} of another${mode.caseNote}.`,
    example: `${name}${mode.suffix}('été', 'é')`,
    parameters: [either(text('whole'), array('whole')), either(text('part'), array('part'))],
    bind(args, call) {
      if (args.some(({ type }) => type instanceof ArrayType)) return call.apply(name, args);
      const fixed = args.find(({ type }) => type instanceof TextType && type !== StringType);
      if (fixed && mode.unit !== 'bytes') throw fixed.wrongType('String');
      return { type: UInt8, run };
    },
  });
};

export const affixTests = TEXT_MODES.filter((mode) => mode !== BYTES).flatMap((mode) => [
  affixTest('startsWith', 'begins', mode),
  affixTest('endsWith', 'ends', mode),
]);

function validStart(s: Bytes): Bytes {
  if (isAscii(s)) return s;
  let at = 0;
  for (let length = 1; at < s.length && length > 0; at += length) length = validSequenceLength(s, at);
  return s.slice(0, at);
}

export const subsequenceTests = TEXT_MODES.map((mode) =>
  defineFunction({
    name: `hasSubsequence${mode.suffix}`,
    anyCase: true,
    summary: `Whether the ${mode.unit} of the needle occur in their order, with or without gaps${mode.caseNote}.`,
    example: `hasSubsequence${mode.suffix}('expression', 'xprn')`,
    parameters: [string('haystack'), string('needle')],
    staysColumn: true,
    cost: 4,
    returns: UInt8,
    run(haystack, needle) {
      // ClickHouse stops at the first byte that is not UTF-8.
      const s = mode.fold(mode.unit === 'bytes' ? haystack : validStart(haystack));
      const wanted = mode.fold(needle);
      for (let i = 0, from = 0; i < wanted.length; ) {
        const width = mode.unit === 'bytes' ? 1 : announcedLength(wanted, i);
        const at = s.indexOf(wanted.slice(i, i + width), from);
        if (at < 0) return 0;
        from = at + width;
        i += width;
      }
      return 1;
    },
  }),
);
