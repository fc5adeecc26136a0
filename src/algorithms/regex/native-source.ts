// Writes a pattern as the source of a native RegExp over bytes. Every byte is an escape, so no text passes through.
import { encodeCodePoint } from '../text/utf8.js';
import { childrenOf, holdsAllBeyondAscii, type RegexNode } from './syntax-tree.js';

const ANY_SEQUENCE = ['[\\xc2-\\xdf][\\x80-\\xbf]', '[\\xe0-\\xef][\\x80-\\xbf]{2}', '[\\xf0-\\xf4][\\x80-\\xbf]{3}'];

const escaped = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;
const byteRange = (low: number, high: number): string => escaped(low) + (low === high ? '' : `-${escaped(high)}`);

/** Cuts a range of code points until each part is a plain product of byte ranges. */
function sequences(low: number, high: number): string[] {
  const cutAfter = (last: number) => [...sequences(low, last), ...sequences(last + 1, high)];
  for (const last of [0x7ff, 0xffff]) if (low <= last && last < high) return cutAfter(last);
  for (const mask of [0x3f, 0xfff, 0x3ffff]) {
    if ((low | mask) === (high | mask)) break;
    if ((low & mask) !== 0) return cutAfter(low | mask);
    if ((high & mask) !== mask) return cutAfter((high & ~mask) - 1);
  }
  const last = encodeCodePoint(high);
  return [Array.from(encodeCodePoint(low), (c, i) => `[${byteRange(c.charCodeAt(0), last.charCodeAt(i))}]`).join('')];
}

/** The ways to spell a member of a class in bytes. No bytes fit two of them. */
export function spellings(ranges: readonly number[]): string[] {
  let ascii = '';
  const beyond: string[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    if (ranges[i] < 0x80) ascii += byteRange(ranges[i], Math.min(ranges[i + 1], 0x7f));
    if (ranges[i + 1] >= 0x80) beyond.push(...sequences(Math.max(ranges[i], 0x80), ranges[i + 1]));
  }
  return [...(ascii ? [`[${ascii}]`] : []), ...(holdsAllBeyondAscii(ranges) ? ANY_SEQUENCE : beyond)];
}

export const isAsciiClass = (node: RegexNode): boolean =>
  node.kind === 'class' && node.ranges[node.ranges.length - 1] < 0x80;

export function nativeSource(node: RegexNode, captures: boolean): string {
  const parts = childrenOf(node).map((child) => nativeSource(child, captures));
  switch (node.kind) {
    case 'class':
      return isAsciiClass(node) ? spellings(node.ranges)[0] : `(?:${spellings(node.ranges).join('|')})`;
    case 'assertion':
      return node.source;
    case 'sequence':
      return parts.join('');
    case 'choice':
      return `(?:${parts.join('|')})`;
    case 'group':
      return captures ? `(${parts[0]})` : parts[0];
    case 'repeat':
      // JavaScriptCore keeps a record of each round of any group, and gives no match when it runs out of room.
      return `${isAsciiClass(node.body) ? parts[0] : `(?:${parts[0]})`}${node.operator}${node.isLazy ? '?' : ''}`;
  }
}

/**
 * The groups in the order they are written. JavaScript forgets a loop's groups at each round and RE2 does not,
 * so one that a round can skip is given as -1.
 */
export function groupOrder(node: RegexNode, isInLoop = false, isSkippable = false): number[] {
  const isRepeat = node.kind === 'repeat';
  const branches = node.kind === 'choice' || (isRepeat && node.operator !== '+');
  const inner = childrenOf(node).flatMap((child) =>
    groupOrder(child, isInLoop || (isRepeat && node.operator !== '?'), isSkippable || (isInLoop && branches)),
  );
  return node.kind === 'group' ? [isSkippable ? -1 : node.index, ...inner] : inner;
}
