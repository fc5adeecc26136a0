// What the byte sequences of a legacy encoding stand for. The table is read out of the platform's TextDecoder, so that
// none is shipped. Some platforms follow ICU, as ClickHouse does, and others the web's standard; corrections even that out.
import { type Bytes, bytesToArray } from '../text/utf8.js';
import { REPLACEMENT } from './charset.js';

/** The characters of one length, assigned or not: for each of their bytes, its lowest and its highest value. */
export type Shape = Bytes;

/** From a sequence to its code point, in the order of the shapes. */
export type CodeTable = Map<Bytes, number>;

function sequencesOf(shape: Shape): Bytes[] {
  if (shape === '') return [''];
  const tails = sequencesOf(shape.slice(2));
  const all: Bytes[] = [];
  for (let byte = shape.charCodeAt(0); byte <= shape.charCodeAt(1); byte++) {
    for (const tail of tails) all.push(String.fromCharCode(byte) + tail);
  }
  return all;
}

function platformCodes(decoder: TextDecoder, sequences: readonly Bytes[]): (number | undefined)[] {
  // No trail byte is a line feed, so one call decodes them all.
  const lines = sequences.map((sequence) => (sequence === '\n' ? '' : sequence)).join('\n');
  // As a stream, because some versions of Node otherwise read windows-1252 as Latin-1.
  const characters = (decoder.decode(bytesToArray(lines), { stream: true }) + decoder.decode()).split('\n');
  return sequences.map((sequence, i) => {
    const character = sequence === '\n' ? sequence : characters[i];
    return character.length === 1 && character.charCodeAt(0) !== REPLACEMENT ? character.charCodeAt(0) : undefined;
  });
}

export const bytesOfHex = (hex: string): Bytes =>
  hex.replace(/../g, (digits) => String.fromCharCode(Number.parseInt(digits, 16)));

/**
 * `corrections` are words in hexadecimal. `a1a4=30fb` gives a sequence its code point, `a2a1-a2b0=e000` numbers a run of
 * sequences from there on, and either without `=` leaves them unassigned.
 */
export function readCodeTable(decoder: TextDecoder, shapes: readonly Shape[], corrections = ''): CodeTable {
  const sequences = shapes.flatMap(sequencesOf);
  const sorted = sequences.toSorted();
  const codes = platformCodes(decoder, sorted);
  for (const [, first, last = first, code] of corrections.matchAll(/(\w+)(?:-(\w+))?(?:=(\w+))?/g)) {
    const [start, end] = [first, last].map((hex) => sorted.indexOf(bytesOfHex(hex)));
    for (let i = start; i <= end; i++) codes[i] = code ? Number.parseInt(code, 16) + i - start : undefined;
  }
  const table: CodeTable = new Map(sequences.map((sequence) => [sequence, REPLACEMENT]));
  codes.forEach((code, i) => {
    if (code === undefined) table.delete(sorted[i]);
    else table.set(sorted[i], code);
  });
  return table;
}
