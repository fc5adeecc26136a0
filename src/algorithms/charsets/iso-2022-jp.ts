// The two-byte characters of EUC-JP without their high bits, after escapes that say which set is in use.
import { lazy } from '../caches/lazy.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import type { Bytes } from '../text/utf8.js';
import { type Charset, encodeEach, REPLACEMENT } from './charset.js';
import { inverse, isInvisible, SUBSTITUTE } from './code-pages.js';
import { type CodeTable, readCodeTable } from './code-table.js';

const [ASCII_SET, ROMAN_SET, KANA_SET, KANJI_SET] = ['\x1b(B', '\x1b(J', '\x1b(I', '\x1b$B'];
const SETS = new Map([
  [ASCII_SET, ASCII_SET],
  [ROMAN_SET, ROMAN_SET],
  ['\x1b(H', ROMAN_SET],
  [KANA_SET, KANA_SET],
  [KANJI_SET, KANJI_SET],
  ['\x1b$@', KANJI_SET],
]);
const ESCAPE_LENGTH = 3;
const [YEN, OVERLINE, FIRST_KANA] = [0xa5, 0x203e, 0xff61];
/** The rows after it are a vendor's, which are read but not written. */
const LAST_WRITTEN_ROW = 0xf4;

/** Escape, shift out and shift in. */
const isSwitch = (byte: number) => byte === 0x1b || byte === 0x0e || byte === 0x0f;
const isGraphic = (byte: number) => byte > 0x20 && byte < 0x7f;

function singleCode(byte: number, set: Bytes): number {
  if (byte >= 0x80 || isSwitch(byte)) return REPLACEMENT;
  if (set === KANA_SET) return byte > 0x20 && byte < 0x60 ? FIRST_KANA + byte - 0x21 : REPLACEMENT;
  if (set === ROMAN_SET && (byte === 0x5c || byte === 0x7e)) return byte === 0x5c ? YEN : OVERLINE;
  return byte;
}

function decode(bytes: Bytes, kanji: CodeTable): Bytes {
  const out = new BytesBuilder();
  let set = ASCII_SET;
  let escapeEnd = -1;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes.charCodeAt(at);
    const chosen = byte === 0x1b ? SETS.get(bytes.slice(at, at + ESCAPE_LENGTH)) : undefined;
    if (chosen) {
      // An escape straight after another could hide text from a filter.
      if (at === escapeEnd) out.pushUtf8(REPLACEMENT);
      set = chosen;
      at += ESCAPE_LENGTH;
      escapeEnd = at;
      continue;
    }
    const next = bytes.charCodeAt(++at);
    if ((byte === 0x0a || byte === 0x0d) && set !== ROMAN_SET) set = ASCII_SET;
    if (set !== KANJI_SET || isSwitch(byte)) {
      out.pushUtf8(singleCode(byte, set));
    } else if (isGraphic(byte) && isGraphic(next)) {
      out.pushUtf8(kanji.get(String.fromCharCode(byte | 0x80, next | 0x80)) ?? REPLACEMENT);
      at++;
    } else {
      out.pushUtf8(REPLACEMENT);
      if (!isGraphic(next) && !isSwitch(next)) at++;
    }
  }
  return out.finish();
}

function encode(utf8: Bytes, pairs: ReadonlyMap<number, Bytes>): Bytes {
  let active = ASCII_SET;
  function write(out: BytesBuilder, set: Bytes, bytes: Bytes): void {
    if (set !== active) out.add(set);
    active = set;
    for (let i = 0; i < bytes.length; i++) out.push(bytes.charCodeAt(i) & 0x7f);
  }
  return encodeEach(utf8, (out, code, next) => {
    const pair = pairs.get(code);
    const singleSet = active === ROMAN_SET ? ROMAN_SET : ASCII_SET;
    if (code === YEN || code === OVERLINE) write(out, ROMAN_SET, code === YEN ? '\\' : '~');
    else if (code === 0x5c || code === 0x7e) write(out, ASCII_SET, String.fromCharCode(code));
    else if (code < 0x80 && !isSwitch(code)) write(out, singleSet, String.fromCharCode(code));
    else if (pair && pair.charCodeAt(0) <= LAST_WRITTEN_ROW) write(out, KANJI_SET, pair);
    else if (!isInvisible(code)) write(out, singleSet, SUBSTITUTE);
    if (next < 0) write(out, ASCII_SET, '');
  });
}

export function iso2022Jp(): Charset {
  const kanji = readCodeTable(new TextDecoder('euc-jp'), ['\xa1\xfe\xa1\xfe']);
  const pairs = lazy(() => inverse(kanji, 'f86f=ade2'));
  return { decode: (bytes) => decode(bytes, kanji), encode: (utf8) => encode(utf8, pairs()) };
}
