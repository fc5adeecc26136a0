import type { Bytes } from './utf8.js';

/** Native search may compare the whole needle at every offset, so it only gets needles up to this long. */
const NATIVE_NEEDLE_LENGTH = 16;

/** For each prefix of `pattern`, the length of its longest proper prefix that is also its suffix. */
function borders(pattern: Bytes): Int32Array {
  const table = new Int32Array(pattern.length);
  for (let i = 1, length = 0; i < pattern.length; i++) {
    const byte = pattern.charCodeAt(i);
    while (length > 0 && byte !== pattern.charCodeAt(length)) length = table[length - 1];
    if (byte === pattern.charCodeAt(length)) length++;
    table[i] = length;
  }
  return table;
}

/** Knuth-Morris-Pratt. */
function scan(haystack: Bytes, needle: Bytes, from: number): number {
  const table = borders(needle);
  for (let at = from, matched = 0; at < haystack.length; at++) {
    const byte = haystack.charCodeAt(at);
    while (matched > 0 && byte !== needle.charCodeAt(matched)) matched = table[matched - 1];
    if (byte === needle.charCodeAt(matched) && ++matched === needle.length) return at + 1 - matched;
  }
  return -1;
}

/** Like `indexOf`, in time linear in the bytes up to the end of the occurrence. Nothing is found past the end. */
export function findSubstring(haystack: Bytes, needle: Bytes, from = 0): number {
  if (from + needle.length > haystack.length) return -1;
  if (needle.length <= NATIVE_NEEDLE_LENGTH) return haystack.indexOf(needle, from);
  const candidate = haystack.indexOf(needle.slice(0, NATIVE_NEEDLE_LENGTH), from);
  return candidate < 0 || haystack.startsWith(needle, candidate) ? candidate : scan(haystack, needle, candidate + 1);
}
