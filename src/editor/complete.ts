// Works from tokens alone, because text that is being typed seldom parses.

import type { IToken } from 'chevrotain';
import { decodeUtf8 } from '../algorithms/text/utf8.js';
import type { Config } from '../api/config.js';
import type { Registry } from '../functions/framework/registry.js';
import { quoteForSource } from '../lexer/literals.js';
import { scan } from '../lexer/tokenize.js';
import {
  CloseParen,
  Colon,
  Comma,
  Dot,
  DoubleColon,
  OpenBrace,
  OpenBracket,
  OpenParen,
  Operator,
  StringLiteral,
  Word,
} from '../lexer/tokens.js';
import { formatName } from '../parser/format.js';
import { keywordOf } from '../parser/token-reader.js';
import type { Span } from '../runtime/fault.js';
import { baseType, type DataType, EnumType, TupleType } from '../types/index.js';
import { TYPE_FAMILIES } from '../types/type-names.js';
import { listFunctions } from './list-functions.js';
import { precedesOperand, TypesAtCursor } from './types-at-cursor.js';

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

const endsOperand = (token: IToken | undefined): boolean =>
  token !== undefined && !BEFORE_OPERAND.includes(token.tokenType) && !precedesOperand(token);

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
function localNames(tokens: readonly IToken[], registry: Registry): string[] {
  return tokens.flatMap((token, at) => {
    if (keywordOf(token) === 'AS')
      return tokens[at + 1]?.tokenType === Word &&
        ![...TYPE_FAMILIES, ...registry.types()].some(({ name }) => name === tokens[at + 1].image)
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

function fieldsOf(type: DataType | undefined, prefix: string): CompletionItem[] {
  const base = type && baseType(type);
  if (!(base instanceof TupleType)) return [];
  return base.names?.flatMap((name, i) => withFields(prefix + formatName(name), base.elements[i])) ?? [];
}

const withFields = (label: string, type: DataType | undefined): CompletionItem[] => [
  { label, kind: 'variable', detail: type?.name },
  ...fieldsOf(type, `${label}.`),
];

/** The labels of the Enum that the next operand is compared with, or listed for after IN. */
function enumLabels(tokens: readonly IToken[], types: TypesAtCursor): CompletionItem[] {
  const wordAt = (at: number) => (at < 0 ? '' : keywordOf(tokens[at]));
  const opener = types.around.at(-1)?.opener ?? 0;
  const isListed = wordAt(opener - 1) === 'IN' && (opener === tokens.length - 1 || tokens.at(-1)?.tokenType === Comma);
  if (!isListed && !/^(?:[=<>!]=?|<>)$/.test(wordAt(tokens.length - 1))) return [];
  const type = types.operandBefore(isListed ? opener - (wordAt(opener - 2) === 'NOT' ? 2 : 1) : tokens.length - 1);
  return type instanceof EnumType
    ? keywords([...type.labels.values()].map((label) => quoteForSource(decodeUtf8(label))))
    : [];
}

function candidates(tokens: readonly IToken[], types: TypesAtCursor, { registry }: Config): CompletionItem[] {
  const last = tokens.at(-1);
  const recent = tokens.slice(-3).map(keywordOf);
  if (last?.tokenType === Dot) return fieldsOf(types.operandBefore(tokens.length - 1), '');
  if (expectsType(tokens))
    return [...TYPE_FAMILIES, ...registry.types()].map(({ name }) => ({ label: name, kind: 'type' }));
  if (recent.at(-1) === 'AS') return [];
  if (recent.at(-1) === 'IS') return keywords(KEYWORDS_AFTER_IS);
  if (recent.at(-1) === 'NOT' && recent.at(-2) === 'IS')
    return keywords(KEYWORDS_AFTER_IS.filter((word) => !word.startsWith('NOT')));
  if (recent.at(-1) === 'NOT' && endsOperand(tokens.at(-2))) return keywords(['IN', 'BETWEEN', 'LIKE', 'ILIKE']);
  if (endsOperand(last)) return keywords(recent.at(-2) === 'INTERVAL' ? INTERVAL_UNITS : OPERATOR_KEYWORDS);
  const locals = new Set(localNames(tokens, registry));
  return [
    ...enumLabels(tokens, types),
    ...[...locals].flatMap((name) => withFields(name, types.variables.get(name))),
    ...[...types.variables].flatMap(([name, type]) =>
      locals.has(name) ? [] : withFields(name.split('.').map(formatName).join('.'), type),
    ),
    ...listFunctions(registry).flatMap(({ name, aliases, signature, summary }) =>
      [name, ...aliases].map((label): CompletionItem => ({ label, kind: 'function', detail: signature, summary })),
    ),
    ...keywords(OPERAND_KEYWORDS),
  ];
}

function wordAround(source: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && /[\w.$]/.test(source[start - 1])) start--;
  while (end < source.length && /[\w$]/.test(source[end])) end++;
  // In `items[1].name` and in `a b`.name, the word begins after the dot.
  return { start: start < offset && source[start] === '.' ? start + 1 : start, end };
}

export function complete(source: string, cursor: number, config: Config): Completions {
  const offset = Math.min(Math.max(Math.trunc(cursor), 0), source.length);
  const word = wordAround(source, offset);
  const { maxSourceLength } = config.limits;
  if (word.start >= maxSourceLength) return { span: word, items: [] };
  // A stand-in for the word shows whether it would be a token, and not part of a string or a comment.
  const { tokens, strayOffset } = scan(`${source.slice(0, word.start)}_`);
  const isInString = strayOffset !== undefined && source[strayOffset] === "'";
  if (!isInString && (strayOffset !== undefined || tokens.pop()?.startOffset !== word.start))
    return { span: word, items: [] };

  const whole = scan(source.slice(0, maxSourceLength));
  const known = [...tokens, ...whole.tokens.filter(({ startOffset }) => startOffset >= word.start)];
  const types = new TypesAtCursor(source, known, tokens.length, config);
  const offered = isInString ? enumLabels(tokens, types) : candidates(tokens, types, config);
  let span = word;
  if (isInString && offered.length > 0) {
    // Where a quote is missing, the one that seems to close this string opens a later one.
    const string = whole.strayOffset === undefined ? whole.tokens[tokens.length] : undefined;
    span = {
      start: strayOffset,
      end: string?.tokenType === StringLiteral ? strayOffset + string.image.length : word.end,
    };
  }
  const typed = source.slice(span.start, offset).toLowerCase();
  const plain = ({ label }: CompletionItem) => (isInString ? label : label.replace(/[`']/g, '')).toLowerCase();
  const items = offered.filter((item) => plain(item).startsWith(typed));
  // An editor accepts the first item, which must not turn a finished word into a longer one.
  return { span, items: items.sort((a, b) => Number(plain(b) === typed) - Number(plain(a) === typed)) };
}
