// Reads CSV and TSV: a sample settles the layout and the types, and then the rows stream.
import { ExpressionError } from '../../index.js';
import type { Command } from '../command.js';
import { CommandError, messageOf, quoted, RowError } from '../errors.js';
import { type AddedCell, AS_CELLS } from '../input/added-columns.js';
import type { Input } from '../input/chunks.js';
import { type RowReader, textOf } from '../input/rows.js';
import { declaredTypes, type RowTask, rowTask, sourcesOf } from '../input/task.js';
import { Misfit } from './cell-readers.js';
import { type Column, type Sample, settleColumns } from './columns.js';
import { isBlank, looseName } from './layout.js';
import { quoteMend, type TableRecord } from './records.js';
import { RowWriter } from './row-writer.js';
import { openTable, type Table } from './table.js';

/** Stands in for a cell that does not fit. No type takes it, so the library refuses it just if it is read. */
const NO_VALUE = Symbol('a cell that does not fit');
const TOTALS_LABEL = /^(?:(?:grand )?totals?|sum|summe|gesamt):?$/i;
const TYPE_ERRORS = /^(?:ILLEGAL_TYPE_OF_ARGUMENT|ILLEGAL_COLUMN|NO_COMMON_TYPE|TYPE_MISMATCH)$/;

/** Types that nobody declared may surprise, so an error about types tells where they came from. */
function withNotes(error: ExpressionError, columns: readonly Column[], command: Command): string {
  if (!TYPE_ERRORS.test(error.code)) return messageOf(error);
  const marked = sourcesOf(command).map((source) => source.slice(error.span?.start, error.span?.end));
  const involved = columns.filter(({ name }) => marked.some((text) => text.includes(name)));
  return [messageOf(error), ...involved.flatMap(({ note }) => note ?? [])].join('\n');
}

function taskFor(columns: readonly Column[], command: Command): RowTask<AddedCell> {
  const declarations = columns.map(({ name, type }) => ({ name, type, text: undefined }));
  try {
    return rowTask({ ...command, variables: [...command.variables, ...declarations] }, AS_CELLS);
  } catch (error) {
    throw error instanceof ExpressionError ? new CommandError(withNotes(error, columns, command)) : error;
  }
}

function checkAddedNames({ additions }: Command, { names, line }: Sample): void {
  const taken = additions.find(({ name }) => names.some((column) => looseName(column) === looseName(name)));
  if (taken) throw new RowError(line, `There is a column ${taken.name} already. Give --add another name.`);
}

function cellsOf({ cells, line }: TableRecord, table: Table, mayBeShort: boolean): readonly string[] {
  if (!cells) throw new RowError(line, `A cell goes on after its closing quote. ${quoteMend(table)}`);
  const { names, width } = table;
  if (cells.length === names.length) return cells;
  const isShort = cells.length < names.length;
  const isHarmless = isShort
    ? mayBeShort || names.slice(cells.length).every((name) => name === '')
    : cells.length <= width && cells.slice(names.length).every((cell) => cell === '');
  if (isHarmless) return cells;
  const mend = isShort
    ? 'With --missing null, absent cells are NULL.'
    : `Put a cell that holds ${JSON.stringify(table.delimiter)} in quotes.`;
  const count = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}`;
  throw new RowError(line, `The row has ${count}, but the header has ${names.length}. ${mend}`);
}

function failureIn(
  record: TableRecord,
  error: ExpressionError,
  columns: readonly Column[],
  command: Command,
): RowError {
  // Under --lazy there may be several bad cells, of which only one was read.
  const suspects = [...columns.filter(({ name }) => error.reason.startsWith(`Variable ${name}:`)), ...columns];
  for (const { name, index, diagnose } of error.code === 'TYPE_MISMATCH' ? suspects : []) {
    const cell = record.cells?.[index];
    const misfit = cell === undefined ? undefined : diagnose(cell);
    if (misfit) return new RowError(record.line, misfit.reason, `column ${index + 1} (${name})`);
  }
  return new RowError(record.line, withNotes(error, columns, command));
}

function doubtAbout({ cells, line }: TableRecord): RowError | undefined {
  const label = cells?.find((cell) => cell !== '') ?? '';
  if (!TOTALS_LABEL.test(label)) return undefined;
  return new RowError(line, `Warning: the last row starts with ${quoted(label)}, and was read like any other.`);
}

export async function tableReader(
  input: Input,
  wanted: readonly string[],
  command: Command,
): Promise<RowReader<TableRecord>> {
  const table = await openTable(input, wanted, command);
  const { header, marks } = table;
  checkAddedNames(command, table);
  const columns = settleColumns(wanted, declaredTypes(command), table, command);
  // Any text is a table of one column, so that reading needs something to speak for it.
  const isMeant = columns.length > 0 || command.additions.length > 0 || command.format || command.tableFlag;
  if (table.names.length === 1 && !isMeant)
    throw new RowError(
      table.line,
      'The row is not JSON, and has no delimiter. For a table of one column, give --format csv.',
    );
  // Without rows there are no types to check the expressions against.
  let task = table.rows.length > 0 ? taskFor(columns, command) : undefined;
  const mark = command.decimalMark ?? (marks.has(',') && !marks.has('.') ? ',' : '.');
  const writer = new RowWriter({ ...table, mark, isRaw: command.raw ?? false });
  let lastRow: TableRecord | undefined;

  function opening(): string {
    if (!command.writesRows) return '';
    const names = command.additions.map(({ name }) => [name, 'String'] as const);
    // Without the mark, a spreadsheet may take UTF-8 for its local code page.
    const top = (input.needsMark ? '\ufeff' : '') + textOf({ bytes: table.title, line: 1 });
    return header ? top + writer.write(textOf(header), table.names.length, names) : top;
  }

  function outputFor(record: TableRecord): string {
    const text = textOf(record);
    if (isBlank(record) || table.repeatsHeader(record)) return '';
    lastRow = record;
    const cells = cellsOf(record, table, command.missing === 'null');
    const fields: Record<string, unknown> = Object.create(null);
    for (const { name, index, read } of columns) {
      const value = index < cells.length ? read(cells[index]) : null;
      fields[name] = value instanceof Misfit ? NO_VALUE : value;
    }
    task ??= taskFor(columns, command);
    try {
      return task(fields, (added) => writer.write(text, cells.length, added));
    } catch (error) {
      throw error instanceof ExpressionError ? failureIn(record, error, columns, command) : error;
    }
  }

  return {
    opening: opening(),
    batches: table.batches,
    outputFor,
    closing: () => '',
    doubt: () => lastRow && doubtAbout(lastRow),
  };
}
