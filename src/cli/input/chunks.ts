// The input as chunks of UTF-8, however it was packed and encoded.
import { createReadStream } from 'node:fs';
import { getSystemErrorMap, TextDecoder } from 'node:util';
import { UnreadableInput } from '../errors.js';
import { gunzip } from './gunzip.js';

/** The most that is read ahead to recognise a format and a layout. */
export const HEAD_LENGTH = 2 ** 20;

const UTF8_MARK = Buffer.from('\ufeff');
const SAVE_AS_CSV = 'Save it as CSV.';
const UNPACK = 'Unpack it first; only gzip is read directly.';
/** By their first bytes, as Latin-1. */
const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^PK\x03\x04/, `it is a ZIP archive or a workbook, such as .xlsx. ${SAVE_AS_CSV}`],
  [/^\xd0\xcf\x11\xe0/, `it is an .xls workbook. ${SAVE_AS_CSV}`],
  [/^PAR1\x15/, `it is Parquet. ${SAVE_AS_CSV}`],
  [/^\x28\xb5\x2f\xfd/, `it is packed with zstd. ${UNPACK}`],
  [/^\xfd7zXZ/, `it is packed with xz. ${UNPACK}`],
  [/^BZh\d1AY/, `it is packed with bzip2. ${UNPACK}`],
  [/^\x1f\x8b/, `it is packed twice. ${UNPACK}`],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, 'it is UTF-32. Save it as UTF-8.'],
];

/** Chunks whose start can be looked at before they are read. */
class Lookahead {
  private held: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncGenerator<Buffer>) {}

  /** Reads until `isEnough`, or to the end. */
  async head(isEnough: (head: Buffer) => boolean): Promise<Buffer> {
    while (!isEnough(this.held)) {
      const { done, value } = await this.source.next();
      if (done) break;
      this.held = Buffer.concat([this.held, value]);
    }
    return this.held;
  }

  async *chunks(offset = 0): AsyncGenerator<Buffer> {
    yield this.held.subarray(offset);
    yield* this.source;
  }
}

const hasSignature = (head: Buffer) => head.length >= 8 || /^[{[][^\0]/.test(head.toString('latin1'));

/** A byte-order mark outranks `--encoding`. Text starts with an ASCII character, so a zero byte shows UTF-16 too. */
function encodingOf(head: Buffer, given: string | undefined): string {
  const [first, second] = head;
  if (head.subarray(0, UTF8_MARK.length).equals(UTF8_MARK)) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return given ?? (second === 0 ? 'utf-16le' : first === 0 ? 'utf-16be' : 'utf-8');
}

async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: string, isGiven: boolean): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    throw new UnreadableInput(
      isGiven ? `it is not valid ${encoding}` : 'it starts like UTF-16, but is not valid UTF-16',
    );
  }
}

export interface Input {
  /** Whether it had a byte-order mark or another encoding than UTF-8. */
  readonly needsMark: boolean;
  /** Its first `HEAD_LENGTH` bytes, or fewer if they are enough. */
  head(isEnough?: (head: Buffer) => boolean): Promise<Buffer>;
  /** All of it from an offset within the head. It can be read once. */
  chunks(offset?: number): AsyncIterable<Buffer>;
}

export async function* bytesOf(file: string): AsyncGenerator<Buffer> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file);
  } catch (thrown) {
    const reason = getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw reason === undefined ? thrown : new UnreadableInput(reason);
  }
}

export async function openInput(source: AsyncGenerator<Buffer>, givenEncoding: string | undefined): Promise<Input> {
  let bytes = new Lookahead(source);
  let start = await bytes.head(hasSignature);
  if (start[0] === 0x1f && start[1] === 0x8b) {
    bytes = new Lookahead(gunzip(bytes.chunks()));
    start = await bytes.head(hasSignature);
  }
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start.toString('latin1', 0, 8)));
  if (other) throw new UnreadableInput(other[1]);

  const encoding = encodingOf(start, givenEncoding);
  const markLength = start.subarray(0, UTF8_MARK.length).equals(UTF8_MARK) ? UTF8_MARK.length : 0;
  const isUtf8 = encoding === 'utf-8';
  const text = new Lookahead(
    isUtf8 ? bytes.chunks(markLength) : toUtf8(bytes.chunks(), encoding, encoding === givenEncoding),
  );
  return {
    needsMark: markLength > 0 || !isUtf8,
    head: async (isEnough) =>
      (await text.head((head) => head.length >= HEAD_LENGTH || !!isEnough?.(head))).subarray(0, HEAD_LENGTH),
    chunks: (offset) => text.chunks(offset),
  };
}
