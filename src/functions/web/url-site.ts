// The part of a host that someone has registered, as in example.co.uk.
import { lazy } from '../../algorithms/caches/lazy.js';
import { type Bytes, encodeUtf8 } from '../../algorithms/text/utf8.js';
import { SUFFIX_LIST } from './suffix-list.js';
import { findHost, findHostRFC, hostIn, withoutWWW } from './url-authority.js';
import { urlFunction } from './url-scanning.js';

const SAMPLE = "'https://www.news.example.co.uk/today'";

function suffixesIn(group: string): Bytes[] {
  const [domain, ...entries] = group.split(/(?=[A-Z])/);
  let label = '';
  return entries.map((entry) => {
    label = label.slice(0, entry.charCodeAt(0) - 65) + entry.slice(1);
    return encodeUtf8(`${label}.${domain}`);
  });
}

const publicSuffixes = lazy(() => new Set(SUFFIX_LIST.split(',').flatMap(suffixesIn)));

/** The last two labels, or three where those two are a public suffix. Nothing if the first of them is empty. */
function siteOf(host: Bytes): Bytes {
  const dotBefore = (end: number) => (end > 0 ? host.lastIndexOf('.', end - 1) : -1);
  const dot = dotBefore(dotBefore(host.length));
  const site = host.slice(1 + (dot >= 0 && publicSuffixes().has(host.slice(dot + 1)) ? dotBefore(dot) : dot));
  return site.startsWith('.') ? '' : site;
}

function siteFunctions(suffix: string, find: typeof findHost, remark: string) {
  const ofHost = (name: string, summary: string, part: (host: Bytes) => Bytes) =>
    urlFunction(name + suffix, summary + remark, (url) => part(hostIn(url, find)), SAMPLE);
  return [
    ofHost(
      'firstSignificantSubdomain',
      "The label before the public suffix of a URL's host.",
      (host) => siteOf(withoutWWW(host)).split('.', 1)[0],
    ),
    ofHost(
      'cutToFirstSignificantSubdomain',
      "A URL's registered domain: its public suffix and one label more.",
      (host) => siteOf(withoutWWW(host)),
    ),
    ofHost(
      'cutToFirstSignificantSubdomainWithWWW',
      "A URL's registered domain, where 'www' counts as a label.",
      siteOf,
    ),
  ];
}

export const sites = [
  ...siteFunctions('', findHost, ''),
  ...siteFunctions('RFC', findHostRFC, ' It reads past a user and password.'),
];
