import type { EditorState, Extension } from '@codemirror/state';
import { EditorView, showTooltip, type Tooltip } from '@codemirror/view';
import type { CompletionItem } from '../editor/complete.js';
import type { Environment } from '../environment.js';
import { openCallAt } from './open-call.js';

const theme = EditorView.baseTheme({
  '.cm-chexpr-signature': { maxWidth: 'min(34rem, 90vw)', padding: '2px 6px', pointerEvents: 'none' },
  '.cm-chexpr-signature small': { display: 'block' },
  '&:not(.cm-focused) .cm-chexpr-signature': { display: 'none' },
});

/** The parameter that takes an argument, unless an optional or repeated one before it leaves that in doubt. */
function parameterOf(signature: string, argument: number): RegExpExecArray | undefined {
  if (signature.includes('([') && signature.includes(',]')) return undefined;
  const parameters = [...signature.matchAll(/(?<=\(.*)\w+(?:, …)?/g)];
  const repeated = parameters.findIndex(([text]) => text.endsWith('…'));
  if (repeated < 0 || argument <= repeated) return parameters[argument];
  return repeated === parameters.length - 1 ? parameters[repeated] : undefined;
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

function render(signature: string, summary: string, argument: number): HTMLElement {
  const { 0: parameter = '', index = 0 } = parameterOf(signature, argument) ?? {};
  const marked = [signature.slice(0, index), element('b', parameter), signature.slice(index + parameter.length)];
  const dom = element('div', element('code', ...marked), element('small', summary));
  dom.className = 'cm-chexpr-signature';
  return dom;
}

/** Shows the signature of the call that the cursor is in. */
export function signatureHelp(complete: Environment['complete']): Extension {
  /** The cursor moves far more often than it enters another call. */
  let last: { name: string; item: CompletionItem | undefined } | undefined;

  function functionNamed(name: string): CompletionItem | undefined {
    if (last?.name !== name) {
      const functions = complete(name, name.length).items.filter(({ kind }) => kind === 'function');
      const item =
        functions.find(({ label }) => label === name) ??
        functions.find(({ label }) => label.toLowerCase() === name.toLowerCase());
      last = { name, item };
    }
    return last.item;
  }

  function tooltipOf(state: EditorState): Tooltip | null {
    const call = openCallAt(state, state.selection.main.head);
    if (!call) return null;
    const { name, start, argument } = call;
    const { detail, summary = '' } = functionNamed(name) ?? {};
    return detail ? { pos: start, above: true, create: () => ({ dom: render(detail, summary, argument) }) } : null;
  }
  return [showTooltip.compute(['doc', 'selection'], tooltipOf), theme];
}
