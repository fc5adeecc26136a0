// The text of an HTML document, found by ClickHouse's rules, which are much simpler than a browser's.
import { BytesBuilder } from './bytes-builder.js';
import type { Bytes } from './utf8.js';

const SPACE = 0x20;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
const HIDDEN_ELEMENTS = ['script', 'style'];

const isWhitespace = (byte: number) => byte === SPACE || (byte >= 9 && byte <= 13);

class TextExtractor {
  private readonly out = new BytesBuilder();
  /** The last byte written; a space at first, so that none is put in front. */
  private last = SPACE;
  private at = 0;
  // Knowing these spares a search to the end for each opening that is never closed.
  private readonly lastTagEnd: number;
  private readonly lastCdataEnd: number;

  constructor(private readonly html: Bytes) {
    this.lastTagEnd = html.lastIndexOf('>');
    this.lastCdataEnd = html.lastIndexOf(CDATA_END);
  }

  extract(): Bytes {
    for (this.copyWords(); this.at < this.html.length; this.copyWords()) {
      if (this.take('<!--')) this.skipComment();
      else if (this.take(CDATA_START)) this.copy(this.readCdata());
      else if (!HIDDEN_ELEMENTS.some((name) => this.skipElement(name))) this.at = this.tagEnd() || this.html.length;
    }
    return this.out.finish();
  }

  /** ClickHouse does not see a marker that ends the document. */
  private take(marker: Bytes): boolean {
    const isThere = this.at + marker.length < this.html.length && this.html.startsWith(marker, this.at);
    if (isThere) this.at += marker.length;
    return isThere;
  }

  /** The offset after the next `>`, or 0. */
  private tagEnd(): number {
    return this.at > this.lastTagEnd ? 0 : this.html.indexOf('>', this.at) + 1;
  }

  private copy(text: Bytes): void {
    this.out.add(text);
    if (text) this.last = text.charCodeAt(text.length - 1);
  }

  /** Up to the next tag, with one space before each word. */
  private copyWords(): void {
    const { html, out } = this;
    for (let startsWord = true; this.at < html.length && html[this.at] !== '<'; this.at++) {
      const byte = html.charCodeAt(this.at);
      if (!isWhitespace(byte)) {
        if (startsWord && this.last !== SPACE) out.push(SPACE);
        out.push(byte);
        this.last = byte;
      }
      startsWord = isWhitespace(byte);
    }
  }

  /** A comment that is never closed reaches to the last `>`. */
  private skipComment(): void {
    for (let end = this.tagEnd(); end > 0; end = this.tagEnd()) {
      const isClosed = end - this.at > 3 && this.html.endsWith('-->', end);
      this.at = end;
      if (isClosed) return;
    }
  }

  /** Of a section that is never closed only the opening is dropped. */
  private readCdata(): Bytes {
    if (this.at > this.lastCdataEnd) return '';
    const content = this.html.slice(this.at, this.html.indexOf(CDATA_END, this.at));
    this.at += content.length + CDATA_END.length;
    return content;
  }

  private skipElement(name: Bytes): boolean {
    const { html } = this;
    if (!html.startsWith(name, this.at + 1)) return false;
    const nameEnd = this.at + 1 + name.length;
    if (html[nameEnd] !== '>' && !isWhitespace(html.charCodeAt(nameEnd))) return false;
    this.at = nameEnd;
    const contentStart = this.tagEnd();
    if (contentStart === 0) return true;
    const closing = `</${name}`;
    for (this.at = contentStart; this.at < html.length; ) {
      if (html[this.at] !== '<') this.at++;
      else if (this.take(CDATA_START)) this.readCdata();
      else if (this.take(closing)) {
        while (isWhitespace(html.charCodeAt(this.at))) this.at++;
        if (html[this.at] === '>') break;
      } else this.at++;
    }
    this.at++;
    return true;
  }
}

export const extractText = (html: Bytes): Bytes => new TextExtractor(html).extract();
