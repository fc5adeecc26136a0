import { EOF } from 'chevrotain';
import { unquote } from '../lexer/literals.js';
import {
  CloseBracket,
  CloseParen,
  Comma,
  Heredoc,
  NumberLiteral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  Operator,
  QuotedName,
  StringLiteral,
  Word,
} from '../lexer/tokens.js';
import { chargeCompilation } from '../runtime/limits.js';
import type { Node } from './ast.js';
import { type IntervalUnit, intervalNode, intervalsFromRange, intervalsFromText, intervalUnitOf } from './intervals.js';
import { KEYWORD_CALLS, keywordCallNode } from './keyword-calls.js';
import { aliasNode, callNode, nullNode, stringNode } from './nodes.js';
import { CLAUSE_WORDS, OPERATORS_BY_FIRST_TOKEN } from './operators.js';
import { TypeGrammar } from './type-grammar.js';
import { formatTypeSyntax } from './type-syntax.js';

const LOOK_AHEAD_COST = 30;
const OPERAND_STARTS = [Word, QuotedName, NumberLiteral, StringLiteral, Heredoc, OpenParen, OpenBrace];
const ARGUMENT_SEPARATORS = new Set(['FROM', 'FOR', 'PLACING']);
const TRIM_SIDES = new Set(['BOTH', 'LEADING', 'TRAILING']);

/** The rules for the forms that a keyword opens. Where the form does not follow, the keyword is a plain name. */
export abstract class KeywordGrammar extends TypeGrammar {
  protected abstract readonly expression: (minimumPrecedence?: number) => Node;
  protected abstract readonly aliased: () => Node;
  /** `expression` without the cost of a rule. */
  protected abstract climb(minimumPrecedence: number): Node;

  protected atKeywordForm(): boolean {
    const word = this.keyword();
    switch (word) {
      case 'CASE':
        return this.keyword(2) === 'WHEN' || this.startsOperand(2) || this.operandEndsAt((next) => next === 'WHEN');
      case 'INTERVAL':
        return (
          this.at(StringLiteral, 2) || this.at(NumberLiteral, 2) || this.operandEndsAt((next) => !!intervalUnitOf(next))
        );
      case 'DATE':
      case 'TIMESTAMP':
        return this.at(StringLiteral, 2);
      default:
        return this.at(OpenParen, 2) && (word === 'CAST' || KEYWORD_CALLS.has(word));
    }
  }

  /** Where `atKeywordForm`. */
  protected keywordForm(): Node {
    const word = this.keyword();
    if (word === 'CASE') return this.caseForm();
    if (word === 'INTERVAL') return this.SUBRULE(this.interval);
    return this.SUBRULE(word === 'CAST' ? this.cast : this.at(StringLiteral, 2) ? this.dateLiteral : this.keywordCall);
  }

  private caseForm(): Node {
    const start = this.CONSUME(Word).startOffset;
    const args: Node[] = [];
    const clause = (word: string) => {
      this.consumeKeyword(word);
      return this.climb(0);
    };
    if (this.keyword() !== 'WHEN' && this.atExpression()) args.push(this.climb(0));
    const name = args.length > 0 ? 'caseWithExpression' : 'multiIf';
    do args.push(clause('WHEN'), clause('THEN'));
    while (this.keyword() === 'WHEN');
    args.push(this.keyword() === 'ELSE' ? clause('ELSE') : nullNode(this.nextSpan));
    this.consumeKeyword('END');
    return callNode(name, args, this.spanFrom(start));
  }

  private readonly interval = this.RULE('interval', (): Node => {
    const start = this.CONSUME(Word).startOffset;
    const isWholeText = this.at(StringLiteral) && /[a-z]/i.test(this.LA(1).image) && !intervalUnitOf(this.keyword(2));
    return this.OR([
      {
        GATE: () => isWholeText,
        ALT: () => {
          const text = this.stringLiteral();
          return this.ACTION(() => intervalsFromText(text, this.spanFrom(start)));
        },
      },
      {
        ALT: () => {
          const count = this.SUBRULE(this.expression);
          const unit = this.intervalUnit();
          const lastUnit = this.OPTION({
            GATE: () => this.keyword() === 'TO',
            DEF: () => {
              this.consumeKeyword('TO');
              return this.intervalUnit();
            },
          });
          const span = this.spanFrom(start);
          return this.ACTION(() =>
            lastUnit ? intervalsFromRange(count, unit, lastUnit, span) : intervalNode(count, unit, span),
          );
        },
      },
    ]);
  });

  private readonly dateLiteral = this.RULE('dateLiteral', (): Node => {
    const name = this.keyword() === 'DATE' ? 'toDate' : 'toDateTime';
    const start = this.CONSUME(Word).startOffset;
    return callNode(name, [this.stringLiteral()], this.spanFrom(start));
  });

