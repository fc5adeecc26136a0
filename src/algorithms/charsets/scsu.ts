// SCSU (Unicode Technical Standard 6): one byte a character within movable windows of 128, or else UTF-16.
// The standard leaves an encoder choices; these are the ones that give ClickHouse's bytes.
import type { BytesBuilder } from '../text/bytes-builder.js';
import type { Bytes } from '../text/utf8.js';
import { type Charset, DecodedText, encodeEach, highSurrogate, lowSurrogate, REPLACEMENT } from './charset.js';

/** The tags of a mode. To `select` and `define` the number of a window is added. */
const BYTE_MODE = { select: 0x10, define: 0x18, defineAstral: 0x0b, quoteUnit: 0x0e };
const UNIT_MODE = { select: 0xe0, define: 0xe8, defineAstral: 0xf1, quoteUnit: 0xf0 };
const QUOTE = 0x01;
const TO_UNIT_MODE = 0x0f;

const STATIC_WINDOWS = [0, 0x80, 0x100, 0x300, 0x2000, 0x2080, 0x2100, 0x3000];
const INITIAL_WINDOWS = [0x80, 0xc0, 0x400, 0x600, 0x900, 0x3040, 0x30a0, 0xff00];
const UNALIGNED_WINDOWS = [0xc0, 0x250, 0x370, 0x530, 0x3040, 0x30a0, 0xff60];
const FIRST_UNALIGNED = 0xf9;
/** Window positions skip the ideographs, Hangul and the surrogates. */
const GAP = 0xac00;

const within = (code: number, start: number, size: number) => code >= start && code < start + size;
const windowOf = (windows: readonly number[], code: number) => windows.findIndex((start) => within(code, start, 128));
const isDirect = (code: number) => within(code, 0x20, 0x60) || code === 0 || code === 9 || code === 10 || code === 13;
const isIdeographic = (code: number) => code >= 0x3400 && code < 0xd800;

function windowStart(position: number): number {
  if (position >= FIRST_UNALIGNED) return UNALIGNED_WINDOWS[position - FIRST_UNALIGNED];
  return position * 128 + (position < 0x68 ? 0 : GAP);
}

/** Where a window that holds a character of the basic plane can be put; 0 if nowhere. */
function windowPosition(code: number): number {
  const unaligned = windowOf(UNALIGNED_WINDOWS, code);
  if (unaligned >= 0) return FIRST_UNALIGNED + unaligned;
  if (code < 0x3400) return code >> 7;
  return code >= 0xe000 && code < 0xfff0 && code !== 0xfeff ? (code - GAP) >> 7 : 0;
}

class Encoder {
  private readonly windows = [...INITIAL_WINDOWS];
  private readonly leastRecentFirst = [7, 0, 3, 2, 4, 5, 6, 1];
  private active = 0;
  private mode = BYTE_MODE;

  write(out: BytesBuilder, code: number, next: number): void {
    if (this.mode === BYTE_MODE) this.writeInByteMode(out, code, next);
    else this.writeInUnitMode(out, code, next);
  }

  private writeInByteMode(out: BytesBuilder, code: number, next: number): void {
    const { windows, active } = this;
    if (isDirect(code)) out.push(code);
    else if (within(code, windows[active], 128)) out.push(0x80 + code - windows[active]);
    else if (code === 0xfeff || within(code, 0xfff0, 16)) this.quoteUnit(out, code);
    else {
      const window = code < 0xa0 ? -1 : windowOf(windows, code);
      const fixed = windowOf(STATIC_WINDOWS, code);
      if (window >= 0) {
        const stays = code > 0xffff || next < 0 || isDirect(next) || within(next, windows[window], 128);
        if (stays) this.select(out, window, code);
        else out.pushPair(((QUOTE + window) << 8) | (0x80 + code - windows[window]));
      } else if (fixed >= 0) out.pushPair(((QUOTE + fixed) << 8) | (code - STATIC_WINDOWS[fixed]));
      else if (!this.define(out, code)) {
        if (code > 0xffff || next < 0 || isIdeographic(next)) {
          out.push(TO_UNIT_MODE);
          this.mode = UNIT_MODE;
          this.writeUnits(out, code);
        } else this.quoteUnit(out, code);
      }
    }
  }

