// dictGet and its kin. They exist only where the option `dictionaries` is given, and can name only those.
import { suggest } from '../../algorithms/text/nearest-name.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { declaredDefault } from '../../functions/core/accurate-cast.js';
import {
  type Argument,
  any,
  blaming,
  type Call,
  type ConstantArgument,
  constant,
  defineFunction,
  either,
  excerpt,
  type FunctionDefinition,
  type Kernel,
  string,
  tuple,
} from '../../functions/framework/index.js';
import {
  ArrayType,
  baseType,
  ContainerType,
  caster,
  type DataType,
  FloatType,
  isNullable,
  Nothing,
  nullable,
  StringType,
  TupleType,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import { type Dictionary, DictionaryReader } from './dictionary.js';

export type Dictionaries = ReadonlyMap<string, Dictionary>;

type Attributes = ConstantArgument<Bytes | Values>;

const TYPED_FORMS =
  'UInt8 UInt16 UInt32 UInt64 Int8 Int16 Int32 Int64 Float32 Float64 Date DateTime UUID IPv4 IPv6 String';

/** The rows can change between evaluations, so no call is folded. */
const TRAITS = { folds: false, handlesNull: true, example: '' } as const;
const NAME = constant(string('dictionary'));
const LOOKUP = [NAME, constant(either(string('attribute'), tuple('attribute'))), any('key')] as const;

function open(dictionaries: Dictionaries, written: ConstantArgument<Bytes>, call: Call): DictionaryReader {
  const name = decodeUtf8(written.constant);
  const dictionary = dictionaries.get(name);
  if (dictionary) return new DictionaryReader(name, dictionary, call);
  const hint = suggest(name, dictionaries.keys()) ?? 'Give it in the option dictionaries.';
  throw written.fault('BAD_ARGUMENTS', `there is no dictionary '${excerpt(name)}'`, hint);
}

/** A float is a rounded number anyway. */
const exactCaster = (argument: Argument, source: DataType, target: DataType) =>
  blaming(argument, () => caster(source, target, baseType(target) instanceof FloatType ? 'plain' : 'accurate'));

interface KeyReader {
  readonly mayBeNull: boolean;
  /** Gives NULL for a key that is NULL in any part. */
  read(value: Value): Value;
}

/** A key of one part may be written with or without a tuple around it. */
function keyReader(key: Argument, keyType: DataType, { lenient }: Call): KeyReader {
  const given = baseType(key.type);
  if (given === Nothing) return { mayBeNull: true, read: () => null };
  const partsOf = (type: DataType) => (type instanceof TupleType ? type.elements : [type]);
  const [sources, targets] = [partsOf(given), partsOf(keyType)];
  if (sources.length !== targets.length || given instanceof ArrayType) throw key.wrongType(keyType.name);
  // The fields of an inferred object come in any order.
  if (lenient && given instanceof TupleType && given.names)
    throw key.wrongType('a tuple that is written out, as in (a, b)');
  const casts = sources.map((source, i) => exactCaster(key, baseType(source), baseType(targets[i])));
  return {
    mayBeNull: isNullable(key.type),
    read(value) {
      const parts = given instanceof TupleType && value !== null ? (value as Values) : [value];
      if (parts.includes(null)) return null;
      const converted = parts.map((part, i) => casts[i](part));
      return keyType instanceof TupleType ? converted : converted[0];
    },
  };
}

function attributeNames(attributes: Attributes): string[] {
  const { type, constant: value } = attributes;
  if (!(type instanceof TupleType)) return [decodeUtf8(value as Bytes)];
  if (type.elements.length > 0 && type.elements.every((element) => element === StringType))
    return (value as Bytes[]).map(decodeUtf8);
  throw attributes.wrongType('a name or a tuple of names');
}

interface Variant {
  readonly orNull?: boolean;
  /** The type that a typed form names. */
  readonly typeName?: string;
}

function bindLookup(
  dictionary: DictionaryReader,
  [attributes, key, fallback]: readonly [Attributes, Argument, Argument?],
  { orNull, typeName }: Variant,
  call: Call,
): Kernel<[unknown, unknown, Value, Value?]> {
  const names = attributeNames(attributes);
  const types = blaming(attributes, () => names.map((name) => dictionary.attributeType(name)));
  const whole = <T, W>(parts: T[], join: (parts: T[]) => W) => (parts.length === 1 ? parts[0] : join(parts));
  const declared = whole(orNull ? types.map(nullable) : types, (parts) => new TupleType(parts, names));
  // dictGetDateTime takes an attribute in any zone.
  const found = typeName ? call.parseType(typeName) : declared;
  if (typeName && declared.name.replace(/^DateTime\(.*/, 'DateTime') !== typeName)
    throw attributes.fault(
      'TYPE_MISMATCH',
      `the attribute is ${declared.name}, not ${typeName}`,
      'dictGet takes any type.',
    );
  if (orNull && types.some((type) => type instanceof ContainerType && !type.canBeNullable))
    throw attributes.fault('ILLEGAL_TYPE_OF_ARGUMENT', 'an array or a map cannot be NULL', 'Ask with dictHas.');

  const keys = keyReader(key, dictionary.keyType, call);
  // Only the typed forms let a NULL default through, but an inferred one may well be NULL.
  const passesNull = fallback !== undefined && isNullable(fallback.type) && (call.lenient || typeName !== undefined);
  const type = keys.mayBeNull || passesNull ? nullable(found) : found;
  const toResult = fallback && exactCaster(fallback, fallback.type, passesNull ? type : found);
  const absent = declaredDefault(found);
  return {
    type,
    run(_name, _attributes, written, otherwise = null) {
      const value = keys.read(written);
      if (written === null && isNullable(type)) return null;
      const row = value === null ? undefined : dictionary.find(value);
      if (!row) return toResult ? toResult(otherwise) : absent;
      return whole(
        names.map((name, i) => dictionary.read(row, name, types[i], value)),
        (parts) => parts,
      );
    },
  };
}

export function dictionaryFunctions(dictionaries: Dictionaries): FunctionDefinition[] {
  const getter = (name: string, summary: string, variant: Variant) =>
    defineFunction({
      name,
      summary,
      parameters: LOOKUP,
      ...TRAITS,
      bind: ([dictionary, ...args], call) => bindLookup(open(dictionaries, dictionary, call), args, variant, call),
    });
  const getterOrDefault = (name: string, summary: string, variant: Variant) =>
    defineFunction({
      name: `${name}OrDefault`,
      summary,
      parameters: [...LOOKUP, any('default')],
      ...TRAITS,
      bind: ([dictionary, ...args], call) => bindLookup(open(dictionaries, dictionary, call), args, variant, call),
    });
  const dictHas = defineFunction({
    name: 'dictHas',
    summary: 'Whether a dictionary has a key.',
    parameters: [NAME, any('key')],
    ...TRAITS,
    bind([name, key], call) {
      const dictionary = open(dictionaries, name, call);
      const keys = keyReader(key, dictionary.keyType, call);
      return {
        type: keys.mayBeNull ? nullable(UInt8) : UInt8,
        run(_name, written) {
          const value = keys.read(written);
          return written === null ? null : Number(value !== null && dictionary.find(value) !== undefined);
        },
      };
    },
  });
  return [
    dictHas,
    getter('dictGet', "An attribute of a key, or a tuple of several. For an absent key, the type's default.", {}),
    getter('dictGetOrNull', 'Like dictGet, but NULL for an absent key.', { orNull: true }),
    getterOrDefault('dictGet', 'Like dictGet, but the given value for an absent key.', {}),
    ...TYPED_FORMS.split(' ').flatMap((typeName) => [
      getter(`dictGet${typeName}`, `dictGet for an attribute of type ${typeName}.`, { typeName }),
      getterOrDefault(`dictGet${typeName}`, `dictGetOrDefault for an attribute of type ${typeName}.`, { typeName }),
    ]),
  ];
}
