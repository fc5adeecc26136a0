// Base32 and Base64 (RFC 4648), and Base58. Decoders give `undefined` for text that is no such encoding.
import { charge, reserveString } from '../../runtime/limits.js';
import { lazy } from '../caches/lazy.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import type { Bytes } from '../text/utf8.js';

export interface Codec {
  encode(bytes: Bytes): Bytes;
  decode(text: Bytes): Bytes | undefined;
}

const INVALID = -1;
const IGNORED = -2;
const PADDING = -3;
const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ALPHANUMERIC = `${UPPER}abcdefghijklmnopqrstuvwxyz0123456789`;
const WHITESPACE = ' \t\n\r\f';

export const BASE64_DIGITS = `${ALPHANUMERIC}+/`;

function digitValues(alphabets: readonly string[], ignored = ''): Int8Array {
  const values = new Int8Array(256).fill(INVALID);
  for (const alphabet of alphabets) for (let i = 0; i < alphabet.length; i++) values[alphabet.charCodeAt(i)] = i;
  for (const character of ignored) values[character.charCodeAt(0)] = IGNORED;
  values['='.charCodeAt(0)] = PADDING;
  return values;
}

interface BitPacking {
  readonly bits: 5 | 6;
  /** The first is written, and all are read. */
  readonly alphabets: readonly string[];
  readonly ignored?: string;
  /** Without it no padding is written, and less than the whole of it is accepted. */
  readonly isPadded: boolean;
  /** Whether the bits of the last digit that belong to no byte must be zero. */
  readonly isCanonical?: boolean;
}

function bitPacking({ bits, alphabets, ignored, isPadded, isCanonical }: BitPacking): Codec {
  const [alphabet] = alphabets;
  const mask = (1 << bits) - 1;
  const groupSize = bits === 5 ? 8 : 4;
  const paddingAfter = (digits: number) => -digits & (groupSize - 1);
  const table = lazy(() => digitValues(alphabets, ignored));
  return {
    encode(bytes) {
      const digits = Math.ceil((bytes.length * 8) / bits);
      reserveString(digits);
      const out = new BytesBuilder();
      let pending = 0;
      let count = 0;
      for (let i = 0; i < bytes.length; i++) {
        pending = (pending << 8) | bytes.charCodeAt(i);
        for (count += 8; count >= bits; count -= bits)
          out.push(alphabet.charCodeAt((pending >> (count - bits)) & mask));
      }
      if (count > 0) out.push(alphabet.charCodeAt((pending << (bits - count)) & mask));
      if (isPadded) out.addRange('======', 0, paddingAfter(digits));
      return out.finish();
    },
    decode(text) {
      const values = table();
      const out = new BytesBuilder();
      let pending = 0;
      let count = 0;
      let digits = 0;
      let padding = 0;
      for (let i = 0; i < text.length; i++) {
        const value = values[text.charCodeAt(i)];
        if (value === PADDING) padding++;
        else if (value !== IGNORED) {
          if (value === INVALID || padding > 0) return undefined;
          digits++;
          pending = (pending << bits) | value;
          count += bits;
          if (count >= 8) out.push((pending >> (count - 8)) & 0xff);
          count &= 7;
        }
      }
      if (count >= bits || (isCanonical && (pending & ((1 << count) - 1)) !== 0)) return undefined;
      return (isPadded ? padding === paddingAfter(digits) : padding <= paddingAfter(digits)) ? out.finish() : undefined;
    },
  };
}

export const BASE32 = bitPacking({
  bits: 5,
  alphabets: [`${UPPER}234567`, UPPER.toLowerCase()],
  isPadded: true,
  isCanonical: true,
});

export const BASE64 = bitPacking({ bits: 6, alphabets: [BASE64_DIGITS], ignored: WHITESPACE, isPadded: true });

export const BASE64_URL = bitPacking({
  bits: 6,
  alphabets: [`${ALPHANUMERIC}-_`, BASE64_DIGITS],
  ignored: WHITESPACE,
  isPadded: false,
});

const BASE58_DIGITS = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const base58Values = lazy(() => digitValues([BASE58_DIGITS]));

/** Rewrites a number's digits in another base, highest first. Each leading zero stays one zero. */
function rebase(length: number, digitAt: (i: number) => number, from: number, to: number): number[] {
  charge((length * length) / 2);
  // Three digits to a limb keep every product within 31 bits, and cut the work to a third.
  const limbBase = to ** 3;
  const limbs: number[] = [];
  let zeros = 0;
  while (zeros < length && digitAt(zeros) === 0) zeros++;
  for (let i = zeros; i < length; i++) {
    let carry = digitAt(i);
    for (let j = 0; j < limbs.length; j++) {
      const sum = limbs[j] * from + carry;
      carry = (sum / limbBase) | 0;
      limbs[j] = sum - carry * limbBase;
    }
    if (carry > 0) limbs.push(carry);
  }
  const digits: number[] = [];
  for (const limb of limbs) digits.push(limb % to, ((limb / to) | 0) % to, (limb / to / to) | 0);
  while (digits.at(-1) === 0) digits.pop();
  for (; zeros > 0; zeros--) digits.push(0);
  return digits.reverse();
}

export const BASE58: Codec = {
  encode(bytes) {
    const out = new BytesBuilder();
    for (const digit of rebase(bytes.length, (i) => bytes.charCodeAt(i), 256, 58)) {
      out.push(BASE58_DIGITS.charCodeAt(digit));
    }
    return out.finish();
  },
  decode(text) {
    const values = base58Values();
    const digitAt = (i: number) => values[text.charCodeAt(i)];
    for (let i = 0; i < text.length; i++) if (digitAt(i) < 0) return undefined;
    const out = new BytesBuilder();
    for (const byte of rebase(text.length, digitAt, 58, 256)) out.push(byte);
    return out.finish();
  },
};
