import { EmbeddedActionsParser, EOF, type IToken, type TokenType } from 'chevrotain';
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { interned } from '../algorithms/caches/interned.js';
import { Operator, VOCABULARY, Word } from '../lexer/tokens.js';
import { excerpt, type Fault, type Span } from '../runtime/fault.js';
import { checkDepth, current } from '../runtime/limits.js';
import { likelyMend } from './likely-mend.js';
import { lookaheadOnDemand } from './lookahead.js';
import { syntaxFault } from './nodes.js';

const LONGEST_KEYWORD = 24;
const keywords = new BoundedCache<string, string>(1024);
const toKeyword = (image: string) => interned(image.toUpperCase());

/** A word in upper case or an operator as written; '' for any other token, and for a word too long to be a keyword. */
export function keywordOf(token: IToken): string {
  if (token.tokenType !== Word && token.tokenType !== Operator) return '';
  token.payload ??= token.image.length <= LONGEST_KEYWORD ? keywords.getOrCreate(token.image, toKeyword) : '';
  return token.payload;
}

/** What the grammars share: looking ahead, spans, depth and syntax errors. */
export abstract class TokenReader extends EmbeddedActionsParser {
  protected source = '';
  private depth = 0;

  constructor() {
    const expected = (what: string): never => {
      throw this.unexpected(what);
    };
    super(VOCABULARY, {
      // Keywords share one token type and are told apart by gates, which the validator would call ambiguous.
      skipValidations: true,
      maxLookahead: 1,
      lookaheadStrategy: lookaheadOnDemand(),
      errorMessageProvider: {
        buildMismatchTokenMessage: ({ expected: type }) => expected(type.LABEL ?? type.name),
        buildNotAllInputParsedMessage: () => expected('an operator or the end'),
        buildNoViableAltMessage: ({ customUserDescription }) => expected(customUserDescription ?? 'an expression'),
        buildEarlyExitMessage: ({ customUserDescription }) => expected(customUserDescription ?? 'an expression'),
      },
    });
  }

  /** Runs a top rule over the tokens of `source`. */
  read<T>(source: string, tokens: IToken[], rule: () => T): T {
    this.source = source;
    this.depth = 0;
    this.input = tokens;
    try {
      return rule.call(this);
    } catch (thrown) {
      throw this.firstFault ?? thrown;
    } finally {
      this.firstFault = undefined;
      this.source = '';
    }
  }

  /** Chevrotain reports leftover input while a fault unwinds; the fault is what the user must see. */
  private firstFault: unknown;

  protected topRule<T>(body: () => T): T {
    try {
      return body();
    } catch (thrown) {
      this.firstFault = thrown;
      throw thrown;
    }
  }

  protected at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === type;
  }

  protected keyword(ahead = 1): string {
    return keywordOf(this.LA(ahead));
  }

  protected consumeKeyword(word: string): void {
    if (!this.RECORDING_PHASE && this.keyword() !== word) throw this.unexpected(word);
    this.CONSUME(word >= 'A' && word < '[' ? Word : Operator);
  }

  /** Consumes the next token, which the caller has already looked at. */
  protected consumeAny(): IToken {
    return this.CONSUME(this.LA(1).tokenType);
  }

  protected get offset(): number {
    const next = this.LA(1);
    return next.tokenType === EOF ? this.source.length : next.startOffset;
  }

  /** From `start` to the end of the last token consumed. */
  protected spanFrom(start: number): Span {
    const last = this.LA(0);
    return { start, end: last.startOffset + last.image.length };
  }

  protected get nextSpan(): Span {
    return { start: this.offset, end: this.offset + this.LA(1).image.length };
  }

  protected descend(what: string): void {
    if (!this.RECORDING_PHASE && ++this.depth > current.limits.maxDepth) checkDepth(this.depth, what, this.nextSpan);
  }

  protected ascend(): void {
    this.depth--;
  }

  protected unexpected(expected: string): Fault {
    const found = this.at(EOF) ? 'the text ends' : `found '${excerpt(this.LA(1).image)}'`;
    const mend = likelyMend(this.input, this.input.indexOf(this.LA(1)));
    return syntaxFault(`Expected ${expected}, but ${found}`, this.nextSpan, mend);
  }
}