  private readonly cast = this.RULE('cast', (): Node => {
    const start = this.CONSUME(Word).startOffset;
    const args: Node[] = [];
    this.CONSUME(OpenParen);
    args.push(this.SUBRULE(this.keywordArgument, { ARGS: [true] }));
    this.OPTION({
      GATE: () => this.keyword() === 'AS',
      DEF: () => {
        this.consumeKeyword('AS');
        args.push(this.typeLiteral());
      },
    });
    this.MANY(() => {
      this.CONSUME(Comma);
      args.push(this.SUBRULE(this.keywordArgument));
    });
    this.CONSUME(CloseParen);
    return callNode('CAST', args, this.spanFrom(start));
  });

  private readonly keywordCall = this.RULE('keywordCall', (): Node => {
    const { image: name, startOffset: start } = this.CONSUME(Word);
    this.CONSUME(OpenParen);
    const side = this.OPTION({
      GATE: () => TRIM_SIDES.has(this.keyword()) && this.startsOperand(2),
      DEF: () => this.CONSUME(Word).image.toUpperCase(),
    });
    const args: Node[] = [];
    const separators: string[] = [];
    this.OPTION2(() => args.push(this.SUBRULE(this.keywordArgument)));
    this.MANY({
      GATE: () => args.length > 0 && (this.at(Comma) || ARGUMENT_SEPARATORS.has(this.keyword())),
      DEF: () => {
        separators.push(this.keyword() || ',');
        this.OR([{ ALT: () => this.CONSUME(Comma) }, { ALT: () => this.CONSUME(Word) }]);
        args.push(this.SUBRULE(this.keywordArgument));
      },
    });
    this.CONSUME(CloseParen);
    return this.ACTION(() =>
      keywordCallNode({ name, args, separators: separators.join(' '), side, span: this.spanFrom(start) }),
    );
  });

  /** In these forms alone an alias needs no AS. Before a type, AS is the cast's own unless more follows the name. */
  private readonly keywordArgument = this.RULE('keywordArgument', (beforeType?: boolean): Node => {
    const start = this.offset;
    const expression = this.SUBRULE(this.expression);
    const name = this.OPTION({
      GATE: () =>
        this.keyword() === 'AS'
          ? !beforeType || this.keyword(3) === 'AS' || this.at(Comma, 3)
          : !CLAUSE_WORDS.has(this.keyword()),
      DEF: () => {
        this.OPTION2({ GATE: () => this.keyword() === 'AS', DEF: () => this.CONSUME(Word) });
        return this.SUBRULE(this.name);
      },
    });
    return name === undefined ? expression : aliasNode(name, expression, this.spanFrom(start));
  });

  protected stringLiteral(): Node {
    const { image, startOffset } = this.CONSUME(StringLiteral);
    return stringNode(unquote(image), this.spanFrom(startOffset));
  }

  protected typeText(): string {
    const syntax = this.SUBRULE(this.type);
    return this.ACTION(() => formatTypeSyntax(syntax));
  }

  /** A type, as the string that CAST takes. */
  protected typeLiteral(): Node {
    const start = this.offset;
    return stringNode(this.typeText(), this.spanFrom(start));
  }

  private intervalUnit(): IntervalUnit {
    const unit = this.ACTION(() => {
      const found = intervalUnitOf(this.keyword());
      if (!found) throw this.unexpected('a unit such as DAY');
      return found;
    });
    this.CONSUME(Word);
    return unit;
  }

  /** Any operator counts, so that one which is no sign is reported as the place of a missing expression. */
  protected atExpression(): boolean {
    return OPERAND_STARTS.includes(this.LA(1).tokenType) || this.at(OpenBracket) || this.at(Operator);
  }

  protected startsOperand(ahead: number): boolean {
    const word = this.keyword(ahead);
    const isOperator = CLAUSE_WORDS.has(word) || OPERATORS_BY_FIRST_TOKEN.has(word);
    return !isOperator && OPERAND_STARTS.includes(this.LA(ahead).tokenType);
  }

  /** Whether the next word is followed by an operand, and that by a word that passes `test`. */
  private operandEndsAt(test: (word: string) => boolean): boolean {
    const opening = this.keyword();
    if (this.at(Operator, 2) && !/^[-−+]$/.test(this.keyword(2))) return false;
    let depth = 0;
    for (let ahead = 2; !this.at(EOF, ahead); ahead++) {
      chargeCompilation(LOOK_AHEAD_COST);
      const word = this.keyword(ahead);
      if (this.at(OpenParen, ahead) || this.at(OpenBracket, ahead) || (word === 'CASE' && opening !== word)) depth++;
      else if (this.at(CloseParen, ahead) || this.at(CloseBracket, ahead) || word === 'END') depth--;
      else if (depth === 0) {
        const followsOperand = ahead > 2 && !this.at(Operator, ahead - 1) && !CLAUSE_WORDS.has(this.keyword(ahead - 1));
        if ((followsOperand || this.keyword(ahead - 1) === 'END') && test(word)) return true;
        if (this.at(Comma, ahead) || word === opening || /^(?:AS|AND|OR|WHEN|THEN|ELSE)$/.test(word)) return false;
      }
      if (depth < 0) return false;
    }
    return false;
  }
}
