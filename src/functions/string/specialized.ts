// The string functions that few applications call.
import { defineFamily } from '../framework/index.js';
import * as baseEncodings from './base-encodings.js';
import * as building from './building.js';
import * as charsets from './charsets.js';
import * as checksums from './checksums.js';
import * as distances from './distances.js';
import * as domainNames from './domain-names.js';
import * as bar from './formatting/bar.js';
import * as format from './formatting/format.js';
import * as printf from './formatting/printf.js';
import * as readableSizes from './formatting/readable-sizes.js';
import * as timeDeltas from './formatting/time-deltas.js';
import * as keyValuePairs from './key-value-pairs.js';
import * as keys from './keys.js';
import * as markup from './markup.js';
import * as ngramSimilarity from './ngram-similarity.js';
import * as queries from './queries.js';
import * as radix from './radix.js';
import * as reverse from './reverse.js';
import * as screenWidth from './screen-width.js';
import * as grams from './search/grams.js';
import * as tokens from './search/tokens.js';
import * as translation from './search/translation.js';
import * as unicode from './unicode.js';

export const specializedString = defineFamily('string', [
  bar,
  baseEncodings,
  building,
  charsets,
  checksums,
  distances,
  domainNames,
  format,
  grams,
  keyValuePairs,
  keys,
  markup,
  ngramSimilarity,
  printf,
  queries,
  radix,
  readableSizes,
  reverse,
  screenWidth,
  timeDeltas,
  tokens,
  translation,
  unicode,
]);
