// SQL's LIKE on bytes, without backtracking: the pieces between the `%`s are found from left to right.
import { Fault } from '../../runtime/fault.js';
import { charge } from '../../runtime/limits.js';
import { type Bytes, decodeUtf8, encodeUtf8, isAscii, isContinuationByte, validSequenceLength } from './utf8.js';

/** Literal bytes, and `null` for each `_`. */
type Piece = (Bytes | null)[];

const COMPILE_COST = 100;
const PATTERN_COST = 8;
/** Each `%` can start an array. */
const PIECE_COST = 200;
/** Each `_` or escape cuts the literal before it. */
const PART_COST = 60;
const FOLD_COST = 24;
/** Up to this length a needle cannot make the native search slow. */
export const SHORT_NEEDLE = 32;

function foldCharacter(character: string): string {
  const upper = character.toUpperCase();
  const folded = (upper.length === character.length && character !== 'ı' ? upper : character).toLowerCase();
  return folded.length === character.length ? folded : character;
}

/** It holds every letter that folds to other than its lower case, or whose lower case depends on its place. */
const IRREGULAR = /[µİſΣς\u03d0-\u03f5\u1c80-\u1c88ẛ\u1fbe]|\u0345/;

/** `undefined` where the native mapping, which is many times quicker, will not do. */
export const foldRegular = (text: string): string | undefined =>
  IRREGULAR.test(text) ? undefined : text.toLowerCase();

export const foldByCharacter = (text: string): string =>
  text.replace(/[A-Z]+|[^\0-\x7f]/gu, (found) => (found < '\x80' ? found.toLowerCase() : foldCharacter(found)));

/** Unicode's simple case folding: one code point for one. */
function foldCase(bytes: Bytes): Bytes {
  if (isAscii(bytes)) return bytes.toLowerCase();
  charge(bytes.length * FOLD_COST);
  const text = decodeUtf8(bytes);
  return encodeUtf8(foldRegular(text) ?? foldByCharacter(text));
}

function parsePattern(pattern: Bytes, escapeMark: Bytes): Piece[] {
  charge(COMPILE_COST + pattern.length * PATTERN_COST);
  const pieces: Piece[] = [[]];
  let piece = pieces[0];
  let literalStart = 0;
  // Whole runs are sliced, because a string that grows by single characters takes many times its size.
  const endLiteral = (at: number) => {
    const literal = pattern.slice(literalStart, at);
    literalStart = at + 1;
    if (literal === '') return;
    if (typeof piece[piece.length - 1] === 'string') piece[piece.length - 1] += literal;
    else piece.push(literal);
  };
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === escapeMark) {
      const next = pattern[at + 1];
      if (next === '%' || next === '_' || next === escapeMark) {
        charge(PART_COST);
        endLiteral(at++);
      } else if (next === undefined || escapeMark !== '\\') {
        // Only the default escape may also stand for itself.
        throw new Fault(
          'CANNOT_PARSE_ESCAPE_SEQUENCE',
          `in a pattern, ${escapeMark} must be followed by %, _ or itself`,
        );
      }
    } else if (character === '%') {
      charge(PIECE_COST);
      endLiteral(at);
      if (piece.length > 0 || pieces.length === 1) {
        piece = [];
        pieces.push(piece);
      }
    } else if (character === '_') {
      charge(PART_COST);
      endLiteral(at);
      piece.push(null);
    }
  }
  endLiteral(pattern.length);
  return pieces;
}

/** Where `piece` ends if it stands at `start`, else -1. */
function matchAt(s: Bytes, piece: Piece, start: number): number {
  let at = start;
  for (const part of piece) {
    const length =
      part === null ? (at < s.length ? validSequenceLength(s, at) : 0) : s.startsWith(part, at) ? part.length : 0;
    if (length === 0) return -1;
    at += length;
  }
  return at;
}

const sizeOf = (piece: Piece): number => piece.reduce((size, part) => size + 1 + (part?.length ?? 0) / 8, 0);

/** Where the first `piece` from `start` on ends, else -1. */
function findFrom(s: Bytes, piece: Piece, start: number): number {
  const lead = piece[0]?.slice(0, SHORT_NEEDLE) ?? '';
  for (let at = s.indexOf(lead, start); at >= 0 && at < s.length; at = s.indexOf(lead, at + 1)) {
    charge(4 * sizeOf(piece));
    const end = matchAt(s, piece, at);
    if (end >= 0) return end;
  }
  return -1;
}

/** Where `piece` would have to start in order to end with `s`. */
function startOfSuffix(s: Bytes, piece: Piece): number {
  let at = s.length;
  for (let i = piece.length - 1; i >= 0; i--) {
    at -= piece[i]?.length ?? 1;
    while (piece[i] === null && at > 0 && isContinuationByte(s.charCodeAt(at))) at--;
  }
  return at;
}

export function compileLike(pattern: Bytes, ignoresCase = false, escapeMark: Bytes = '\\'): (s: Bytes) => boolean {
  const pieces = parsePattern(pattern, escapeMark).map((piece) =>
    ignoresCase ? piece.map((part) => part && foldCase(part)) : piece,
  );
  const last = pieces[pieces.length - 1];
  return (subject) => {
    const s = ignoresCase ? foldCase(subject) : subject;
    let at = matchAt(s, pieces[0], 0);
    if (pieces.length === 1) return at === s.length;
    for (let i = 1; at >= 0 && i < pieces.length - 1; i++) at = findFrom(s, pieces[i], at);
    const start = startOfSuffix(s, last);
    return at >= 0 && start >= at && matchAt(s, last, start) === s.length;
  };
}

/** The same on JavaScript's text, for a pattern of short runs and `%` alone; `undefined` for any other. */
export function compileTextLike(pattern: string): ((text: string) => boolean) | undefined {
  const [prefix, ...middle] = pattern.split('%');
  const suffix = middle.pop();
  if (/[_\\]/.test(pattern) || middle.some((run) => run.length > SHORT_NEEDLE)) return undefined;
  if (suffix === undefined) return (text) => text === prefix;
  if (prefix === '' && suffix === '' && middle.length === 1) {
    const [needle] = middle;
    return (text) => text.includes(needle);
  }
  return (text) => {
    if (!text.startsWith(prefix)) return false;
    let at = prefix.length;
    for (const run of middle) {
      at = text.indexOf(run, at);
      if (at < 0) return false;
      at += run.length;
    }
    return text.length - suffix.length >= at && text.endsWith(suffix);
  };
}
