import { createToken, type IToken, type TokenType } from 'chevrotain';

/** Gives where the token that starts at `offset` ends, or 0 if there is none. */
type Matcher = (text: string, offset: number, before: readonly IToken[]) => number;

/** Without a type, what it matches is skipped. */
interface Rule {
  readonly type: TokenType | undefined;
  readonly match: Matcher;
}

/** All characters beyond ASCII share this place in the table. */
const WIDE = 128;
const RULES = Array.from({ length: WIDE + 1 }, (): Rule[] => []);

/** For a token's first character, in the order they are tried, which is that of this file. */
export const rulesFor = (code: number): Rule[] => RULES[Math.min(code, WIDE)];

export const VOCABULARY: TokenType[] = [];

function matchAt(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

function addRule(starts: string, pattern: RegExp | Matcher, type?: TokenType): void {
  const match: Matcher = pattern instanceof RegExp ? (text, offset) => matchAt(pattern, text, offset) : pattern;
  for (const rules of new Set([...starts].map((start) => rulesFor(start.charCodeAt(0))))) rules.push({ type, match });
}

function token(name: string, label: string, starts: string, pattern: RegExp | Matcher): TokenType {
  const type = createToken({ name, label });
  VOCABULARY.push(type);
  addRule(starts, pattern, type);
  return type;
}

const punctuation = (name: string, mark: string) =>
  token(name, `'${mark}'`, mark[0], (text, offset) =>
    mark.length === 1 || text.startsWith(mark, offset) ? offset + mark.length : 0,
  );

const SPACES =
  ' \t\n\r\f\v\u0085\u00a0\u180e\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u200c\u200d\u2028\u2029\u202f\u205f\u2060\u3000\ufeff';
const DIGITS = '0123456789';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

addRule(SPACES, new RegExp(`[${SPACES}]+`, 'y'));
addRule('-/#', /(?:--|\/\/|#[ !])[^\n]*/y);

function matchNestedComment(text: string, offset: number): number {
  if (text[offset + 1] !== '*') return 0;
  const marks = /\/\*|\*\//g;
  marks.lastIndex = offset;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return 0;
}

addRule('/', matchNestedComment);

const HEREDOC_TAG = /\$\w*\$/y;

function matchHeredoc(text: string, offset: number): number {
  const tagEnd = matchAt(HEREDOC_TAG, text, offset);
  const close = tagEnd > 0 ? text.indexOf(text.slice(offset, tagEnd), tagEnd) : -1;
  return close < 0 ? 0 : close + tagEnd - offset;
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
function matchNumber(text: string, offset: number, before: readonly IToken[]): number {
  const previous = before.at(-1);
  if (previous?.tokenType === Dot) return matchAt(TUPLE_INDEX, text, offset);
  if (text[offset] === '.' && previous && SELECTABLE.includes(previous.tokenType)) {
    const touches = previous.startOffset + previous.image.length === offset;
    if (touches || previous.tokenType !== Word) return 0;
  }
  return matchAt(NUMBER, text, offset);
}

export const NumberLiteral = token('NumberLiteral', 'a number', `${DIGITS}.`, matchNumber);
export const StringLiteral = token(
  'StringLiteral',
  'a string',
  "'‘xXbB",
  /'[^'\\]*(?:(?:\\[\s\S]|'')[^'\\]*)*'|‘[^’]*’|[xX]'[\da-fA-F]*'|[bB]'[01]*'/y,
);
export const Heredoc = token('Heredoc', 'a string', '$', matchHeredoc);
export const QuotedName = token(
  'QuotedName',
  'a name',
  '`"“',
  /`[^`\\]*(?:(?:\\[\s\S]|``)[^`\\]*)*`|"[^"\\]*(?:(?:\\[\s\S]|"")[^"\\]*)*"|“[^”]*”/y,
);
/**
 * Keywords are words too: ClickHouse reserves almost none, so the grammar tells them by their place.
 * `$total` is a word, but `$tag$` can only open a heredoc.
 */
export const Word = token(
  'Word',
  'a name',
  `$_${DIGITS}${LETTERS}${LETTERS.toUpperCase()}`,
  /\w[\w$]*|\$\w+(?![\w$])/y,
);
/** `/` is no operator where it opens a comment that never ends. */
export const Operator = token(
  'Operator',
  'an operator',
  '-−+*/%=<>!?|',
  /<=>|->|==|!=|<>|<=|>=|\|\||[-−+*%=<>?]|\/(?!\*)/y,
);
/** Opens a path into a JSON value, as in `j.^a`. */
export const PathMark = token('PathMark', "'^' or '@'", '^@', (_, offset, before) =>
  before.at(-1)?.tokenType === Dot ? offset + 1 : 0,
);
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
