import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';

export interface OpenCall {
  readonly name: string;
  readonly start: number;
  /** How many arguments come before the one at the cursor. */
  argument: number;
}

/** The innermost call whose parentheses hold `position`. The highlighter's tokens tell code from strings and comments. */
export function openCallAt(state: EditorState, position: number): OpenCall | undefined {
  const open: (OpenCall | undefined)[] = [];
  let named: OpenCall | undefined;
  for (const token = syntaxTree(state).cursor(); token.next() && token.from < position; ) {
    const text = state.sliceDoc(token.from, Math.min(token.to, position));
    if (token.name === 'bracket' || token.name === 'separator') {
      // Neighbouring tokens of one kind are merged.
      for (const mark of text) {
        const innermost = open.at(-1);
        if ('([{'.includes(mark)) open.push(named);
        else if (mark !== ',') open.pop();
        else if (innermost) innermost.argument++;
        named = undefined;
      }
    }
    named = token.name === 'variableName.function' ? { name: text, start: token.from, argument: 0 } : undefined;
  }
  return open.findLast((call) => call !== undefined);
}
