// Writes an AST as canonical text. Everything that came from outside is quoted or checked, so text stays text.
import { quoteForSource } from '../lexer/literals.js';
import { attempt, Fault } from '../runtime/fault.js';
import { chargeCompilation, checkArrayLength, checkDepth, checkStringLength } from '../runtime/limits.js';
import type { CallNode, LiteralNode, Node } from './ast.js';
import { KEYWORD_CALLS } from './keyword-calls.js';
import { isCallOf, stringValueOf } from './nodes.js';
import { CLAUSE_WORDS, INFIX_OPERATORS, type InfixOperator, Precedence } from './operators.js';
import { parseTypeSyntax } from './parse.js';
import { arrayOfObjects, readMarkedPart } from './path-parts.js';
import { formatTypeSyntax } from './type-syntax.js';

interface Written {
  readonly text: string;
  /** That of its outermost operator. */
  readonly precedence: number;
}

const NODE_COST = 200;
/** Each level copies the text below it. */
const CHARACTERS_PER_UNIT = 4;
const QUOTING_COST = 20;
const ALIAS = 0;
const OPERAND = Precedence.postfix + 1;

const OPERATORS = new Map<string, InfixOperator>();
for (const operator of INFIX_OPERATORS.toReversed()) {
  // These read better as calls, or have no operator that gives exactly their tree.
  if (!/^(?:lambda|if|between|notBetween|toTimeZone|match|intDiv)$/.test(operator.name))
    OPERATORS.set(operator.name, operator);
}

/** Words that this grammar or ClickHouse's could read as something other than a name. */
const RESERVED = new Set([
  ...CLAUSE_WORDS,
  ...'NULL TRUE FALSE INF INFINITY NAN NOT CASE INTERVAL SELECT WITH DISTINCT ALL ANY SOME TOP GLOBAL AT TO BOTH LEADING TRAILING EXISTS'.split(
    ' ',
  ),
]);
const NEVER_CALLED_BARE = /^(?:NULL|TRUE|FALSE|INF|INFINITY|NAN|NOT|CASE|INTERVAL|SELECT|WITH)$/i;
const isWord = (name: string) => /^[A-Za-z_]\w*$/.test(name);

export const formatName = (name: string): string =>
  isWord(name) && !RESERVED.has(name.toUpperCase()) ? name : quoteForSource(name, '`');

const malformed = (): Fault => new Fault('BAD_ARGUMENTS', 'This is no AST that parse gives');
const operand = (text: string): Written => ({ text, precedence: OPERAND });

const isShapedLikeNode = (node: Node | undefined): boolean =>
  typeof node === 'object' && node !== null && (node.kind !== 'call' || typeof node.name === 'string');

function isListOf<T>(list: readonly T[], test: (item: T) => boolean): boolean {
  if (!Array.isArray(list)) return false;
  checkArrayLength(list.length);
  // Unlike `every`, this sees the holes.
  return list.findIndex((item) => !test(item)) < 0;
}

function literal(node: LiteralNode): Written {
  const { type, value } = node;
  if (type === 'null') return operand('NULL');
  if (type === 'boolean') return operand(value ? 'true' : 'false');
  if (typeof value !== 'string') throw malformed();
  chargeCompilation(value.length * QUOTING_COST);
  if (type === 'string') return operand(quoteForSource(value));
  if (!/^(?:-?\d+(?:\.\d+)?(?:e-?\d+)?|inf|nan)$/.test(value)) throw malformed();
  const text = type === 'float' && /^-?\d+$/.test(value) ? `${value}.0` : value;
  return { text, precedence: text[0] === '-' ? Precedence.unary : OPERAND };
}

class Formatter {
  private depth = 0;

  /** In parentheses unless it binds at least as tightly as `minimum`. */
  text(node: Node, minimum: number): string {
    checkDepth(++this.depth, 'the expression');
    const { text, precedence } = this.write(node);
    this.depth--;
    chargeCompilation(NODE_COST + text.length / CHARACTERS_PER_UNIT);
    checkStringLength(text.length);
    return precedence < minimum ? `(${text})` : text;
  }

  private list(nodes: readonly Node[]): string {
    return nodes.map((node) => this.text(node, Precedence.lambda)).join(', ');
  }

  private write(node: Node): Written {
    switch (node?.kind) {
      case 'literal':
        return literal(node);
      case 'identifier':
        return operand(dottedName(node.parts));
      case 'parameter':
        if (typeof node.name !== 'string' || !/^\w+$/.test(node.name) || typeof node.type !== 'string')
          throw malformed();
        chargeCompilation(node.name.length * QUOTING_COST);
        return operand(`{${node.name}:${formatTypeSyntax(parseTypeSyntax(node.type))}}`);
      case 'alias':
        return {
          text: `${this.text(node.expression, Precedence.lambda)} AS ${names([node.name], 1)}`,
          precedence: ALIAS,
        };
      case 'lambda': {
        const parameters = names(node.parameters, 0);
        const head = parameters.length === 1 ? parameters[0] : `(${parameters.join(', ')})`;
        return { text: `${head} -> ${this.text(node.body, Precedence.lambda)}`, precedence: Precedence.lambda };
      }
      case 'between': {
        const [value, low, high] = [node.value, node.low, node.high].map((part) => this.text(part, Precedence.concat));
        return {
          text: `${value}${node.negated ? ' NOT' : ''} BETWEEN ${low} AND ${high}`,
          precedence: Precedence.between,
        };
      }
      case 'call':
        if (!isListOf(node.args, isShapedLikeNode) || !isShapedLikeNode(node)) throw malformed();
        chargeCompilation(node.name.length * QUOTING_COST);
        return this.infix(node) ?? this.special(node) ?? this.plainCall(node);
      default:
        throw malformed();
    }
  }

