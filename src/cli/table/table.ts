// Opens a table: its layout, its header, a sample of its rows, and then all rows.
import { isUtf8 } from 'node:buffer';
import type { Command } from '../command.js';
import { RowError } from '../errors.js';
import { HEAD_LENGTH, type Input } from '../input/chunks.js';
import { textOf } from '../input/rows.js';
import type { Sample } from './columns.js';
import { findLayout, isBlank, offsetOfLine } from './layout.js';
import { type Dialect, quoteMend, RecordSplitter, type TableRecord } from './records.js';
import { commonest, marksIn } from './survey.js';

export interface Table extends Sample, Dialect {
  /** Whatever stands above the header. */
  readonly title: Buffer;
  readonly header: TableRecord | undefined;
  /** More than there are names, where rows end in a delimiter and the header does not. */
  readonly width: number;
  /** All rows below the header. */
  readonly batches: AsyncIterable<Iterable<TableRecord>>;
  /** As in files that were joined together. */
  repeatsHeader(record: TableRecord): boolean;
}

const MOST_SAMPLE_ROWS = 20_000;
const MOST_COLUMNS = 2 ** 15;
const PIECE_LENGTH = 2 ** 16;

async function* recordsOf(
  input: Input,
  offset: number,
  splitter: RecordSplitter,
): AsyncGenerator<Iterable<TableRecord>> {
  for await (const chunk of input.chunks(offset)) {
    for (let at = 0; at < chunk.length; at += PIECE_LENGTH)
      yield splitter.recordsIn(chunk.subarray(at, at + PIECE_LENGTH));
  }
  yield splitter.recordsIn();
}

/** Reads ahead by a bound that does not depend on how the input arrives, and gives all batches again. */
async function sampleOf(batches: AsyncGenerator<Iterable<TableRecord>>) {
  const records: TableRecord[] = [];
  let [length, count] = [0, 0];
  let failure: unknown;
  // The header and one row belong to it, however long they are.
  const isFull = () => count > MOST_SAMPLE_ROWS || (length >= HEAD_LENGTH && count > 1);
  try {
    while (!isFull()) {
      const { done, value } = await batches.next();
      if (done) break;
      for (const record of value) {
        records.push(record);
        if (isFull()) continue;
        length += record.bytes.length;
        count++;
      }
    }
  } catch (error) {
    if (records.length === 0) throw error;
    failure = error;
  }
  async function* from(start: number): AsyncGenerator<Iterable<TableRecord>> {
    yield records.splice(start);
    // The rows before a mistake are handed on before it is thrown.
    if (failure) throw failure;
    yield* batches;
  }
  return { sampled: records.slice(0, count), from };
}

function namesOf(header: TableRecord | undefined, width: number, given: readonly string[] | undefined, line: number) {
  const names = header?.cells?.map((cell) => cell.trim()) ?? Array.from({ length: width }, (_, i) => `c${i + 1}`);
  if (names.length > MOST_COLUMNS) throw new RowError(line, `The table has more than ${MOST_COLUMNS} columns`);
  if (given && names.length > 0 && given.length !== names.length)
    throw new RowError(line, `The table has ${names.length} columns, but --columns names ${given.length}`);
  return given ?? names;
}

export async function openTable(input: Input, wanted: readonly string[], command: Command): Promise<Table> {
  const { format, headerLine } = command;
  const head = await input.head();
  const delimiter = command.delimiter ?? (format?.startsWith('tsv') ? '\t' : undefined);
  const layout = findLayout(head, { delimiter, isEscaped: format === 'tsv-escaped', headerLine, wanted });
  const offset = offsetOfLine(head, layout.line);
  const { sampled, from } = await sampleOf(recordsOf(input, offset, new RecordSplitter(layout, layout.line)));

  const header = headerLine === 0 ? undefined : sampled.shift();
  // A header in another encoding must be reported as that, and not by its garbled names.
  if (header) textOf(header);
  if (header && !header.cells)
    throw new RowError(header.line, `A name goes on after its closing quote. ${quoteMend(layout)}`);
  const headerCells = header?.cells ?? [];
  const repeatsHeader = ({ cells }: TableRecord) =>
    headerCells.length > 1 &&
    cells?.length === headerCells.length &&
    cells.every((cell, i) => (i === 0 ? cell.replace(/^\ufeff"?|"$/g, '') : cell) === headerCells[i]);
  const isData = (record: TableRecord) => isUtf8(record.bytes) && !isBlank(record) && !repeatsHeader(record);
  const rows = sampled.filter(isData).flatMap(({ cells }) => (cells ? [cells] : []));
  const usualWidth = commonest(rows.map(({ length }) => length)) ?? 0;
  const names = namesOf(header, usualWidth, command.columns, layout.line);
  // One row with an empty cell too many is more likely shifted by a stray delimiter.
  const endInDelimiter = rows.every((row) => row.length === usualWidth && row.at(-1) === '');
  const isAligned = ({ length }: readonly string[]) =>
    length === names.length || length === usualWidth || (length < names.length && command.missing === 'null');
  return {
    ...layout,
    marks: marksIn(rows, names.length),
    title: head.subarray(0, offset),
    header,
    names,
    rows: rows.filter(isAligned),
    width: endInDelimiter ? Math.max(names.length, usualWidth) : names.length,
    batches: from(header ? 1 : 0),
    repeatsHeader,
  };
}
