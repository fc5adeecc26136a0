// Underlines the place where the first failing row fails, which checking the text alone cannot find.
import { type Diagnostic, forceLinting, linter } from '@codemirror/lint';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Report } from './report.js';

const reported = StateEffect.define<Diagnostic[]>();

const failures = StateField.define<Diagnostic[]>({
  create: () => [],
  update: (old, { docChanged, effects }) =>
    effects.find((effect) => effect.is(reported))?.value ?? (docChanged ? [] : old),
});

export const rowFailure: Extension = [
  failures,
  linter(({ state }) => state.field(failures), {
    delay: 0,
    needsRefresh: ({ state, startState }) => state.field(failures) !== startState.field(failures),
  }),
];

/** This also checks the text anew, as is due after the types have changed. */
export function showRowFailure(editor: EditorView, { results }: Report): void {
  const all = (results?.outcomes ?? []).flatMap((outcome): Diagnostic | [] => {
    if (!('error' in outcome) || !outcome.span) return [];
    const { line, error, span } = outcome;
    return { severity: 'error', message: `Row ${line}: ${error}`, from: span.start, to: span.end };
  });
  editor.dispatch({ effects: reported.of(all.slice(0, 1)) });
  forceLinting(editor);
}
