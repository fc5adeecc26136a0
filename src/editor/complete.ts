// Works from tokens alone, because text that is being typed seldom parses.
import type { IToken } from 'chevrotain';
import type { Config } from '../api/config.js';
import { scan } from '../lexer/tokenize.js';
import {
  CloseParen,
  Colon,
  Comma,
  DoubleColon,
  OpenBrace,
  OpenBracket,
  OpenParen,
  Operator,
  Word,
} from '../lexer/tokens.js';
import { formatName } from '../parser/format.js';
import { CLAUSE_WORDS } from '../parser/operators.js';
import { keywordOf } from '../parser/token-reader.js';
import type { Span } from '../runtime/fault.js';
import { baseType, type DataType, TupleType } from '../types/index.js';
import { TYPE_FAMILIES } from '../types/type-names.js';
import { listFunctions } from './list-functions.js';

export interface CompletionItem {
  /** The text to put in place of the span. */
  readonly label: string;
  readonly kind: 'variable' | 'function' | 'keyword' | 'type';
  /** A variable's type, or a function's signature. */
  readonly detail?: string;
  readonly summary?: string;
}

export interface Completions {
  /** The word at the cursor, which an item replaces. */
  readonly span: Span;
  /** Those that begin with what is typed before the cursor, in any letter case; a whole match comes first. */
  readonly items: readonly CompletionItem[];
}

const OPERAND_KEYWORDS = 'CASE, WHEN, NOT, NULL, true, false, INTERVAL, DATE, TIMESTAMP'.split(', ');
const OPERATOR_KEYWORDS =
  'AND, OR, IN, NOT, BETWEEN, LIKE, ILIKE, REGEXP, IS NULL, IS NOT NULL, IS DISTINCT FROM, DIV, MOD, AS, WHEN, THEN, ELSE, END'.split(
    ', ',
  );
const KEYWORDS_AFTER_IS = 'NULL, NOT NULL, TRUE, FALSE, DISTINCT FROM, NOT DISTINCT FROM'.split(', ');
const INTERVAL_UNITS = 'SECOND MINUTE HOUR DAY WEEK MONTH QUARTER YEAR'.split(' ');
const BEFORE_OPERAND = [Operator, OpenParen, OpenBracket, Comma, Colon];

const keywords = (labels: readonly string[]): CompletionItem[] => labels.map((label) => ({ label, kind: 'keyword' }));

function endsOperand(token: IToken | undefined): boolean {
  if (!token || BEFORE_OPERAND.includes(token.tokenType)) return false;
  const word = keywordOf(token);
  return word === 'END' || !(CLAUSE_WORDS.has(word) || /^(?:NOT|CASE|INTERVAL)$/.test(word));
}

/** Whether a type's name comes next: after `::`, `CAST(x AS` or `{name:`, or inside the parentheses of such a type. */
function expectsType(tokens: readonly IToken[]): boolean {
  const opensType = (at: number, opener: number | undefined) =>
    tokens[at]?.tokenType === DoubleColon ||
    (tokens[at]?.tokenType === Colon && tokens[at - 2]?.tokenType === OpenBrace) ||
    (at >= 0 && keywordOf(tokens[at]) === 'AS' && !!opener && keywordOf(tokens[opener - 1]) === 'CAST');
  const open: { at: number; isOfType: boolean }[] = [];
  tokens.forEach(({ tokenType }, at) => {
    const outer = open.at(-1);
    if (tokenType === OpenParen) open.push({ at, isOfType: outer?.isOfType || opensType(at - 2, outer?.at) });
    else if (tokenType === CloseParen) open.pop();
  });
  return open.at(-1)?.isOfType || opensType(tokens.length - 1, open.at(-1)?.at);
}

/** The aliases and lambda parameters before the cursor. */
function localNames(tokens: readonly IToken[]): string[] {
  return tokens.flatMap((token, at) => {
    if (keywordOf(token) === 'AS')
      return tokens[at + 1]?.tokenType === Word && !TYPE_FAMILIES.some(({ name }) => name === tokens[at + 1].image)
        ? [tokens[at + 1].image]
        : [];
    if (keywordOf(token) !== '->') return [];
    const names: string[] = [];
    for (let i = at - (tokens[at - 1]?.tokenType === CloseParen ? 2 : 1); tokens[i]?.tokenType === Word; i -= 2) {
      names.push(tokens[i].image);
      if (tokens[i - 1]?.tokenType !== Comma) break;
    }
    return names.reverse();
  });
}

function withFields(label: string, type: DataType | undefined): CompletionItem[] {
  const base = type && baseType(type);
  const fields =
    base instanceof TupleType
      ? base.names?.flatMap((name, i) => withFields(`${label}.${formatName(name)}`, base.elements[i]))
      : [];
  return [{ label, kind: 'variable', detail: type?.name }, ...(fields ?? [])];
}

function candidates(tokens: readonly IToken[], { variables, registry }: Config): CompletionItem[] {
  const last = tokens.at(-1);
  const recent = tokens.slice(-3).map(keywordOf);
  if (expectsType(tokens)) return TYPE_FAMILIES.map(({ name }) => ({ label: name, kind: 'type' }));
  if (recent.at(-1) === 'AS') return [];
  if (recent.at(-1) === 'IS') return keywords(KEYWORDS_AFTER_IS);
  if (recent.at(-1) === 'NOT' && recent.at(-2) === 'IS')
    return keywords(KEYWORDS_AFTER_IS.filter((word) => !word.startsWith('NOT')));
  if (recent.at(-1) === 'NOT' && endsOperand(tokens.at(-2))) return keywords(['IN', 'BETWEEN', 'LIKE', 'ILIKE']);
  if (endsOperand(last)) return keywords(recent.at(-2) === 'INTERVAL' ? INTERVAL_UNITS : OPERATOR_KEYWORDS);
  return [
    ...[...new Set(localNames(tokens))].flatMap((name) => withFields(name, undefined)),
    ...[...(variables ?? [])].flatMap(([name, type]) => withFields(name.split('.').map(formatName).join('.'), type)),
    ...listFunctions(registry).flatMap(({ name, aliases, signature, summary }) =>
      [name, ...aliases].map((label): CompletionItem => ({ label, kind: 'function', detail: signature, summary })),
    ),
    ...keywords(OPERAND_KEYWORDS),
  ];
}

export function complete(source: string, cursor: number, config: Config): Completions {
  const offset = Math.min(Math.max(Math.trunc(cursor), 0), source.length);
  let [start, end] = [offset, offset];
  while (start > 0 && /[\w.]/.test(source[start - 1])) start--;
  while (end < source.length && /\w/.test(source[end])) end++;
  const span = { start, end };
  if (start >= config.limits.maxSourceLength) return { span, items: [] };
  // A stand-in for the word shows whether it would be a token, and not part of a string or a comment.
  const { tokens, strayOffset } = scan(`${source.slice(0, start)}_`);
  if (strayOffset !== undefined || tokens.pop()?.startOffset !== start) return { span, items: [] };
  const typed = source.slice(start, offset).toLowerCase();
  const plain = ({ label }: CompletionItem) => label.replaceAll('`', '').toLowerCase();
  const items = candidates(tokens, config).filter((item) => plain(item).startsWith(typed));
  // An editor accepts the first item, which must not turn a finished word into a longer one.
  return { span, items: items.sort((a, b) => Number(plain(b) === typed) - Number(plain(a) === typed)) };
}
