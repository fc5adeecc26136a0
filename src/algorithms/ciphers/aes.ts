// AES in the modes that ClickHouse offers. OFB and the narrow CFB modes are put together from the library's others.
import { cbc, cfb, ctr, ecb, gcm } from '@noble/ciphers/aes.js';
import { gcmWithShortIv, SHORTEST_LIBRARY_IV } from './gcm-short-iv.js';

export const BLOCK_BYTES = 16;

/** Either throws for a message that was not made with its key. */
export interface Cipher {
  encrypt(message: Uint8Array): Uint8Array;
  decrypt(message: Uint8Array): Uint8Array;
}

const UNPADDED = { disablePadding: true };

/** The key stream of OFB is what CBC makes of zeros. */
function outputFeedback(key: Uint8Array, iv: Uint8Array): Cipher {
  const mask = (message: Uint8Array) => {
    const stream = cbc(key, iv).encrypt(new Uint8Array(message.length + BLOCK_BYTES));
    return message.map((byte, i) => byte ^ stream[i]);
  };
  return { encrypt: mask, decrypt: mask };
}

/** CFB that takes a whole block to mask each bit or each byte. */
const narrowFeedback =
  (bits: 1 | 8) =>
  (key: Uint8Array, iv: Uint8Array): Cipher => {
    const transform = (isEncrypting: boolean) => (message: Uint8Array) => {
      const register = iv.slice();
      return message.map((byte) => {
        let result = 0;
        for (let shift = 8 - bits; shift >= 0; shift -= bits) {
          const piece = (byte >> shift) & ((1 << bits) - 1);
          const masked = piece ^ (ecb(key, UNPADDED).encrypt(register)[0] >> (8 - bits));
          result |= masked << shift;
          for (let i = 0; i < BLOCK_BYTES - 1; i++)
            register[i] = (register[i] << bits) | (register[i + 1] >> (8 - bits));
          register[BLOCK_BYTES - 1] = (register[BLOCK_BYTES - 1] << bits) | (isEncrypting ? masked : piece);
        }
        return result;
      });
    };
    return { encrypt: transform(true), decrypt: transform(false) };
  };

export interface Mode {
  /** The work for each byte of a message. */
  readonly cost: number;
  cipher(key: Uint8Array, iv: Uint8Array, authenticated: Uint8Array): Cipher;
}

export const AES_MODES: Readonly<Record<string, Mode>> = {
  ecb: { cost: 5, cipher: (key) => ecb(key) },
  cbc: { cost: 5, cipher: (key, iv) => cbc(key, iv) },
  ctr: { cost: 5, cipher: (key, iv) => ctr(key, iv) },
  gcm: {
    cost: 10,
    cipher: (key, iv, authenticated) =>
      (iv.length < SHORTEST_LIBRARY_IV ? gcmWithShortIv : gcm)(key, iv, authenticated),
  },
  ofb: { cost: 8, cipher: outputFeedback },
  cfb: { cost: 8, cipher: (key, iv) => cfb(key, iv) },
  cfb8: { cost: 700, cipher: narrowFeedback(8) },
  cfb1: { cost: 5600, cipher: narrowFeedback(1) },
};
