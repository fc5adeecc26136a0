import { cityHash64 } from '../../algorithms/hashes/cityhash.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { UInt64 } from '../../types/index.js';
import { defineFunction, exactInteger, optional, string } from '../framework/index.js';

/** ClickHouse's test of a scheme's characters leaves out a, z, 0 and 9. */
const SCHEME = /^[b-y1-8]+:\/\/(?!$)/;

const isSeparator = (character: string | undefined): boolean =>
  character === '/' || character === '?' || character === '#';

/** The URL up to and with the separator that ends its part number `level`, the host being part 0. */
function prefixAtLevel(url: Bytes, level: number): Bytes {
  const scheme = SCHEME.exec(url);
  if (!scheme) return level === 0 ? url : '';
  let at = scheme[0].length;
  for (let part = 0; part <= level; part++) {
    while (part > 0 && isSeparator(url[at])) at++;
    if (at >= url.length) return '';
    while (at < url.length && !isSeparator(url[at])) at++;
    at++;
  }
  return url.slice(0, at);
}

export const URLHash = defineFunction({
  name: 'URLHash',
  summary: 'The cityHash64 of a URL, or of its first levels, without one trailing /, ? or #.',
  example: "URLHash('https://example.com/docs/start', 1)",
  parameters: [string('url'), optional(exactInteger('level'))],
  cost: 4,
  returns: UInt64,
  run(url, level) {
    const prefix = level === undefined ? url : prefixAtLevel(url, Number(UInt64.wrap(level)));
    return cityHash64(isSeparator(prefix.at(-1)) ? prefix.slice(0, -1) : prefix).toInt();
  },
});
