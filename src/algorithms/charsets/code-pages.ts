// The legacy encodings. Their tables are read out of the platform's TextDecoder on first use, so none is shipped.
import { charge } from '../../runtime/limits.js';
import { lazy } from '../caches/lazy.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import { type Bytes, bytesToArray, encodeUtf8 } from '../text/utf8.js';
import { type Charset, encodeEach, REPLACEMENT } from './charset.js';

/** From a code point to its bytes. */
type EncodingTable = Map<number, Bytes>;

const SUBSTITUTE = '\x1a';
const DECODER_CALL_COST = 400;

/** ICU, which ClickHouse uses, drops these where they have no place, and writes no substitute. */
const isInvisible = (code: number) => /\p{Default_Ignorable_Code_Point}/u.test(String.fromCodePoint(code));

const encodeBy = (utf8: Bytes, bytesOf: (code: number) => Bytes | undefined, substitute: Bytes): Bytes =>
  encodeEach(utf8, (out, code) => out.add(bytesOf(code) ?? (isInvisible(code) ? '' : substitute)));

/** Decoding as a stream avoids a shortcut in some versions of Node, which reads windows-1252 as Latin-1. */
const decodeWith = (decoder: TextDecoder, bytes: Bytes): string =>
  decoder.decode(bytesToArray(bytes), { stream: true }) + decoder.decode();

export const decodedByPlatform = (label: string): ((byte: number) => number) => {
  const decoder = new TextDecoder(label);
  return (byte) => decodeWith(decoder, String.fromCharCode(byte)).charCodeAt(0);
};

export function singleByte(codeOf: (byte: number) => number, substitute = SUBSTITUTE): Charset {
  const codes = Array.from({ length: 256 }, (_, byte) => codeOf(byte));
  const table: EncodingTable = new Map(codes.map((code, byte) => [code, String.fromCharCode(byte)]));
  table.delete(REPLACEMENT);
  return {
    decode(bytes) {
      const out = new BytesBuilder();
      for (let i = 0; i < bytes.length; i++) out.pushUtf8(codes[bytes.charCodeAt(i)]);
      return out.finish();
    },
    encode: (utf8) => encodeBy(utf8, (code) => table.get(code), substitute),
  };
}

/** All the sequences that have a byte from each range; a range is written as its first and its last byte. */
function sequences(ranges: Bytes): Bytes[] {
  if (ranges === '') return [''];
  const tails = sequences(ranges.slice(2));
  const all: Bytes[] = [];
  for (let byte = ranges.charCodeAt(0); byte <= ranges.charCodeAt(1); byte++) {
    for (const tail of tails) all.push(String.fromCharCode(byte) + tail);
  }
  return all;
}

/** Of two sequences for one character, the earlier is the one that is written. */
function encodingTable(decoder: TextDecoder, shapes: readonly Bytes[]): EncodingTable {
  const table: EncodingTable = new Map();
  for (const shape of ['\0\t', '\v\x7f', ...shapes]) {
    const all = sequences(shape);
    // No trail byte is a line feed, so one call decodes them all.
    const characters = decodeWith(decoder, all.join('\n')).split('\n');
    characters.forEach((character, i) => {
      const code = character.codePointAt(0) ?? REPLACEMENT;
      const isOneCharacter =
        character.length === (code > 0xffff ? 2 : 1) && (code !== REPLACEMENT || all[i].length > 3);
      if (isOneCharacter && !table.has(code)) table.set(code, all[i]);
    });
  }
  return table.set(10, '\n');
}

/** GB 18030 numbers the characters beyond the basic plane in order. */
function astralInGb18030(code: number): Bytes {
  const n = code - 0x10000;
  const digits = [0x90 + n / 12_600, 0x30 + ((n / 1260) % 10), 0x81 + ((n / 10) % 126), 0x30 + (n % 10)];
  return String.fromCharCode(...digits.map(Math.floor));
}

/** What the encodings have that keep a one-byte substitute beside their wide one. */
export interface NarrowSubstitution {
  /** A pattern for one character, assigned or not. A byte that is in none is read as the narrow substitute. */
  readonly character: string;
  /** Whether a character of Latin-1 that has no place is written as the narrow substitute. */
  readonly coversLatin?: boolean;
}

/** The platform would give U+FFFD for a stray byte, so it gets only the runs between them. */
function decodeAroundStrays(decoder: TextDecoder, run: RegExp, bytes: Bytes): Bytes {
  const out = new BytesBuilder();
  for (let at = 0; at < bytes.length; ) {
    run.lastIndex = at;
    if (run.test(bytes)) {
      charge(DECODER_CALL_COST);
      out.add(encodeUtf8(decodeWith(decoder, bytes.slice(at, run.lastIndex))));
      at = run.lastIndex;
    } else {
      out.add(SUBSTITUTE);
      at++;
    }
  }
  return out.finish();
}

export function multiByte(
  label: string,
  substitute: Bytes,
  shapes: readonly Bytes[],
  narrow?: NarrowSubstitution,
): Charset {
  // The bound keeps the stack of the regular expression engine small.
  const run = narrow && new RegExp(`(?:${narrow.character}){1,1024}`, 'y');
  const decoder = new TextDecoder(label);
  const table = lazy(() => encodingTable(decoder, shapes));
  const bytesOf = (code: number) =>
    code > 0xffff && label === 'gb18030'
      ? astralInGb18030(code)
      : (table().get(code) ?? (code < 0x100 && narrow?.coversLatin ? SUBSTITUTE : undefined));
  return {
    decode: (bytes) => (run ? decodeAroundStrays(decoder, run, bytes) : encodeUtf8(decodeWith(decoder, bytes))),
    encode: (utf8) => encodeBy(utf8, bytesOf, substitute),
  };
}

const [ASCII_SET, ROMAN_SET, KANJI_SET] = ['\x1b(B', '\x1b(J', '\x1b$B'];

/** The two-byte characters of EUC-JP without their high bits, after escapes that say which set is in use. */
export function iso2022Jp(): Charset {
  const decoder = new TextDecoder('iso-2022-jp');
  const kanji = lazy(() => encodingTable(new TextDecoder('euc-jp'), ['\xa1\xf4\xa1\xfe']));
  return {
    decode: (bytes) => encodeUtf8(decodeWith(decoder, bytes)),
    encode(utf8) {
      let active = ASCII_SET;
      function write(out: BytesBuilder, set: Bytes, bytes: Bytes): void {
        if (set !== active) out.add(set);
        active = set;
        for (let i = 0; i < bytes.length; i++) out.push(bytes.charCodeAt(i) & 0x7f);
      }
      return encodeEach(utf8, (out, code, next) => {
        const pair = kanji().get(code);
        const singleSet = active === ROMAN_SET ? ROMAN_SET : ASCII_SET;
        if (code === 0xa5 || code === 0x203e) write(out, ROMAN_SET, code === 0xa5 ? '\\' : '~');
        else if (code === 0x5c || code === 0x7e) write(out, ASCII_SET, String.fromCharCode(code));
        else if (code < 0x80 && code !== 0x1b && code >> 1 !== 7) write(out, singleSet, String.fromCharCode(code));
        else if (pair?.length === 2) write(out, KANJI_SET, pair);
        else if (!isInvisible(code)) write(out, singleSet, SUBSTITUTE);
        if (next < 0) write(out, ASCII_SET, '');
      });
    },
  };
}
