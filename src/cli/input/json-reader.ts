// Reads JSON Lines, indented objects or an array of objects, and writes rows again as they came.
import { isAscii } from 'node:buffer';
import { getHeapStatistics } from 'node:v8';
import { ExpressionError } from '../../index.js';
import type { Command } from '../command.js';
import { messageOf, RowError } from '../errors.js';
import { hasLongNumber, parseExactJson, type Types } from '../exact-json.js';
import { toJson } from '../to-json.js';
import { AS_VALUES } from './added-columns.js';
import type { Input } from './chunks.js';
import { type Row, RowSplitter } from './row-splitter.js';
import { type RowReader, textOf } from './rows.js';
import { declaredTypes, rowTask } from './task.js';

/** The rest is for the expression and the output. */
const ROOM_FOR_A_ROW = getHeapStatistics().heap_size_limit * 0.6;

/** Running out of heap cannot be caught, so what a row will take is estimated first. */
function checkRoom({ bytes, line, weight }: Row, readings: number): void {
  if (weight * readings + bytes.length * 8 < ROOM_FOR_A_ROW) return;
  const need = (weight + bytes.length * (isAscii(bytes) ? 2 : 4)) * readings;
  if (need <= ROOM_FOR_A_ROW) return;
  const [needed, room] = [need, ROOM_FOR_A_ROW].map((size) => Math.round(size / 2 ** 20));
  throw new RowError(
    line,
    `The row would take about ${needed} MiB of memory, and there is room for ${room}. Split it, or raise Node's heap limit.`,
  );
}

function fieldsOf(text: string, line: number, types: Types): object {
  let value: unknown;
  try {
    value = parseExactJson(text.trim(), types);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The message quotes the row, line breaks and control characters included.
    throw new RowError(line, `The row is not JSON: ${error.message.replace(/[\s\p{Cc}]+/gu, ' ')}`);
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw new RowError(line, 'The row is not a JSON object, such as {"name": "value"}');
}

/** Puts members after the last one of an object's text. */
function withMembers(text: string, members: readonly string[]): string {
  if (members.length === 0) return text;
  const start = text.slice(0, text.lastIndexOf('}')).trimEnd();
  return `${start}${start.endsWith('{') ? '' : ','}${members.join(',')}${text.slice(start.length)}`;
}

/** An array's rows stay in an array, because one may span several lines. */
class ArrayWriter {
  private ending: string | undefined;

  add(text: string): string {
    const separator = this.ending === undefined ? '[' : ',';
    const lineBreak = /^\r?\n/.exec(text)?.[0];
    this.ending = lineBreak ? `${lineBreak}]${lineBreak}` : (this.ending ?? ']\n');
    return separator + text.trimEnd();
  }

  end(): string {
    return this.ending ?? '[]\n';
  }
}

export function jsonReader(input: Input, command: Command): RowReader<Row> {
  const task = rowTask(command, AS_VALUES);
  const types = declaredTypes(command);
  const names = command.additions.map(({ name }) => name);
  const splitter = new RowSplitter();
  const array = new ArrayWriter();

  async function* batches(): AsyncGenerator<Iterable<Row>> {
    for await (const chunk of input.chunks()) yield splitter.rowsIn(chunk);
    yield splitter.lastRows();
  }

  function rewrite(original: string, added: readonly unknown[]): string {
    const text = withMembers(
      original,
      added.map((value, i) => `${JSON.stringify(names[i])}:${toJson(value)}`),
    );
    if (splitter.layout !== 'lines') return array.add(text);
    return text.endsWith('\n') ? text : `${text}\n`;
  }

  function outputFor(row: Row): string {
    checkRoom(row, 1);
    const text = textOf(row);
    // Exact numbers take a second reading, and a walk over both.
    if (row.weight > ROOM_FOR_A_ROW / 16 && hasLongNumber(text)) checkRoom(row, 3);
    const fields = fieldsOf(text, row.line, types);
    const taken = names.find((name) => Object.hasOwn(fields, name));
    if (taken !== undefined)
      throw new RowError(row.line, `There is a field ${taken} already. Give --add another name.`);
    try {
      return task(fields, (added) => rewrite(text, added));
    } catch (error) {
      throw error instanceof ExpressionError ? new RowError(row.line, messageOf(error)) : error;
    }
  }

  const closing = () => (command.writesRows && splitter.layout === 'closed array' ? array.end() : '');
  return { opening: '', batches: batches(), outputFor, closing };
}
