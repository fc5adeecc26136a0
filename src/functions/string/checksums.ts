import { crc32, crc64 } from '../../algorithms/hashes/crc.js';
import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { type DataType, UInt32, UInt64 } from '../../types/index.js';
import { defineFunction, text } from '../framework/index.js';

const checksum = (name: string, returns: DataType, summary: string, run: (s: Bytes) => Int) =>
  defineFunction({ name, anyCase: true, summary, example: `${name}('abc')`, parameters: [text('s')], returns, run });

export const checksums = [
  checksum('CRC32', UInt32, 'The CRC-32 checksum, as zlib computes it.', (s) => ~crc32(s, -1) >>> 0),
  checksum('CRC32IEEE', UInt32, 'The CRC-32 checksum without inversion at the start or the end.', (s) => crc32(s, 0)),
  checksum('CRC64', UInt64, 'The CRC-64 checksum on the polynomial of ECMA-182, without inversion.', crc64),
];
