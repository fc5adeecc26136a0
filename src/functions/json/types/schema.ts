// What stands in the parentheses of a JSON type.
import { type Bytes, decodeUtf8, encodeUtf8 } from '../../../algorithms/text/utf8.js';
import { formatTypeSyntax, quotePathIfNeeded } from '../../../parser/type-syntax.js';
import type { TypeArguments } from '../../../types/families/type-family.js';
import { type DataType, DEFAULT_MAX_TYPES } from '../../../types/index.js';
import { excerpt, Fault } from '../../framework/index.js';

export interface Schema {
  /** In the order of the paths. */
  readonly declared: ReadonlyMap<Bytes, DataType>;
  readonly skipped: readonly Bytes[];
  readonly skippedPatterns: readonly Bytes[];
  /** These two concern only how ClickHouse stores a column, but show in the names of types. */
  readonly maxTypes: number;
  readonly maxPaths: number;
}

export const MOST_TYPES = 254;
const MOST_PATHS = 10_000;

export const OPEN_SCHEMA: Schema = {
  declared: new Map(),
  skipped: [],
  skippedPatterns: [],
  maxTypes: DEFAULT_MAX_TYPES,
  maxPaths: 1024,
};

export const isAtOrUnder = (path: Bytes, start: Bytes): boolean =>
  path.startsWith(start) && (path.length === start.length || path[start.length] === '.');

export function readSchema(args: TypeArguments): Schema {
  const declared = new Map<Bytes, DataType>();
  const skipped = new Set<Bytes>();
  const skippedPatterns: Bytes[] = [];
  args.list.forEach((argument, i) => {
    if (argument.kind === 'skip') {
      if (argument.isPattern) skippedPatterns.push(encodeUtf8(argument.value));
      else skipped.add(encodeUtf8(argument.value));
    } else if (argument.kind === 'type' && argument.label !== undefined) {
      const path = encodeUtf8(argument.label);
      if (declared.has(path)) throw new Fault('BAD_ARGUMENTS', `The path ${excerpt(argument.label)} has two types`);
      declared.set(path, args.type(i));
    } else if (argument.kind !== 'setting' || !/^max_dynamic_(?:types|paths)$/.test(argument.name)) {
      throw args.wrongKind(i, 'a path with its type, SKIP, max_dynamic_paths or max_dynamic_types');
    }
  });
  return {
    declared: new Map([...declared].sort(([a], [b]) => (a < b ? -1 : 1))),
    skipped: [...skipped].sort(),
    skippedPatterns: skippedPatterns.sort(),
    maxTypes: args.setting('max_dynamic_types', OPEN_SCHEMA.maxTypes, MOST_TYPES),
    maxPaths: args.setting('max_dynamic_paths', OPEN_SCHEMA.maxPaths, MOST_PATHS),
  };
}

export function nameOf({ declared, skipped, skippedPatterns, maxTypes, maxPaths }: Schema): string {
  const skip = (isPattern: boolean) => (value: Bytes) =>
    formatTypeSyntax({ kind: 'skip', isPattern, value: decodeUtf8(value) });
  const parts = [
    ...(maxTypes === OPEN_SCHEMA.maxTypes ? [] : [`max_dynamic_types=${maxTypes}`]),
    ...(maxPaths === OPEN_SCHEMA.maxPaths ? [] : [`max_dynamic_paths=${maxPaths}`]),
    ...[...declared].map(([path, type]) => `${quotePathIfNeeded(decodeUtf8(path))} ${type.name}`),
    ...skipped.map(skip(false)),
    ...skippedPatterns.map(skip(true)),
  ];
  return parts.length > 0 ? `JSON(${parts.join(', ')})` : 'JSON';
}

/** What all of `schemas` declare and skip alike. */
export function commonSchema(schemas: readonly Schema[]): Schema {
  const [{ declared, skipped, skippedPatterns }] = schemas;
  const inAll = (listOf: (schema: Schema) => readonly Bytes[]) => {
    const sets = schemas.map((schema) => new Set(listOf(schema)));
    return (item: Bytes) => sets.every((set) => set.has(item));
  };
  return {
    declared: new Map(
      [...declared].filter(([path, type]) => schemas.every((all) => all.declared.get(path)?.equals(type))),
    ),
    skipped: skipped.filter(inAll((schema) => schema.skipped)),
    skippedPatterns: skippedPatterns.filter(inAll((schema) => schema.skippedPatterns)),
    maxTypes: schemas.reduce((most, { maxTypes }) => Math.max(most, maxTypes), 0),
    maxPaths: schemas.reduce((most, { maxPaths }) => Math.max(most, maxPaths), 0),
  };
}
