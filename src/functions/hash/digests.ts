// Cryptographic digests.
import { blake3 } from '@noble/hashes/blake3.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512, sha512_256 } from '@noble/hashes/sha2.js';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { md4 } from '../../algorithms/hashes/md4.js';
import { type Bytes, bytesFromArray, bytesToArray } from '../../algorithms/text/utf8.js';
import { FixedStringType, TextType } from '../../types/index.js';
import { IPv6 } from '../../types/ip.js';
import { charge, defineFunction, parameterKind } from '../framework/index.js';

/** Setting up and finishing cost about as much as this many bytes. */
const OVERHEAD_BYTES = 320;

const message = parameterKind<Bytes>(
  'String, FixedString or IPv6',
  (type) => type instanceof TextType || type === IPv6,
  {
    hint: () => 'Convert it with toString(…).',
  },
);

const onBytes = (digest: (data: Uint8Array) => Uint8Array) => (bytes: Bytes) =>
  bytesFromArray(digest(bytesToArray(bytes)));

const digestFunction = (name: string, title: string, length: number, cost: number, digest: (bytes: Bytes) => Bytes) =>
  defineFunction({
    name,
    summary: `The ${title} digest of a string, as ${length} bytes.`,
    example: `hex(${name}('abc'))`,
    parameters: [message('s')],
    cost,
    returns: new FixedStringType(length),
    run(s) {
      charge(OVERHEAD_BYTES * cost);
      return digest(s);
    },
  });

export const digests = [
  digestFunction('MD4', 'MD4', 16, 4, md4),
  digestFunction('MD5', 'MD5', 16, 4, onBytes(md5)),
  digestFunction('RIPEMD160', 'RIPEMD-160', 20, 14, onBytes(ripemd160)),
  digestFunction('SHA1', 'SHA-1', 20, 4, onBytes(sha1)),
  digestFunction('SHA224', 'SHA-224', 28, 4, onBytes(sha224)),
  digestFunction('SHA256', 'SHA-256', 32, 4, onBytes(sha256)),
  digestFunction('SHA384', 'SHA-384', 48, 7, onBytes(sha384)),
  digestFunction('SHA512', 'SHA-512', 64, 7, onBytes(sha512)),
  digestFunction('SHA512_256', 'SHA-512/256', 32, 7, onBytes(sha512_256)),
  digestFunction('keccak256', 'Keccak-256', 32, 19, onBytes(keccak_256)),
  digestFunction('BLAKE3', 'BLAKE3', 32, 10, onBytes(blake3)),
];
