import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import { findSubstring } from '../../../algorithms/text/substring-search.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { StringType, trimZeroBytes } from '../../../types/index.js';
import { charge, defineFunction, optional, string, text } from '../../framework/index.js';
import { int64 } from '../parameters.js';
import { strings } from './arguments.js';
import { checkSubject, SCOPES } from './replacement-rules.js';
import { BYTES, CODE_POINTS, lowerAscii, SEARCH_COST } from './text-modes.js';

export const plainReplacements = SCOPES.map(({ suffix, which, isAll }) =>
  defineFunction({
    name: `replace${suffix}`,
    anyCaseAliases: isAll ? ['replace'] : [],
    summary: `The string with ${which} occurrence of a substring replaced.`,
    example: `replace${suffix}('a-b-c', '-', ', ')`,
    parameters: [text('s'), string('needle'), string('replacement')],
    cost: SEARCH_COST,
    returns([s]) {
      checkSubject(s);
      return StringType;
    },
    run(s, needle, replacement) {
      let at = needle === '' ? -1 : findSubstring(s, needle);
      if (at < 0) return s;
      const result = new BytesBuilder();
      let copied = 0;
      for (; at >= 0; at = isAll ? findSubstring(s, needle, copied) : -1) {
        result.add(s.slice(copied, at));
        result.add(replacement);
        copied = at + needle.length;
      }
      result.add(s.slice(copied));
      return result.finish();
    },
  }),
);

export const overlays = [BYTES, CODE_POINTS].map((mode) =>
  defineFunction({
    name: `overlay${mode.suffix}`,
    anyCase: mode === BYTES,
    summary: `The string with another written over it from an offset in ${mode.unit}, in place of \`length\` of them.`,
    example: `overlay${mode.suffix}('a cold day', 'hot', 3, 4)`,
    parameters: [string('s'), string('insert'), int64('offset'), optional(int64('length'), -1)],
    cost: 2,
    returns: StringType,
    run(s, insert, offset, length) {
      // An offset of 0 counts from the end, like a negative one.
      const before = offset > 0 ? offset - 1 : Math.max(mode.count(s) + offset, 0);
      const removed = length < 0 ? mode.count(insert) : length;
      return s.slice(0, mode.skip(s, before)) + insert + s.slice(mode.skip(s, before + removed));
    },
  }),
);

/** 1 for each byte that lies in an occurrence of a needle. */
function coverage(s: Bytes, needles: readonly Bytes[]): Uint8Array {
  const covered = new Uint8Array(s.length);
  for (const needle of needles) {
    if (needle === '') continue;
    charge(SEARCH_COST * s.length);
    const wanted = lowerAscii(needle);
    for (let at = findSubstring(s, wanted); at >= 0; at = findSubstring(s, wanted, at + 1)) {
      charge(8 + SEARCH_COST * wanted.length);
      covered.fill(1, at, at + wanted.length);
    }
  }
  return covered;
}

export const highlight = defineFunction({
  name: 'highlight',
  summary: 'The string with tags around the needles in it, ignoring the case of ASCII letters. Nothing is escaped.',
  example: "highlight('Green tea', ['TEA'], '[', ']')",
  parameters: [text('s'), strings('needles'), optional(string('open'), '<em>'), optional(string('close'), '</em>')],
  cost: SEARCH_COST,
  bind([subject, , opening, closing]) {
    if (opening && !closing) throw opening.fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'takes both tags or neither');
    return {
      type: StringType,
      run(padded, needles, open, close) {
        const s = subject.type === StringType ? padded : trimZeroBytes(padded);
        charge(160);
        const covered = coverage(lowerAscii(s), needles);
        const result = new BytesBuilder();
        for (let start = 0, end = 0; start < s.length; start = end) {
          while (covered[end] === covered[start]) end++;
          if (covered[start]) result.add(open);
          result.add(s.slice(start, end));
          if (covered[start]) result.add(close);
        }
        return result.finish();
      },
    };
  },
});
