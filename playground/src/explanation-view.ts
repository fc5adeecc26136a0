// The tree that opens at a row, and the mark that a step puts on its place in the source.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Span } from 'chexpr';
import { element } from './dom.js';
import type { Step } from './explanation.js';

const pointed = StateEffect.define<Span | null>();
const MARK = Decoration.mark({ class: 'explained' });

export const explainedPlace = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { docChanged, effects, newDoc }) {
    const span = effects.find((effect) => effect.is(pointed))?.value;
    if (span === undefined) return docChanged ? Decoration.none : old;
    // The text may have changed since the tree was made.
    const fits = span && span.start < span.end && span.end <= newDoc.length;
    return fits ? Decoration.set(MARK.range(span.start, span.end)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function treeOf(steps: readonly Step[], omitted: number, editor: EditorView): HTMLElement {
  const items = steps.map(({ text, span, state, outcome, children, omitted }) => {
    const step = element('div', 'step', element('span', '', text), ' → ', element('span', state, outcome));
    step.tabIndex = 0;
    for (const [name, place] of Object.entries({ mouseenter: span, focus: span, mouseleave: null, blur: null }))
      step.addEventListener(name, () => editor.dispatch({ effects: pointed.of(place) }));
    return element('li', '', step, children.length + omitted > 0 ? treeOf(children, omitted, editor) : '');
  });
  return element('ul', '', ...items, omitted > 0 ? element('li', 'skipped', `and ${omitted} more`) : '');
}

/** They stay open while the expression is edited. */
const openLines = new Set<number>();

/** The button that shows a row's tree, and the table row for that tree. */
export function explanationOf(
  line: number,
  steps: Step,
  width: number,
  editor: EditorView,
): [HTMLElement, HTMLElement] {
  const cell = Object.assign(element('td', 'explanation'), { colSpan: width });
  const row = element('tr', '', cell);
  const button = Object.assign(element('button', 'why', String(line)), { ariaLabel: `Explain row ${line}` });
  function update(): void {
    row.hidden = !openLines.has(line);
    button.ariaExpanded = String(!row.hidden);
    cell.replaceChildren(row.hidden ? '' : treeOf([steps], 0, editor));
  }
  button.addEventListener('click', () => {
    if (!openLines.delete(line)) openLines.add(line);
    update();
  });
  update();
  return [button, row];
}
