import { charge, checkStringLength } from '../../runtime/limits.js';
import { type Bytes, encodeCodePoint } from './utf8.js';

const PIECE_COST = 8;
const FLUSH_COST = 16;
/** Up to here `+` is fastest; beyond, its chain of pieces takes far more memory than the bytes. */
const CHAINED_LENGTH = 1024;
const ITEMS_PER_CHUNK = 4096;
/** Amid single bytes, a shorter piece is cheaper to copy than to keep. */
const SHORT_PIECE = 32;

/** Builds a string from any number of pieces and single bytes, within the limits. */
export class BytesBuilder {
  // The result so far is `text`, then `pieces`, then `codes`.
  private text = '';
  private pieces: Bytes[] = [];
  private codes: number[] = [];
  /** Without `codes`. */
  private length = 0;

  add(piece: Bytes): void {
    if (this.codes.length > 0) this.addRange(piece, 0, piece.length);
    else if (piece !== '') this.keep(piece);
  }

  addRange(source: Bytes, from: number, to = source.length): void {
    if (to - from < SHORT_PIECE) {
      for (let at = from; at < to; at++) this.push(source.charCodeAt(at));
    } else {
      this.flushCodes();
      this.keep(source.slice(from, to));
    }
  }

  /** Not charged: the caller's cost per byte pays for it. */
  push(byte: number): void {
    if (this.codes.push(byte) >= ITEMS_PER_CHUNK) this.flushCodes();
  }

  pushUtf8(codePoint: number): void {
    if (codePoint < 0x80) this.push(codePoint);
    else this.addRange(encodeCodePoint(codePoint), 0);
  }

  /** Two bytes, the high one first. */
  pushPair(value: number): void {
    this.push(value >> 8);
    this.push(value & 0xff);
  }

  finish(): Bytes {
    this.flushCodes();
    if (this.pieces.length > 0) this.flushPieces();
    return this.text;
  }

  private keep(piece: Bytes): void {
    this.length += piece.length;
    checkStringLength(this.length);
    charge(PIECE_COST);
    if (this.length <= CHAINED_LENGTH) this.text += piece;
    else if (this.pieces.push(piece) === ITEMS_PER_CHUNK) this.flushPieces();
  }

  private flushCodes(): void {
    if (this.codes.length === 0) return;
    charge(FLUSH_COST);
    this.keep(Reflect.apply(String.fromCharCode, null, this.codes));
    this.codes = [];
  }

  private flushPieces(): void {
    this.text += this.pieces.join('');
    this.pieces = [];
  }
}
