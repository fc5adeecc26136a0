// BOCU-1 (Unicode Technical Note 6): each character is written as its distance from the middle of the block of the
// one before it.
import type { BytesBuilder } from '../text/bytes-builder.js';
import { type Charset, DecodedText, encodeEach, REPLACEMENT } from './charset.js';

const INITIAL = 0x40;
const SPACE = 0x20;
const RESET = 0xff;
const RADIX = 243;
/** The digits below 20 avoid the controls that mail and terminals act on. */
const LOW_DIGITS = [1, 2, 3, 4, 5, 6, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 28, 29, 30, 31];
const DIGIT_OFFSET = 13;

/** From the top: the first lead byte of a form, its least distance, and its number of trail bytes. */
const FORMS = [
  [0xfe, 187_660, 3],
  [0xfb, 10_513, 2],
  [0xd0, 64, 1],
  [0x50, -64, 0],
  [0x25, -10_513, 1],
  [0x22, -187_660, 2],
  [0x21, -187_660 - RADIX ** 3, 3],
];

function middleOfBlock(code: number): number {
  if (code >= 0x3040 && code <= 0x309f) return 0x3070;
  if (code >= 0x4e00 && code <= 0x9fa5) return 0x7711;
  if (code >= 0xac00 && code <= 0xd7a3) return 0xc1d1;
  return (code & ~0x7f) + INITIAL;
}

function writeDigits(out: BytesBuilder, lead: number, value: number, trailCount: number): void {
  if (trailCount === 0) {
    out.push(lead + value);
    return;
  }
  writeDigits(out, lead, Math.floor(value / RADIX), trailCount - 1);
  const digit = value % RADIX;
  out.push(digit < LOW_DIGITS.length ? LOW_DIGITS[digit] : digit + DIGIT_OFFSET);
}

export const BOCU1: Charset = {
  encode(utf8) {
    let previous = INITIAL;
    return encodeEach(utf8, (out, code) => {
      const distance = code - previous;
      if (code !== SPACE) previous = middleOfBlock(code);
      if (code <= SPACE) return out.push(code);
      const [lead, least, trailCount] = FORMS[FORMS.findIndex((form) => distance >= form[1])];
      writeDigits(out, lead, distance - least, trailCount);
    });
  },
  decode(bytes) {
    const text = new DecodedText();
    let previous = INITIAL;
    for (let at = 0; at < bytes.length; ) {
      const byte = bytes.charCodeAt(at++);
      if (byte <= SPACE || byte === RESET) {
        if (byte !== SPACE) previous = INITIAL;
        if (byte !== RESET) text.add(byte);
        continue;
      }
      const [lead, least, trailCount] = FORMS[FORMS.findIndex((form) => byte >= form[0])];
      let value = byte - lead;
      for (let i = 0; i < trailCount && value >= 0; i++) {
        const trail = bytes.charCodeAt(at++);
        const digit = trail > SPACE ? trail - DIGIT_OFFSET : LOW_DIGITS.indexOf(trail);
        value = digit < 0 ? -1 : value * RADIX + digit;
      }
      const code = previous + least + value;
      const isValid = value >= 0 && code >= 0 && code <= 0x10ffff;
      text.add(isValid ? code : REPLACEMENT);
      previous = isValid ? middleOfBlock(code) : INITIAL;
    }
    return text.finish();
  },
};
