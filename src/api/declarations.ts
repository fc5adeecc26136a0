import type { Input } from '../binder/names.js';
import { blame, excerpt, type Span } from '../runtime/fault.js';
import type { DataType } from '../types/index.js';
import { parseType, type Reinterpret } from '../types/type-names.js';
import { mayBeAbsent, optionalType } from '../values/declared.js';
import type { Config } from './config.js';

/** ClickHouse has no Nullable array or map. In a declaration it is one that may be absent, and is then empty. */
const nullableContainer: Reinterpret = ({ name, args }, resolve) => {
  const inner = name === 'Nullable' && args?.length === 1 && args[0].kind === 'type' ? args[0] : undefined;
  return inner && /^(?:Array|Map)$/.test(inner.name) ? mayBeAbsent(resolve(inner)) : undefined;
};

export function typeOfVariable(name: string, typeName: string, { timezone, registry }: Config, span?: Span): DataType {
  try {
    return parseType(typeName, timezone, registry.types, nullableContainer);
  } catch (thrown) {
    throw blame(thrown, { name: `Variable ${excerpt(name)}`, span });
  }
}

/** Many variables have few types between them, and each of those is read once. */
export function typesOfVariables(typeNames: ReadonlyMap<string, string>, config: Config): Map<string, DataType> {
  const known = new Map<string, DataType>();
  const types = new Map<string, DataType>();
  typeNames.forEach((typeName, name) => {
    if (!known.has(typeName)) known.set(typeName, typeOfVariable(name, typeName, config));
    types.set(name, known.get(typeName) as DataType);
  });
  return types;
}

/** `undefined` for an input whose type is inferred. `optional` gives the type under `missing: 'null'`. */
export function declaredTypeOf(
  { name, parameterType, span }: Input,
  config: Config,
  optional = optionalType,
): DataType | undefined {
  if (parameterType !== undefined) return typeOfVariable(name, parameterType, config, span);
  const type = config.variables?.get(name);
  return type && config.missing === 'null' ? optional(type) : type;
}
