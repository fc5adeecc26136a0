// CRC-32C as the processor's instruction computes it, with no inversion before or after.
import { lazy } from '../caches/lazy.js';
import type { Bytes } from '../text/utf8.js';

const REVERSED_POLYNOMIAL = 0x82f63b78;

const remainders = lazy(() =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? REVERSED_POLYNOMIAL : 0);
    return crc;
  }),
);

/** Continues from `before` over a range of bytes, with `mask` ORed into each. The result is signed. */
export function crc32c(before: number, bytes: Bytes, start = 0, end = bytes.length, mask = 0): number {
  const table = remainders();
  let crc = before;
  for (let at = start; at < end; at++) crc = (crc >>> 8) ^ table[(crc ^ (bytes.charCodeAt(at) | mask)) & 255];
  return crc;
}
