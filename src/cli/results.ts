// The printed form of a result: ClickHouse's text, JSON, the type, or an explanation.
import { compile, type Expression, format, type Options, parse } from '../index.js';
import type { Command } from './command.js';
import { explanationJson, explanationText } from './explanation.js';
import { toJson } from './to-json.js';
import { optionsOf, typesOf, withGivenValues } from './variables.js';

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
  const test = (row: object) => expression.test(valuesFor(row));
  function explain(row?: object): string {
    const explanation = expression.explain(valuesFor(row));
    // A mistake at the prompt is no failure of the command.
    if (explanation.error && command.source !== undefined) process.exitCode = 1;
    return command.json ? explanationJson(explanation) : explanationText(explanation);
  }
  if (command.explain && !command.type) return { print: explain, test };
  const result = command.type
    ? typeFinder(source, expression, options)
    : command.json
      ? expression.evaluate
      : expression.text;
  const show = command.json ? toJson : (text: unknown) => String(text ?? 'NULL');
  return { print: (row) => show(result(valuesFor(row))), test };
}
