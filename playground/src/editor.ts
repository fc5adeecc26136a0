import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: tags.function(tags.variableName), color: 'var(--function)' },
  { tag: tags.string, color: 'var(--string)' },
  { tag: [tags.number, tags.atom, tags.bool, tags.null], color: 'var(--number)' },
  { tag: tags.comment, color: 'var(--faint)', fontStyle: 'italic' },
]);

const theme = EditorView.theme({
  '&': { maxHeight: '22rem' },
  '&.cm-focused': { outline: '2px solid var(--focus)', outlineOffset: '-1px', borderRadius: '2px' },
  '.cm-scroller': { font: 'var(--code)' },
  '.cm-content': { padding: '0.6rem 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 0.85rem' },
  '.cm-placeholder': { color: 'var(--faint)' },
  '.cm-gutters': { background: 'var(--panel)', color: 'var(--faint)', border: 'none', marginLeft: '0.4rem' },
  '.cm-tooltip': { background: 'var(--tint)', border: '1px solid var(--line)', borderRadius: '6px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { font: 'var(--code)', maxWidth: 'min(34rem, 90vw)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent)', color: 'var(--on-accent)' },
  '.cm-completionIcon': { display: 'none' },
  '.cm-completionDetail': { fontStyle: 'normal', opacity: 0.7 },
});

export function createEditor(parent: HTMLElement, label: string, onEdit: () => void, extra: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extra,
      history(),
      closeBrackets(),
      bracketMatching(),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      syntaxHighlighting(colours),
      theme,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ],
  });
}

export const textOf = (editor: EditorView): string => editor.state.doc.toString();

export const setText = (editor: EditorView, insert: string): void =>
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert } });
