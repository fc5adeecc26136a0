// Checks the values of the flags that tell how to read the input and what to add to it.
import { TextDecoder } from 'node:util';
import { UsageError } from './errors.js';
import { DATE_ORDERS, type DateOrder } from './table/dates.js';
import type { DecimalMark } from './table/numbers.js';

const FORMATS = ['json', 'csv', 'tsv', 'tsv-escaped'] as const;
const TABLE_FLAGS = ['delimiter', 'header-line', 'columns', 'decimal-mark', 'date-order'] as const;
const VALUE_FLAGS = ['format', 'encoding', ...TABLE_FLAGS] as const;
export const INPUT_FLAGS = ['filter', 'add', 'skip-errors', ...VALUE_FLAGS] as const;

type InputFlags = Partial<Record<(typeof VALUE_FLAGS)[number], string>> & { add?: string[]; 'skip-errors'?: boolean };

export interface Addition {
  readonly name: string;
  readonly source: string;
}

export interface InputOptions {
  readonly format: (typeof FORMATS)[number] | undefined;
  readonly encoding: string | undefined;
  readonly delimiter: string | undefined;
  readonly headerLine: number | undefined;
  readonly columns: readonly string[] | undefined;
  readonly decimalMark: DecimalMark | undefined;
  readonly dateOrder: DateOrder | undefined;
  /** One of the given flags that only a table can use. */
  readonly tableFlag: string | undefined;
  readonly additions: readonly Addition[];
  readonly skipErrors: boolean;
}

export function oneOf<const T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((candidate) => candidate === value);
  if (value === undefined || choice !== undefined) return choice;
  throw new UsageError(`--${flag} must be ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}, not ${value}`);
}

function readEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new UsageError(`Unknown encoding ${label}. Some are windows-1252, iso-8859-2, shift_jis, gbk and utf-16le.`);
  }
}

function readDelimiter(text: string): string {
  if (text === 'tab' || text === '\\t') return '\t';
  if (/^[^"\r\n]$/u.test(text)) return text;
  throw new UsageError(`--delimiter must be tab, or one character other than a quote, not ${text}`);
}

function readHeaderLine(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new UsageError(`--header-line must be the number of a line, or 0 for no header, not ${text}`);
}

function readAddition(assignment: string): Addition {
  const [, written = '', source] = /^([^=]*)=(.*)$/s.exec(assignment) ?? [];
  const name = written.trim().replace(/^`(.*)`$/s, '$1');
  if (name === '' || name.startsWith('--')) throw new UsageError(`--add takes name=expression, not ${assignment}`);
  return { name, source };
}

const ifGiven = <T>(text: string | undefined, read: (text: string) => T) =>
  text === undefined ? undefined : read(text);

export function readInputOptions(flags: InputFlags): InputOptions {
  const additions = (flags.add ?? []).map(readAddition);
  const repeated = additions.find(({ name }, i) => additions.findIndex((other) => other.name === name) < i);
  if (repeated) throw new UsageError(`--add names ${repeated.name} twice`);
  const format = oneOf('format', flags.format?.toLowerCase().replace(/^(?:jsonl|ndjson)$/, 'json'), FORMATS);
  const tableFlag = TABLE_FLAGS.find((flag) => flags[flag] !== undefined);
  if (format === 'json' && tableFlag) throw new UsageError(`--${tableFlag} cannot be combined with --format json`);
  return {
    format,
    encoding: ifGiven(flags.encoding, readEncoding),
    delimiter: ifGiven(flags.delimiter, readDelimiter),
    headerLine: ifGiven(flags['header-line'], readHeaderLine),
    columns: flags.columns?.split(',').map((name) => name.trim()),
    decimalMark: oneOf('decimal-mark', flags['decimal-mark'], ['.', ',']),
    dateOrder: oneOf('date-order', flags['date-order'], DATE_ORDERS),
    tableFlag,
    additions,
    skipErrors: flags['skip-errors'] ?? false,
  };
}
