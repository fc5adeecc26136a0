import type { CompletionSource } from '@codemirror/autocomplete';
import type { Environment } from '../environment.js';

export const completionSource =
  (complete: Environment['complete']): CompletionSource =>
  ({ state, pos, explicit }) => {
    const { span, items } = complete(state.doc.toString(), pos);
    if (items.length === 0) return null;
    const isBegun = span.start < pos || state.sliceDoc(pos - 1, pos) === '.';
    // After a finished keyword or variable, Enter must start a new line.
    const isFinished = items[0].kind !== 'function' && items[0].label.length === pos - span.start;
    if (!explicit && (!isBegun || isFinished)) return null;
    return {
      from: span.start,
      to: span.end,
      filter: false,
      options: items.map(({ label, kind, detail, summary }) => ({
        label,
        type: kind,
        detail: kind === 'function' ? detail?.slice(detail.indexOf('(')) : detail,
        info: summary,
      })),
    };
  };
