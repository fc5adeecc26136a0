// ClickHouse finds the parts of a URL by searching for a few bytes, and never validates the whole.
import { lazy } from '../../algorithms/caches/lazy.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { StringType } from '../../types/index.js';
import { defineFunction, string } from '../framework/index.js';

/** Makes a search for the next of these bytes, which gives the length of the URL where there is none. */
export function searchFor(wanted: string): (url: Bytes, from: number) => number {
  const table = lazy(() => Uint8Array.from({ length: 256 }, (_, byte) => +wanted.includes(String.fromCharCode(byte))));
  return (url, from) => {
    const isWanted = table();
    for (let at = from; at < url.length; at++) if (isWanted[url.charCodeAt(at)]) return at;
    return url.length;
  };
}

export const nextQueryOrFragment = searchFor('?#');
export const nextSeparator = searchFor('/?#');

/** Per byte, for a URL that is all separators. */
export const SCAN_COST = 6;

const SAMPLE_URL = "'https://www.example.com:8443/docs/intro?lang=en&page=2#top'";

/** A function from a URL to a part of it. */
export const urlFunction = (name: string, summary: string, run: (url: Bytes) => Bytes, sample = SAMPLE_URL) =>
  defineFunction({
    name,
    summary,
    example: `${name}(${sample})`,
    parameters: [string('url')],
    cost: SCAN_COST,
    returns: StringType,
    run,
  });
