// The parameters that the web functions share.
import type { Int } from '../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { type DataType, IntegerType, TextType } from '../../types/index.js';
import { IPv4, IPv6, isSixteenBytes } from '../../types/ip.js';
import { DateTimeType } from '../../types/time/index.js';
import { UUID } from '../../types/uuid.js';
import { blaming, type Call, type ConstantArgument, parameterKind } from '../framework/index.js';

export const isUnsigned = (type: DataType, fewestBits: number, mostBits = fewestBits): boolean =>
  type instanceof IntegerType && !type.signed && type.bits >= fewestBits && type.bits <= mostBits;

const convertWith = (name: string, when: (type: DataType) => boolean) => ({
  hint: (type: DataType) => (when(type) ? `Convert it with to${name}(…).` : undefined),
});
const isText = (type: DataType) => type instanceof TextType;
const isInteger = (type: DataType) => type instanceof IntegerType;

const unsignedOf = <V extends Int>(bits: number) =>
  parameterKind<V, IntegerType>(`UInt${bits}`, (type) => isUnsigned(type, bits), convertWith(`UInt${bits}`, isInteger));

export const uint8 = unsignedOf<number>(8);
export const uint16 = unsignedOf<number>(16);
export const uint64 = unsignedOf<Int>(64);

export const unsigned = parameterKind<Int, IntegerType>(
  'an unsigned integer of at most 64 bits',
  (type) => isUnsigned(type, 8, 64),
  convertWith('UInt64', isInteger),
);

export const ipv4 = parameterKind<number>(
  'IPv4 or an unsigned integer of at most 32 bits',
  (type) => type === IPv4 || isUnsigned(type, 8, 32),
  convertWith('IPv4', isText),
);

export const ipv6 = parameterKind<Bytes>(
  'IPv6 or FixedString(16)',
  (type) => type === IPv6 || isSixteenBytes(type),
  convertWith('IPv6', isText),
);

export const uuid = parameterKind<Bytes>('UUID', (type) => type === UUID, convertWith('UUID', isText));

const instantOf = (name: string, is64: boolean) =>
  parameterKind<Int, DateTimeType>(
    name,
    (type) => type instanceof DateTimeType && type.is64 === is64,
    convertWith(name, (type) => isText(type) || type instanceof DateTimeType),
  );

export const dateTime = instantOf('DateTime', false);
export const dateTime64 = instantOf('DateTime64', true);

/** The result type that an optional last argument names the zone of. */
export function zonedType(zone: ConstantArgument<Bytes> | undefined, call: Call, scale?: number): DateTimeType {
  if (!zone) return DateTimeType.inZone(undefined, call.timezone, scale);
  return blaming(zone, () => DateTimeType.inZone(decodeUtf8(zone.constant), call.timezone, scale));
}
