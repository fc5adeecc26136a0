// What the readers of JSON and of tables have in common.
import { isUtf8 } from 'node:buffer';
import { RowError } from '../errors.js';

export interface RawRow {
  readonly bytes: Buffer;
  /** Where its first character is. */
  readonly line: number;
}

export interface RowReader<Row extends RawRow> {
  /** What is written before the rows. */
  readonly opening: string;
  /** An error from here ends the run, because the rows after it cannot be found. */
  readonly batches: AsyncIterable<Iterable<Row>>;
  /** A `RowError` from here spoils only this row. */
  outputFor(row: Row): string;
  closing(): string;
  /** At the end: something that is no error, but that the user should check. */
  doubt?(): RowError | undefined;
}

export function textOf({ bytes, line }: RawRow): string {
  const text = bytes.toString();
  if (!text.includes('\ufffd') || isUtf8(bytes)) return text;
  // Guessing a code page could change the data silently.
  throw new RowError(line, 'The row is not UTF-8. Name the encoding, for example with --encoding windows-1252.');
}
