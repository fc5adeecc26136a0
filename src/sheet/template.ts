// Takes the cells' names and the numbers out of a formula without parsing it, so that formulas which differ in nothing
// else are compiled once. The scan may be wrong about a text, so the first of each key is checked against the parser.
import type { Names } from '../binder/names.js';
import { formatName } from '../parser/format.js';
import { intervalUnitOf } from '../parser/intervals.js';
import { current } from '../runtime/limits.js';
import type { Cell } from './cell.js';

/** A cell, or the text of a number. */
export type Blank = Cell | string;

export interface Spot {
  readonly start: number;
  readonly end: number;
  /** Among the template's blanks. */
  readonly index: number;
}

export interface Template {
  /** The text with the index of each blank in its place. */
  readonly key: string;
  readonly blanks: readonly Blank[];
  readonly spots: readonly Spot[];
}

/** A longer formula is seldom written twice, and its blanks are searched one by one. */
const LONGEST_SOURCE = 2000;
/** No formula that holds it gets a template. */
export const MARK = '\0';

const [QUOTE, PARENTHESIS, ZERO, NINE, BACKTICK] = [39, 40, 48, 57, 96];
const PLAIN_NUMBER = /^\d{1,15}(?:\.\d+)?$/;

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

/** A letter, a digit, or one of `_.$`. */
const isInWord = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || isDigit(code) || code === 95 || code === 46 || code === 36;

/** The grammar looks at keywords and at units such as `day`, and treats all other names alike. */
function isPlainName(name: string, isQuoted: boolean): boolean {
  // No keyword has a digit.
  if (!isQuoted && /^[a-z_]+\d\w*$/i.test(name)) return true;
  if (intervalUnitOf(name)) return false;
  // In backticks, a dot is part of the name and a backslash an escape.
  return isQuoted ? /^[^.\\]+$/.test(name) : name.split('.').every((part) => formatName(part) === part);
}

export function templateOf(source: string, cells: ReadonlyMap<string, Cell>): Template | undefined {
  const { length } = source;
  if (length > Math.min(LONGEST_SOURCE, current.limits.maxSourceLength) || source.includes(MARK)) return undefined;
  const blanks: Blank[] = [];
  const spots: Spot[] = [];
  let key = '';
  let copied = 0;
  for (let end = 0; end < length; ) {
    const start = end;
    const code = source.charCodeAt(end++);
    if (code === QUOTE || code === BACKTICK) end = source.indexOf(source[start], end) + 1 || length;
    else if (isInWord(code)) while (end < length && isInWord(source.charCodeAt(end))) end++;
    else continue;
    if (code === QUOTE || (end < length && source.charCodeAt(end) === PARENTHESIS)) continue;
    const quotes = code === BACKTICK ? 1 : 0;
    const text = source.slice(start + quotes, end - quotes);
    const cell = isDigit(code) ? undefined : cells.get(text);
    if (!(isDigit(code) ? PLAIN_NUMBER.test(text) : cell?.exists && isPlainName(text, quotes > 0))) continue;
    let index = blanks.indexOf(cell ?? text);
    if (index < 0) index = blanks.push(cell ?? text) - 1;
    spots.push({ start, end, index });
    key += source.slice(copied, start + quotes) + MARK + String.fromCharCode(2 * index + (cell ? 1 : 2));
    copied = end - quotes;
  }
  return { key: key + source.slice(copied), blanks, spots };
}

export const textOf = (blank: Blank): string => (typeof blank === 'string' ? blank : blank.name);

/** Whether the parser found each of the template's cells where the scan did, as a whole name and nowhere else. */
export function agrees({ spots, blanks }: Template, { inputs, references }: Names): boolean {
  let unfound = spots.filter(({ index }) => typeof blanks[index] !== 'string').length;
  for (const [{ kind, span }, reference] of references) {
    const name = reference.kind === 'input' ? inputs[reference.index].name : undefined;
    const index = blanks.findIndex((blank) => typeof blank !== 'string' && blank.name === name);
    if (index < 0) continue;
    const spot = spots.find(({ start }) => start === span.start);
    if (kind !== 'identifier' || spot?.end !== span.end || spot.index !== index) return false;
    unfound--;
  }
  return unfound === 0;
}
