// Cuts a text into overlapping runs of bytes, characters or words, and hashes each run with CRC-32C.
import type { Bytes } from '../text/utf8.js';
import { crc32c } from './crc32c.js';

/** `hash` is unsigned, except that an empty shingle has -1, which stands for all 64 bits. */
export type ShingleVisitor = (hash: number, start: number, end: number) => void;

/** `caseMask` is ORed into every byte. */
export type Shingler = (text: Bytes, size: number, caseMask: number, visit: ShingleVisitor) => void;

const SHORTEST_WORD = 4;
const CRC_START = -1;

const hashRange = (text: Bytes, start: number, end: number, caseMask: number): number =>
  start === end ? CRC_START : crc32c(CRC_START, text, start, end, caseMask) >>> 0;

/** A text that is too short is its own only shingle. */
export const byteShingles: Shingler = (text, size, caseMask, visit) => {
  const width = Math.min(size, text.length);
  for (let at = 0; at + width <= text.length; at++) visit(hashRange(text, at, at + width, caseMask), at, at + width);
};

/** Trusts the first byte for the length of a character. */
function characterEnd(text: Bytes, at: number): number {
  const lead = text.charCodeAt(at);
  return Math.min(at + (lead < 0xc0 || lead >= 0xf8 ? 1 : Math.clz32(~lead << 24)), text.length);
}

/** ClickHouse leaves out the first shingle, so a text of exactly `size` characters has none. */
export const characterShingles: Shingler = (text, size, caseMask, visit) => {
  let start = 0;
  let end = 0;
  let count = 0;
  for (; count < size && end < text.length; count++) end = characterEnd(text, end);
  if (count < size) visit(hashRange(text, start, end, caseMask), start, end);
  while (end < text.length) {
    start = characterEnd(text, start);
    end = characterEnd(text, end);
    visit(hashRange(text, start, end, caseMask), start, end);
  }
};

function isWordByte(byte: number): boolean {
  const lower = byte | 0x20;
  return byte >= 0x80 || (byte >= 0x30 && byte <= 0x39) || (lower >= 0x61 && lower <= 0x7a);
}

/** Short words and all that stands between words are not hashed. Too few words make one shingle. */
export const wordShingles: Shingler = (text, size, caseMask, visit) => {
  const window: { start: number; end: number }[] = [];
  const visitWindow = () => {
    let crc = CRC_START;
    for (const { start, end } of window) crc = crc32c(crc, text, start, end, caseMask);
    visit(crc >>> 0, window[0].start, window[window.length - 1].end);
  };
  for (let start = 0, end = 0; start < text.length; start = ++end) {
    while (end < text.length && isWordByte(text.charCodeAt(end))) end++;
    if (end - start < SHORTEST_WORD) continue;
    if (window.push({ start, end }) > size) window.shift();
    if (window.length === size) visitWindow();
  }
  if (window.length > 0 && window.length < size) visitWindow();
};
