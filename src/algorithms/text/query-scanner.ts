// Splits a whole SQL statement, as bytes, just finely enough to normalise it. It never fails: it stops at the first
// thing that is no token.
import { charge } from '../../runtime/limits.js';
import { lazy } from '../caches/lazy.js';
import type { Bytes } from './utf8.js';

export type QueryTokenKind = 'blank' | 'number' | 'string' | 'word' | 'quotedName' | 'symbol';

const patterns = lazy(() => {
  // The bound keeps the stack of the regular expression engine small.
  const digits = (digit: string) => `(?:${digit}+(?:_${digit}+){0,999})`;
  const [decimal, hex] = [digits('\\d'), digits('[\\da-f]')];
  const exponent = (letter: string) => `(?:${letter}(?=[^])(?:[-+](?=[^]))?${decimal}?)?`;
  const sticky = (source: string) => new RegExp(source, 'iy');
  return {
    integer: sticky(decimal),
    fraction: sticky(`\\.${decimal}?${exponent('e')}`),
    number: sticky(
      `0x${hex}(?:\\.${hex}?)?${exponent('p')}|(?:0b(?=[01]))?${decimal}(?:\\.${decimal}?)?${exponent('e')}`,
    ),
    blank:
      /[\t-\r ]+|(?:--|\/\/|#[ !])[^\n]*|\xc2[\x85\xa0]|\xe1\xa0\x8e|\xe2\x80[\x80-\x8d\xa8\xa9\xaf]|\xe2\x81[\x9f\xa0]|\xe3\x80\x80|\xef\xbb\xbf/y,
    symbol: /<=>|->|[=!<>]=|<>|::|\|[|>]|@@|\\G|\xe2\x88\x92|[-()[\]{},;+*/%=<>?^:|@]|\$(?!\w)/y,
    digitString: /x'[\da-f]*'|b'[01]*'/iy,
    heredocTag: /\$\w*\$/y,
    word: /[\w$]+/y,
    wordTail: /\w*/y,
  };
});

const isDigit = (character: string) => character >= '0' && character <= '9';

export class QueryScanner {
  /** The token that `next` found. */
  text: Bytes = '';
  /** The offset after it. */
  end = 0;
  private followsDot = false;
  private followsOperand = false;

  constructor(private readonly query: Bytes) {}

  next(): QueryTokenKind | undefined {
    const start = this.end;
    const kind = start < this.query.length ? this.scan(start) : undefined;
    const text = this.query.slice(start, this.end);
    this.text = text;
    if (kind !== 'blank') {
      this.followsDot = kind === 'symbol' && text === '.';
      this.followsOperand = kind === 'symbol' ? text === ')' || text === ']' : kind !== 'string';
    }
    return kind;
  }

  /** The first offset from `start` on that is in no space and no comment. */
  skipBlanks(start: number): number {
    let at = start;
    this.end = start;
    while (this.query.startsWith('/*', at) ? this.skipComment() : this.skip(patterns().blank)) at = this.end;
    return at;
  }

  private scan(start: number): QueryTokenKind | undefined {
    const { query } = this;
    const { blank, symbol, fraction, digitString, word } = patterns();
    const first = query[start];
    if (isDigit(first)) return this.scanNumber(start);
    if (first === "'") return this.skipQuoted(first) ? 'string' : undefined;
    if (first === '"' || first === '`') return this.skipQuoted(first) ? 'quotedName' : undefined;
    if (first === '.') {
      if (start === 0 || (isDigit(query[start + 1]) && !this.followsOperand))
        return this.skip(fraction) ? 'number' : undefined;
      this.end++;
      return 'symbol';
    }
    if (query.startsWith('/*', start)) return this.skipComment() ? 'blank' : undefined;
    if (query.startsWith('\xe2\x80\x98', start)) return this.skipPast('\xe2\x80\x99', start) ? 'string' : undefined;
    if (query.startsWith('\xe2\x80\x9c', start)) return this.skipPast('\xe2\x80\x9d', start) ? 'quotedName' : undefined;
    if (first === '$' && this.skipHeredoc(start)) return 'string';
    if (query[start + 1] === "'" && 'xXbB'.includes(first) && start + 2 < query.length) {
      return this.skip(digitString) ? 'string' : undefined;
    }
    if (this.skip(blank)) return 'blank';
    if (this.skip(symbol)) return 'symbol';
    return this.skip(word) ? 'word' : undefined;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.query)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private skipPast(closing: Bytes, from: number): boolean {
    const at = this.query.indexOf(closing, from);
    if (at >= 0) this.end = at + closing.length;
    return at >= 0;
  }

  /** After a dot only an integer is read, for `t.1.2`. Letters after the digits make a name of it all. */
  private scanNumber(start: number): QueryTokenKind | undefined {
    const { integer, number, wordTail } = patterns();
    this.skip(this.followsDot ? integer : number);
    const numberEnd = this.end;
    this.skip(wordTail);
    if (this.end === numberEnd) return 'number';
    return /\W/.test(this.query.slice(start, numberEnd)) ? undefined : 'word';
  }

  private skipQuoted(quote: Bytes): boolean {
    const { query } = this;
    for (let at = this.end + 1; at < query.length; at++) {
      if (query[at] === '\\') at++;
      else if (query[at] === quote && query[++at] !== quote) {
        this.end = at;
        return true;
      }
    }
    return false;
  }

  private skipComment(): boolean {
    const { query } = this;
    let depth = 0;
    for (let at = this.end; at < query.length; at++) {
      const step = query.startsWith('/*', at) ? 1 : query.startsWith('*/', at) ? -1 : 0;
      if (step === 0) continue;
      at++;
      depth += step;
      this.end = at + 1;
      if (depth === 0) return true;
    }
    return false;
  }

  private skipHeredoc(start: number): boolean {
    if (!this.skip(patterns().heredocTag)) return false;
    if (this.skipPast(this.query.slice(start, this.end), this.end)) return true;
    // Each tag that is never closed costs a search to the end.
    charge(this.query.length - start);
    this.end = start;
    return false;
  }
}
