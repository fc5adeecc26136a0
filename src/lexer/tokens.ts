import { createToken, type IToken, Lexer, type TokenType } from 'chevrotain';

type Matcher = (text: string, offset: number, before: IToken[]) => [string] | null;

/** Each token names the characters it can start with, so that the lexer tries few and analyses no pattern. */
const token = (
  name: string,
  label: string,
  starts: string,
  pattern: RegExp | string | { exec: Matcher },
  group?: string,
) => createToken({ name, label, pattern, start_chars_hint: [...starts], line_breaks: false, ...(group && { group }) });

const punctuation = (name: string, text: string) => token(name, `'${text}'`, text[0], text);

function matchAt(pattern: RegExp, text: string, offset: number): [string] | null {
  pattern.lastIndex = offset;
  return pattern.test(text) ? [text.slice(offset, pattern.lastIndex)] : null;
}

const SPACES =
  ' \t\n\r\f\v\u0085\u00a0\u180e\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u200c\u200d\u2028\u2029\u202f\u205f\u2060\u3000\ufeff';
const DIGITS = '0123456789';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

const Space = token('Space', 'a space', SPACES, new RegExp(`[${SPACES}]+`), Lexer.SKIPPED);

const LineComment = token('LineComment', 'a comment', '-/#', /(?:--|\/\/|#[ !])[^\n]*/, Lexer.SKIPPED);

function matchNestedComment(text: string, offset: number): [string] | null {
  if (text[offset + 1] !== '*') return null;
  const marks = /\/\*|\*\//g;
  marks.lastIndex = offset;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return [text.slice(offset, marks.lastIndex)];
  }
  return null;
}

const BlockComment = token('BlockComment', 'a comment', '/', { exec: matchNestedComment }, Lexer.SKIPPED);

const HEREDOC_TAG = /\$\w*\$/y;

function matchHeredoc(text: string, offset: number): [string] | null {
  const tag = matchAt(HEREDOC_TAG, text, offset)?.[0];
  const close = tag ? text.indexOf(tag, offset + tag.length) : -1;
  return tag && close >= 0 ? [text.slice(offset, close + tag.length)] : null;
}

const digits = (digit: string) => `${digit}+(?:_${digit}+)*`;
const DECIMAL = digits('\\d');
const HEX = digits('[\\da-f]');
const NUMBER = new RegExp(
  `(?:0x${HEX}(?:\\.(?:${HEX})?)?(?:p[+-]?${DECIMAL})?|0b${digits('[01]')}|` +
    `(?:${DECIMAL}(?:\\.(?:${DECIMAL})?)?|\\.${DECIMAL})(?:e[+-]?${DECIMAL})?)(?![\\w$])`,
  'iy',
);
const TUPLE_INDEX = /\d+(?![\w$])/y;

/** In `t.1.2` the dots select and the digits are indexes, so the token before decides what a number may be. */
function matchNumber(text: string, offset: number, before: IToken[]): [string] | null {
  const previous = before[before.length - 1];
  if (previous?.tokenType === Dot) return matchAt(TUPLE_INDEX, text, offset);
  if (text[offset] === '.' && previous && SELECTABLE.includes(previous.tokenType)) {
    const touches = previous.startOffset + previous.image.length === offset;
    if (touches || previous.tokenType !== Word) return null;
  }
  return matchAt(NUMBER, text, offset);
}

export const NumberLiteral = token('NumberLiteral', 'a number', `${DIGITS}.`, { exec: matchNumber });
export const StringLiteral = token(
  'StringLiteral',
  'a string',
  "'‘xXbB",
  /'[^'\\]*(?:(?:\\[\s\S]|'')[^'\\]*)*'|‘[^’]*’|[xX]'[\da-fA-F]*'|[bB]'[01]*'/,
);
export const Heredoc = token('Heredoc', 'a string', '$', { exec: matchHeredoc });
export const QuotedName = token(
  'QuotedName',
  'a name',
  '`"“',
  /`[^`\\]*(?:(?:\\[\s\S]|``)[^`\\]*)*`|"[^"\\]*(?:(?:\\[\s\S]|"")[^"\\]*)*"|“[^”]*”/,
);
/**
 * Keywords are words too: ClickHouse reserves almost none, so the grammar tells them by their place.
 * `$total` is a word, but `$tag$` can only open a heredoc.
 */
export const Word = token('Word', 'a name', `$_${DIGITS}${LETTERS}${LETTERS.toUpperCase()}`, /\w[\w$]*|\$\w+(?![\w$])/);
/** `/` is no operator where it opens a comment that never ends. */
export const Operator = token(
  'Operator',
  'an operator',
  '-−+*/%=<>!?|',
  /<=>|->|==|!=|<>|<=|>=|\|\||[-−+*%=<>?]|\/(?!\*)/,
);
/** Opens a path into a JSON value, as in `j.^a`. */
export const PathMark = token('PathMark', "'^' or '@'", '^@', {
  exec: (text, offset, before) => (before.at(-1)?.tokenType === Dot ? [text[offset]] : null),
});
export const DoubleColon = punctuation('DoubleColon', '::');
export const Colon = punctuation('Colon', ':');
export const Comma = punctuation('Comma', ',');
export const Dot = punctuation('Dot', '.');
export const Semicolon = punctuation('Semicolon', ';');
export const OpenParen = punctuation('OpenParen', '(');
export const CloseParen = punctuation('CloseParen', ')');
export const OpenBracket = punctuation('OpenBracket', '[');
export const CloseBracket = punctuation('CloseBracket', ']');
export const OpenBrace = punctuation('OpenBrace', '{');
export const CloseBrace = punctuation('CloseBrace', '}');

const SELECTABLE: TokenType[] = [Word, QuotedName, NumberLiteral, CloseParen, CloseBracket, CloseBrace];

/** In the order they are tried. */
export const VOCABULARY = [
  Space,
  LineComment,
  BlockComment,
  NumberLiteral,
  StringLiteral,
  Heredoc,
  QuotedName,
  Word,
  Operator,
  DoubleColon,
  Colon,
  Comma,
  Dot,
  PathMark,
  Semicolon,
  OpenParen,
  CloseParen,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
];
