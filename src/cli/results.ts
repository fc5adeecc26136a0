// The printed form of a result: ClickHouse's text, JSON, or the type.
import { compile, type Expression, format, type Options, parse } from '../index.js';
import type { Command } from './command.js';
import { optionsOf, typesOf, withGivenValues } from './variables.js';

/** Unlike `JSON.stringify`, it takes a bigint and a Map, and keeps the sign of zero. */
export function toJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (Object.is(value, -0)) return '-0';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  const keyText = (key: unknown) => (typeof key === 'object' ? toJson(key) : String(key));
  return `{${entries.map(([key, item]) => `${JSON.stringify(keyText(key))}:${toJson(item)}`).join(',')}}`;
}

/** With inferred variables, the type depends on the values. */
function typeFinder(source: string, expression: Expression, options: Options): (values: object) => unknown {
  if (expression.type !== undefined) return () => expression.type;
  const ast = parse(source);
  const typeName = compile(format({ kind: 'call', name: 'toTypeName', args: [ast], span: ast.span }), options);
  return (values) => {
    try {
      return typeName.evaluate(values);
    } catch (error) {
      // The same mistake in the user's own text points to the right place.
      expression.evaluate(values);
      throw error;
    }
  };
}

export interface ResultPrinter {
  /** The result for a row, or for the values of `--var` alone. */
  print(row?: object): string;
  test(row: object): boolean;
}

export function resultPrinter(source: string, command: Command): ResultPrinter {
  const options = optionsOf(command);
  const expression = compile(source, options);
  const valuesFor = withGivenValues(command.variables, typesOf(source, command.variables));
  const result = command.type
    ? typeFinder(source, expression, options)
    : command.json
      ? expression.evaluate
      : expression.text;
  const show = command.json ? toJson : (text: unknown) => String(text ?? 'NULL');
  return { print: (row) => show(result(valuesFor(row))), test: (row) => expression.test(valuesFor(row)) };
}
