import type { Config } from '../api/config.js';
import type { Input } from '../binder/names.js';
import { blame, excerpt, Fault, type Span } from '../runtime/fault.js';
import { type DataType, isNullable, nullable, type Value } from '../types/index.js';
import { parseType } from '../types/type-names.js';
import { describeJS, missingFault, type Values } from './read-input.js';

export function typeOfVariable(name: string, typeName: string, timezone: string, span?: Span): DataType {
  try {
    return parseType(typeName, timezone);
  } catch (thrown) {
    throw blame(thrown, { name: `Variable ${excerpt(name)}`, span });
  }
}

/** `undefined` for an input whose type is inferred. */
export function declaredTypeOf({ name, parameterType, span }: Input, config: Config): DataType | undefined {
  if (parameterType !== undefined) return typeOfVariable(name, parameterType, config.timezone, span);
  const type = config.variables?.get(name);
  return type && config.missing === 'null' ? nullable(type) : type;
}

/** Takes the value of a declared input, or says why it does not fit. */
export function declaredValue(raw: unknown, type: DataType, input: Input, values: Values, source: string): Value {
  if (raw === undefined && !isNullable(type)) throw missingFault(input, values, source);
  const value = type.fromJS(raw);
  if (value !== undefined) return value;
  const isUnsafe = Number.isInteger(raw) && !Number.isSafeInteger(raw);
  const hint = isUnsafe
    ? 'A number this large may have lost digits: pass a bigint or a string.'
    : raw === null && type.canBeNullable
      ? `Declare it as Nullable(${excerpt(type.name)}).`
      : undefined;
  throw new Fault('TYPE_MISMATCH', `${describeJS(raw)} does not fit its type ${excerpt(type.name)}`, { hint });
}
