// GCM (NIST SP 800-38D) for an IV that ClickHouse takes and the library refuses, put together from the library's parts.
import { ghash } from '@noble/ciphers/_polyval.js';
import { ecb } from '@noble/ciphers/aes.js';
import { concatBytes, equalBytes } from '@noble/ciphers/utils.js';

export const SHORTEST_LIBRARY_IV = 8;
const BLOCK = 16;
const COUNTER_AT = 12;

export function gcmWithShortIv(key: Uint8Array, iv: Uint8Array, authenticated: Uint8Array) {
  const encryptBlocks = (blocks: Uint8Array) => ecb(key, { disablePadding: true }).encrypt(blocks);
  const hashKey = encryptBlocks(new Uint8Array(BLOCK));

  /** Each part is padded to whole blocks, and their lengths in bits come last. */
  function hash(first: Uint8Array, second: Uint8Array): Uint8Array {
    const lengths = new DataView(new ArrayBuffer(BLOCK));
    lengths.setBigUint64(0, BigInt(first.length * 8));
    lengths.setBigUint64(8, BigInt(second.length * 8));
    return ghash.create(hashKey).update(first).update(second).update(new Uint8Array(lengths.buffer)).digest();
  }

  /** The first block masks the tag, and the others the message. Only the last four bytes of a block count up. */
  function keyStream(messageLength: number): Uint8Array {
    const start = hash(new Uint8Array(), iv);
    const blocks = new Uint8Array((Math.ceil(messageLength / BLOCK) + 1) * BLOCK);
    const view = new DataView(blocks.buffer);
    for (let at = 0; at < blocks.length; at += BLOCK) {
      blocks.set(start, at);
      view.setUint32(at + COUNTER_AT, view.getUint32(COUNTER_AT) + at / BLOCK);
    }
    return encryptBlocks(blocks);
  }

  const masked = (bytes: Uint8Array, stream: Uint8Array, from: number) =>
    bytes.map((byte, i) => byte ^ stream[from + i]);
  const tagOf = (ciphertext: Uint8Array, stream: Uint8Array) => masked(hash(authenticated, ciphertext), stream, 0);

  return {
    encrypt(message: Uint8Array): Uint8Array {
      const stream = keyStream(message.length);
      const ciphertext = masked(message, stream, BLOCK);
      return concatBytes(ciphertext, tagOf(ciphertext, stream));
    },
    decrypt(message: Uint8Array): Uint8Array {
      const ciphertext = message.subarray(0, -BLOCK);
      const stream = keyStream(ciphertext.length);
      if (!equalBytes(tagOf(ciphertext, stream), message.subarray(-BLOCK))) throw new Error('the tag does not match');
      return masked(ciphertext, stream, BLOCK);
    },
  };
}
