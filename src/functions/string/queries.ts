import { sipHash64 } from '../../algorithms/hashes/siphash.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import { QueryScanner } from '../../algorithms/text/query-scanner.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { UInt64 } from '../../types/index.js';
import { defineFunction, string } from '../framework/index.js';
import { stringFunction } from './string-function.js';

/** What stands for the parts of a query that are left out. */
interface Placeholders {
  readonly literal: Bytes;
  readonly moreLiterals: Bytes;
  readonly name: Bytes;
  readonly blank: Bytes;
  /** Whether a sign after a comma is part of a list of literals. */
  readonly hidesSigns: boolean;
}

const FOR_READING: Placeholders = { literal: '?', moreLiterals: '..', name: '`?`', blank: ' ', hidesSigns: true };
const FOR_HASHING: Placeholders = { literal: '\0', moreLiterals: '\0', name: '\x01', blank: '', hidesSigns: false };

const SIGNS = ['+', '-', '\xe2\x88\x92'];

/** As long as a UUID, or with whitespace, or with three digits. */
const looksGenerated = (name: Bytes) => name.length >= 36 || /[\t-\r ]|\d\D*\d\D*\d/.test(name);

function normalizeQuery(query: Bytes, placeholders: Placeholders, keepsNames: boolean): Bytes {
  const scanner = new QueryScanner(query);
  const out = new BytesBuilder();
  let literals = 0;
  // What follows a literal is held back until it is known whether the list goes on.
  let heldComma = '';
  let heldBlank = '';
  let followsBlank = true;
  for (;;) {
    const kind = scanner.next();
    const { text } = scanner;
    if (kind === 'blank') {
      if (literals > 0) heldBlank = placeholders.blank;
      else if (!followsBlank) out.add(placeholders.blank);
    } else if (kind === 'number' || kind === 'string') {
      if (literals++ === 0) out.add(placeholders.literal);
      heldComma = '';
      heldBlank = '';
    } else if (literals > 0 && text === ',') {
      heldComma = text;
    } else if (!(heldComma && placeholders.hidesSigns && SIGNS.includes(text))) {
      out.add((literals > 1 ? placeholders.moreLiterals : '') + heldComma + heldBlank);
      if (kind === undefined) return out.finish();
      literals = 0;
      heldComma = '';
      heldBlank = '';
      const isName = kind === 'quotedName' || (kind === 'word' && query[scanner.end] !== '(');
      out.add(isName && !keepsNames && looksGenerated(text) ? placeholders.name : text);
    }
    followsBlank = kind === 'blank';
  }
}

export const normalizations = [false, true].flatMap((keepsNames) => {
  const suffix = keepsNames ? 'KeepNames' : '';
  const sample = "('SELECT 1, 2 AS a1234')";
  return [
    stringFunction(
      {
        name: `normalizeQuery${suffix}`,
        summary: `A query with placeholders for its literals${keepsNames ? '' : ' and for names that look generated'}.`,
        example: `normalizeQuery${suffix}${sample}`,
        cost: 50,
      },
      (query) => normalizeQuery(query, FOR_READING, keepsNames),
    ),
    defineFunction({
      name: `normalizedQueryHash${suffix}`,
      summary: `A hash of a query that ignores its literals${keepsNames ? '' : ' and names that look generated'}.`,
      example: `normalizedQueryHash${suffix}${sample}`,
      parameters: [string('query')],
      returns: UInt64,
      cost: 50,
      run: (query) => sipHash64(normalizeQuery(query, FOR_HASHING, keepsNames)).toInt(),
    }),
  ];
});
