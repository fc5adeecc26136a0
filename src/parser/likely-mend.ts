// The mend for a syntax error, where the tokens around it show a habit from another language.
import type { IToken } from 'chevrotain';
import { CloseParen, Dot, OpenParen, Semicolon, Word } from '../lexer/tokens.js';
import { excerpt } from '../runtime/fault.js';
import { reduceSpellingOf } from './aggregate-habits.js';
import { spellingOf } from './habits.js';

/** By the operator before the place and what stands there. */
const AFTER_OPERATOR = new Map([
  ['== =', 'Write = or != to compare.'],
  ['!= =', 'Write = or != to compare.'],
  ['= >', 'Write -> for a lambda, or >= to compare.'],
  ['* *', 'Write pow(…) for a power.'],
  ['? ?', 'Write ifNull(a, b).'],
  ['? .', "Write a.b, with the option missing: 'null' if it may be absent."],
]);

function methodMend(owner: string | undefined, name: string): string {
  const isGlobal = owner === 'Math' || owner === 'Date';
  return `There are no methods. ${spellingOf(name) ?? `Write ${excerpt(name)}(${isGlobal ? '' : 'x, '}…), if that function exists.`}`;
}

/** For `quantile(0.9)(xs)`, given the tokens before its second list. */
function parametricMend(tokens: readonly IToken[]): string | undefined {
  const open = tokens.findLastIndex(({ tokenType }) => tokenType === OpenParen);
  const list = tokens
    .slice(open)
    .map(({ image }) => image)
    .join('');
  return open > 0 ? reduceSpellingOf(tokens[open - 1].image, /^[\d(),.]{3,40}$/.test(list) ? list : '(…)') : undefined;
}

/** `at` is the index of the token that was not expected. */
export function likelyMend(tokens: readonly IToken[], at: number): string | undefined {
  const [found, before]: (IToken | undefined)[] = [tokens[at], tokens[at - 1]];
  if (!found) return undefined;
  if (!before) return found.image === '=' ? 'Leave out the leading =.' : undefined;
  if (found.tokenType === OpenParen && before.tokenType === Word && tokens[at - 2]?.tokenType === Dot)
    return methodMend(tokens[at - 3]?.image, before.image);
  if (found.tokenType === OpenParen && before.tokenType === CloseParen) return parametricMend(tokens.slice(0, at));
  if (found.tokenType === Semicolon && tokens.slice(at).some(({ tokenType }) => tokenType === CloseParen))
    return 'Write commas between arguments.';
  if (found.tokenType !== Word) return AFTER_OPERATOR.get(`${before.image} ${found.image}`);
  if (/^from$/i.test(found.image)) return 'Only scalar expressions are supported.';
  if (/^(?:contains|includes|matches|startswith|endswith)$/i.test(found.image)) return spellingOf(found.image);
  if (before.image === 'typeof') return spellingOf(before.image);
  if (before.image === 'new' && found.image === 'Date') return 'Write now() or toDateTime(s).';
  return undefined;
}
