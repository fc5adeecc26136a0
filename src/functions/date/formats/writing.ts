// Turns the steps of a format into a function. Bytes are gathered as numbers: joining short strings is much slower.

import type { Bytes } from '../../../algorithms/text/utf8.js';
import type { TimeZone } from '../../../algorithms/time/time-zone.js';
import { charge, checkStringLength, reserveString } from '../../framework/index.js';
import type { LocalTime } from '../calendar/local-time.js';
import type { Steps } from './patterns.js';

/** Never negative. */
export type Field = (time: LocalTime) => number;

export type TextWriter = (time: LocalTime, zone: TimeZone) => Bytes;

/** A number with zeros before it up to a width, or any text. */
export type Writer = { readonly field: Field; readonly width: number } | TextWriter;

const STEP_COST = 18;
const ZERO = 48;
/** The most bytes that are passed as arguments of one call. */
const CHUNK = 1024;

/** Shared by all calls. Its length stays from one to the next, so it is seldom allocated again. */
const gathered: number[] = [];

function flush(length: number): Bytes {
  if (gathered.length !== length) gathered.length = length;
  return String.fromCharCode.apply(null, gathered);
}

function write(steps: Steps<Writer>, time: LocalTime, zone: TimeZone): Bytes {
  charge(steps.length * STEP_COST);
  let text = '';
  let length = 0;
  for (const step of steps) {
    let piece: Bytes;
    if (typeof step === 'object') piece = `${step.field(time)}`.padStart(step.width, '0');
    else piece = typeof step === 'string' ? step : step(time, zone);
    if (length + piece.length > CHUNK) {
      charge(length + piece.length);
      checkStringLength(text.length + length + piece.length);
      text += flush(length) + piece;
      length = 0;
    } else {
      for (let at = 0; at < piece.length; at++) gathered[length++] = piece.charCodeAt(at);
    }
  }
  charge(length);
  checkStringLength(text.length + length);
  return text + flush(length);
}

/** A short format of literals and numbers is laid out once, and only its digits change from row to row. */
function fixedWidthWriter(steps: Steps<Writer>): TextWriter | undefined {
  const codes: number[] = [];
  const blanks: { field: Field; start: number; end: number }[] = [];
  for (const step of steps) {
    if (typeof step === 'function') return undefined;
    const start = codes.length;
    const end = start + (typeof step === 'string' ? step.length : step.width);
    if (end > CHUNK) return undefined;
    for (let at = start; at < end; at++) codes.push(typeof step === 'string' ? step.charCodeAt(at - start) : ZERO);
    if (typeof step === 'object') blanks.push({ field: step.field, start, end });
  }
  return (time, zone) => {
    charge(blanks.length * STEP_COST);
    reserveString(codes.length);
    for (let i = 0; i < blanks.length; i++) {
      const { field, start, end } = blanks[i];
      let value = field(time) | 0;
      for (let at = end - 1; at >= start; at--) {
        const tens = (value / 10) | 0;
        codes[at] = ZERO + value - tens * 10;
        value = tens;
      }
      const outgrowsWidth = value > 0;
      if (outgrowsWidth) return write(steps, time, zone);
    }
    return String.fromCharCode.apply(null, codes);
  };
}

/** The function pays for its results. */
export const writerOf = (steps: Steps<Writer>): TextWriter =>
  fixedWidthWriter(steps) ?? ((time, zone) => write(steps, time, zone));
