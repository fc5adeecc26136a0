// The text of IP addresses. An IPv4 address is a 32-bit number, an IPv6 address 16 bytes in network order.
import { charge } from '../../runtime/limits.js';
import type { Bytes } from '../text/utf8.js';
import { hexDigitValue } from './hex.js';

const DOT = 46;
const COLON = 58;
const GROUPS = 8;
const PARSE_COST = 90;
const MAPPED_PREFIX = `${'\0'.repeat(10)}\xff\xff`;

/** Reads from `start` to the end. An octet may have leading zeros, up to four digits in all. */
export function parseIPv4(text: Bytes, start = 0, allowsZeros = true): number | undefined {
  let address = 0;
  let at = start;
  for (let octets = 0; octets < 4; octets++) {
    if (octets > 0 && text.charCodeAt(at++) !== DOT) return undefined;
    const first = at;
    let octet = 0;
    for (; at < text.length && at < first + 4; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      octet = octet * 10 + digit;
    }
    if (at === first || octet > 255) return undefined;
    if (!allowsZeros && at - first > 1 && text[first] === '0') return undefined;
    address = address * 256 + octet;
  }
  return at === text.length ? address : undefined;
}

/** The same without leading zeros, which some programs read as octal. */
export const parseStrictIPv4 = (text: Bytes): number | undefined => parseIPv4(text, 0, false);

export const formatIPv4 = (address: number): Bytes =>
  `${address >>> 24}.${(address >>> 16) & 255}.${(address >>> 8) & 255}.${address & 255}`;

const ipv4Bytes = (address: number): Bytes =>
  String.fromCharCode(address >>> 24, (address >>> 16) & 255, (address >>> 8) & 255, address & 255);

const groupAt = (bytes: Bytes, index: number) => bytes.charCodeAt(2 * index) * 256 + bytes.charCodeAt(2 * index + 1);

/** The 32-bit word at `index`, from 0 to 3. */
export const wordAt = (bytes: Bytes, index: number): number =>
  groupAt(bytes, 2 * index) * 65536 + groupAt(bytes, 2 * index + 1);

/** `::ffff:a.b.c.d` */
export const mapIPv4 = (address: number): Bytes => MAPPED_PREFIX + ipv4Bytes(address);

export const unmapIPv4 = (bytes: Bytes): number | undefined =>
  bytes.startsWith(MAPPED_PREFIX) ? wordAt(bytes, 3) : undefined;

export function parseIPv6(text: Bytes): Bytes | undefined {
  charge(PARSE_COST);
  let bytes = '';
  let gap = -1;
  let at = 0;
  while (at < text.length && bytes.length < 16) {
    if (gap < 0 && text.startsWith('::', at)) {
      gap = bytes.length;
      at += 2;
      if (at === text.length) break;
      // ClickHouse lets a third colon pass.
      if (gap > 0 && text.charCodeAt(at) === COLON) at++;
    } else if (at > 0 && text.charCodeAt(at++) !== COLON) {
      return undefined;
    }
    const first = at;
    let group = 0;
    for (; at < first + 4 && hexDigitValue(text.charCodeAt(at)) < 16; at++)
      group = group * 16 + hexDigitValue(text.charCodeAt(at));
    if (at === first) return undefined;
    if (text.charCodeAt(at) === DOT) {
      const tail = parseIPv4(text, first);
      if (tail === undefined) return undefined;
      bytes += ipv4Bytes(tail);
      at = text.length;
    } else {
      bytes += String.fromCharCode(group >> 8, group & 255);
    }
  }
  if (at < text.length || bytes.length > 16) return undefined;
  if (gap < 0) return bytes.length === 16 ? bytes : undefined;
  return bytes.slice(0, gap) + '\0'.repeat(16 - bytes.length) + bytes.slice(gap);
}

/** An IPv4 address is mapped. Its first octet never has leading zeros. */
export function parseAnyIP(text: Bytes, allowsZeros = false): Bytes | undefined {
  const address = parseIPv4(text, 0, allowsZeros && (text[0] !== '0' || text[1] === '.'));
  return address === undefined ? parseIPv6(text) : mapIPv4(address);
}

/** The first longest run of two or more zero groups becomes `::`. */
export function formatIPv6(bytes: Bytes): Bytes {
  let gapStart = -1;
  let gapLength = 1;
  for (let i = 0, run = 0; i < GROUPS; i++) {
    run = groupAt(bytes, i) === 0 ? run + 1 : 0;
    if (run <= gapLength) continue;
    gapStart = i + 1 - run;
    gapLength = run;
  }
  if (gapStart === 0 && gapLength === 6) return `::${formatIPv4(wordAt(bytes, 3))}`;
  if (bytes.startsWith(MAPPED_PREFIX)) return `::ffff:${formatIPv4(wordAt(bytes, 3))}`;
  let text = '';
  for (let i = 0; i < GROUPS; i++) {
    if (i === gapStart) {
      text += i === 0 ? '::' : ':';
      i += gapLength - 1;
    } else {
      text += groupAt(bytes, i).toString(16) + (i < GROUPS - 1 ? ':' : '');
    }
  }
  return text;
}
