import { type StrayQuote, scanPairs } from '../../algorithms/text/key-value-scanner.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { unescapeQuoted } from '../../lexer/literals.js';
import { MapType, StringType } from '../../types/index.js';
import { type Argument, constant, defineFunction, Fault, type Naming, optional, text } from '../framework/index.js';

const MOST_DELIMITERS = 8;
const STRAY_QUOTES: readonly StrayQuote[] = ['invalid', 'accept', 'promote'];

/** An empty string stands for the default. */
function characters(argument: Argument<Bytes> | undefined, fallback: Bytes, most = 1): Bytes {
  if (!argument?.constant) return fallback;
  if (argument.constant.length <= most) return argument.constant;
  throw argument.fault('BAD_ARGUMENTS', most === 1 ? 'it must be one byte' : `it must be at most ${most} bytes`);
}

function strayQuoteOf(argument: Argument<Bytes> | undefined): StrayQuote {
  if (!argument) return 'promote';
  const choice = STRAY_QUOTES.find((candidate) => candidate === argument.constant?.toLowerCase());
  if (choice) return choice;
  throw argument.fault('BAD_ARGUMENTS', "the way with a stray quote must be 'invalid', 'accept' or 'promote'");
}

const extractor = (naming: Naming, resolveEscape?: (sequence: Bytes) => Bytes) =>
  defineFunction({
    ...naming,
    parameters: [
      text('s'),
      optional(constant(text('separator'))),
      optional(constant(text('delimiters'))),
      optional(constant(text('quote'))),
      optional(constant(text('strayQuote'))),
    ],
    cost: 12,
    bind([, separatorArgument, delimitersArgument, quoteArgument, strayQuote]) {
      const separator = characters(separatorArgument, ':');
      const delimiters = characters(delimitersArgument, ' ,;', MOST_DELIMITERS);
      const quote = characters(quoteArgument, '"');
      if (separator === quote || delimiters.includes(separator) || delimiters.includes(quote))
        throw new Fault('BAD_ARGUMENTS', 'the separator, the delimiters and the quote must differ');
      if (resolveEscape && (separator + delimiters + quote).includes('\\'))
        throw new Fault('BAD_ARGUMENTS', 'the backslash starts an escape, and can have no other part');
      const syntax = { separator, delimiters, quote, strayQuote: strayQuoteOf(strayQuote), unescape: resolveEscape };
      return { type: new MapType(StringType, StringType), run: (s) => scanPairs(s, syntax) };
    },
  });

export const extractors = [
  extractor({
    name: 'extractKeyValuePairs',
    aliases: ['mapFromString'],
    anyCaseAliases: ['str_to_map'],
    summary:
      'A map of the pairs in noisy text. By default a colon joins a pair, and a space, comma or semicolon ends it.',
    example: `extractKeyValuePairs('GET status=200 agent="a b"', '=')`,
  }),
  extractor(
    {
      name: 'extractKeyValuePairsWithEscaping',
      summary: 'Like extractKeyValuePairs, and resolves backslash escapes.',
      example: "extractKeyValuePairsWithEscaping('a:1\\\\x2C5, b:2')",
    },
    (sequence) => unescapeQuoted(sequence, "'"),
  ),
];
