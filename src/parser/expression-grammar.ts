import type { IOrAlt, TokenType } from 'chevrotain';
import { readNumber, unquote } from '../lexer/literals.js';
import {
  CloseBrace,
  CloseBracket,
  CloseParen,
  Colon,
  Comma,
  Dot,
  DoubleColon,
  Heredoc,
  NumberLiteral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  Operator,
  PathMark,
  QuotedName,
  Semicolon,
  StringLiteral,
  Word,
} from '../lexer/tokens.js';
import { Fault } from '../runtime/fault.js';
import { checkDepth } from '../runtime/limits.js';
import type { Node } from './ast.js';
import { KeywordGrammar } from './keyword-grammar.js';
import { aliasNode, callNode, lambdaNode, stringNode, syntaxFault } from './nodes.js';
import { type InfixOperator, OPERATORS_BY_FIRST_TOKEN, Precedence } from './operators.js';
import { arrayOfObjects, type PathMark as Mark, markedPart } from './path-parts.js';
import { binaryNode, castSource, functionCallNode, suffixNode, wordLiteral } from './rewrites.js';

const isMinus = (text: string) => text === '-' || text === '−';

/**
 * The rules for operators, by precedence climbing, and for operands. What may follow an operand is tested with plain
 * `if` and `while`: Chevrotain needs to know only how a rule can begin, and its OPTION and MANY cost far more.
 */
export class ExpressionGrammar extends KeywordGrammar {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readonly wholeExpression = this.RULE('wholeExpression', () =>
    this.topRule(() => {
      if (this.atQuantifier()) this.consumeAny();
      const node = this.withAlias();
      while (this.at(Semicolon)) this.CONSUME(Semicolon);
      return node;
    }),
  );

  /** Text cut from a SELECT may start with DISTINCT or ALL, which change nothing for one row. Both can be names too. */
  private atQuantifier(): boolean {
    const word = this.keyword();
    if (word !== 'DISTINCT' && word !== 'ALL') return false;
    return this.startsOperand(2) && !this.at(OpenParen, 2) && !this.at(OpenBracket, 2);
  }

  protected readonly aliased: () => Node = this.RULE('aliased', () => this.withAlias());

  private withAlias(): Node {
    const start = this.offset;
    const expression = this.climb(0);
    if (this.keyword() !== 'AS') return expression;
    this.CONSUME(Word);
    return aliasNode(this.SUBRULE(this.name), expression, this.spanFrom(start));
  }

  protected readonly expression: (minimumPrecedence?: number) => Node = this.RULE('expression', (minimum = 0) =>
    this.climb(minimum),
  );

  protected climb(minimum: number): Node {
    this.descend('the expression');
    const start = this.offset;
    let node = this.operand(start);
    for (let operator = this.infixAhead(); operator && operator.precedence >= minimum; operator = this.infixAhead()) {
      node = this.infix(operator, node, start);
    }
    this.ascend();
    return node;
  }

  private infixAhead(): InfixOperator | undefined {
    const keyword = this.keyword();
    const candidates = keyword === '' ? undefined : OPERATORS_BY_FIRST_TOKEN.get(keyword);
    if (candidates?.[0].tokens.length === 1) return candidates[0];
    return candidates?.find(({ tokens }) => tokens.every((text, i) => this.keyword(i + 1) === text));
  }

  /** Reads an operator and what follows it. The operator table, not the grammar, says what that is. */
  private infix(operator: InfixOperator, left: Node, start: number): Node {
    const { tokens, name, precedence, form } = operator;
    for (let i = 0; i < tokens.length; i++) this.consumeAny();
    if (form === 'suffix') return suffixNode(operator, left, this.spanFrom(start));
    if (form === 'lambda') return lambdaNode(left, this.climb(precedence), this.spanFrom(start));
    const args = [left, this.climb(form === 'conditional' ? precedence : precedence + 1)];
    switch (form) {
      case 'conditional':
        this.CONSUME(Colon);
        return callNode(name, [...args, this.climb(precedence)], this.spanFrom(start));
      case 'between': {
        this.consumeKeyword('AND');
        const high = this.climb(precedence + 1);
        return {
          kind: 'between',
          negated: tokens[0] === 'NOT',
          value: left,
          low: args[1],
          high,
          span: this.spanFrom(start),
        };
      }
      case 'chain':
        while (this.keyword() === tokens[0]) {
          this.consumeAny();
          args.push(this.climb(precedence + 1));
        }
        return callNode(name, args, this.spanFrom(start));
      default:
        if (this.keyword() === 'ESCAPE' && /like$/i.test(name)) {
          this.CONSUME(Word);
          args.push(this.stringLiteral());
        }
        return binaryNode(operator, args, this.spanFrom(start));
    }
  }

