// Normal forms and case folding, from the Unicode data of the JavaScript engine.
import { charge, checkStringLength } from '../../runtime/limits.js';
import type { Text } from '../text/utf8.js';

export type NormalForm = 'NFC' | 'NFD' | 'NFKC' | 'NFKD';

const MARKS_PER_STEP = 16;
const SLICE = 16_384;
const MAPPING_COST = 200;

/** Engines sort a run of combining marks by insertion, which takes time in its length squared. */
function chargeMarkRuns(text: Text): void {
  let run = 0;
  let end = 0;
  for (const match of text.matchAll(/[\p{M}\uff9e\uff9f]{16}/gu)) {
    run = (match.index === end ? run : 0) + MARKS_PER_STEP;
    end = match.index + match[0].length;
    charge(4 * run * MARKS_PER_STEP);
  }
}

/** One character can become eighteen, so a long text is measured in slices before it is built whole. */
function checkNormalizedLength(text: Text, form: NormalForm): void {
  let length = 0;
  for (let at = 0; at < text.length; at += SLICE) {
    length += text.slice(at, at + SLICE).normalize(form).length;
    checkStringLength(length);
  }
}

export function normalize(text: Text, form: NormalForm): Text {
  if (text.length >= MARKS_PER_STEP) chargeMarkRuns(text);
  if (text.length > SLICE && form.includes('K')) checkNormalizedLength(text, form);
  const result = text.normalize(form);
  charge(8 * Math.max(result.length - text.length, 0));
  return result;
}

function throughUpperCase(text: Text): Text {
  charge(MAPPING_COST / 4);
  return text.toLowerCase().toUpperCase().toLowerCase();
}

/** Full case folding. It is a trip through upper case, but for the dotless i, the final sigma and Cherokee. */
export const foldCase = (text: Text): Text =>
  text
    .replace(/[^ı]+/g, throughUpperCase)
    .replace(/ς/g, 'σ')
    .replace(/[\u13f8-\u13fd\uab70-\uabbf]+/g, (letters) => letters.toUpperCase());

function foldCharacter(character: Text): Text {
  charge(MAPPING_COST);
  return foldCase(character.normalize('NFKD'))
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '');
}

/** Unicode's NFKC_Casefold. `exception` gives the mapping of a character that is to be treated otherwise. */
export function foldCompatibly(text: Text, exception?: (character: Text) => Text | undefined): Text {
  const mapped = text
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    .replace(/\p{Changes_When_NFKC_Casefolded}/gu, (character) => exception?.(character) ?? foldCharacter(character));
  return normalize(mapped, 'NFC');
}

export const removeDiacritics = (text: Text): Text => normalize(normalize(text, 'NFD').replace(/\p{Mn}/gu, ''), 'NFC');
