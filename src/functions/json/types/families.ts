import type { TypeArguments, TypeFamily } from '../../../types/families/type-family.js';
import { canBeNull, type DataType, DEFAULT_MAX_TYPES } from '../../../types/index.js';
import { InferringVariantType } from './inferring-variant.js';
import { dynamicType, JsonType } from './json-type.js';
import { MOST_TYPES, readSchema } from './schema.js';

function createDynamic(args: TypeArguments): DataType {
  const [argument] = args.expectCount(0, 1).list;
  if (argument && !(argument.kind === 'setting' && argument.name === 'max_types'))
    throw args.wrongKind(0, 'of the form max_types = number');
  return dynamicType(args.setting('max_types', DEFAULT_MAX_TYPES, MOST_TYPES), args.timezone);
}

function createVariant(args: TypeArguments): DataType {
  const types = args.list.map((_, i) => args.type(i));
  const wrong = types.findIndex(canBeNull);
  if (wrong >= 0) throw args.wrongKind(wrong, 'a type without NULL, which a Variant holds anyway');
  return new InferringVariantType(types);
}

export const JSON_TYPE_FAMILIES: readonly TypeFamily[] = [
  { name: 'JSON', anyCase: true, create: (args) => new JsonType(readSchema(args), args.timezone) },
  { name: 'Dynamic', create: createDynamic },
  { name: 'Variant', create: createVariant },
];
