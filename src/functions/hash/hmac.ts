import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { keccak_256, sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { lazy } from '../../algorithms/caches/lazy.js';
import { md4 } from '../../algorithms/hashes/md4.js';
import { type Bytes, bytesFromArray, bytesToArray, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { nullable, StringType } from '../../types/index.js';
import { charge, constant, defineFunction, excerpt, text } from '../framework/index.js';

interface Digest {
  readonly blockLength: number;
  /** The work for each byte. */
  readonly cost: number;
  hash(bytes: Bytes): Bytes;
}

/** Two rounds of setting up and finishing cost about as much as this many bytes. */
const OVERHEAD_BYTES = 900;

const fromLibrary = (hash: ((data: Uint8Array) => Uint8Array) & { blockLen: number }, cost: number): Digest => ({
  blockLength: hash.blockLen,
  cost,
  hash: (bytes) => bytesFromArray(hash(bytesToArray(bytes))),
});

const digests = lazy(
  () =>
    new Map<string, Digest>([
      ['md4', { blockLength: 64, cost: 4, hash: md4 }],
      ['md5', fromLibrary(md5, 4)],
      ['ripemd160', fromLibrary(ripemd160, 14)],
      ['sha1', fromLibrary(sha1, 4)],
      ['sha224', fromLibrary(sha224, 4)],
      ['sha256', fromLibrary(sha256, 4)],
      ['sha384', fromLibrary(sha384, 7)],
      ['sha512', fromLibrary(sha512, 7)],
      ['sha512-224', fromLibrary(sha512_224, 7)],
      ['sha512-256', fromLibrary(sha512_256, 7)],
      ['sha3-224', fromLibrary(sha3_224, 19)],
      ['sha3-256', fromLibrary(sha3_256, 19)],
      ['sha3-384', fromLibrary(sha3_384, 25)],
      ['sha3-512', fromLibrary(sha3_512, 36)],
      ['keccak-256', fromLibrary(keccak_256, 19)],
      ['blake2b512', fromLibrary(blake2b, 19)],
      ['blake2s256', fromLibrary(blake2s, 10)],
    ]),
);

/** OpenSSL knows most digests by several names. */
const usualName = (name: Bytes): string =>
  name
    .toLowerCase()
    .replace(/^sha2?-(?=\d)/, 'sha')
    .replace(/^ssl3-(?=md5|sha1)/, '')
    .replace(/^(?:ripemd(?:-160)?|rmd160)$/, 'ripemd160');

/** RFC 2104. The library's own takes only its own digests, and it has no MD4. */
function authenticate({ blockLength, hash }: Digest, message: Bytes, key: Bytes): Bytes {
  const block = bytesToArray((key.length > blockLength ? hash(key) : key).padEnd(blockLength, '\0'));
  const maskedKey = (mask: number) => bytesFromArray(block.map((byte) => byte ^ mask));
  return hash(maskedKey(0x5c) + hash(maskedKey(0x36) + message));
}

export const hmac = defineFunction({
  name: 'HMAC',
  anyCase: true,
  summary: "The authentication code of a message under a key, with a digest such as 'sha256', 'sha3-512' or 'md5'.",
  example: "hex(HMAC('sha1', 'abc', 'secret'))",
  parameters: [constant(text('digest')), text('message'), text('key')],
  bind([name]) {
    if (name.isUnused) return { type: nullable(StringType), run: () => null };
    const digest = digests().get(usualName(name.constant));
    if (!digest) {
      const hint = `Use one of ${[...digests().keys()].join(', ')}.`;
      throw name.fault('BAD_ARGUMENTS', `unknown digest '${excerpt(decodeUtf8(name.constant))}'`, hint);
    }
    return {
      type: StringType,
      cost: digest.cost,
      run(_name, message, key) {
        charge(OVERHEAD_BYTES * digest.cost);
        return authenticate(digest, message, key);
      },
    };
  },
});
