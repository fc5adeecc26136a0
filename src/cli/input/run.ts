// `--input`: evaluates an expression for each row, or writes the rows again, filtered or with columns added.
import type { Command } from '../command.js';
import { CommandError, RowError, UnreadableInput, UsageError } from '../errors.js';
import { write, writeError } from '../output.js';
import { bytesOf, type Input, openInput } from './chunks.js';
import { jsonReader } from './json-reader.js';
import { Progress } from './progress.js';
import type { RawRow, RowReader } from './rows.js';
import { wantedVariables } from './task.js';

const MOST_HELD_OUTPUT = 2 ** 16;
/** A table may start with `[Report]` or `[id]`, which JSON cannot. */
const JSON_START = /^[\s\ufeff]*(?:\{|\[\s*(?:[^\s\p{L}]|(?:null|true|false)\b))/u;
/** Nothing at all, or JSON Lines after a stray first line. Either is best explained by the JSON reader. */
const JSON_OTHERWISE = /^[\s\ufeff]*(?:\[?\s*$|[^\r\n]*[\r\n]+\{")/;
const SNIFFED_LENGTH = 2 ** 16;

const nameOf = (file: string) => (file === '-' ? 'standard input' : file);
const placed = (file: string, { line, column, message }: RowError) =>
  `${nameOf(file)}, line ${line}${column ? `, ${column}` : ''}: ${message}`;

async function isJson(input: Input, { format, tableFlag }: Command): Promise<boolean> {
  if (format !== undefined) return format === 'json';
  const startOf = (head: Buffer) => head.toString('utf8', 0, SNIFFED_LENGTH).trimStart();
  // JSON is not kept waiting for more input, which may be long in coming.
  const start = startOf(await input.head((head) => JSON_START.test(startOf(head))));
  if (!JSON_START.test(start) && !JSON_OTHERWISE.test(start)) return false;
  if (tableFlag === undefined || start === '') return true;
  throw new UsageError(
    `--${tableFlag} is for CSV and TSV, but the input looks like JSON. If it is not, give --format.`,
  );
}

async function readRows<Row extends RawRow>(
  reader: RowReader<Row>,
  file: string,
  command: Command,
  progress: Progress,
) {
  let output = reader.opening;
  let skipped = 0;

  async function flush(): Promise<void> {
    if (output === '') return;
    if (process.stdout.isTTY) progress.clear();
    await write(output);
    output = '';
  }

  try {
    for await (const batch of reader.batches) {
      for (const row of batch) {
        progress.rows++;
        try {
          output += reader.outputFor(row);
        } catch (error) {
          if (!(command.skipErrors && error instanceof RowError)) throw error;
          skipped++;
          process.exitCode = 1;
          await flush();
          progress.clear();
          await writeError(`${placed(file, error)}\n`);
        }
        if (output.length > MOST_HELD_OUTPUT) await flush();
      }
      // The next chunk may be long in coming, as from `tail -f`.
      await flush();
      progress.update();
    }
    output += reader.closing();
  } finally {
    await flush();
    progress.clear();
  }
  const doubt = reader.doubt?.();
  if (doubt) await writeError(`${placed(file, doubt)}\n`);
  if (skipped > 0) throw new CommandError(`Skipped ${skipped} bad ${skipped === 1 ? 'row' : 'rows'}.`);
}

export async function runOverInput(file: string, command: Command): Promise<void> {
  // A mistake in an expression is shown without waiting for input.
  const wanted = wantedVariables(command);
  const progress = new Progress(file);
  try {
    const input = await openInput(progress.counting(bytesOf(file)), command.encoding);
    if (await isJson(input, command)) return await readRows(jsonReader(input, command), file, command, progress);
    const { tableReader } = await import('../table/table-reader.js');
    await readRows(await tableReader(input, wanted, command), file, command, progress);
  } catch (error) {
    if (error instanceof UnreadableInput) throw new CommandError(`Cannot read ${nameOf(file)}: ${error.message}`);
    throw error instanceof RowError ? new CommandError(placed(file, error)) : error;
  } finally {
    // A pipe that stays open would keep the process alive after an error.
    if (file === '-') process.stdin.destroy();
  }
}
