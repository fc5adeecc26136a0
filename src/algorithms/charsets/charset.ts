import { BytesBuilder } from '../text/bytes-builder.js';
import { type Bytes, codePointAt, validSequenceLength } from '../text/utf8.js';

/** Converts between one encoding and well-formed UTF-8. What is malformed or has no place becomes a substitute. */
export interface Charset {
  decode(bytes: Bytes): Bytes;
  encode(utf8: Bytes): Bytes;
}

export const REPLACEMENT = 0xfffd;

/** Encodes well-formed UTF-8 one code point at a time. `next` is -1 at the end. */
export function encodeEach(utf8: Bytes, write: (out: BytesBuilder, code: number, next: number) => void): Bytes {
  const out = new BytesBuilder();
  let code = -1;
  for (let at = 0; at < utf8.length; ) {
    const length = validSequenceLength(utf8, at);
    const next = codePointAt(utf8, at, length);
    if (code >= 0) write(out, code, next);
    code = next;
    at += length;
  }
  if (code >= 0) write(out, code, -1);
  return out.finish();
}

export const highSurrogate = (code: number): number => 0xd7c0 + (code >> 10);
export const lowSurrogate = (code: number): number => 0xdc00 + (code & 0x3ff);

/** Gathers code points or UTF-16 units as UTF-8, joining surrogate pairs and replacing what is no character. */
export class DecodedText {
  private readonly out = new BytesBuilder();
  private high = 0;

  add(code: number): void {
    const { high, out } = this;
    const isLow = code >= 0xdc00 && code <= 0xdfff;
    this.high = code >= 0xd800 && code < 0xdc00 ? code : 0;
    if (high && isLow) {
      out.pushUtf8(((high - 0xd7c0) << 10) | (code & 0x3ff));
      return;
    }
    if (high) out.pushUtf8(REPLACEMENT);
    if (!this.high) out.pushUtf8(isLow || !(code >= 0 && code <= 0x10ffff) ? REPLACEMENT : code);
  }

  /** `isCutShort` says that the input ended inside a character. */
  finish(isCutShort = false): Bytes {
    if (this.high || isCutShort) this.out.pushUtf8(REPLACEMENT);
    return this.out.finish();
  }
}
