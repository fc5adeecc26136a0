// Turns a cell's text into what the library takes for the column's type.
import { quoted, varFlag } from '../errors.js';
import { parseExactJson } from '../exact-json.js';
import { type DateOrder, FIRST_SHORT_YEAR, parseDate, type WrittenDate } from './dates.js';
import { type DecimalMark, fitsFloat, hasCurrencySign, parseNumber } from './numbers.js';
import { BOOLEAN, dateTypeOf, hasNoValue, NULL_ESCAPE, numberTypeOf, WHOLE_NUMBER } from './survey.js';
import { hasEscape, unescaped } from './tsv-escapes.js';

export interface ColumnStyle {
  /** The variable that reads it. */
  readonly name: string;
  /** Without `Nullable` and `LowCardinality`. */
  readonly type: string;
  readonly isNullable: boolean;
  readonly isDeclared: boolean;
  readonly mark: DecimalMark | undefined;
  /** Without a mark, whether 1.250 is a fraction all the same. */
  readonly readsPoint: boolean;
  readonly order: DateOrder | undefined;
  /** Only an order that the user gave settles a year of two digits. */
  readonly isOrderGiven: boolean;
  readonly unit: string;
  /** Whether a backslash starts an escape. */
  readonly escapes: 'yes' | 'no' | 'unknown';
}

/** Why a cell has no value, and the mend. */
export class Misfit {
  constructor(readonly reason: string) {}
}

type CellReader = (cell: string) => unknown;

export const NUMBER_TYPE = /^(?:U?Int\d|B?Float|Decimal)/;
export const TYPED_CELLS = /^(?:U?Int\d|B?Float|Decimal|Date|Bool)/;
/** How Excel saves a number of 12 to 20 digits. */
const SHORTENED_ID = /^\d[.,]\d{3,5}E\+1[1-9]$/;
const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const PLAIN_FRACTION = /^-?(?:0|[1-9]\d{0,8})\.\d{1,6}$/;

/** A type that would hold this cell, and others like those before it. */
function typeToSuggest(cell: string, { type, mark }: ColumnStyle): string {
  const number = parseNumber(cell);
  const plain = number && !number.isCode ? number.readings[mark ?? '.'] : undefined;
  if (plain && (type.startsWith('Decimal') || ((/\./.test(plain) || type === 'Float64') && !fitsFloat(plain)))) {
    // A whole number among fractions does not tell how many decimals they have.
    return `Decimal(38, ${Math.min(/\.(\d+)$/.exec(plain)?.[1].length ?? 9, 30)})`;
  }
  if (plain) return numberTypeOf([plain]).replace(/^UInt64$/, 'Int128');
  const date = type.startsWith('Date') ? parseDate(cell) : undefined;
  return date ? dateTypeOf([date]) : 'String';
}

export function misfit(cell: string, style: ColumnStyle): Misfit {
  const { name, type, isDeclared } = style;
  const suggested = typeToSuggest(cell.trim(), style);
  const mend = varFlag(name, suggested === type ? 'String' : suggested);
  const origin = isDeclared ? 'its declared type' : 'the type of the first rows';
  return new Misfit(`${quoted(cell)} does not fit ${type}, ${origin}. Mend the cell, or declare ${mend}.`);
}

/** The number in plain text. */
function plainNumber(cell: string, style: ColumnStyle): string | Misfit {
  const { name, mark, isDeclared } = style;
  if (PLAIN_INTEGER.test(cell) || (mark === '.' && PLAIN_FRACTION.test(cell))) return cell;
  const number = parseNumber(cell);
  if (!number || (number.isCode && !isDeclared)) return misfit(cell, style);
  const { unit, readings } = number;
  const asText = `${varFlag(name, 'String')} to read the column as text`;
  if (unit !== '' && unit !== style.unit)
    return new Misfit(`${quoted(cell)} is in ${unit}, unlike the first rows. Mend the cell, or declare ${asText}.`);
  // Even a currency's code may be something else: PHP 8.1, TOP 10.
  if (unit !== '' && !isDeclared && !hasCurrencySign(unit))
    return new Misfit(
      `${quoted(cell)} has a unit. Declare ${varFlag(name, 'Float64')} to drop the ${unit}, or ${asText}.`,
    );
  if (mark)
    return (
      readings[mark] ??
      new Misfit(
        `${quoted(cell)} is no number where the decimal mark is "${mark}". Mend the cell, or give --decimal-mark.`,
      )
    );
  const [point = readings[','], comma = point] = [readings['.'], readings[',']];
  if (point !== undefined && (point === comma || (style.readsPoint && !cell.includes(',')))) return point;
  return new Misfit(
    `${quoted(cell)} may be ${point} or ${comma}. Give --decimal-mark . or --decimal-mark , to say which.`,
  );
}

