// `--add`: computes the new columns of a row, and with `--filter` whether the row is wanted.
import { compile, compileFormulas, ExpressionError, format, type Settled } from '../../index.js';
import type { Command } from '../command.js';
import { optionsOf } from '../variables.js';

/** ClickHouse's text of a result, and its type. */
export type AddedCell = readonly [text: string | null, type: string];

/** The form in which a reader wants the results. */
export interface ResultForm<Result> {
  /** SQL that makes that form of a column, if its JavaScript value will not do. */
  readonly wrap?: (column: string) => string;
  readonly read: (value: unknown) => Result;
}

export const AS_VALUES: ResultForm<unknown> = { read: (value) => value };
export const AS_CELLS: ResultForm<AddedCell> = {
  wrap: (column) => `(toString(${column}), toTypeName(${column}))`,
  read: (value) => value as AddedCell,
};

/** The name of an added column neither starts with `--` nor holds `=`, so these never meet one. */
const FILTER = '--filter';
const wrapperOf = (name: string) => `${name}=`;

const identifier = (name: string) => format({ kind: 'identifier', parts: [name], span: { start: 0, end: 0 } });

function settledValue(outcome: Settled): unknown {
  if (outcome.error) throw outcome.error;
  return outcome.value;
}

function conditionTester(): (condition: unknown) => boolean {
  const { test } = compile('condition');
  return (condition) => {
    try {
      return test({ condition });
    } catch (error) {
      // The library's message would point into the stand-in above.
      throw new ExpressionError(
        (error as ExpressionError).code,
        'The expression of --filter must give a number or a Bool',
      );
    }
  };
}

/**
 * One set of formulas, so that a result keeps its exact type on the way to the next, and the filter sees the very
 * values that are written. Gives `undefined` for a row that the filter drops, whose other errors do not count.
 */
export function addedColumns<Result>(
  command: Command,
  { wrap, read }: ResultForm<Result>,
): (values: object) => Result[] | undefined {
  const { additions, source } = command;
  const sources = additions.map(({ name, source }) => [name, source]);
  if (source !== undefined) sources.push([FILTER, source]);
  if (wrap) sources.push(...additions.map(({ name }) => [wrapperOf(name), wrap(identifier(name))]));
  const { settle } = compileFormulas(Object.fromEntries(sources), optionsOf(command));
  const isTrue = conditionTester();
  const results = additions.map(({ name }) => (wrap ? wrapperOf(name) : name));
  return (values) => {
    const outcomes = settle(values);
    if (source !== undefined && !isTrue(settledValue(outcomes[FILTER]))) return undefined;
    return results.map((name) => read(settledValue(outcomes[name])));
  };
}
