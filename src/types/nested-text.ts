import type { Bytes } from '../algorithms/text/utf8.js';
import { unescapeQuoted } from '../lexer/literals.js';
import { charge, checkArrayLength } from '../runtime/limits.js';

/** What a reader needs of a type. */
interface Readable<V> {
  readonly defaultValue: V;
  parseNested(reader: NestedTextReader): V | undefined;
}

const SPACE = /[ \t\n\r\f\v]*/y;
const BARE = /[^ \t\n\r\f\v,:)\]}]+/y;
const NULL = /null\b/iy;
const LIST_COST = 80;
const ITEM_COST = 40;

/** A cursor over the text form of an array, tuple or map. */
export class NestedTextReader {
  private at = 0;

  constructor(private readonly text: Bytes) {}

  static readWhole<V>(type: Readable<V>, text: Bytes): V | undefined {
    const reader = new NestedTextReader(text);
    const value = type.parseNested(reader);
    reader.match(SPACE);
    return reader.at === text.length ? value : undefined;
  }

  private match(pattern: RegExp): Bytes | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  skip(character: string): boolean {
    this.match(SPACE);
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  peek(): string | undefined {
    return this.text[this.at];
  }

  bare(): Bytes | undefined {
    return this.match(BARE);
  }

  quoted(): Bytes | undefined {
    const { text, at: start } = this;
    if (text[start] !== "'") return undefined;
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === '\\' || (text[at] === "'" && text[at + 1] === "'")) at++;
      else if (text[at] === "'") {
        this.at = at + 1;
        return unescapeQuoted(text.slice(start + 1, at), "'");
      }
    }
    return undefined;
  }

  /** Goes back to where it was if `read` gives `undefined`. */
  tentatively<T>(read: () => T | undefined): T | undefined {
    const start = this.at;
    const value = read();
    if (value === undefined) this.at = start;
    return value;
  }

  /** NULL reads as the type's default, which for a Nullable type is NULL. */
  element<V>(type: Readable<V>): V | undefined {
    this.match(SPACE);
    return this.match(NULL) ? type.defaultValue : type.parseNested(this);
  }

  /** Items between brackets, separated by commas; one more comma may follow the last. */
  list<T>(brackets: string, readItem: (index: number) => T | undefined): T[] | undefined {
    charge(LIST_COST);
    if (!this.skip(brackets[0])) return undefined;
    const items: T[] = [];
    while (!this.skip(brackets[1])) {
      const item = readItem(items.length);
      if (item === undefined) return undefined;
      checkArrayLength(items.push(item));
      charge(ITEM_COST);
      if (!this.skip(',')) return this.skip(brackets[1]) ? items : undefined;
    }
    return items;
  }
}
