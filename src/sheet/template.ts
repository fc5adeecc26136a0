// Takes the cells' names out of a formula without parsing it, so that formulas which differ in nothing else are
// compiled once. The scan may be wrong about what is a name: a shape checks that against the parser before it is shared.
import { formatName } from '../parser/format.js';
import { intervalUnitOf } from '../parser/intervals.js';
import { current } from '../runtime/limits.js';
import type { Cell } from './cell.js';

export interface Template {
  /** The text with a number for each name. */
  readonly key: string;
  /** By that number. */
  readonly cells: readonly Cell[];
  /** For each name in the text: its start, its end and its number. */
  readonly spots: readonly number[];
}

/** A longer formula is seldom written twice, and its names are searched one by one. */
const LONGEST_SOURCE = 2000;
/** No formula that holds it gets a template. */
const MARK = '\0';

const [QUOTE, PARENTHESIS, BACKTICK] = [39, 40, 96];

/** A letter, a digit, or one of `_$.`. */
const isInName = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57) || code === 95 || code === 46 || code === 36;

/** The grammar looks at keywords and at units such as `day`, and treats all other words alike. */
const isPlainName = (name: string): boolean =>
  !intervalUnitOf(name) && name.split('.').every((part) => formatName(part) === part);

export function templateOf(source: string, cellsByName: ReadonlyMap<string, Cell>): Template | undefined {
  const { length } = source;
  if (length > Math.min(LONGEST_SOURCE, current.limits.maxSourceLength) || source.includes(MARK)) return undefined;
  const cells: Cell[] = [];
  const spots: number[] = [];
  let key = '';
  let copied = 0;
  for (let end = 0; end < length; ) {
    const start = end;
    const code = source.charCodeAt(end++);
    if (code === QUOTE || code === BACKTICK) end = source.indexOf(source[start], end) + 1 || length;
    else if (isInName(code)) while (end < length && isInName(source.charCodeAt(end))) end++;
    else continue;
    if (code === QUOTE || (end < length && source.charCodeAt(end) === PARENTHESIS)) continue;
    const quotes = code === BACKTICK ? 1 : 0;
    const cell = cellsByName.get(source.slice(start + quotes, end - quotes));
    if (!cell?.exists) continue;
    cell.hasPlainName ??= isPlainName(cell.name);
    // In backticks, a dot is part of the name, and a backslash an escape.
    if (quotes ? !/^[^.\\]+$/.test(cell.name) || intervalUnitOf(cell.name) : !cell.hasPlainName) continue;
    if (!cells.includes(cell)) cells.push(cell);
    const index = cells.indexOf(cell);
    spots.push(start, end, index);
    key += source.slice(copied, start + quotes) + MARK + index + MARK;
    copied = end - quotes;
  }
  return { key: key + source.slice(copied), cells, spots };
}
