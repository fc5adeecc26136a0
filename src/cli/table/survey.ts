// What a sample of a column's cells shows: its type, and how it writes numbers and dates.
import { type DateOrder, orderShownBy, parseDate, type WrittenDate } from './dates.js';
import { type DecimalMark, markShownBy, parseNumber, type WrittenNumber } from './numbers.js';

export interface Survey {
  readonly type: string;
  readonly mark: DecimalMark | undefined;
  readonly order: DateOrder | undefined;
  /** The currency or other unit of its numbers, or ''. */
  readonly unit: string;
  /** In a text column, the first cell that is no number. */
  readonly firstText: string | undefined;
}

/** How databases write NULL. */
export const NULL_ESCAPE = '\\N';
const NO_VALUE = /^(?:|null|none|n\/?a|#n\/a|\\N)$/i;
export const BOOLEAN = /^(?:true|false)$/i;
export const WHOLE_NUMBER = /^(-?\d+)(?:\.0+)?$/;

/** Whether a cell stands for NULL, where its column is not text. */
export const hasNoValue = (cell: string): boolean => NO_VALUE.test(cell);

const INTEGER_TYPES = [
  ['Int64', (n: bigint) => BigInt.asIntN(64, n)],
  ['UInt64', (n: bigint) => BigInt.asUintN(64, n)],
  ['Int128', (n: bigint) => BigInt.asIntN(128, n)],
  ['Int256', (n: bigint) => BigInt.asIntN(256, n)],
] as const;

/** The type for numbers in plain text. */
export function numberTypeOf(plains: readonly string[]): string {
  const wholes = plains.map((plain) => WHOLE_NUMBER.exec(plain)?.[1]);
  if (!wholes.every((whole) => whole !== undefined)) return 'Float64';
  // 5.00 is a price, but 9007199254740993.0 is an id that has been through an export.
  if (wholes.every((whole) => whole.length <= 15))
    return plains.some((plain) => plain.includes('.')) ? 'Float64' : 'Int64';
  const values = wholes.map(BigInt);
  return INTEGER_TYPES.find(([, wrap]) => values.every((value) => wrap(value) === value))?.[0] ?? 'String';
}

/** Date32 and DateTime64, because a later row may well be older than 1970. */
export function dateTypeOf(dates: readonly WrittenDate[]): string {
  if (dates.every(({ time }) => time === '')) return 'Date32';
  const digits = dates.reduce((most, { time }) => Math.max(most, /\.(\d+)/.exec(time)?.[1].length ?? 0), 0);
  return `DateTime64(${Math.min(9, Math.ceil(digits / 3) * 3)})`;
}

export function commonest<T>(items: readonly (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) if (item !== undefined) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

const isPresent = <T>(item: T | undefined): item is T => item !== undefined;

/**
 * A column is of the kind that most of its cells are. Making it text for one `#DIV/0!` would compare its numbers as
 * text without a word, whereas a cell that does not fit is reported.
 */
export function survey(cells: readonly string[], givenMark?: DecimalMark): Survey {
  const values = cells.map((cell) => cell.trim()).filter((cell) => !hasNoValue(cell));
  const parsed = values.map(parseNumber);
  const numbers = parsed.filter(isPresent);
  const dates = values.map((value, i) => (parsed[i] ? undefined : parseDate(value))).filter(isPresent);
  const isMost = ({ length }: readonly unknown[]) => length > values.length / 2;
  const areNumbers =
    isMost(numbers) && !numbers.some(({ isCode }) => isCode) && !numbers.every(({ isDoubtful }) => isDoubtful);
  const mark = commonest(numbers.map(markShownBy));
  const plainOf = ({ readings }: WrittenNumber) => readings[givenMark ?? mark ?? '.'];

  let type = 'String';
  if (areNumbers) type = numberTypeOf(numbers.map(plainOf).filter(isPresent));
  else if (isMost(dates)) type = dateTypeOf(dates);
  else if (isMost(values.filter((value) => BOOLEAN.test(value)))) type = 'Bool';
  return {
    type,
    mark,
    order: commonest(dates.map(orderShownBy)),
    unit: commonest(numbers.map(({ unit }) => unit || undefined)) ?? '',
    firstText: values.find((_, i) => parsed[i]?.isCode ?? true) ?? values[0],
  };
}

/** Enough to see how a table writes its numbers. */
const CELLS_FOR_MARKS = 20_000;

export function marksIn(rows: readonly (readonly string[])[], width: number): ReadonlySet<DecimalMark> {
  const firstRows = rows.slice(0, Math.ceil(CELLS_FOR_MARKS / width));
  const surveys = Array.from({ length: width }, (_, index) => survey(firstRows.map((row) => row[index] ?? '')));
  return new Set(surveys.flatMap(({ type, mark }) => (mark && type === 'Float64' ? [mark] : [])));
}
