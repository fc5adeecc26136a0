import { decodeHTMLStrict } from 'entities/decode';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import { extractText } from '../../algorithms/text/html-text.js';
import { type Bytes, encodeCodePoint, encodeUtf8 } from '../../algorithms/text/utf8.js';
import { charge } from '../framework/index.js';
import { stringFunction } from './string-function.js';

const XML_ENTITIES = [
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['&', '&amp;'],
  ['"', '&quot;'],
  ["'", '&apos;'],
] as const;
const XML_ESCAPES = new Map(XML_ENTITIES.map(([character, entity]) => [character.charCodeAt(0), entity]));
const XML_CHARACTERS = new Map<Bytes, Bytes>(XML_ENTITIES.map(([character, entity]) => [entity, character]));

/** ClickHouse reads at most seven characters of a number, and insists on the semicolon. */
const REFERENCE = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|[a-z\d]{1,32});/gi;

/** A number stands for that very code point, without the mending that browsers do. */
function decodeReferences(s: Bytes, named: (entity: Bytes) => Bytes | undefined): Bytes {
  if (!s.includes('&')) return s;
  const out = new BytesBuilder();
  let copied = 0;
  for (const { 0: entity, 1: decimal, 2: hex, index } of s.matchAll(REFERENCE)) {
    charge(50);
    const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
    out.addRange(s, copied, index);
    out.add(code <= 0x10ffff ? encodeCodePoint(code) : ((entity[1] === '#' ? entity : named(entity)) ?? entity));
    copied = index + entity.length;
  }
  out.addRange(s, copied);
  return out.finish();
}

export const encodeXMLComponent = stringFunction(
  {
    name: 'encodeXMLComponent',
    summary: 'The text with angle brackets, ampersands and quotes written as XML entities.',
    example: "encodeXMLComponent('a < b & c')",
    cost: 5,
  },
  (s) => {
    if (!/[<>&"']/.test(s)) return s;
    const out = new BytesBuilder();
    for (let i = 0; i < s.length; i++) {
      const entity = XML_ESCAPES.get(s.charCodeAt(i));
      if (entity) out.add(entity);
      else out.push(s.charCodeAt(i));
    }
    return out.finish();
  },
);

export const decodeXMLComponent = stringFunction(
  {
    name: 'decodeXMLComponent',
    summary: 'The text with the five XML entities and numeric references replaced by their characters.',
    example: "decodeXMLComponent('a &lt; &#98;')",
    cost: 3,
  },
  (s) => decodeReferences(s, (entity) => XML_CHARACTERS.get(entity)),
);

export const decodeHTMLComponent = stringFunction(
  {
    name: 'decodeHTMLComponent',
    summary: 'The text with HTML entities and numeric references replaced by their characters.',
    example: "decodeHTMLComponent('caf&eacute; &#8470;1')",
    cost: 3,
  },
  (s) => decodeReferences(s, (entity) => encodeUtf8(decodeHTMLStrict(entity))),
);

export const extractTextFromHTML = stringFunction(
  {
    name: 'extractTextFromHTML',
    summary: 'The words of an HTML document, without tags, comments, scripts and styles. Entities stay.',
    example: "extractTextFromHTML('<p>Hello, <b>world</b></p>')",
    cost: 8,
  },
  extractText,
);
