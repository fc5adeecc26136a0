import type { Input } from '../binder/names.js';
import { blame, excerpt, type Span } from '../runtime/fault.js';
import type { DataType } from '../types/index.js';
import { parseType } from '../types/type-names.js';
import { optionalType } from '../values/declared.js';
import type { Config } from './config.js';

export function typeOfVariable(name: string, typeName: string, { timezone, registry }: Config, span?: Span): DataType {
  try {
    return parseType(typeName, timezone, registry.types);
  } catch (thrown) {
    throw blame(thrown, { name: `Variable ${excerpt(name)}`, span });
  }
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
