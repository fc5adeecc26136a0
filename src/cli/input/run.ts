// `--input`: evaluates an expression for each row, or passes on the rows that match.
import { isUtf8 } from 'node:buffer';
import { ExpressionError } from '../../index.js';
import type { Command } from '../command.js';
import { CommandError, messageOf } from '../errors.js';
import { parseExactJson, type Types } from '../exact-json.js';
import { write } from '../output.js';
import { resultPrinter } from '../results.js';
import { chunksOf, nameOf } from './chunks.js';
import { type Row, RowError, RowSplitter } from './row-splitter.js';

function textOf({ bytes, line }: Row): string {
  if (isUtf8(bytes)) return bytes.toString();
  // Guessing a code page could change the data silently.
  throw new RowError(line, 'The row is not UTF-8. Convert the input, for example with iconv -f WINDOWS-1252 -t UTF-8.');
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

const MOST_HELD_OUTPUT = 2 ** 16;

export async function runOverInput(source: string, file: string, command: Command): Promise<void> {
  const { types, print, test } = resultPrinter(source, command);
  const splitter = new RowSplitter();
  const array = new ArrayWriter();
  let output = '';

  function outputFor(row: Row): string {
    const text = textOf(row);
    const fields = fieldsOf(text, row.line, types);
    try {
      if (!command.filter) return `${print(fields)}\n`;
      if (!test(fields)) return '';
    } catch (error) {
      throw error instanceof ExpressionError ? new RowError(row.line, messageOf(error)) : error;
    }
    if (splitter.layout !== 'lines') return array.add(text);
    return text.endsWith('\n') ? text : `${text}\n`;
  }

  async function flush(): Promise<void> {
    if (output !== '') await write(output);
    output = '';
  }

  async function take(rows: Iterable<Row>): Promise<void> {
    for (const row of rows) {
      output += outputFor(row);
      if (output.length > MOST_HELD_OUTPUT) await flush();
    }
    // The next chunk may be long in coming, as from `tail -f`.
    await flush();
  }

  try {
    for await (const chunk of chunksOf(file)) await take(splitter.rowsIn(chunk));
    await take(splitter.lastRows());
    if (command.filter && splitter.layout === 'closed array') await write(array.end());
  } catch (error) {
    await flush();
    throw error instanceof RowError ? new CommandError(`${nameOf(file)}, line ${error.line}: ${error.message}`) : error;
  }
}
