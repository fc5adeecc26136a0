// Converts by the table of a legacy encoding, with ICU's substitutes for what is malformed or has no place.
import { lazy } from '../caches/lazy.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import type { Bytes } from '../text/utf8.js';
import { type Charset, encodeEach, REPLACEMENT } from './charset.js';
import { bytesOfHex, type CodeTable, readCodeTable, type Shape } from './code-table.js';

export const SUBSTITUTE = '\x1a';

export interface CodePage {
  /** Its name for TextDecoder. */
  readonly label: string;
  /** Of two sequences for one character, the earlier is the one that is written. */
  readonly shapes: readonly Shape[];
  readonly corrections?: string | undefined;
  /** Words such as `e5e5=a3a0`, for code points that are not written as the table says. */
  readonly oneWay?: string;
  /** What is written for a character that has no place. */
  readonly substitute?: Bytes;
  /** Whether a stray byte is read as `SUBSTITUTE`, and not as U+FFFD. */
  readonly readsNarrow?: boolean;
  /** The characters that are written as `SUBSTITUTE` where they have no place. */
  readonly writesNarrow?: RegExp;
  /** For the characters beyond the table. */
  readonly astral?: { readonly shape: Shape; read(sequence: Bytes): number | undefined; write(code: number): Bytes };
}

/** ICU drops these where they have no place, and writes no substitute. */
export const isInvisible = (code: number): boolean =>
  /\p{Default_Ignorable_Code_Point}/u.test(String.fromCodePoint(code));

export function inverse(table: CodeTable, oneWay = ''): Map<number, Bytes> {
  const sequences = new Map<number, Bytes>();
  for (const [sequence, code] of table) if (!sequences.has(code)) sequences.set(code, sequence);
  for (const [, code, hex] of oneWay.matchAll(/(\w+)=(\w+)/g))
    sequences.set(Number.parseInt(code, 16), bytesOfHex(hex));
  return sequences;
}

/** How many bytes from `at` on have this shape. */
function fittingLength(shape: Shape, bytes: Bytes, at: number): number {
  let length = 0;
  while (2 * length < shape.length) {
    const byte = bytes.charCodeAt(at + length);
    if (!(byte >= shape.charCodeAt(2 * length) && byte <= shape.charCodeAt(2 * length + 1))) break;
    length++;
  }
  return length;
}

/** Gives a function for the length of the character, or of the malformed sequence, at a place. */
function measurer(shapes: readonly Shape[]): (bytes: Bytes, at: number) => number {
  const byFirstByte = Array.from({ length: 256 }, (_, byte) =>
    shapes.filter((shape) => fittingLength(shape, String.fromCharCode(byte), 0) > 0),
  );
  return (bytes, at) => {
    let longest = 0;
    for (const shape of byFirstByte[bytes.charCodeAt(at)]) {
      const length = fittingLength(shape, bytes, at);
      if (2 * length === shape.length) return length;
      longest = Math.max(longest, length);
    }
    if (at + longest === bytes.length) return longest;
    // A malformed sequence ends before the first byte that could start a character.
    let length = 1;
    while (length <= longest && byFirstByte[bytes.charCodeAt(at + length)].length === 0) length++;
    return length;
  };
}

/** Throws a RangeError where the platform lacks the table. */
export function codePage(page: CodePage): Charset {
  const { shapes, substitute = SUBSTITUTE, readsNarrow, writesNarrow, astral } = page;
  const table = readCodeTable(new TextDecoder(page.label), shapes, page.corrections);
  const sequences = lazy(() => inverse(table, page.oneWay));
  const lengthAt = measurer(astral ? [...shapes, astral.shape] : shapes);
  const unreadable = (length: number) => (readsNarrow && length === 1 ? SUBSTITUTE.charCodeAt(0) : REPLACEMENT);
  function unlisted(code: number): Bytes {
    if (astral && code > 0xffff) return astral.write(code);
    if (isInvisible(code)) return '';
    return writesNarrow?.test(String.fromCodePoint(code)) ? SUBSTITUTE : substitute;
  }
  return {
    decode(bytes) {
      const out = new BytesBuilder();
      for (let at = 0; at < bytes.length; ) {
        const sequence = bytes.slice(at, at + lengthAt(bytes, at));
        out.pushUtf8(table.get(sequence) ?? astral?.read(sequence) ?? unreadable(sequence.length));
        at += sequence.length;
      }
      return out.finish();
    },
    encode: (utf8) => encodeEach(utf8, (out, code) => out.add(sequences().get(code) ?? unlisted(code))),
  };
}
