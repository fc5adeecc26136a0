// Splits a stream of CSV or TSV into records. csv-parse finds the cells; this keeps each record's own bytes and line.
import { type CsvError, type Options, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { RowError } from '../errors.js';

export interface Dialect {
  readonly delimiter: string;
  /** Backslash escapes in place of quotes. */
  readonly isEscaped: boolean;
}

export interface TableRecord {
  /** `undefined` where its quotes make no sense. */
  readonly cells: readonly string[] | undefined;
  /** With its line ending. */
  readonly bytes: Buffer;
  readonly line: number;
}

const [LF, CR] = Buffer.from('\n\r');
const MOST_ROW_MEBIBYTES = 4;
const UNCLOSED = 'CSV_QUOTE_NOT_CLOSED';

export function quoteMend({ delimiter }: Dialect): string {
  const otherFormat = delimiter === '\t' ? ', or give --format tsv-escaped if quotes are plain text here' : '';
  return `Put the whole cell in quotes and double those inside it${otherFormat}.`;
}

const optionsFor = ({ delimiter, isEscaped }: Dialect): Options => ({
  delimiter,
  quote: isEscaped ? false : '"',
  record_delimiter: ['\r\n', '\n', '\r'],
  trim: !isEscaped,
  skip_empty_lines: true,
  relax_column_count: true,
  // For the likes of 5" disk.
  relax_quotes: true,
});

/** Hands each record on at once, while `info.bytes` still tells where it ends. */
class EagerParser extends Parser {
  constructor(
    options: Options,
    private readonly onRecord: (cells: string[], end: number) => void,
  ) {
    super(options);
    // The caller looks at `errored`.
    this.on('error', () => {});
  }

  override push(cells: string[] | null): boolean {
    if (cells) this.onRecord(cells, this.info.bytes);
    // Past its first record, it builds a costly error for each of another length, even when told to relax.
    Object.assign(this.info, { records: 0 });
    return true;
  }
}

function countLineBreaks(bytes: Buffer): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) count++;
  return count;
}

/** A relaxed parser keeps the opening quote of a cell that goes on after its closing one. */
const isBadlyQuoted = (cell: string, bytes: Buffer) =>
  cell.startsWith('"') && !bytes.includes(`"${cell.replaceAll('"', '""')}"`);

export class RecordSplitter {
  private parser: Parser;
  /** What has been given and is in no record yet. */
  private held: Buffer = Buffer.alloc(0);
  /** How much of `held` the parser has seen, and how much it saw before `held`. */
  private seen = 0;
  private passed = 0;
  private readonly ends: [cells: string[], end: number][] = [];

  constructor(
    private readonly dialect: Dialect,
    private line = 1,
  ) {
    this.parser = this.newParser();
  }

  /** The records that end in this chunk. Without a chunk, the last ones. */
  *recordsIn(chunk?: Buffer): Generator<TableRecord> {
    if (chunk) this.held = Buffer.concat([this.held, chunk]);
    for (;;) {
      if (!this.parser.errored) this.feed(chunk === undefined);
      for (const [cells, end] of this.ends.splice(0)) yield this.cut(cells, end - this.passed);
      if (!this.parser.errored) break;
      const broken = this.cutBrokenLine(chunk === undefined);
      if (!broken) break;
      yield broken;
    }
    if (this.held.length > MOST_ROW_MEBIBYTES * 2 ** 20) {
      const hint = this.held.includes('"') && !this.dialect.isEscaped ? '. Is a quote not closed?' : '';
      throw new RowError(this.line, `The row is longer than ${MOST_ROW_MEBIBYTES} MiB${hint}`);
    }
  }

  private newParser(): Parser {
    this.seen = this.passed = 0;
    return new EagerParser(optionsFor(this.dialect), (cells, end) => this.ends.push([cells, end]));
  }

  private feed(isLast: boolean): void {
    this.parser.write(this.held.subarray(this.seen));
    this.seen = this.held.length;
    if (isLast && !this.parser.errored) this.parser.end();
  }

  private advance(length: number): Buffer {
    const bytes = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    this.seen -= length;
    this.passed += length;
    this.line += countLineBreaks(bytes);
    return bytes;
  }

  /** Gives the length of the empty lines that it passed. */
  private skipEmptyLines(): number {
    let length = 0;
    while (this.held[length] === LF || this.held[length] === CR) length++;
    return length > 0 ? this.advance(length).length : 0;
  }

  private cut(cells: string[], length: number): TableRecord {
    const skipped = this.skipEmptyLines();
    const { line } = this;
    const bytes = this.advance(length - skipped);
    const broken = this.dialect.isEscaped ? undefined : cells.find((cell) => isBadlyQuoted(cell, bytes));
    if (broken !== undefined && /[\r\n]/.test(broken)) throw this.unclosedQuote(line);
    return { cells: broken === undefined ? cells : undefined, bytes, line };
  }

  /** After the parser has given up: the line to blame, once all of it is here. A new parser takes the rest. */
  private cutBrokenLine(isLast: boolean): TableRecord | undefined {
    this.skipEmptyLines();
    const { held, line } = this;
    const end = held.findIndex((byte, at) => byte === LF || (byte === CR && (held[at + 1] ?? LF) !== LF));
    if (end < 0 && !isLast) return undefined;
    const bytes = this.advance(end < 0 ? held.length : end + 1);
    try {
      parse(bytes, optionsFor(this.dialect));
    } catch (error) {
      // Past a quote that stays open, nobody can tell where rows begin.
      if ((error as CsvError).code === UNCLOSED) throw this.unclosedQuote(line);
    }
    this.parser = this.newParser();
    return { cells: undefined, bytes, line };
  }

  private unclosedQuote(line: number): RowError {
    return new RowError(line, `A quote opens a cell in this row and does not close it. ${quoteMend(this.dialect)}`);
  }
}
