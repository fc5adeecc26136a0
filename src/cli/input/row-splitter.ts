// Finds where rows begin and end in a stream of JSON, holding one row at a time. JSON.parse judges what is inside.
import { RowError } from '../errors.js';
import type { RawRow } from './rows.js';

/** Its bytes have the spaces around it: in JSON Lines the whole line and its ending, in an array all between two commas. */
export interface Row extends RawRow {
  /** About how many bytes its values take once parsed, beside their text. */
  readonly weight: number;
}

const [LF, CR, TAB, SPACE, QUOTE, BACKSLASH, COMMA, COLON, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] =
  Buffer.from('\n\r\t "\\,:{}[]');
const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const NO_ROW = 0;
const MOST_ROW_MEBIBYTES = 128;
/** By the byte that starts it, what V8 spends on an object, an array, a string, a member and an element. */
const WEIGHTS = new Uint8Array(256);
WEIGHTS[OPEN_BRACE] = WEIGHTS[OPEN_BRACKET] = 64;
WEIGHTS[QUOTE] = 16;
WEIGHTS[COLON] = 64;
WEIGHTS[COMMA] = 24;

export class RowSplitter {
  layout: 'unknown' | 'lines' | 'array' | 'closed array' = 'unknown';
  private line = 1;
  private rowLine = NO_ROW;
  private depth = 0;
  private weight = 0;
  private isInString = false;
  private isEscaped = false;
  /** The last byte that is no space and is outside of strings. */
  private lastToken = 0;
  private lastByte = 0;
  /** The start of the current row, from earlier chunks. */
  private readonly held: Buffer[] = [];
  private heldLength = 0;
  private readonly found: Row[] = [];

  /** The rows that end in this chunk. */
  *rowsIn(chunk: Buffer): Generator<Row> {
    try {
      this.scan(chunk);
    } finally {
      // The rows before a mistake are handed on before it is thrown.
      yield* this.found.splice(0);
    }
  }

  *lastRows(): Generator<Row> {
    const line = this.rowLine || this.line;
    this.cut(Buffer.alloc(0), 0, 0);
    yield* this.found.splice(0);
    if (this.layout === 'array') throw new RowError(line, 'The input ends before the closing ] of its array');
  }

  private scan(chunk: Buffer): void {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === LF || byte === CR) {
        if (byte === CR || (at > 0 ? chunk[at - 1] : this.lastByte) !== CR) this.line++;
        // No string holds a line break, so a row that was cut off in one ends here.
        const endsRow = this.isInString || (this.layout !== 'array' && this.depth <= 0);
        if (byte === LF && endsRow) start = this.cut(chunk, start, at + 1);
      } else if (this.isInString) {
        if (this.isEscaped) this.isEscaped = false;
        else if (byte === BACKSLASH) this.isEscaped = true;
        else if (byte === QUOTE) this.isInString = false;
      } else if (byte !== SPACE && byte !== TAB) {
        start = this.takeToken(chunk, start, at);
      }
    }
    this.lastByte = chunk.at(-1) ?? this.lastByte;
    this.held.push(chunk.subarray(start));
    this.heldLength += chunk.length - start;
    if (this.heldLength > MOST_ROW_MEBIBYTES * 2 ** 20)
      throw new RowError(this.rowLine || this.line, `The row is longer than ${MOST_ROW_MEBIBYTES} MiB`);
  }

  /** Gives where the current row starts in the chunk. */
  private takeToken(chunk: Buffer, start: number, at: number): number {
    const byte = chunk[at];
    const { lastToken, layout } = this;
    if (this.rowLine === NO_ROW) {
      // Files that were joined together have a mark at the start of each.
      if (BYTE_ORDER_MARK.includes(byte)) return this.cut(chunk, start, at + 1);
      if (layout === 'closed array')
        throw new RowError(this.line, 'There is more text after the closing ] of the array');
      if (layout === 'unknown') this.layout = byte === OPEN_BRACKET ? 'array' : 'lines';
      if (layout === 'unknown' && byte === OPEN_BRACKET) return this.cut(chunk, start, at + 1);
    }
    this.lastToken = byte;
    if (layout === 'array' && this.depth === 0 && (byte === COMMA || byte === CLOSE_BRACKET)) {
      if (this.rowLine === NO_ROW && (byte === COMMA || lastToken === COMMA))
        throw new RowError(this.line, 'The array has a comma too many');
      if (byte === CLOSE_BRACKET) this.layout = 'closed array';
      return this.cut(chunk, start, at) + 1;
    }
    let rowStart = start;
    // An object where none can be is the next row. Ending this one keeps a broken row from swallowing the input.
    if (byte === OPEN_BRACE && this.rowLine !== NO_ROW && ![COLON, COMMA, OPEN_BRACKET].includes(lastToken)) {
      if (layout === 'array' && this.depth === 0) throw new RowError(this.line, 'A comma is missing before this row');
      rowStart = this.cut(chunk, start, at);
    }
    this.rowLine ||= this.line;
    this.weight += WEIGHTS[byte];
    if (byte === QUOTE) this.isInString = true;
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) this.depth++;
    else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) this.depth--;
    return rowStart;
  }

  /** Keeps the row that ends at `end`, unless it is blank, and gives `end`. */
  private cut(chunk: Buffer, start: number, end: number): number {
    const { held, rowLine: line, weight } = this;
    const tail = chunk.subarray(start, end);
    if (line !== NO_ROW)
      this.found.push({ bytes: held.length > 0 ? Buffer.concat([...held, tail]) : tail, line, weight });
    held.length = this.heldLength = this.depth = this.weight = 0;
    this.rowLine = NO_ROW;
    return end;
  }
}
