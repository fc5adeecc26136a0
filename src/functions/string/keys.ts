// Strings that stand for others in sorting and matching.
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { stringFunction } from './string-function.js';

/** The sound groups of A to Z; 0 has none. */
const SOUND_GROUPS = '01230120022455012623010202';

export const soundex = stringFunction(
  {
    name: 'soundex',
    anyCase: true,
    summary: 'A letter and three digits that are the same for English names that sound alike.',
    example: "soundex('Robert')",
    cost: 2,
  },
  (s) => {
    let code = '';
    let previous = '';
    for (let i = 0; i < s.length && code.length < 4; i++) {
      const letter = (s.charCodeAt(i) | 32) - 0x61;
      if (letter < 0 || letter >= SOUND_GROUPS.length) continue;
      const group = SOUND_GROUPS[letter];
      if (code === '') code = s[i].toUpperCase();
      else if (group !== '0' && group !== previous) code += group;
      previous = group;
    }
    return code.padEnd(4, '0');
  },
);

/** Digits that sort as the length of a number does. */
function lengthPrefix(length: number): Bytes {
  if (length <= 8) return `${length - 1}`;
  if (length <= 20) return `${length + 71}`;
  return length < 100 ? `9${length - 1}` : `999${`${length}`.length}${length}`;
}

const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;

export const naturalSortKey = stringFunction(
  {
    name: 'naturalSortKey',
    anyCaseAliases: ['NATURAL_SORT_KEY'],
    summary: 'A string that sorts the numbers within the text by their value.',
    example: "naturalSortKey('page9') < naturalSortKey('page10')",
    cost: 8,
  },
  (s) => {
    const out = new BytesBuilder();
    for (let at = 0; at < s.length; ) {
      let end = at + 1;
      if (isDigit(s.charCodeAt(at))) {
        while (isDigit(s.charCodeAt(end))) end++;
        while (at < end - 1 && s[at] === '0') at++;
        out.add(lengthPrefix(end - at));
      }
      out.addRange(s, at, end);
      at = end;
    }
    return out.finish();
  },
);
