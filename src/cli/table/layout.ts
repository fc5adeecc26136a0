// Finds a table's delimiter and header from its first rows.
import { CommandError, RowError } from '../errors.js';
import { parseNumber } from './numbers.js';
import { type Dialect, RecordSplitter, type TableRecord } from './records.js';
import { commonest } from './survey.js';

export interface LayoutHints {
  readonly delimiter: string | undefined;
  readonly isEscaped: boolean;
  /** 0 where there is no header. */
  readonly headerLine: number | undefined;
  /** The variables that the expressions read. */
  readonly wanted: readonly string[];
}

export interface Layout extends Dialect {
  /** Where the header is, or else the first row. */
  readonly line: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_EXAMINED = 100;
const PIECE_LENGTH = 4096;
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t]*[\r\n]/i;

/** The form in which names that differ only in letter case, spacing or Unicode composition are the same. */
export const looseName = (name: string): string => name.normalize().replace(/\s+/g, ' ').trim().toLowerCase();

/** A lone `""` is how a table of one column writes an empty cell. */
export const isBlank = ({ cells, bytes }: TableRecord): boolean =>
  cells?.every((cell) => cell.trim() === '') === true && !(cells.length === 1 && bytes.includes('"'));

function firstRecords(head: Buffer, dialect: Dialect, firstLine: number): TableRecord[] {
  const splitter = new RecordSplitter(dialect);
  const records: TableRecord[] = [];
  try {
    for (let at = 0; at < head.length + PIECE_LENGTH; at += PIECE_LENGTH) {
      for (const record of splitter.recordsIn(at < head.length ? head.subarray(at, at + PIECE_LENGTH) : undefined)) {
        if (record.line >= firstLine && !isBlank(record) && records.push(record) === ROWS_EXAMINED) return records;
      }
    }
  } catch (error) {
    // Under the right delimiter, the error comes again when the rows are read.
    if (!(error instanceof RowError)) throw error;
  }
  return records;
}

const filledIn = ({ cells = [] }: TableRecord) => cells.filter((cell) => cell !== '').length;

function wantedIn({ cells = [] }: TableRecord, wanted: readonly string[]): number {
  const names = new Set(cells.map(looseName));
  return wanted.filter((name) => names.has(looseName(name))).length;
}

/** The first of those whose score is highest, comparing its numbers in turn. */
function best<T>(items: readonly T[], scoreOf: (item: T) => number[]): T {
  const scored = items.map((item) => ({ item, score: scoreOf(item) }));
  scored.sort((a, b) => b.score.map((part, i) => part - a.score[i]).find((difference) => difference !== 0) ?? 0);
  return scored[0].item;
}

/** A title fills fewer cells than the table does. No row after the first full one is considered, lest data be skipped. */
function headerOf(records: readonly TableRecord[], wanted: readonly string[]): TableRecord {
  const counts = records.map(filledIn).sort((a, b) => a - b);
  const full = counts[Math.floor(counts.length * 0.75)];
  const candidates = records.slice(0, records.findIndex((record) => filledIn(record) >= full) + 1);
  const width = commonest(records.map(({ cells }) => cells?.length));
  return best(candidates, (record) => {
    const { cells = [] } = record;
    const signs = [filledIn(record) > full / 2, !cells.some(parseNumber), cells.length === width];
    return [wantedIn(record, wanted), ...signs.map(Number)];
  });
}

export function findLayout(head: Buffer, { delimiter, isEscaped, headerLine, wanted }: LayoutHints): Layout {
  const marked = SEP_LINE.exec(head.toString('utf8', 0, PIECE_LENGTH))?.[1];
  const firstLine = headerLine || (marked ? 2 : 1);
  const known = delimiter ?? marked;
  const trials = (known ? [known] : DELIMITERS).map((delimiter) => {
    const records = firstRecords(head, { delimiter, isEscaped }, firstLine);
    if (records.length === 0) return { delimiter, line: headerLine ? 0 : firstLine, score: [0, 0, 0, 0] };
    const header = headerLine === undefined ? headerOf(records, wanted) : records[0];
    const width = header.cells?.length ?? 0;
    const table = records.slice(records.indexOf(header));
    const regular = table.filter(({ cells }) => cells?.length === width).length / records.length;
    return { delimiter, line: header.line, score: [wantedIn(header, wanted), Number(width > 1), regular, width] };
  });
  const chosen = best(trials, ({ score }) => score);
  if (headerLine && chosen.line !== headerLine)
    throw new CommandError(`No row starts on line ${headerLine}, which --header-line names`);
  return { delimiter: chosen.delimiter, isEscaped, line: chosen.line };
}

/** Where a line starts, counting from 1. */
export function offsetOfLine(head: Buffer, line: number): number {
  const lineBreaks = head.toString('latin1').matchAll(/\r\n?|\n/g);
  let offset = 0;
  for (let passed = 1; passed < line; passed++) {
    const found = lineBreaks.next().value;
    if (!found) return head.length;
    offset = found.index + found[0].length;
  }
  return offset;
}
