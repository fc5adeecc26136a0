import { floatFromText, readNumber, unquote } from '../lexer/literals.js';
import {
  CloseParen,
  Comma,
  Dot,
  NumberLiteral,
  OpenParen,
  Operator,
  QuotedName,
  StringLiteral,
  Word,
} from '../lexer/tokens.js';
import { TokenReader } from './token-reader.js';
import { isJsonName, type TypeArgument, type TypeSyntax } from './type-syntax.js';

const TYPE_SUFFIXES = new Set(['PRECISION', 'SIGNED', 'UNSIGNED', 'VARYING', 'LARGE', 'OBJECT']);
const QUOTED_WORD = /^.[A-Za-z_]\w*.$/;

/** The rules for type names. */
export abstract class TypeGrammar extends TokenReader {
  readonly wholeType = this.RULE('wholeType', () => this.topRule(() => this.SUBRULE(this.type)));

  protected readonly type: () => TypeSyntax = this.RULE('type', (): TypeSyntax => {
    this.descend('the type');
    let name = this.OR({
      ERR_MSG: 'a type',
      DEF: [
        { ALT: () => this.CONSUME(Word).image },
        // The name is written out again without its quotes, so it must be one word.
        { GATE: () => QUOTED_WORD.test(this.LA(1).image), ALT: () => unquote(this.CONSUME(QuotedName).image) },
      ],
    });
    const suffix = {
      GATE: () => this.continuesTypeName(0),
      DEF: () => {
        name += ` ${this.CONSUME(Word).image}`;
      },
    };
    this.MANY(suffix);
    const args = this.OPTION(() => {
      const list: TypeArgument[] = [];
      this.CONSUME(OpenParen);
      this.MANY3({
        GATE: () => list.length === 0 || this.at(Comma, 0),
        DEF: () => {
          list.push(this.SUBRULE(this.typeArgument, { ARGS: [isJsonName(name)] }));
          this.OPTION2(() => this.CONSUME(Comma));
        },
      });
      this.CONSUME(CloseParen);
      return list;
    });
    // MySQL writes INT(11) UNSIGNED.
    this.MANY2(suffix);
    this.ascend();
    return { kind: 'type', name, args };
  });

  private readonly typeArgument = this.RULE(
    'typeArgument',
    (isInJson?: boolean): TypeArgument =>
      this.OR<TypeArgument>({
        ERR_MSG: 'a type, a number or a string',
        DEF: [
          { ALT: () => ({ kind: 'number', value: this.SUBRULE(this.signedNumber) }) },
          {
            ALT: () => {
              const { image } = this.CONSUME(StringLiteral);
              const assigned = this.OPTION(() => {
                this.consumeKeyword('=');
                return this.SUBRULE(this.signedNumber);
              });
              return { kind: 'string', value: unquote(image), assigned };
            },
          },
          {
            GATE: () => this.keyword(2) === '=',
            ALT: () => {
              const { image: name } = this.CONSUME(Word);
              this.consumeKeyword('=');
              return { kind: 'setting', name, value: this.SUBRULE(this.signedNumber) };
            },
          },
          { GATE: () => isInJson === true, ALT: () => this.SUBRULE(this.jsonArgument) },
          {
            GATE: () => this.at(Word, 2) || this.at(QuotedName, 2),
            ALT: () => this.labelledType(unquote(this.CONSUME(QuotedName).image)),
          },
          {
            GATE: () => this.at(QuotedName, 2) || (this.at(Word, 2) && !this.continuesTypeName(1)),
            ALT: () => this.labelledType(this.CONSUME(Word).image),
          },
          { ALT: () => this.SUBRULE(this.type) },
        ],
      }),
  );

  private readonly jsonArgument = this.RULE('jsonArgument', (): TypeArgument => {
    if (this.keyword() !== 'SKIP') return this.labelledType(this.SUBRULE(this.path));
    this.CONSUME(Word);
    const isPattern = this.keyword() === 'REGEXP' && this.at(StringLiteral, 2);
    if (isPattern) this.CONSUME(Word);
    return { kind: 'skip', isPattern, value: isPattern ? unquote(this.consumeAny().image) : this.SUBRULE(this.path) };
  });

  private readonly path = this.RULE('path', (): string => {
    const parts: string[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: Dot, ERR_MSG: 'a path', DEF: () => parts.push(this.SUBRULE(this.name)) });
    return parts.join('.');
  });

  protected readonly name = this.RULE('name', (): string =>
    this.OR({
      ERR_MSG: 'a name',
      DEF: [{ ALT: () => this.CONSUME(Word).image }, { ALT: () => unquote(this.CONSUME(QuotedName).image) }],
    }),
  );

  private readonly signedNumber = this.RULE('signedNumber', (): number => {
    const sign = this.OPTION({ GATE: () => /^[-+]$/.test(this.keyword()), DEF: () => this.CONSUME(Operator).image });
    const { image } = this.CONSUME(NumberLiteral);
    return this.ACTION(() => floatFromText(readNumber(image, sign === '-').value));
  });

  private labelledType(label: string): TypeSyntax {
    return { ...this.SUBRULE(this.type), label };
  }

  private continuesTypeName(ahead: number): boolean {
    return (
      TYPE_SUFFIXES.has(this.keyword(ahead + 1)) ||
      (this.keyword(ahead) === 'NATIONAL' && /^CHAR/.test(this.keyword(ahead + 1)))
    );
  }
}
