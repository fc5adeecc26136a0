// What is done with each row, whichever format it came in.
import { compile } from '../../index.js';
import type { Command } from '../command.js';
import type { Types } from '../exact-json.js';
import { resultPrinter } from '../results.js';
import { optionsOf, typesOf, withGivenValues } from '../variables.js';
import { addedColumns, type ResultForm } from './added-columns.js';

/** The output for a row's fields. `rewrite` gives the row in its own format, with results added. */
export type RowTask<Result> = (fields: object, rewrite: (added: readonly Result[]) => string) => string;

export const sourcesOf = ({ additions, source }: Command): string[] => [
  ...additions.map((addition) => addition.source),
  ...(source === undefined ? [] : [source]),
];

export const declaredTypes = (command: Command): Types =>
  new Map(sourcesOf(command).flatMap((source) => [...typesOf(source, command.variables)]));

/** The variables that must come from the rows. */
export function wantedVariables(command: Command): string[] {
  const given = [...command.additions, ...command.variables.filter(({ text }) => text !== undefined)];
  const isGiven = (path: string) => given.some(({ name }) => path === name || path.startsWith(`${name}.`));
  const options = optionsOf(command);
  return [...new Set(sourcesOf(command).flatMap((source) => compile(source, options).variables))].filter(
    (path) => !isGiven(path),
  );
}

export function rowTask<Result>(command: Command, form: ResultForm<Result>): RowTask<Result> {
  const { source, additions, filter } = command;
  if (source !== undefined && additions.length === 0) {
    const { print, test } = resultPrinter(source, command);
    return filter ? (fields, rewrite) => (test(fields) ? rewrite([]) : '') : (fields) => `${print(fields)}\n`;
  }
  const compute = addedColumns(command, form);
  const valuesFor = withGivenValues(command.variables, declaredTypes(command));
  return (fields, rewrite) => {
    const added = compute(valuesFor(fields));
    return added ? rewrite(added) : '';
  };
}
