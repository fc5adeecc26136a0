// Colours only: what the text means is for chexpr to say.
import { StreamLanguage, type StringStream } from '@codemirror/language';

interface State {
  /** What ends the string, quoted name or comment that is open. */
  closer: string;
  commentDepth: number;
}

const KEYWORD =
  /^(?:AND|OR|NOT|IN|IS|AS|CASE|WHEN|THEN|ELSE|END|BETWEEN|I?LIKE|REGEXP|ESCAPE|DISTINCT|FROM|FOR|DIV|MOD|INTERVAL)$/i;
const CONSTANT = /^(?:NULL|TRUE|FALSE|INF|NAN)$/i;

function comment(stream: StringStream, state: State): string {
  do {
    if (stream.match('/*')) state.commentDepth++;
    else if (stream.match('*/')) state.commentDepth--;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return 'comment';
}

function quoted(stream: StringStream, state: State): string {
  const { closer } = state;
  while (state.closer && !stream.eol()) {
    if (stream.match(closer)) state.closer = '';
    else if (stream.next() === '\\' && closer.length === 1) stream.next();
  }
  return /["`]/.test(closer) ? 'variableName' : 'string';
}

function word(stream: StringStream): string {
  if (KEYWORD.test(stream.current())) return 'keyword';
  if (CONSTANT.test(stream.current())) return 'atom';
  return stream.peek() === '(' ? 'variableName.function' : 'variableName';
}

export const expressionLanguage = StreamLanguage.define<State>({
  name: 'chexpr',
  startState: () => ({ closer: '', commentDepth: 0 }),
  token(stream, state) {
    if (state.closer) return quoted(stream, state);
    if (state.commentDepth > 0 || stream.match('/*', false)) return comment(stream, state);
    if (stream.match(/^(?:--|\/\/|#[ !]).*/)) return 'comment';
    if (stream.match(/^(?:['"`]|\$\w*\$)/)) {
      state.closer = stream.current();
      return quoted(stream, state);
    }
    if (stream.match(/^\d(?:e[+-]|[\w.])*/i)) return 'number';
    if (stream.match(/^[\w$]+/)) return word(stream);
    if (stream.match(/^[()[\]{}]/)) return 'bracket';
    return stream.next() === ',' ? 'separator' : null;
  },
  languageData: { commentTokens: { line: '--' }, closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'] } },
});
