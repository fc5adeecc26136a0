// The name=value pairs of a URL. ClickHouse looks for them in the fragment as well as in the query.
import type { Bytes } from '../../algorithms/text/utf8.js';
import { ArrayType, Nothing, StringType } from '../../types/index.js';
import { charge, checkArrayLength, defineFunction, either, parameterKind, string } from '../framework/index.js';
import { nextQueryOrFragment, SCAN_COST, searchFor } from './url-scanning.js';

const SAMPLE_URL = "'https://example.com/?lang=en&page=2'";

const SPAN_COST = 200;

const nextPairStart = searchFor('?&#');
const nextPairEnd = searchFor('&#');
const nextNameEnd = searchFor('=&#?');

/** Where `name=` starts a pair, or -1. */
function findPair(url: Bytes, name: Bytes): number {
  for (let at = nextQueryOrFragment(url, 0) + 1; at < url.length; at = nextPairStart(url, at) + 1) {
    if (url[at + name.length] !== '=') continue;
    charge(name.length);
    if (url.startsWith(name, at)) return at;
  }
  return -1;
}

export const extractURLParameter = defineFunction({
  name: 'extractURLParameter',
  summary: 'The value of the first URL parameter with this name, not decoded, or an empty string.',
  example: `extractURLParameter(${SAMPLE_URL}, 'page')`,
  parameters: [string('url'), string('name')],
  cost: SCAN_COST,
  returns: StringType,
  run(url, name) {
    const pair = findPair(url, name);
    if (pair < 0) return '';
    const value = pair + name.length + 1;
    return url.slice(value, nextPairEnd(url, value));
  },
});

/** A pair with the & after it, or else the one before it. */
function spanToCut(url: Bytes, name: Bytes): [number, number] {
  charge(SCAN_COST * url.length + SPAN_COST);
  const start = findPair(url, name);
  if (start < 0) return [0, 0];
  const end = nextPairEnd(url, start + name.length + 1);
  if (url[end] === '&') return [start, end + 1];
  return [url[start - 1] === '&' ? start - 1 : start, end];
}

/** Each name is looked for in the whole URL, so two last pairs leave an & behind, as in ClickHouse. */
function withoutPairs(url: Bytes, names: readonly Bytes[]): Bytes {
  let kept = '';
  let at = 0;
  for (const [start, end] of names.map((name) => spanToCut(url, name)).sort((a, b) => a[0] - b[0])) {
    kept += url.slice(at, start);
    at = Math.max(at, end);
  }
  return kept + url.slice(at);
}

const strings = parameterKind<readonly Bytes[], ArrayType>(
  'Array(String)',
  (type) => type instanceof ArrayType && (type.element === StringType || type.element === Nothing),
  // An array of Nothing may have a length, but holds no names.
  { convert: (type) => (type instanceof ArrayType && type.element === Nothing ? () => [] : undefined) },
);

export const cutURLParameter = defineFunction({
  name: 'cutURLParameter',
  summary: 'The URL without the first parameter of this name, or of each name in an array.',
  example: `cutURLParameter(${SAMPLE_URL}, 'lang')`,
  parameters: [string('url'), either(string('name'), strings('name'))],
  returns: StringType,
  run: (url, names) => withoutPairs(url, typeof names === 'string' ? [names] : names),
});

const lister = (name: string, summary: string, withValues: boolean) =>
  defineFunction({
    name,
    summary,
    example: `${name}(${SAMPLE_URL})`,
    parameters: [string('url')],
    cost: SCAN_COST,
    returns: () => new ArrayType(StringType),
    run(url) {
      const items: Bytes[] = [];
      for (let at = nextQueryOrFragment(url, 0) + 1; at < url.length; ) {
        const nameEnd = nextNameEnd(url, at);
        // A last name without = is not listed, and neither is one that a further ? ends.
        if (nameEnd === url.length) break;
        const isListed = url[nameEnd] !== '?';
        const end = isListed ? nextPairEnd(url, nameEnd) : nameEnd;
        if (isListed) checkArrayLength(items.push(url.slice(at, withValues ? end : nameEnd)));
        at = end + 1;
      }
      return items;
    },
  });

export const listers = [
  lister('extractURLParameters', 'The parameters of a URL as name=value strings, not decoded.', true),
  lister('extractURLParameterNames', 'The names of the parameters of a URL, not decoded.', false),
];
