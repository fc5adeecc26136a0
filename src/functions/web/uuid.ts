// UUIDs as 16 bytes, and the time inside one of version 7.
import { swapByteOrder } from '../../algorithms/encodings/byte-order.js';
import { decodeHex } from '../../algorithms/encodings/hex.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { FixedStringType, IntegerType, StringType, TextType } from '../../types/index.js';
import { isSixteenBytes } from '../../types/ip.js';
import { UUID } from '../../types/uuid.js';
import { constant, defineFunction, Fault, optional, parameterKind, string } from '../framework/index.js';
import { uuid, zonedType } from './parameters.js';

const TEXT_LENGTH = 36;

const variant = optional(
  parameterKind<number>('UInt8 or Int8', (type) => type instanceof IntegerType && type.bits === 8)('variant'),
  1,
);

/** Between the order of the text and a variant's. Microsoft's has the first three fields little-endian. */
function reorder(bytes: Bytes, kind: number): Bytes {
  if (kind === 1) return bytes;
  if (kind !== 2)
    throw new Fault('ARGUMENT_OUT_OF_BOUND', `the variant must be 1 (big-endian) or 2 (Microsoft), not ${kind}`);
  return swapByteOrder(bytes.slice(6, 8) + bytes.slice(4, 6) + bytes.slice(0, 4)) + bytes.slice(8);
}

export const UUIDNumToString = defineFunction({
  name: 'UUIDNumToString',
  summary: 'The text of a UUID held in 16 bytes, big-endian (variant 1) or as Microsoft orders them (2).',
  example: "UUIDNumToString(toFixedString('0123456789abcdef', 16))",
  parameters: [parameterKind<Bytes>('FixedString(16)', isSixteenBytes)('bytes'), variant],
  returns: StringType,
  run: (bytes, kind) => UUID.format(UUID.fromBigEndian(reorder(bytes, kind))),
});

const uuidText = parameterKind<Bytes>(
  `String or FixedString(${TEXT_LENGTH})`,
  (type) => type instanceof TextType && (type.byteWidth ?? TEXT_LENGTH) === TEXT_LENGTH,
);

export const UUIDStringToNum = defineFunction({
  name: 'UUIDStringToNum',
  summary: 'The reverse of UUIDNumToString. Text that is not 36 bytes long gives zeros.',
  example: "UUIDStringToNum('30313233-3435-3637-3839-616263646566')",
  parameters: [uuidText('s'), variant],
  cost: 10,
  returns: () => new FixedStringType(16),
  run(s, kind) {
    if (s.length !== TEXT_LENGTH) return reorder('\0'.repeat(16), kind);
    return reorder(decodeHex(s.slice(0, 8) + s.slice(9, 13) + s.slice(14, 18) + s.slice(19, 23) + s.slice(24)), kind);
  },
});

export const UUIDToNum = defineFunction({
  name: 'UUIDToNum',
  summary: 'The 16 bytes of a UUID, big-endian (variant 1) or as Microsoft orders them (2).',
  example: "UUIDToNum(toUUID('30313233-3435-3637-3839-616263646566'), 2)",
  parameters: [uuid('id'), variant],
  returns: () => new FixedStringType(16),
  run: (id, kind) => reorder(UUID.toBigEndian(id), kind),
});

export const UUIDv7ToDateTime = defineFunction({
  name: 'UUIDv7ToDateTime',
  summary: 'The time in a UUID of version 7. Other versions give the start of 1970.',
  example: "UUIDv7ToDateTime(toUUID('018cc251-f400-7000-8000-000000000000'))",
  parameters: [uuid('id'), optional(constant(string('timezone')))],
  returns: ([, zone], call) => zonedType(zone, call, 3),
  run(id) {
    const digits = UUID.format(id);
    return digits[14] === '7' ? Number.parseInt(digits.slice(0, 8) + digits.slice(9, 13), 16) : 0;
  },
});
