import type { Bytes } from '../../algorithms/text/utf8.js';
import { UInt16 } from '../../types/index.js';
import { defineFunction, optional, string } from '../framework/index.js';
import { uint16 } from './parameters.js';
import { findHost, findHostRFC, type Host, hostIn, networkLocation, withoutWWW } from './url-authority.js';
import { SCAN_COST, urlFunction } from './url-scanning.js';

const PORT = /:(\d+)(?:\/|$)/y;

function lastLabel(host: Bytes): Bytes {
  const name = host.endsWith('.') ? host.slice(0, -1) : host;
  const dot = name.lastIndexOf('.');
  const first = name.charAt(dot + 1);
  // A digit there is taken for the end of an IPv4 address.
  return dot < 0 || (first >= '0' && first <= '9') ? '' : name.slice(dot + 1);
}

function hostFunctions(suffix: string, find: (url: Bytes) => Host | undefined, sample: string, remark: string) {
  const ofHost = (name: string, summary: string, part: (host: Bytes) => Bytes) =>
    urlFunction(name + suffix, summary + remark, (url) => part(hostIn(url, find)), sample);
  return [
    ofHost('domain', 'The host of a URL.', (host) => host),
    ofHost('domainWithoutWWW', "The host of a URL, without a leading 'www.'.", withoutWWW),
    ofHost('topLevelDomain', "The last label of a URL's host.", lastLabel),
    defineFunction({
      name: `port${suffix}`,
      summary: `The port of a URL, or a fallback.${remark}`,
      example: `port${suffix}(${sample})`,
      parameters: [string('url'), optional(uint16('fallback'), 0)],
      cost: SCAN_COST,
      returns: UInt16,
      run(url, fallback) {
        const host = find(url);
        if (!host) return fallback;
        PORT.lastIndex = host.end;
        const port = Number(PORT.exec(url)?.[1]);
        return port <= 0xffff ? port : fallback;
      },
    }),
  ];
}

export const hosts = [
  ...hostFunctions('', findHost, "'https://www.example.com:8443/docs'", ''),
  ...hostFunctions(
    'RFC',
    findHostRFC,
    "'https://user:secret@www.example.com:8443/docs'",
    ' It reads past a user and password.',
  ),
  urlFunction('netloc', 'The user, password, host and port of a URL.', networkLocation),
];