function numberReader(style: ColumnStyle): CellReader {
  const { type, isDeclared } = style;
  const [isFloat, isInteger] = [type.includes('Float'), type.includes('Int')];
  return (cell) => {
    const plain = plainNumber(cell, style);
    if (plain instanceof Misfit) return plain;
    if (!isDeclared && SHORTENED_ID.test(cell)) {
      const mend = `Export the column as text, or declare ${varFlag(style.name, 'Float64')}.`;
      return new Misfit(`${quoted(cell)} may be a long id that a spreadsheet has rounded. ${mend}`);
    }
    if (isFloat) return isDeclared || fitsFloat(plain) ? Number(plain) : misfit(cell, style);
    return isInteger ? (WHOLE_NUMBER.exec(plain)?.[1] ?? misfit(cell, style)) : plain;
  };
}

/** The library would drop the time of day, or its last digits. */
function isFinerThan({ time }: WrittenDate, type: string): boolean {
  if (type === 'Date32') return time !== '';
  return (/\.(\d*[1-9])/.exec(time)?.[1].length ?? 0) > Number(/\((\d)/.exec(type)?.[1]);
}

function readDate(cell: string, style: ColumnStyle): string | Misfit {
  const { type, order, isOrderGiven } = style;
  const date = parseDate(cell);
  if (!date || (!style.isDeclared && isFinerThan(date, type))) return misfit(cell, style);
  const { readings, time, hasShortYear } = date;
  if (hasShortYear && !isOrderGiven) {
    const years = `${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}`;
    return new Misfit(
      `${quoted(cell)} has a year of two digits. Give --date-order dmy, mdy or ymd to read it as ${years}.`,
    );
  }
  if (order) {
    const day = readings[order];
    return day
      ? day + time
      : new Misfit(`${quoted(cell)} is no date in the order ${order}. Mend the cell, or give --date-order.`);
  }
  const [dayFirst = readings.mdy, monthFirst = dayFirst] = [readings.dmy, readings.mdy];
  if (dayFirst === monthFirst) return dayFirst + time;
  return new Misfit(
    `${quoted(cell)} may be ${dayFirst} or ${monthFirst}. Give --date-order dmy or --date-order mdy to say which.`,
  );
}

function readBoolean(cell: string, style: ColumnStyle): unknown {
  if (BOOLEAN.test(cell)) return cell.toLowerCase() === 'true';
  return style.isDeclared ? cell : misfit(cell, style);
}

function readText(cell: string, { name, type, isNullable, isDeclared, escapes }: ColumnStyle): unknown {
  if (cell === NULL_ESCAPE && isNullable) return null;
  if (cell === NULL_ESCAPE && (!isDeclared || escapes === 'yes'))
    return new Misfit(
      `\\N stands for NULL, which ${type} does not hold. Declare ${varFlag(name, `Nullable(${type})`)}.`,
    );
  if (escapes === 'no' || !hasEscape(cell)) return cell;
  if (escapes === 'yes') return unescaped(cell);
  return new Misfit(
    'A backslash may start an escape here. Give --format tsv-escaped if it does, or else --format tsv.',
  );
}

function readJson(cell: string, { name, type }: ColumnStyle): unknown {
  try {
    return parseExactJson(cell, new Map([[name, type]]), name);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return new Misfit(`${quoted(cell)} is not JSON, such as ["a", "b"] or {"a": 1}, which ${type} needs.`);
  }
}

/** Gives a value or a `Misfit`. Ranges and the calendar are left for the library to check. */
export function cellReader(style: ColumnStyle): CellReader {
  const { type, isNullable } = style;
  if (/^(?:Fixed)?String/.test(type)) return (cell) => readText(cell, style);
  let read: CellReader = (cell) => readText(cell, style);
  if (NUMBER_TYPE.test(type)) read = numberReader(style);
  else if (type.startsWith('Date')) read = (cell) => readDate(cell, style);
  else if (type === 'Bool') read = (cell) => readBoolean(cell, style);
  else if (/^(?:Array|Tuple|Map|JSON)/.test(type))
    read = (cell) => {
      const text = readText(cell, style);
      return typeof text === 'string' ? readJson(text, style) : text;
    };
  // NA may be a member of an Enum.
  const isNull = TYPED_CELLS.test(type) ? hasNoValue : (cell: string) => cell === '';
  return (cell) => {
    const text = cell.trim();
    return isNullable && isNull(text) ? null : read(text);
  };
}
