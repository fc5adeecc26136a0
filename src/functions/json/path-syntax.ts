// ClickHouse reads a JSONPath with its SQL lexer, so spaces, comments and quoting are those of SQL.
import type { IndexRange, PathStep } from '../../algorithms/json/select.js';
import { QueryScanner } from '../../algorithms/text/query-scanner.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { unescapeQuoted } from '../../lexer/literals.js';
import { charge, excerpt, Fault } from '../framework/index.js';

const BYTE_COST = 60;
const WORD = /\$?\w[\w$]*/y;
const INDEX = /(?:0x[\da-f]+|\d+)(?![\w$.])/iy;
const TO = /to(?![\w$])/iy;
const EVERY_ELEMENT: readonly IndexRange[] = [[0, Number.POSITIVE_INFINITY]];

class PathReader {
  private at = 0;
  private readonly scanner: QueryScanner;

  constructor(private readonly text: Bytes) {
    this.scanner = new QueryScanner(text);
  }

  private fail(expected: string): never {
    const path = excerpt(decodeUtf8(this.text.slice(0, 256)));
    throw new Fault('BAD_ARGUMENTS', `expected ${expected} at byte ${this.at + 1} of the JSONPath '${path}'`);
  }

  private peek(): Bytes {
    this.at = this.scanner.skipBlanks(this.at);
    return this.text.charAt(this.at);
  }

  private skip(character: string): boolean {
    const isThere = this.peek() === character;
    if (isThere) this.at++;
    return isThere;
  }

  private match(pattern: RegExp): Bytes | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private key(quotes: string): Bytes {
    const { text } = this;
    const quote = this.peek();
    if (quote === '' || !quotes.includes(quote)) return this.match(WORD) ?? this.fail('a key');
    const start = this.at + 1;
    let end = start;
    while (end < text.length && (text[end] !== quote || text[end + 1] === quote)) {
      end += text[end] === '\\' || text[end] === quote ? 2 : 1;
    }
    if (end >= text.length || (end === start && quote !== "'")) this.fail('a key between quotes');
    this.at = end + 1;
    return unescapeQuoted(text.slice(start, end), quote);
  }

  /** ClickHouse keeps 32 bits of an index. */
  private index(): number | undefined {
    const digits = this.match(INDEX);
    return digits === undefined ? undefined : Number(digits) >>> 0;
  }

  private bracketed(): PathStep {
    if (this.skip('*')) return EVERY_ELEMENT;
    const ranges: IndexRange[] = [];
    for (let from = this.index(); from !== undefined; from = this.skip(',') ? this.index() : undefined) {
      const to = this.match(TO) ? this.index() : from + 1;
      ranges.push([from, to !== undefined && to > from ? to : this.fail(`an index above ${from}`)]);
    }
    return ranges.length > 0 ? ranges : this.key('"`\'');
  }

  path(): PathStep[] {
    const steps: PathStep[] = [];
    if (!this.skip('$')) this.fail("'$'");
    while (this.peek() !== '') {
      if (this.skip('.')) {
        steps.push(this.key('"`'));
        continue;
      }
      if (!this.skip('[')) this.fail("'.' or '['");
      steps.push(this.bracketed());
      if (!this.skip(']')) this.fail("']'");
    }
    return steps;
  }
}

export function parseJsonPath(text: Bytes): PathStep[] {
  charge(text.length * BYTE_COST);
  return new PathReader(text).path();
}
