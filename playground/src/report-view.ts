import type { EditorView } from '@codemirror/view';
import { byId, element } from './dom.js';
import { explanationOf } from './explanation-view.js';
import type { Outcome, Report } from './report.js';

function resultRow(outcome: Outcome, columnCount: number, label: HTMLElement | string): HTMLElement {
  const line = element('td', 'line', label);
  if ('error' in outcome) {
    return element('tr', '', line, Object.assign(element('td', 'error', outcome.error), { colSpan: columnCount + 2 }));
  }
  return element(
    'tr',
    '',
    line,
    element('td', 'result', outcome.text ?? element('span', 'null', 'NULL')),
    element('td', 'type', outcome.type),
    ...outcome.inputs.map((input) => element('td', 'input', input)),
  );
}

function rowsOf(outcome: Outcome, columnCount: number, editor: EditorView): HTMLElement[] {
  const { line, steps } = outcome;
  if (!steps) return [resultRow(outcome, columnCount, String(line))];
  const [button, tree] = explanationOf(line, steps, columnCount + 3, editor);
  return [resultRow(outcome, columnCount, button), tree];
}

function tableParts({ columns, outcomes }: NonNullable<Report['results']>, editor: EditorView): HTMLElement[] {
  const headings = [
    element('th', 'line', 'row'),
    element('th', 'result', 'result'),
    ...['type', ...columns].map((name) => element('th', '', name)),
  ];
  return [
    element('thead', '', element('tr', '', ...headings)),
    element('tbody', '', ...outcomes.flatMap((outcome) => rowsOf(outcome, columns.length, editor))),
  ];
}

function statusOf({ problems, results }: Report): string {
  if (!results) return problems.length > 0 ? 'none until the errors are mended' : 'type an expression';
  const { outcomes, rowCount } = results;
  if (outcomes.length < rowCount) return `the first ${outcomes.length} of ${rowCount} rows`;
  return rowCount === 1 ? '1 row' : `${rowCount} rows`;
}

export function showReport(report: Report, editor: EditorView): void {
  const { problems, results } = report;
  byId('problems').replaceChildren(...problems.map(({ severity, message }) => element('li', severity, message)));
  byId('results').replaceChildren(...(results ? tableParts(results, editor) : []));
  byId('status').textContent = statusOf(report);
  byId('sql').textContent = results?.sql ?? '';
  byId('server').hidden = !results;
}
