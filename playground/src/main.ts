import { json } from '@codemirror/lang-json';
import { EditorView, lineNumbers, placeholder } from '@codemirror/view';
import { check, complete, ExpressionError, type Options } from 'chexpr';
import { chexpr } from 'chexpr/codemirror';
import { byId, link } from './dom.js';
import { createEditor, setText, textOf } from './editor.js';
import { EXAMPLES } from './examples.js';
import { explainedPlace } from './explanation-view.js';
import { startFunctionList } from './function-list.js';
import { inferTypes, optionsOf } from './inputs.js';
import { showReport } from './report-view.js';
import { startReporter } from './reporter.js';
import { rowFailure, showRowFailure } from './row-failure.js';
import { fragmentOf, type Sheet, sheetOf } from './sheet.js';

const TYPING_PAUSE_MS = 120;

const rows = createEditor(byId('rows'), 'Rows', onEdit, [json(), lineNumbers(), placeholder('{"price": 9.5}')]);
const types = createEditor(byId('types'), 'Types', onEdit, placeholder('inferred from the rows'));
const timezone = byId<HTMLInputElement>('timezone');
const missing = byId<HTMLInputElement>('missing');
const lazy = byId<HTMLInputElement>('lazy');
const examples = Object.entries(EXAMPLES).map(([title, sheet]) => link('', title, fragmentOf(sheet)));

const currentInputs = (): Omit<Sheet, 'expression'> => ({
  rows: textOf(rows),
  types: textOf(types),
  timezone: timezone.value,
  missing: missing.checked ? 'null' : '',
  lazy: lazy.checked ? 'true' : '',
});

/** A type or the zone may be misspelt, which the report says; the editor then goes on without them. */
function withOptions<T>(use: (options: Options) => T): T {
  try {
    return use(optionsOf(currentInputs()));
  } catch (error) {
    if (error instanceof ExpressionError) return use({});
    throw error;
  }
}

const expression = createEditor(byId('expression'), 'Expression', onEdit, [
  chexpr({
    environment: {
      check: (source) => withOptions((options) => check(source, options)),
      // The first rows' types are good for offering names, but not for finding fault: other rows may differ.
      complete: (source, offset) =>
        withOptions(({ variables = inferTypes(textOf(rows)) }) => complete(source, offset, { variables })),
    },
  }),
  rowFailure,
  explainedPlace,
  EditorView.lineWrapping,
  placeholder("leftPad('42', 6, '0')"),
]);

let pause: number | undefined;

const requestReport = startReporter((report) => {
  // The text has changed since, and another report will follow.
  if (pause !== undefined) return;
  showReport(report, expression);
  showRowFailure(expression, report);
  byId('results').ariaBusy = 'false';
});

function onEdit(): void {
  byId('results').ariaBusy = 'true';
  clearTimeout(pause);
  pause = setTimeout(() => {
    pause = undefined;
    const sheet = { expression: textOf(expression), ...currentInputs() };
    const fragment = fragmentOf(sheet);
    requestReport(sheet);
    for (const example of examples) example.ariaCurrent = String(example.hash === fragment);
    history.replaceState(null, '', fragment);
  }, TYPING_PAUSE_MS);
}

function loadFromAddress(): void {
  const sheet = sheetOf(location.hash || examples[0].hash);
  setText(expression, sheet.expression);
  setText(rows, sheet.rows);
  setText(types, sheet.types);
  timezone.value = sheet.timezone;
  missing.checked = sheet.missing === 'null';
  lazy.checked = sheet.lazy === 'true';
  onEdit();
  byId('examples').scrollIntoView({ block: 'nearest' });
}

byId('examples').append(...examples);
byId('zones').append(...Intl.supportedValuesOf('timeZone').map((zone) => new Option(zone)));
for (const input of [timezone, missing, lazy]) input.addEventListener('input', onEdit);
addEventListener('hashchange', loadFromAddress);
loadFromAddress();
startFunctionList();
