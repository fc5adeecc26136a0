// Finds the pairs in text such as `a:1, b:"x y"`, and passes over whatever is none.
import { charge, checkArrayLength } from '../../runtime/limits.js';
import type { Bytes } from './utf8.js';

/** What a quote inside a bare key or value does: spoil it, count as a character, or start a quoted one in its place. */
export type StrayQuote = 'invalid' | 'accept' | 'promote';

export interface PairSyntax {
  /** One character, between a key and its value. */
  readonly separator: Bytes;
  /** Any of these ends a pair. */
  readonly delimiters: Bytes;
  readonly quote: Bytes;
  readonly strayQuote: StrayQuote;
  /** Resolves one escape, from its backslash on. Without it a backslash is a character like any other. */
  readonly unescape: ((sequence: Bytes) => Bytes) | undefined;
}

/** The stop of a piece that runs to the end of the text. */
const END = '';
const PAIR_COST = 200;

class PairScanner {
  private at = 0;
  /** The character that ended the last piece. */
  private stop = END;
  private readonly valueStops: Bytes;

  constructor(
    private readonly text: Bytes,
    private readonly syntax: PairSyntax,
  ) {
    this.valueStops = syntax.delimiters + (syntax.strayQuote === 'accept' ? '' : syntax.quote);
  }

  pairs(): [Bytes, Bytes][] {
    const { text, syntax } = this;
    const filler = syntax.separator + syntax.delimiters + (syntax.unescape ? '\\' : '');
    const pairs: [Bytes, Bytes][] = [];
    while (this.at < text.length) {
      if (filler.includes(text[this.at])) {
        this.at++;
        continue;
      }
      const key = this.key();
      const value = key === undefined ? undefined : this.value();
      if (key === undefined || value === undefined) continue;
      checkArrayLength(pairs.length + 1);
      charge(PAIR_COST);
      pairs.push([key, value]);
    }
    return pairs;
  }

  private skip(character: Bytes): boolean {
    const isNext = this.text[this.at] === character;
    if (isNext) this.at++;
    return isNext;
  }

  /** Reads up to and past one of `stops`. An escape that the end of the text cuts short is dropped. */
  private piece(stops: Bytes): Bytes {
    const { text, syntax } = this;
    let [piece, start] = ['', this.at];
    while (this.at < text.length && !stops.includes(text[this.at])) {
      if (syntax.unescape && text[this.at] === '\\') {
        const end = this.at + (text[this.at + 1] === 'x' ? 4 : 2);
        piece += text.slice(start, this.at) + (end <= text.length ? syntax.unescape(text.slice(this.at, end)) : '');
        start = this.at = end;
      } else this.at++;
    }
    this.stop = text.charAt(this.at);
    return piece + text.slice(start, this.at++);
  }

  private quoted(): Bytes | undefined {
    const piece = this.piece(this.syntax.quote);
    return this.stop === END ? undefined : piece;
  }

  /** Reads the separator too. */
  private key(): Bytes | undefined {
    const { separator, quote, strayQuote } = this.syntax;
    if (!this.skip(quote)) {
      const bare = this.piece(this.valueStops + separator);
      if (this.stop === separator) return bare;
      if (this.stop !== quote || strayQuote !== 'promote') return undefined;
    }
    const key = this.quoted();
    return key && this.skip(separator) ? key : undefined;
  }

  private value(): Bytes | undefined {
    const { text, syntax } = this;
    if (syntax.unescape && text[this.at] === '\\') return undefined;
    if (!this.skip(syntax.quote)) {
      const bare = this.piece(this.valueStops);
      if (this.stop !== syntax.quote) return bare;
      if (syntax.strayQuote !== 'promote') return undefined;
    }
    const value = this.quoted();
    while (this.at < text.length && !syntax.delimiters.includes(text[this.at])) this.at++;
    return value;
  }
}

export const scanPairs = (text: Bytes, syntax: PairSyntax): [Bytes, Bytes][] => new PairScanner(text, syntax).pairs();
