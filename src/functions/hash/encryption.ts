import { AES_MODES, BLOCK_BYTES } from '../../algorithms/ciphers/aes.js';
import { type Bytes, bytesFromArray, bytesToArray, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { nullable, StringType } from '../../types/index.js';
import {
  type ConstantArgument,
  charge,
  constant,
  defineFunction,
  excerpt,
  Fault,
  optional,
  text,
} from '../framework/index.js';

const SETUP_COST = 2500;
const TAG_BYTES = 16;
/** These add padding or a tag, even to an empty message. */
const LENGTHENING = ['ecb', 'cbc', 'gcm'];
const [SHORTEST_NONCE, LONGEST_NONCE] = [1, 128];

function parseMode(argument: ConstantArgument<Bytes>): { keyBytes: number; chaining: string } {
  const [, bits, chaining = ''] = /^aes-(128|192|256)-(\w+)$/.exec(argument.constant) ?? [];
  if (Object.hasOwn(AES_MODES, chaining)) return { keyBytes: Number(bits) / 8, chaining };
  throw argument.fault(
    'BAD_ARGUMENTS',
    `unknown mode '${excerpt(decodeUtf8(argument.constant))}'`,
    `Write aes-128-, aes-192- or aes-256- before one of ${Object.keys(AES_MODES).join(', ')}.`,
  );
}

/** Names lengths only, so that no secret ends up in a message. */
const lengthFault = (what: string, wanted: number | string, given: Bytes): Fault =>
  new Fault('BAD_ARGUMENTS', `the ${what} must have ${wanted} bytes, not ${given.length}`);

function checkedNonce(iv: Bytes): Bytes {
  if (iv.length >= SHORTEST_NONCE && iv.length <= LONGEST_NONCE) return iv;
  throw lengthFault('IV', `${SHORTEST_NONCE} to ${LONGEST_NONCE}`, iv);
}

function checkedBlock(iv: Bytes): Bytes {
  if (iv === '' || iv.length === BLOCK_BYTES) return iv.padEnd(BLOCK_BYTES, '\0');
  throw lengthFault('IV', BLOCK_BYTES, iv);
}

const SAMPLE_KEY = "'sixteen-byte-key'";

const cipherFunction = (name: 'encrypt' | 'decrypt' | 'tryDecrypt', summary: string, example: string) =>
  defineFunction({
    name,
    summary,
    example,
    parameters: [
      constant(text('mode')),
      text(name === 'encrypt' ? 'plaintext' : 'ciphertext'),
      text('key'),
      optional(text('iv'), ''),
      optional(text('aad'), ''),
    ],
    bind([mode, , , ivArgument, aadArgument]) {
      if (mode.isUnused) return { type: nullable(StringType), run: () => null };
      const { keyBytes, chaining } = parseMode(mode);
      const isGcm = chaining === 'gcm';
      if (ivArgument && chaining === 'ecb') throw ivArgument.fault('BAD_ARGUMENTS', 'ECB takes no IV');
      if (aadArgument && !isGcm) throw aadArgument.fault('BAD_ARGUMENTS', 'only GCM takes data to authenticate');
      const { cost, cipher: cipherOf } = AES_MODES[chaining];
      return {
        type: name === 'tryDecrypt' ? nullable(StringType) : StringType,
        run(_mode, message, key, iv, aad) {
          if (key.length !== keyBytes) throw lengthFault('key', keyBytes, key);
          if (message === '' && (name !== 'encrypt' || !LENGTHENING.includes(chaining))) return '';
          const nonce = isGcm ? checkedNonce(iv) : checkedBlock(iv);
          charge(SETUP_COST + (message.length + aad.length) * cost);
          const cipher = cipherOf(bytesToArray(key), bytesToArray(nonce), bytesToArray(aad));
          if (name === 'encrypt') return bytesFromArray(cipher.encrypt(bytesToArray(message)));
          if (isGcm && message.length < TAG_BYTES) throw lengthFault('ciphertext', `at least ${TAG_BYTES}`, message);
          try {
            return bytesFromArray(cipher.decrypt(bytesToArray(message)));
          } catch {
            if (name === 'tryDecrypt') return null;
            throw new Fault('OPENSSL_ERROR', 'the ciphertext is damaged, or was made with another key', {
              hint: 'tryDecrypt gives NULL for it.',
            });
          }
        },
      };
    },
  });

export const ciphers = [
  cipherFunction(
    'encrypt',
    'A string encrypted with AES. The mode is aes-128-, aes-192- or aes-256- and then ecb, cbc, ctr, gcm, ofb, cfb, cfb1 or cfb8.',
    `hex(encrypt('aes-128-gcm', 'abc', ${SAMPLE_KEY}, 'twelve bytes'))`,
  ),
  cipherFunction(
    'decrypt',
    'The string that encrypt was given.',
    `decrypt('aes-128-cbc', encrypt('aes-128-cbc', 'abc', ${SAMPLE_KEY}), ${SAMPLE_KEY})`,
  ),
  cipherFunction(
    'tryDecrypt',
    'Like decrypt, but NULL where the padding or the tag shows a wrong key.',
    `tryDecrypt('aes-128-cbc', 'no ciphertext', ${SAMPLE_KEY})`,
  ),
];
