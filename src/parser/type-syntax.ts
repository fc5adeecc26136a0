import { quoteForSource } from '../lexer/literals.js';

/** A type name as written, before anything is known about the type. */
export interface TypeSyntax {
  readonly kind: 'type';
  /** Words joined by one space: `DOUBLE PRECISION`. */
  readonly name: string;
  /** `undefined` without parentheses. */
  readonly args: readonly TypeArgument[] | undefined;
  /** The name before it, as an element of a tuple. */
  readonly label?: string | undefined;
}

export type TypeArgument =
  | TypeSyntax
  | { readonly kind: 'number'; readonly value: number }
  /** With `assigned`, an element of an enum: `'a' = 1`. */
  | { readonly kind: 'string'; readonly value: string; readonly assigned?: number | undefined }
  /** `max_types = 8` */
  | { readonly kind: 'setting'; readonly name: string; readonly value: number }
  /** `SKIP a.b` or `SKIP REGEXP 'a.*'`, in a JSON type. */
  | { readonly kind: 'skip'; readonly isPattern: boolean; readonly value: string };

export const isJsonName = (name: string): boolean => /^json$/i.test(name);

export const quoteNameIfNeeded = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) && !/^(?:null|distinct|all|table|select|from|values)$/i.test(name)
    ? name
    : quoteForSource(name, '`');

/** A path as the arguments of a JSON type have it, where SKIP is a keyword. */
export const quotePathIfNeeded = (path: string): string =>
  /^(?:skip|regexp)$/i.test(path) ? `\`${path}\`` : quoteNameIfNeeded(path);

export const formatTypeSyntax = (syntax: TypeArgument): string => formatArgument(syntax, quoteNameIfNeeded);

function formatArgument(syntax: TypeArgument, quoteLabel: (label: string) => string): string {
  if (syntax.kind === 'setting') return `${syntax.name} = ${syntax.value}`;
  if (syntax.kind === 'skip')
    return `SKIP ${syntax.isPattern ? `REGEXP ${quoteForSource(syntax.value)}` : quotePathIfNeeded(syntax.value)}`;
  if (syntax.kind === 'number') return String(syntax.value);
  if (syntax.kind === 'string') {
    return quoteForSource(syntax.value) + (syntax.assigned === undefined ? '' : ` = ${syntax.assigned}`);
  }
  const label = syntax.label === undefined ? '' : `${quoteLabel(syntax.label)} `;
  const quoteInner = isJsonName(syntax.name) ? quotePathIfNeeded : quoteNameIfNeeded;
  const args = syntax.args?.map((argument) => formatArgument(argument, quoteInner));
  return label + syntax.name + (args ? `(${args.join(', ')})` : '');
}
