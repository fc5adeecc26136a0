// Where ClickHouse takes the host of a URL to be. A scheme is optional, and a host needs a dot.
import type { Bytes } from '../../algorithms/text/utf8.js';
import { searchFor } from './url-scanning.js';

export interface Host {
  readonly start: number;
  readonly end: number;
}

/** Allowed in a user name or password, but not in a host. */
const USER_ONLY = ';=&~%';
const FORBIDDEN = ' \t<>{}|\\^[]';

/** Only the first 16 bytes are searched for a scheme, and the very first may be anything. */
const SCHEME = /^(?:\/\/|.[\da-z.+-]{0,12}:\/\/)/is;
const SCHEME_WITH_BRACKETS = /^(?:\/\/|.[\da-z.+[-]{0,12}:\/\/)/is;
const SPOILT_SCHEME = /^(?!\/\/).[\da-z.+-]{0,14}[;=&~% \t<>{}|\\^[\]]/is;
const SPOILT_SCHEME_WITH_BRACKETS = /^(?!\/\/).[\da-z.+[-]{0,14}[;=&~% \t<>{}|\\^\]]/is;

const afterScheme = (url: Bytes, scheme: RegExp): number => (scheme.test(url) ? url.indexOf('//') + 2 : 0);

/** A host whose last dot ends it is none. */
function dottedHost(url: Bytes, start: number, end: number, dot: number): Host | undefined {
  const isValid = dot >= 0 && start < end && dot + 1 !== end && !':/?#'.includes(url[dot + 1]);
  return isValid ? { start, end } : undefined;
}

const nextMark = searchFor(`.@:/?#${USER_ONLY}${FORBIDDEN}`);

/** The first colon ends the host, so a password hides it. */
export function findHost(url: Bytes): Host | undefined {
  let start = afterScheme(url, SCHEME);
  let dot = -1;
  for (let at = nextMark(url, start); ; at = nextMark(url, at + 1)) {
    const mark = at < url.length ? url[at] : '/';
    if (mark === '.') dot = at;
    else if (mark === '@') start = at + 1;
    else return ':/?#'.includes(mark) ? dottedHost(url, start, at, dot) : undefined;
  }
}

/** Also reads past `user:password@`, and takes an IPv6 address in brackets. */
export function findHostRFC(url: Bytes): Host | undefined {
  if (SPOILT_SCHEME_WITH_BRACKETS.test(url)) return undefined;
  let start = afterScheme(url, SCHEME_WITH_BRACKETS);
  const isBracketed = url[start] === '[';
  if (isBracketed) start++;
  let [dot, colon] = [-1, -1];
  let [hasUser, hasUserOnlyByte, hasForbiddenByte] = [false, false, false];
  let at = nextMark(url, start);
  for (; at < url.length; at = nextMark(url, at + 1)) {
    const mark = url[at];
    if ('/?#'.includes(mark) || (isBracketed && mark === ']')) break;
    if (mark === '.') {
      if (isBracketed) return undefined;
      if (hasUser || colon < 0) dot = at;
    } else if (mark === ':') {
      if (isBracketed) continue;
      if (hasUser || colon >= 0) break;
      colon = at;
    } else if (mark === '@') {
      if (hasForbiddenByte) return undefined;
      if (hasUser) break;
      [hasUser, hasUserOnlyByte, start] = [true, false, at + 1];
    } else if (USER_ONLY.includes(mark)) {
      hasUserOnlyByte = true;
    } else {
      if (colon < 0) return undefined;
      hasForbiddenByte = true;
    }
  }
  if (hasUserOnlyByte) return undefined;
  if (isBracketed && !hasUser && url[at] === ']') return start < at ? { start, end: at } : undefined;
  return dottedHost(url, start, hasUser || colon < 0 ? at : colon, dot);
}

export function hostIn(url: Bytes, find: typeof findHost): Bytes {
  const host = find(url);
  return host ? url.slice(host.start, host.end) : '';
}

export const withoutWWW = (host: Bytes): Bytes => (host.length > 4 && host.startsWith('www.') ? host.slice(4) : host);

const nextNetlocMark = searchFor(`@/?#${USER_ONLY}${FORBIDDEN}`);

/** Until an @ is seen, anything may yet turn out to be a password, so it is the last / or ? that ends it. */
export function networkLocation(url: Bytes): Bytes {
  if (SPOILT_SCHEME.test(url)) return '';
  const start = url === '//' ? 0 : afterScheme(url, SCHEME);
  let hasUser = false;
  let [slash, query, userOnly] = [url.length, url.length, url.length];
  for (let at = nextNetlocMark(url, start); at < url.length; at = nextNetlocMark(url, at + 1)) {
    const mark = url[at];
    if (mark === '#' || (hasUser && '/?'.includes(mark))) return url.slice(start, at);
    if (mark === '@') hasUser = true;
    else if (mark === '/') slash = at;
    else if (mark === '?') query = at;
    else if (!hasUser && USER_ONLY.includes(mark)) userOnly = at;
    else return url.slice(start, Math.min(at, slash, query));
  }
  return url.slice(start, hasUser ? url.length : Math.min(slash, query, userOnly));
}
