import { lazy } from '../caches/lazy.js';
import type { Int } from '../numbers/integer.js';
import type { Bytes } from '../text/utf8.js';
import { Word64 } from './word64.js';

/** For each byte, the high and the low half of its remainder. The polynomial is given with its bits reversed. */
const remainders = (polynomialHigh: number, polynomialLow: number) =>
  lazy(() => {
    const table = new Int32Array(512);
    for (let byte = 0; byte < 256; byte++) {
      let high = 0;
      let low = byte;
      for (let bit = 0; bit < 8; bit++) {
        const mask = -(low & 1);
        low = ((low >>> 1) | (high << 31)) ^ (polynomialLow & mask);
        high = (high >>> 1) ^ (polynomialHigh & mask);
      }
      table.set([high, low], byte * 2);
    }
    return table;
  });

const table32 = remainders(0, 0xedb88320);
const table64 = remainders(0xc96c5795, 0xd7870f42);

/** The bare register, with no inversion before or after. */
export function crc32(bytes: Bytes, initial: number): number {
  const table = table32();
  let crc = initial;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[((crc ^ bytes.charCodeAt(i)) & 0xff) * 2 + 1];
  return crc >>> 0;
}

export function crc64(bytes: Bytes): Int {
  const table = table64();
  let high = 0;
  let low = 0;
  for (let i = 0; i < bytes.length; i++) {
    const at = ((low ^ bytes.charCodeAt(i)) & 0xff) * 2;
    low = ((low >>> 8) | (high << 24)) ^ table[at + 1];
    high = (high >>> 8) ^ table[at];
  }
  return new Word64(high, low).toInt();
}
