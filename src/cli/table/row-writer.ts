// Writes a table's rows again as they came, with cells added in the table's own dialect.
import { stringify } from 'csv-stringify/sync';
import type { AddedCell } from '../input/added-columns.js';
import { NUMBER_TYPE } from './cell-readers.js';
import { bareType } from './columns.js';
import type { DecimalMark } from './numbers.js';
import type { Dialect } from './records.js';
import { NULL_ESCAPE } from './survey.js';
import { escaped } from './tsv-escapes.js';

const FORMULA_START = /^[=+\-@\t\r]/;
/** Spaces that a reader would trim, and what would start a formula in a spreadsheet that expects another delimiter. */
const NEEDS_QUOTES = /^\s|\s$|[\r\n]|[,;\t][=+\-@]/;
const LINE_ENDING = /(?:\r\n?|\n)$/;

export interface WriterStyle extends Dialect {
  /** How many cells come before the added ones. */
  readonly width: number;
  readonly mark: DecimalMark;
  readonly isRaw: boolean;
}

export class RowWriter {
  /** The latest, for a last row that has none. */
  private lineEnding = '\n';

  constructor(private readonly style: WriterStyle) {}

  /** `text` is the row as it was read, with `cellCount` cells. */
  write(text: string, cellCount: number, added: readonly AddedCell[]): string {
    const { delimiter, isEscaped, width } = this.style;
    const ending = LINE_ENDING.exec(text.slice(-2))?.[0];
    this.lineEnding = ending ?? this.lineEnding;
    const row = ending ? text.slice(0, -ending.length) : text;
    if (added.length === 0) return row + this.lineEnding;
    const texts = added.map((cell) => this.textOf(cell));
    const cells = isEscaped
      ? texts.map((cell) => (cell === null ? NULL_ESCAPE : escaped(cell))).join(delimiter)
      : stringify([texts], { delimiter, eof: false, quoted_match: NEEDS_QUOTES });
    return row + delimiter.repeat(width - cellCount + 1) + cells + this.lineEnding;
  }

  private textOf([text, type]: AddedCell): string | null {
    if (text === null) return null;
    if (NUMBER_TYPE.test(bareType(type))) return text.replace('.', this.style.mark);
    return !this.style.isRaw && FORMULA_START.test(text) ? `'${text}` : text;
  }
}
