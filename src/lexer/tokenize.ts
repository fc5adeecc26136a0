import type { IToken } from 'chevrotain';
import { Fault } from '../runtime/fault.js';
import { chargeCompilation, current, limitFault } from '../runtime/limits.js';
import { rulesFor } from './tokens.js';

/** For the parser's work too. Formulas, functions and type names make many texts share one budget. */
const TOKEN_COST = 250;
const CHARACTER_COST = 8;

/** What text that is no token most likely was, and its mend. */
const STRAY_TEXT: readonly (readonly [RegExp, string, string?])[] = [
  [/^['‘]/, 'This string is never closed'],
  [/^["`“]/, 'This quoted name is never closed'],
  [/^\/\*/, 'This comment is never closed'],
  [/^\$\w*\$/, 'This heredoc is never closed'],
  [/^&&/, "Unexpected '&&'", 'Write AND.'],
  [/^!/, "Unexpected '!'", 'Write NOT.'],
  [/^&/, "Unexpected '&'", 'Write AND for conditions, || for text or bitAnd(…) for bits.'],
  [/^\|/, "Unexpected '|'", 'Write OR for conditions or bitOr(…) for bits.'],
  [/^\^/, "Unexpected '^'", 'Write pow(…) for a power or bitXor(…) for bits.'],
];

function strayTextFault(source: string, start: number): Fault {
  const rest = source.slice(start);
  const [character] = rest;
  const known = STRAY_TEXT.find(([pattern]) => pattern.test(rest));
  const length = (known?.[0].exec(rest)?.[0] ?? character).length;
  const hint = /\p{L}/u.test(character) ? 'Put a name with such letters in `backticks`.' : known?.[2];
  return new Fault('SYNTAX_ERROR', known?.[1] ?? `Unexpected '${character}'`, {
    span: { start, end: start + length },
    hint,
  });
}

/** Adds the token at `startOffset`, and gives its end; 0 if there is none. */
function readToken(source: string, startOffset: number, tokens: IToken[]): number {
  for (const { type: tokenType, match } of rulesFor(source.charCodeAt(startOffset))) {
    const end = match(source, startOffset, tokens);
    if (end === 0) continue;
    if (tokenType) {
      const tokenTypeIdx = tokenType.tokenTypeIdx as number;
      tokens.push({ image: source.slice(startOffset, end), startOffset, tokenTypeIdx, tokenType, payload: undefined });
    }
    return end;
  }
  return 0;
}

/** The tokens up to the first text that is none, and where that text starts. */
export function scan(source: string): { tokens: IToken[]; strayOffset: number | undefined } {
  if (source.length > current.limits.maxSourceLength) {
    throw limitFault('maxSourceLength', `A source of ${source.length} characters`);
  }
  // Chevrotain's own lexer is slower over a short text, takes milliseconds to set up, and weighs 4 kB.
  const tokens: IToken[] = [];
  for (let offset = 0; offset < source.length; ) {
    const end = source[offset] === ' ' ? offset + 1 : readToken(source, offset, tokens);
    if (end === 0) return { tokens, strayOffset: offset };
    offset = end;
  }
  return { tokens, strayOffset: undefined };
}

export function tokenize(source: string): IToken[] {
  const { tokens, strayOffset } = scan(source);
  chargeCompilation(tokens.length * TOKEN_COST + source.length * CHARACTER_COST);
  if (strayOffset !== undefined) throw strayTextFault(source, strayOffset);
  return tokens;
}
