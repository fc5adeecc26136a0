// The scheme, path, query and fragment of a URL.
import type { Bytes } from '../../algorithms/text/utf8.js';
import { ArrayType, StringType } from '../../types/index.js';
import { defineFunction, reserveString, string } from '../framework/index.js';
import { nextQueryOrFragment, nextSeparator, searchFor, urlFunction } from './url-scanning.js';

/** At least three bytes must follow the colon. */
const protocolOf = (url: Bytes): Bytes => /^[a-z][a-z\d+.-]*(?=:...)/is.exec(url)?.[0] ?? '';

function pathStart(url: Bytes): number {
  const slash = url.indexOf('/');
  const start = url[slash + 1] === '/' ? url.indexOf('/', slash + 2) : slash;
  return start < 0 ? url.length : start;
}

function pathOf(url: Bytes): Bytes {
  const start = pathStart(url);
  return url.slice(start, nextQueryOrFragment(url, start));
}

function indexOrEnd(url: Bytes, mark: string, from = 0): number {
  const at = url.indexOf(mark, from);
  return at < 0 ? url.length : at;
}

function queryOf(url: Bytes): Bytes {
  const mark = indexOrEnd(url, '?');
  return url.slice(mark + 1, indexOrEnd(url, '#', mark));
}

function withoutQuery(url: Bytes): Bytes {
  const mark = indexOrEnd(url, '?');
  return url.slice(0, mark) + url.slice(indexOrEnd(url, '#', mark));
}

function queryAndFragmentOf(url: Bytes): Bytes {
  const mark = url.indexOf('?');
  return url.slice(mark < 0 ? indexOrEnd(url, '#') : mark + 1);
}

const nextHostEnd = searchFor(':/?#');

function withoutWWW(url: Bytes): Bytes {
  const slashes = url.startsWith('//') ? 0 : protocolOf(url).length + 1;
  if (url.indexOf('/') !== slashes || url[slashes + 1] !== '/') return url;
  const host = Math.max(slashes + 2, url.lastIndexOf('@', nextHostEnd(url, slashes + 2)) + 1);
  return url.startsWith('www.', host) && host + 4 < url.length ? url.slice(0, host) + url.slice(host + 4) : url;
}

export const parts = [
  urlFunction('protocol', 'The scheme of a URL, without the colon.', protocolOf),
  urlFunction('path', 'The path of a URL, without query and fragment.', pathOf),
  urlFunction('pathFull', 'The path of a URL, with query and fragment.', (url) => url.slice(pathStart(url))),
  urlFunction('queryString', 'What stands between ? and # in a URL.', queryOf),
  urlFunction('fragment', 'What follows # in a URL.', (url) => url.slice(indexOrEnd(url, '#') + 1)),
  urlFunction('queryStringAndFragment', 'What follows ? in a URL, or else # and what follows it.', queryAndFragmentOf),
  urlFunction('cutQueryString', 'The URL without its query.', withoutQuery),
  urlFunction('cutFragment', 'The URL without its fragment.', (url) => url.slice(0, indexOrEnd(url, '#'))),
  urlFunction('cutQueryStringAndFragment', 'The URL without its query and fragment.', (url) =>
    url.slice(0, indexOrEnd(url, url.includes('?') ? '?' : '#')),
  ),
  urlFunction('cutWWW', "The URL without a 'www.' at the start of its host.", withoutWWW),
];

/** ClickHouse leaves a, z, 0 and 9 out of the schemes that have a hierarchy. */
const HIERARCHICAL_SCHEME = /^[b-y1-8]+:\/\/(?=.)/s;

/** The URL from `start` to the end of each segment after the host, with one separator. */
function addSegments(prefixes: Bytes[], url: Bytes, start: number, hostEnd: number): Bytes[] {
  for (let at = hostEnd + 1; at < url.length; ) {
    const end = nextSeparator(url, at);
    if (end > at) {
      reserveString(end + 1 - start);
      prefixes.push(url.slice(start, end + 1));
    }
    at = end + 1;
  }
  return prefixes;
}

const hierarchy = (name: string, summary: string, hasHost: boolean) =>
  defineFunction({
    name,
    summary,
    example: `${name}('https://example.com/docs/intro?page=2')`,
    parameters: [string('url')],
    returns: () => new ArrayType(StringType),
    run(url) {
      const scheme = HIERARCHICAL_SCHEME.exec(url);
      if (!scheme) return hasHost && url ? [url] : [];
      const hostEnd = nextSeparator(url, scheme[0].length);
      return addSegments(hasHost ? [url.slice(0, hostEnd + 1)] : [], url, hasHost ? 0 : hostEnd, hostEnd);
    },
  });

export const hierarchies = [
  hierarchy('URLHierarchy', 'The URL cut off after its host and after each later segment.', true),
  hierarchy('URLPathHierarchy', 'The path, query and fragment of a URL, cut off after each segment.', false),
];
