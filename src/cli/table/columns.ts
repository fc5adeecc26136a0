// Matches the variables of the expressions with a table's columns, and settles the type and style of each.
import { compile } from '../../index.js';
import type { Command } from '../command.js';
import { quoted, RowError, varFlag } from '../errors.js';
import type { Types } from '../exact-json.js';
import { type ColumnStyle, cellReader, Misfit, misfit, TYPED_CELLS } from './cell-readers.js';
import { looseName } from './layout.js';
import type { DecimalMark } from './numbers.js';
import { NULL_ESCAPE, type Survey, survey } from './survey.js';
import { hasBareBackslash } from './tsv-escapes.js';

export interface Sample {
  readonly names: readonly string[];
  /** Of the header. */
  readonly line: number;
  readonly delimiter: string;
  readonly rows: readonly (readonly string[])[];
  /** The decimal marks that its number columns prove. */
  readonly marks: ReadonlySet<DecimalMark>;
}

export interface Column {
  /** The variable that reads it. */
  readonly name: string;
  readonly index: number;
  readonly type: string;
  /** Gives a value or a `Misfit`. */
  read(cell: string): unknown;
  /** Why a cell does not fit, if it does not. Slow, so it is for after a failure. */
  diagnose(cell: string): Misfit | undefined;
  /** How its type came about, unless it was declared. */
  readonly note: string | undefined;
}

const MOST_NAMES_SHOWN = 20;

function unknownColumn(name: string, { names, line }: Sample): RowError {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quoted).join(', ') + (names.length > MOST_NAMES_SHOWN ? ' …' : '');
  return new RowError(
    line,
    `Unknown variable ${name}. The columns are ${shown}.\n` +
      'A name with spaces goes in `backticks`. If the header is misread, give --delimiter, --header-line or --columns.',
  );
}

function indexOfColumn(name: string, { names, line }: Sample): number | undefined {
  const indexesWhere = (matches: (column: string) => boolean) =>
    names.flatMap((column, i) => (matches(column) ? [i] : []));
  const exact = indexesWhere((column) => column === name);
  const found = exact.length > 0 ? exact : indexesWhere((column) => looseName(column) === looseName(name));
  if (found.length <= 1) return found[0];
  const places = `Columns ${found[0] + 1} and ${found[1] + 1}`;
  throw new RowError(
    line,
    `${places} are both named ${name}. Give every column a name of its own with --columns a,b,c.`,
  );
}

/** By variable. `a.b` is the column of that name, or else a field of the column `a`. */
function findColumns(wanted: readonly string[], sample: Sample, mayBeAbsent: boolean): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const path of wanted) {
    const name = [path, path.split('.')[0]].find((start) => indexOfColumn(start, sample) !== undefined);
    if (name !== undefined) indexes.set(name, indexOfColumn(name, sample) as number);
    else if (!mayBeAbsent) throw unknownColumn(path, sample);
  }
  return indexes;
}

function escapesOf({ format }: Command, { delimiter, rows }: Sample): ColumnStyle['escapes'] {
  if (format === 'tsv-escaped') return 'yes';
  return format !== undefined || delimiter !== '\t' || rows.some((row) => row.some(hasBareBackslash))
    ? 'no'
    : 'unknown';
}

function noteOn(name: string, { type, firstText }: Survey): string {
  if (type !== 'String') return `The column ${name} is read as ${type}. For text, declare ${varFlag(name, 'String')}.`;
  const reason = firstText === undefined ? 'its first rows have no value' : `it holds ${quoted(firstText)}`;
  return `The column ${name} is read as text, because ${reason}. For numbers, declare ${varFlag(name, 'Float64')}.`;
}

const checkerOf = (type: string, { timezone }: Command) => compile('cell', { variables: { cell: type }, timezone });

/** Takes `Nullable` and `LowCardinality` off a type's name. */
export const bareType = (type: string): string => {
  const inner = /^(?:Nullable|LowCardinality)\((.*)\)$/s.exec(type)?.[1];
  return inner === undefined ? type : bareType(inner);
};

export function settleColumns(wanted: readonly string[], types: Types, sample: Sample, command: Command): Column[] {
  const { marks } = sample;
  // 1.250 is a fraction, unless something hints at a country where it is not.
  const readsPoint = !marks.has(',') && (marks.has('.') || sample.delimiter === ',');
  const escapes = escapesOf(command, sample);

  return [...findColumns(wanted, sample, command.missing === 'null')].map(([name, index]) => {
    const cells = sample.rows.map((row) => row[index] ?? '');
    const found = survey(cells, command.decimalMark);
    const declared = types.get(name) ?? types.get(sample.names[index]);
    const given = declared === undefined ? found.type : (checkerOf(declared, command).type as string);
    const bare = bareType(given);
    const holdsNull = TYPED_CELLS.test(bare) || (declared === undefined && cells.includes(NULL_ESCAPE));
    const type = holdsNull ? `Nullable(${bare})` : given;
    const style: ColumnStyle = {
      name,
      type: bare,
      isNullable: /^(?:LowCardinality\()?Nullable/.test(type),
      isDeclared: declared !== undefined,
      mark: command.decimalMark ?? found.mark,
      readsPoint,
      order: command.dateOrder ?? found.order,
      isOrderGiven: command.dateOrder !== undefined,
      unit: found.unit,
      escapes,
    };
    const read = cellReader(style);
    const checker = checkerOf(type, command);

    function diagnose(cell: string): Misfit | undefined {
      const value = read(cell);
      if (value instanceof Misfit) return value;
      try {
        checker.evaluate({ cell: value });
        return undefined;
      } catch {
        return misfit(cell, style);
      }
    }
    return { name, index, type, read, diagnose, note: declared === undefined ? noteOn(name, found) : undefined };
  });
}
