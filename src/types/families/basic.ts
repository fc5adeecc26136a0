import { type Bytes, encodeUtf8 } from '../../algorithms/text/utf8.js';
import { Fault } from '../../runtime/fault.js';
import { ArrayType, MapType, TupleType } from '../containers.js';
import type { DataType } from '../data-type.js';
import { DecimalType } from '../decimal.js';
import { EnumType } from '../enum.js';
import { LowCardinalityType, Nothing, NullableType } from '../nullable.js';
import { Bool, Float32, Float64, Int8, SIGNED_TYPES, UNSIGNED_TYPES } from '../number.js';
import { FixedStringType, StringType } from '../string.js';
import { simpleFamily, type TypeArguments, type TypeFamily } from './type-family.js';

const SQL_INTEGERS: Readonly<Record<number, readonly string[]>> = {
  8: ['TINYINT', 'INT1'],
  16: ['SMALLINT'],
  32: ['INT', 'INTEGER', 'MEDIUMINT'],
  64: ['BIGINT'],
};
const OTHER_INTEGER_ALIASES: Readonly<Record<string, readonly string[]>> = {
  Int8: ['BYTE'],
  Int64: ['SIGNED'],
  UInt16: ['YEAR'],
  UInt64: ['UNSIGNED', 'BIT', 'SET'],
};

const integerFamilies = [...SIGNED_TYPES, ...UNSIGNED_TYPES].map((type) => {
  const names = (SQL_INTEGERS[type.bits] ?? []).flatMap((name) =>
    type.signed ? [name, `${name} SIGNED`] : `${name} UNSIGNED`,
  );
  return simpleFamily(type, [...names, ...(OTHER_INTEGER_ALIASES[type.name] ?? [])], 1);
});

const STRING_ALIASES = [
  ...['CHAR', 'CHARACTER', 'NCHAR', 'NATIONAL CHAR', 'NATIONAL CHARACTER'].flatMap((name) => [
    name,
    `${name} VARYING`,
    `${name} LARGE OBJECT`,
  ]),
  ...['', 'TINY', 'MEDIUM', 'LONG'].flatMap((size) => [`${size}TEXT`, `${size}BLOB`]),
  ...['VARCHAR', 'VARCHAR2', 'NVARCHAR', 'CLOB', 'BYTEA', 'VARBINARY', 'BINARY VARYING', 'BINARY LARGE OBJECT'],
];

/** Elements without a number count on from the one before, starting at 1. */
function createEnum(args: TypeArguments, bits?: 8 | 16): EnumType {
  let number = 0;
  const elements = args.list.map((element, i): [Bytes, number] => {
    if (element.kind !== 'string') throw args.wrongKind(i, "of the form 'name' = number");
    number = element.assigned ?? number + 1;
    return [encodeUtf8(element.value), number];
  });
  return new EnumType(bits ?? (elements.every(([, value]) => Int8.holds(value)) ? 8 : 16), elements);
}

function createTuple(args: TypeArguments): TupleType {
  const elements = args.list.map((_, i) => args.type(i));
  const names = args.list.flatMap((element) => (element.kind === 'type' ? (element.label ?? []) : []));
  if (names.length > 0 && names.length < elements.length) {
    throw new Fault('BAD_ARGUMENTS', 'Either all elements of a Tuple have names, or none');
  }
  return new TupleType(elements, names.length > 0 ? names : undefined);
}

/** An array of named tuples under another name. */
function createNested(args: TypeArguments): ArrayType {
  const row = createTuple(args);
  if (!row.names) throw new Fault('BAD_ARGUMENTS', 'Nested takes elements with names, as in Nested(id UInt8)');
  const name = row.name.replace('Tuple', 'Nested');
  return Object.assign(new ArrayType(row), { name, prettyName: () => name });
}

/** The function says only how a table merges rows. */
function createSimpleAggregate(args: TypeArguments): DataType {
  if (args.expectCount(2).list[0].kind !== 'type') throw args.wrongKind(0, 'the name of a function');
  return args.type(1);
}

export const BASIC_TYPE_FAMILIES: readonly TypeFamily[] = [
  ...integerFamilies,
  simpleFamily(Bool, ['BOOL', 'BOOLEAN']),
  simpleFamily(Float32, ['FLOAT', 'REAL', 'SINGLE'], 2),
  simpleFamily(Float64, ['DOUBLE', 'DOUBLE PRECISION'], 2),
  simpleFamily(StringType, STRING_ALIASES, 1),
  simpleFamily(Nothing),
  {
    name: 'Decimal',
    anyCase: true,
    aliases: ['DEC', 'NUMERIC', 'FIXED'],
    create: (args) => new DecimalType(args.expectCount(0, 2).number(0, 10), args.number(1, 0)),
  },
  ...[32, 64, 128, 256].map(
    (bits): TypeFamily => ({
      name: `Decimal${bits}`,
      anyCase: true,
      create: (args) => DecimalType.ofBits(bits, args.expectCount(1).number(0)),
    }),
  ),
  { name: 'FixedString', aliases: ['BINARY'], create: (args) => new FixedStringType(args.expectCount(1).number(0)) },
  { name: 'Enum', anyCase: true, create: (args) => createEnum(args) },
  { name: 'Enum8', create: (args) => createEnum(args, 8) },
  { name: 'Enum16', create: (args) => createEnum(args, 16) },
  { name: 'Nullable', create: (args) => new NullableType(args.expectCount(1).type(0)) },
  { name: 'LowCardinality', create: (args) => new LowCardinalityType(args.expectCount(1).type(0)) },
  { name: 'Array', create: (args) => new ArrayType(args.expectCount(1).type(0)) },
  { name: 'Map', create: (args) => new MapType(args.expectCount(2).type(0), args.type(1)) },
  { name: 'Tuple', create: createTuple },
  { name: 'Nested', create: createNested },
  { name: 'SimpleAggregateFunction', create: createSimpleAggregate },
];
