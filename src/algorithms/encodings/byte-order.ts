import type { Bytes } from '../text/utf8.js';

/** Turns a number of a few bytes from one byte order to the other. */
export function swapByteOrder(bytes: Bytes): Bytes {
  let swapped = '';
  for (let i = bytes.length - 1; i >= 0; i--) swapped += bytes[i];
  return swapped;
}