  /** The usual operands are read without entering a rule, which costs more than they do. */
  private operand(start: number): Node {
    let node: Node;
    if (this.at(Word)) node = this.word();
    else if (this.at(NumberLiteral)) node = this.numberLiteral(start, false);
    else node = this.at(StringLiteral) ? this.stringLiteral() : this.SUBRULE(this.primary);
    while (this.at(OpenBracket) || this.at(Dot) || this.at(DoubleColon))
      node = this.SUBRULE(this.postfix, { ARGS: [node, start] });
    return node;
  }

  private readonly primary: () => Node = this.RULE('primary', () => this.OR(this.operandForms));

  private readonly operandForms: IOrAlt<Node>[] = [
    { ALT: () => this.word() },
    { ALT: () => this.numberLiteral(this.offset, false) },
    { ALT: () => this.stringLiteral() },
    { ALT: () => this.SUBRULE(this.parenthesized) },
    { ALT: () => this.SUBRULE(this.array) },
    { ALT: () => this.SUBRULE(this.signed) },
    { ALT: () => this.SUBRULE(this.parameter) },
    {
      ALT: () => {
        const { image, startOffset } = this.CONSUME(Heredoc);
        return stringNode(unquote(image), this.spanFrom(startOffset));
      },
    },
    {
      ALT: () => {
        const { image, startOffset } = this.CONSUME(QuotedName);
        return this.named(unquote(image), startOffset);
      },
    },
  ];

  private readonly postfix = this.RULE(
    'postfix',
    (node: Node, start: number): Node =>
      this.OR([
        {
          ALT: () => {
            this.CONSUME(OpenBracket);
            const index = this.SUBRULE(this.aliased);
            this.CONSUME(CloseBracket);
            return callNode('arrayElement', [node, index], this.spanFrom(start));
          },
        },
        {
          ALT: () => {
            this.CONSUME(Dot);
            const fieldStart = this.offset;
            const field = this.OR2({
              ERR_MSG: 'a name or a position',
              DEF: [
                { ALT: () => stringNode(this.SUBRULE(this.name), this.spanFrom(fieldStart)) },
                { ALT: () => this.numberLiteral(fieldStart, false) },
                {
                  ALT: () => {
                    this.consumeKeyword('-');
                    return this.numberLiteral(fieldStart, true);
                  },
                },
              ],
            });
            return callNode('tupleElement', [node, field], this.spanFrom(start));
          },
        },
        {
          ALT: () => {
            const value = this.ACTION(() => castSource(node, this.source, this.spanFrom(start)));
            this.CONSUME(DoubleColon);
            return callNode('CAST', [value, this.typeLiteral()], this.spanFrom(start));
          },
        },
      ]),
  );

  private readonly signed = this.RULE('signed', (): Node => {
    const start = this.offset;
    const sign = this.keyword();
    this.ACTION(() => {
      if (sign !== '+' && !isMinus(sign)) throw this.unexpected('an expression');
    });
    this.CONSUME(Operator);
    return this.OR([
      // The sign belongs to a number, which makes -128 an Int8.
      { ALT: () => this.numberLiteral(start, isMinus(sign)) },
      {
        ALT: () => {
          const operand = this.climb(Precedence.postfix);
          return sign === '+' ? operand : callNode('negate', [operand], this.spanFrom(start));
        },
      },
    ]);
  });

  private numberLiteral(start: number, negative: boolean): Node {
    const { image } = this.CONSUME(NumberLiteral);
    const { type, value } = readNumber(image, negative);
    if (type === 'float' && value.endsWith('inf'))
      throw syntaxFault('This number is too large for a Float64', this.spanFrom(start));
    return { kind: 'literal', type, value, span: this.spanFrom(start) };
  }

