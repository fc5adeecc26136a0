// The variables of `--var`: their syntax, their declarations and their values.
import { type Node, type Options, parse } from '../index.js';
import { UsageError } from './errors.js';
import { parseExactJson, type Types } from './exact-json.js';

export interface Variable {
  readonly name: string;
  readonly type: string | undefined;
  /** The value as it was written. */
  readonly text: string | undefined;
}

/** A type has `=` only between parentheses, as in `Enum('a' = 1)`. */
function endOfType(assignment: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of assignment.slice(start).matchAll(/'(?:[^'\\]|\\.)*'|[()=]/gs)) {
    if (token === '=' && depth === 0) return start + index;
    if (token === '(') depth++;
    if (token === ')') depth--;
  }
  return assignment.length;
}

/** Reads `name=value`, `name:Type=value` or `name:Type`. */
export function readVariable(assignment: string): Variable {
  const mark = assignment.search(/[:=]/);
  const name = assignment.slice(0, mark).trim();
  if (mark < 0 || name === '')
    throw new UsageError(`A variable is name=value, name:Type=value or name:Type, not ${assignment}`);
  const end = assignment[mark] === ':' ? endOfType(assignment, mark) : mark;
  return {
    name,
    type: end > mark ? assignment.slice(mark + 1, end).trim() : undefined,
    text: end < assignment.length ? assignment.slice(end + 1) : undefined,
  };
}

const declarationsOf = (variables: readonly Variable[]): [string, string][] =>
  variables.flatMap(({ name, type }) => (type === undefined ? [] : [[name, type]]));

type Declarations = Pick<Options, 'missing' | 'lazy' | 'timezone'> & { readonly variables: readonly Variable[] };

export function optionsOf({ variables, missing, lazy, timezone }: Declarations): Options {
  const declarations = declarationsOf(variables);
  return {
    missing,
    lazy,
    timezone,
    variables: declarations.length > 0 ? Object.fromEntries(declarations) : undefined,
    undeclared: 'infer',
  };
}

function parametersIn(node: Node): [string, string][] {
  switch (node.kind) {
    case 'parameter':
      return [[node.name, node.type]];
    case 'call':
      return node.args.flatMap(parametersIn);
    case 'between':
      return [node.value, node.low, node.high].flatMap(parametersIn);
    case 'lambda':
      return parametersIn(node.body);
    case 'alias':
      return parametersIn(node.expression);
    default:
      return [];
  }
}

export const typesOf = (source: string, variables: readonly Variable[]): Types =>
  new Map([...parametersIn(parse(source)), ...declarationsOf(variables)]);

function readValue(name: string, text: string, types: Types): unknown {
  const type = types.get(name);
  // The library reads a scalar's text as its type, which keeps `007` a string and a decimal exact.
  if (type !== undefined && !/^(?:Array|Tuple|Map)\b/i.test(type))
    return /^(?:LowCardinality\(\s*)?Nullable\b/i.test(type) && /^null$/i.test(text) ? null : text;
  try {
    return parseExactJson(text, types, name);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (type === undefined) return text;
    throw new UsageError(`The value of ${name} must be JSON, such as ["a", "b"] or {"a": 1}, not ${text}`);
  }
}

/** Gives a row's fields together with the values of `--var`, which win. */
export function withGivenValues(variables: readonly Variable[], types: Types): (row?: object) => object {
  const entries = variables.flatMap(({ name, text }) =>
    text === undefined ? [] : [[name, readValue(name, text, types)]],
  );
  const given = Object.fromEntries(entries);
  return (row = {}) => (entries.length > 0 ? { ...row, ...given } : row);
}