  private infix({ name, args }: CallNode): Written | undefined {
    const operator = OPERATORS.get(name);
    if (!operator) return undefined;
    const { tokens, form, precedence } = operator;
    if (!(form === 'chain' ? args.length >= 2 : args.length === (form === 'suffix' ? 1 : 2))) return undefined;
    if (precedence === Precedence.comparison && args[1]?.kind === 'call' && /^(?:all|some)$/i.test(args[1].name))
      return undefined;
    // Comparisons are never left to associate: few readers know how they do.
    const right =
      precedence >= Precedence.is && precedence <= Precedence.comparison ? Precedence.concat : precedence + 1;
    const left = form === 'binary' && precedence >= Precedence.sum ? precedence : right;
    const operands = args.map((arg, i) => this.text(arg, i === 0 ? left : right));
    const symbol = tokens.join(' ');
    return { text: form === 'suffix' ? `${operands[0]} ${symbol}` : operands.join(` ${symbol} `), precedence };
  }

  private special({ name, args }: CallNode): Written | undefined {
    const [first, second] = args;
    switch (name) {
      case 'array':
        return operand(`[${this.list(args)}]`);
      case 'tuple':
        return args.length > 1 ? operand(`(${this.list(args)})`) : undefined;
      case 'not':
        return args.length === 1
          ? { text: `NOT ${this.text(first, Precedence.not)}`, precedence: Precedence.not }
          : undefined;
      case 'negate':
        // Before a digit the sign would become part of the number.
        return args.length === 1
          ? {
              text: `-${this.text(first, Precedence.postfix).replace(/^\d[\s\S]*/, '($&)')}`,
              precedence: Precedence.unary,
            }
          : undefined;
      case 'arrayElement':
        return args.length === 2
          ? { text: `${this.text(first, Precedence.postfix)}[${this.list([second])}]`, precedence: Precedence.postfix }
          : undefined;
      case 'multiIf':
        return args.length >= 3 && args.length % 2 === 1 ? this.caseForm('CASE', args) : undefined;
      case 'caseWithExpression':
        return args.length >= 4 && args.length % 2 === 0
          ? this.caseForm(`CASE ${this.text(first, Precedence.postfix)}`, args.slice(1))
          : undefined;
      case 'CAST':
        return args.length === 2 ? this.castForm(first, stringValueOf(second)) : undefined;
      default:
        return undefined;
    }
  }

  private caseForm(opening: string, args: readonly Node[]): Written {
    const clauses = args.map((arg, i) => {
      const keyword = i === args.length - 1 ? 'ELSE' : i % 2 === 0 ? 'WHEN' : 'THEN';
      return ` ${keyword} ${this.text(arg, Precedence.or)}`;
    });
    return operand(`${opening}${clauses.join('')} END`);
  }

  /** Only a type that is plainly one can stand outside quotes. */
  private castForm(value: Node, type: string | undefined): Written | undefined {
    const isPlain = type !== undefined && attempt(() => formatTypeSyntax(parseTypeSyntax(type))) === type;
    return isPlain ? operand(`CAST(${this.text(value, Precedence.or)} AS ${type})`) : undefined;
  }

  private plainCall({ name, args, span }: CallNode): Written {
    // Writing the arguments checks them, and a keyword form looks inside them.
    const list = this.list(args);
    const upper = name.toUpperCase();
    const isBare = isWord(name) && !NEVER_CALLED_BARE.test(name);
    const separators = args
      .slice(1)
      .map(() => ',')
      .join(' ');
    // A quoted name is never read as a keyword form.
    const rewritten = attempt(
      () => KEYWORD_CALLS.get(upper)?.({ name, args, separators, side: undefined, span }) ?? null,
    );
    const isKept =
      rewritten === null || (rewritten !== undefined && isCallOf(rewritten, name) && rewritten.args[0] === args[0]);
    const opening =
      isBare && isKept && (upper !== 'CAST' || (name === 'CAST' && args.length > 0)) ? name : quoteForSource(name, '`');
    return operand(`${opening}(${list})`);
  }
}

function names(list: readonly string[], fewest: number): string[] {
  if (!isListOf(list, (name) => typeof name === 'string') || list.length < fewest) throw malformed();
  for (const name of list) chargeCompilation(NODE_COST + name.length * QUOTING_COST);
  return list.map(formatName);
}

function dottedName(parts: readonly string[]): string {
  const written = names(parts, 1).map((name, i) => {
    if (i === 0) return name;
    const marked = readMarkedPart(parts[i]);
    if (!marked || parts[i].at(-1) !== '`' || marked.rest !== '') return `.${name}`;
    // Brackets after brackets would read as one part.
    const isArray = marked.mark === ':' && marked.name === arrayOfObjects(1) && i > 1 && parts[i - 1][0] !== ':';
    return isArray ? '[]' : `.${marked.mark}${formatName(marked.name)}`;
  });
  return written.join('');
}

export const formatNode = (node: Node): string => new Formatter().text(node, ALIAS);

/** With parentheses where needed to stand as one operand in other SQL. */
export const formatOperand = (node: Node): string => new Formatter().text(node, Precedence.postfix);
