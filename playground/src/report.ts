// Works out all that the page shows for a sheet.
import { check, compile, type Diagnostic, ExpressionError, format, type Options, type Span } from 'chexpr';
import { type Step, shorten, showValue, stepsOf } from './explanation.js';
import { optionsOf } from './inputs.js';
import { type Row, readRows } from './rows.js';
import type { Sheet } from './sheet.js';

export interface Problem {
  readonly severity: Diagnostic['severity'];
  readonly message: string;
}

export type Outcome = { readonly line: number; readonly steps?: Step } & (
  | { readonly text: string | null; readonly type: string; readonly inputs: readonly string[] }
  | { readonly error: string; readonly span?: Span }
);

export interface Report {
  readonly problems: readonly Problem[];
  readonly results?: {
    /** The fields of the rows that the expression reads. */
    readonly columns: readonly string[];
    readonly outcomes: readonly Outcome[];
    readonly rowCount: number;
    readonly sql: string;
  };
}

const MOST_ROWS = 500;
const MOST_MILLISECONDS = 2000;
const LONGEST_RESULT = 2000;
const LONGEST_INPUT = 60;

/** Leaves out the place, which the editor shows, and advice on limits, which the page cannot set. */
function failureOf(error: unknown): { message: string; span?: Span } {
  if (!(error instanceof ExpressionError)) throw error;
  const { reason, hint, span } = error;
  return { message: hint && !hint.startsWith('Raise it') ? `${reason}. ${hint}` : reason, span };
}

function showInput(values: object, name: string): string {
  const field = (whole: unknown, key: string) => (Object.hasOwn(Object(whole), key) ? Object(whole)[key] : undefined);
  const value = Object.hasOwn(values, name) ? field(values, name) : name.split('.').reduce(field, values);
  return shorten(showValue(value), LONGEST_INPUT);
}

function resultsOf(source: string, rows: readonly Row[], options: Options): NonNullable<Report['results']> {
  const expression = compile(source, options);
  // An inferred type can differ from row to row.
  const typeName = expression.type ? undefined : compile(`toTypeName(${format(source)})`, options);

  function outcomeOf(row: Row): Outcome {
    if ('error' in row) return row;
    const { line, values } = row;
    const steps = stepsOf(expression.explain(values));
    try {
      const text = expression.text(values);
      return {
        line,
        steps,
        text: text && shorten(text, LONGEST_RESULT),
        type: expression.type ?? String(typeName?.evaluate(values)).replace(/(,?)\n */g, (_, comma) => comma && ', '),
        inputs: expression.variables.map((name) => showInput(values, name)),
      };
    } catch (error) {
      const { message, span } = failureOf(error);
      return { line, steps, error: message, span };
    }
  }

  const outcomes: Outcome[] = [];
  const deadline = performance.now() + MOST_MILLISECONDS;
  for (const row of rows.slice(0, MOST_ROWS)) {
    outcomes.push(outcomeOf(row));
    if (performance.now() > deadline) break;
  }
  const { sql, settings } = expression.toSQL();
  const assignments = Object.entries(settings).map(
    ([name, value]) => `${name} = ${typeof value === 'string' ? `'${value}'` : value}`,
  );
  return {
    columns: expression.variables,
    outcomes,
    rowCount: rows.length,
    sql: `${sql}\nSETTINGS ${assignments.join(', ')}`,
  };
}

export function reportOn(sheet: Sheet): Report {
  const { expression, rows } = sheet;
  if (expression.trim() === '') return { problems: [] };
  const options = optionsOf(sheet);
  try {
    const { diagnostics } = check(expression, options);
    if (diagnostics.some(({ severity }) => severity === 'error')) return { problems: diagnostics };
    return { problems: diagnostics, results: resultsOf(expression, readRows(rows), options) };
  } catch (error) {
    return { problems: [{ severity: 'error', message: failureOf(error).message }] };
  }
}
