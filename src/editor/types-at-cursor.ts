// Finds the types of the finished pieces of an unfinished text, by checking each piece alone.
import type { IToken } from 'chevrotain';
import type { Config } from '../api/config.js';
import {
  CloseBracket,
  CloseParen,
  Comma,
  Dot,
  NumberLiteral,
  OpenBracket,
  OpenParen,
  QuotedName,
  Word,
} from '../lexer/tokens.js';
import { CLAUSE_WORDS } from '../parser/operators.js';
import { keywordOf } from '../parser/token-reader.js';
import { attempt } from '../runtime/fault.js';
import { ArrayType, baseType, type DataType, MapType, TupleType } from '../types/index.js';
import { parseType } from '../types/type-names.js';
import { check } from './check.js';

/** Indexes of tokens; `end` is past the last. */
interface Range {
  readonly start: number;
  end: number;
}

/** A pair of brackets, which need not be closed. */
interface Group {
  readonly opener: number;
  readonly items: Range[];
}

const NAMES = [Word, QuotedName, NumberLiteral];

/** Whether a token is a keyword that an operand follows. */
export function precedesOperand(token: IToken): boolean {
  const word = keywordOf(token);
  return word !== 'END' && (CLAUSE_WORDS.has(word) || /^(?:NOT|CASE|INTERVAL)$/.test(word));
}

const elementOf = (type: DataType | undefined) => (type instanceof ArrayType ? baseType(type.element) : undefined);

/** The fields that the elements of any declared array have. */
function anyElement(types: Iterable<DataType>): DataType {
  const fields = new Map<string, DataType>();
  function gather(type: DataType): void {
    const element = elementOf(type);
    if (element instanceof TupleType)
      for (const [i, name] of element.names?.entries() ?? []) fields.set(name, element.elements[i]);
    if (type instanceof TupleType) for (const part of type.elements) gather(baseType(part));
  }
  for (const type of types) gather(baseType(type));
  return new TupleType([...fields.values()], [...fields.keys()]);
}

export class TypesAtCursor {
  /** The declared variables, and the parameters of the lambdas around the cursor. */
  readonly variables: Map<string, DataType>;
  /** The brackets around the cursor, the outermost first. */
  readonly around: Group[] = [];
  private readonly openerOf = new Map<number, number>();

  /** `cursor` is the number of tokens before the word that is being typed. */
  constructor(
    private readonly source: string,
    private readonly tokens: readonly IToken[],
    cursor: number,
    private readonly config: Config,
  ) {
    this.variables = new Map(config.variables);
    this.findGroups(cursor);
    for (const group of this.around.slice(0, config.limits.maxDepth)) this.declareParameters(group, cursor);
  }

  private findGroups(cursor: number): void {
    const open: Group[] = [];
    for (let at = 0; at <= this.tokens.length; at++) {
      if (at === cursor) for (const group of open) this.around.push(group);
      const kind = this.tokens[at]?.tokenType;
      const group = open.at(-1);
      const item = { start: at + 1, end: this.tokens.length };
      if (kind === OpenParen || kind === OpenBracket) open.push({ opener: at, items: [item] });
      else if (group && (kind === Comma || kind === CloseParen || kind === CloseBracket)) {
        group.items[group.items.length - 1].end = at;
        if (kind === Comma) group.items.push(item);
        else this.openerOf.set(at, (open.pop() as Group).opener);
      }
    }
  }

  private declareParameters({ opener, items }: Group, cursor: number): void {
    const current = items.findIndex(({ end }) => cursor <= end);
    let arrow = items[current].start;
    const names: string[] = [];
    for (; arrow < cursor && keywordOf(this.tokens[arrow]) !== '->'; arrow++) {
      const { tokenType, image } = this.tokens[arrow];
      if (tokenType === Word) names.push(image);
      else if (tokenType !== Comma && tokenType !== CloseParen && arrow > items[current].start) return;
    }
    if (arrow === cursor) return;
    // A fold's first parameter is its accumulator, and its last argument the start of that.
    const isFold = this.tokens[opener - 1]?.image === 'arrayFold';
    const collections = items.slice(current + 1, current + 2 + names.length).map((item) => this.typeOf(item));
    let types = collections.flatMap((type) => (type instanceof MapType ? type.parts : (elementOf(type) ?? [])));
    // The array is written after its lambda, so often it is not there yet.
    if (types.length === 0) types = [anyElement(this.variables.values())];
    else if (!isFold && types.length === 1 && names.length > 1 && types[0] instanceof TupleType)
      types = [...types[0].elements];
    for (const name of names) this.variables.delete(name);
    for (const [i, name] of names.slice(isFold ? 1 : 0, types.length + Number(isFold)).entries())
      this.variables.set(name, types[i]);
  }

  private typeOf({ start, end }: Range): DataType | undefined {
    if (start >= end) return undefined;
    const last = this.tokens[end - 1];
    const text = this.source.slice(this.tokens[start].startOffset, last.startOffset + last.image.length);
    const { type } = check(text, { ...this.config, variables: this.variables });
    return type === undefined
      ? undefined
      : attempt(() => baseType(parseType(type, this.config.timezone, this.config.registry.types)));
  }

  /** The type of the name, call, field or element that ends before the token `end`. */
  operandBefore(end: number): DataType | undefined {
    let start = end;
    for (;;) {
      const opener = this.openerOf.get(start - 1);
      const token = this.tokens[start - 1];
      if (opener !== undefined) start = opener;
      else if (NAMES.includes(token?.tokenType) && !precedesOperand(token)) {
        if (this.tokens[--start - 1]?.tokenType !== Dot) break;
        start--;
      } else break;
    }
    return this.typeOf({ start, end });
  }
}