  /** A keyword form, a literal such as NULL, a call or an identifier. */
  private word(): Node {
    if (this.atKeywordForm()) return this.keywordForm();
    this.refuseQuery();
    const keyword = this.keyword();
    const { image, startOffset: start } = this.CONSUME(Word);
    // With empty parentheses it is the function, and the binder reports the arguments.
    if (keyword === 'NOT' && !(this.at(OpenParen) && this.at(CloseParen, 2))) {
      return callNode('not', [this.climb(Precedence.not)], this.spanFrom(start));
    }
    return wordLiteral(keyword, this.spanFrom(start)) ?? this.named(image, start);
  }

  private refuseQuery(): void {
    const word = this.keyword();
    const opensQuery =
      word === 'SELECT' ? this.startsOperand(2) || this.keyword(2) === '*' : word === 'WITH' && this.startsOperand(2);
    if (opensQuery) {
      throw new Fault('SYNTAX_ERROR', 'Only scalar expressions are supported, not queries or subqueries', {
        span: this.nextSpan,
        hint: `Leave out ${word} and pass the data as variables.`,
      });
    }
  }

  /** A call or an identifier, after its first name. */
  private named(name: string, start: number): Node {
    if (this.at(OpenParen))
      return functionCallNode(name, this.SUBRULE(this.callArguments, { ARGS: [name] }), this.spanFrom(start));
    const parts = [name];
    for (let part = this.nextPart(parts); part !== undefined; part = this.nextPart(parts))
      checkDepth(parts.push(part), 'the name', this.spanFrom(start));
    return { kind: 'identifier', parts, span: this.spanFrom(start) };
  }

  private nextPart(before: readonly string[]): string | undefined {
    let dimensions = 0;
    for (; before.length > 1 && this.at(OpenBracket) && this.at(CloseBracket, 2); dimensions++) {
      this.consumeAny();
      this.consumeAny();
    }
    if (dimensions > 0) return markedPart(':', arrayOfObjects(dimensions));
    if (!this.at(Dot)) return undefined;
    const isMarked = this.at(Colon, 2) || this.at(PathMark, 2);
    if (!(isMarked || this.at(Word, 2) || this.at(QuotedName, 2))) return undefined;
    this.CONSUME(Dot);
    return isMarked ? markedPart(this.consumeAny().image as Mark, this.SUBRULE(this.name)) : this.SUBRULE(this.name);
  }

  private readonly callArguments = this.RULE('callArguments', (name?: string): Node[] => {
    this.CONSUME(OpenParen);
    // count(*) gets as far as the message about aggregates.
    if (this.keyword() === '*' && name?.toLowerCase() === 'count') this.CONSUME(Operator);
    return this.listUntil(CloseParen);
  });

  private listUntil(closer: TokenType): Node[] {
    const items: Node[] = [];
    if (this.atExpression()) items.push(this.withAlias());
    while (items.length > 0 && this.at(Comma)) {
      this.CONSUME(Comma);
      items.push(this.withAlias());
    }
    this.CONSUME(closer);
    return items;
  }

  private readonly parenthesized = this.RULE('parenthesized', (): Node => {
    const start = this.CONSUME(OpenParen).startOffset;
    const items: Node[] = [];
    let isTuple = false;
    if (this.atExpression()) items.push(this.withAlias());
    while (items.length > 0 && this.at(Comma)) {
      this.CONSUME(Comma);
      isTuple = true;
      if (this.atExpression() || this.at(Comma)) items.push(this.withAlias());
    }
    this.CONSUME(CloseParen);
    return items.length === 1 && !isTuple ? items[0] : callNode('tuple', items, this.spanFrom(start));
  });

  private readonly array = this.RULE('array', (): Node => {
    const start = this.CONSUME(OpenBracket).startOffset;
    return callNode('array', this.listUntil(CloseBracket), this.spanFrom(start));
  });

  private readonly parameter = this.RULE('parameter', (): Node => {
    const start = this.CONSUME(OpenBrace).startOffset;
    const name = this.CONSUME(Word).image;
    this.CONSUME(Colon);
    const type = this.typeText();
    this.CONSUME(CloseBrace);
    return { kind: 'parameter', name, type, span: this.spanFrom(start) };
  });
}