  private writeInUnitMode(out: BytesBuilder, code: number, next: number): void {
    if (within(code, 0xe000, 0x1300)) this.quoteUnit(out, code);
    else if (isIdeographic(code) || isIdeographic(next)) this.writeUnits(out, code);
    else if (within(code, 0x30, 10) || within(code | 0x20, 0x61, 26)) {
      out.pushPair(((UNIT_MODE.select + this.active) << 8) | code);
      this.mode = BYTE_MODE;
    } else {
      const window = windowOf(this.windows, code);
      const isWorthAWindow = code <= 0xffff || code >> 10 === next >> 10;
      if (window >= 0) this.select(out, window, code);
      else if (!(isWorthAWindow && this.define(out, code))) this.writeUnits(out, code);
    }
  }

  private writeUnits(out: BytesBuilder, code: number): void {
    if (code > 0xffff) out.pushPair(highSurrogate(code));
    out.pushPair(code > 0xffff ? lowSurrogate(code) : code);
  }

  private quoteUnit(out: BytesBuilder, code: number): void {
    out.push(this.mode.quoteUnit);
    out.pushPair(code);
  }

  private select(out: BytesBuilder, window: number, code: number): void {
    out.push(this.mode.select + window);
    this.writeThrough(out, window, code);
  }

  /** Moves the least recently used window over a character and writes it, if a window suits it. */
  private define(out: BytesBuilder, code: number): boolean {
    const [window] = this.leastRecentFirst;
    if (within(code, 0x10000, 0x4000) || within(code, 0x1d000, 0x3000)) {
      out.push(this.mode.defineAstral);
      out.pushPair((window << 13) | ((code - 0x10000) >> 7));
      this.windows[window] = code & ~0x7f;
    } else {
      const position = windowPosition(code);
      if (position === 0) return false;
      out.pushPair(((this.mode.define + window) << 8) | position);
      this.windows[window] = windowStart(position);
    }
    this.writeThrough(out, window, code);
    return true;
  }

  private writeThrough(out: BytesBuilder, window: number, code: number): void {
    const order = this.leastRecentFirst;
    for (let i = order.indexOf(window); i < order.length; i++) order[i] = order[i + 1] ?? window;
    this.active = window;
    this.mode = BYTE_MODE;
    out.push(0x80 + code - this.windows[window]);
  }
}

function decode(bytes: Bytes): Bytes {
  const text = new DecodedText();
  const windows = [...INITIAL_WINDOWS];
  let active = 0;
  let mode = BYTE_MODE;
  let at = 0;
  // Past the end these give NaN, which becomes a replacement character.
  const byte = () => bytes.charCodeAt(at++);
  const pair = () => byte() * 256 + byte();
  function activate(window: number, start: number): void {
    if (Number.isNaN(start)) text.add(REPLACEMENT);
    else windows[window] = start;
    active = window;
    mode = BYTE_MODE;
  }
  while (at < bytes.length) {
    const tag = byte();
    if (within(tag, mode.select, 8)) activate(tag - mode.select, windows[tag - mode.select]);
    else if (within(tag, mode.define, 8)) {
      const position = byte();
      const isReserved = position === 0 || (position >= 0xa8 && position < FIRST_UNALIGNED);
      activate(tag - mode.define, isReserved ? Number.NaN : windowStart(position));
    } else if (tag === mode.defineAstral) {
      const place = pair();
      activate(place >> 13, 0x10000 + (place % 0x2000) * 128);
    } else if (tag === mode.quoteUnit) text.add(pair());
    else if (mode === UNIT_MODE) text.add(tag === 0xf2 ? REPLACEMENT : tag * 256 + byte());
    else if (tag === TO_UNIT_MODE) mode = UNIT_MODE;
    else if (within(tag, QUOTE, 8)) {
      const quoted = byte();
      text.add(quoted < 0x80 ? STATIC_WINDOWS[tag - QUOTE] + quoted : windows[tag - QUOTE] + quoted - 0x80);
    } else if (tag >= 0x80) text.add(windows[active] + tag - 0x80);
    else text.add(isDirect(tag) ? tag : REPLACEMENT);
  }
  return text.finish();
}

export const SCSU: Charset = {
  decode,
  encode(utf8) {
    const encoder = new Encoder();
    return encodeEach(utf8, (out, code, next) => encoder.write(out, code, next));
  },
};
