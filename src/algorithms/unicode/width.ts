import { type Bytes, codePointAt, validSequenceLength } from '../text/utf8.js';
import { runTable } from './run-table.js';
import { WIDTH_RUNS } from './tables.js';

const TAB = 9;
const TAB_STOP = 8;
const ESCAPE = 0x1b;

const widthClass = runTable(WIDTH_RUNS);

/** The columns that text takes in a terminal. Colour codes, controls and invalid bytes take none. */
export function screenWidth(bytes: Bytes): number {
  let width = 0;
  let isInEscape = false;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes.charCodeAt(at);
    const length = validSequenceLength(bytes, at);
    if (byte >= 0x20 && byte < 0x7f) {
      if (!isInEscape) width++;
      else if (byte >= 0x40 && bytes.charCodeAt(at - 1) !== ESCAPE) isInEscape = false;
    } else if (byte === ESCAPE) isInEscape = true;
    else if (byte === TAB) width += TAB_STOP - (width % TAB_STOP);
    else if (length > 1) width += 'ZNW'.indexOf(widthClass(codePointAt(bytes, at, length)));
    at += length || 1;
  }
  return width;
}
