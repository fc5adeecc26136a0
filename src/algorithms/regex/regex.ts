// Regular expressions with RE2's syntax and meaning, over bytes, charged to the limits.
import { RE2JSException, RE2JSSyntaxException } from 're2js';
import { excerpt, Fault } from '../../runtime/fault.js';
import { charge } from '../../runtime/limits.js';
import { BoundedCache } from '../caches/bounded-cache.js';
import { type Bytes, decodeUtf8 } from '../text/utf8.js';
import { Automaton } from './automaton.js';
import { chargeParsing, chargeProgram } from './compile-cost.js';
import { NativeRegex } from './native.js';
import { parse, toRegexNode } from './syntax-tree.js';

/** The text of the match and then of each group, `undefined` for a group that took no part. */
export interface Match extends ReadonlyArray<Bytes | undefined> {
  readonly 0: Bytes;
  readonly index: number;
}

const MAX_NATIVE_SIZE = 400;
const NATIVE_COMPILE_COST = 4000;
/** In instructions; an entry counts at least `ENTRY_WEIGHT`, for its DFA. */
const CACHE_CAPACITY = 65_536;
const ENTRY_WEIGHT = 512;

export class Regex {
  readonly groupCount: number;
  readonly size: number;
  /** Set where the pattern is not UTF-8, and so stands for bytes. */
  readonly isLatin1: boolean;
  readonly automaton: Automaton;
  readonly native: NativeRegex | undefined;

  /** `flags` are RE2's own letters, as in `(?is)`. */
  constructor(pattern: Bytes, flags: string) {
    const decoded = decodeUtf8(pattern);
    this.isLatin1 = /\p{Surrogate}/u.test(decoded);
    const prefix = flags && `(?${flags})`;
    const source = prefix + (this.isLatin1 ? pattern : decoded);
    chargeParsing(source);
    try {
      const parsed = parse(source);
      this.size = chargeProgram(parsed);
      this.automaton = new Automaton(source, this.isLatin1);
      this.groupCount = this.automaton.groupCount;
      const node = this.isLatin1 || this.size > MAX_NATIVE_SIZE ? undefined : toRegexNode(parsed);
      if (node) charge(this.size * NATIVE_COMPILE_COST);
      this.native = node && new NativeRegex(node, this.groupCount);
    } catch (thrown) {
      throw thrown instanceof RE2JSException ? syntaxFault(thrown, decoded, prefix) : thrown;
    }
  }

  test(text: Bytes): boolean {
    return this.native?.test(text) ?? this.automaton.test(text);
  }

  /** The first match that starts at `from` or later. `^` and `\b` still see the text before it. */
  find(text: Bytes, from = 0): Match | null {
    if (from > text.length) return null;
    const { native } = this;
    const found = native?.hasSameGroups && native.suits(text.length - from) ? native.find(text, from) : undefined;
    if (found !== undefined) return found;
    const offsets = this.automaton.offsets(text, from);
    if (!offsets) return null;
    const match: [Bytes, ...(Bytes | undefined)[]] = [text.slice(offsets[0], offsets[1])];
    for (let i = 2; i < offsets.length; i += 2)
      match.push(offsets[i] < 0 ? undefined : text.slice(offsets[i], offsets[i + 1]));
    return Object.assign(match, { index: offsets[0] });
  }

  /** The match after `previous`, one byte further on if that was empty. */
  findNext(text: Bytes, previous: Match): Match | null {
    return this.find(text, previous.index + (previous[0].length || 1));
  }
}

function syntaxFault(error: RE2JSException, pattern: string, prefix: string): Fault {
  const isSyntax = error instanceof RE2JSSyntaxException;
  const part = isSyntax ? error.getPattern() : undefined;
  const place = part && part !== prefix + pattern ? ` at '${excerpt(part)}'` : '';
  const cause = isSyntax ? error.getDescription() : error.message;
  return new Fault('CANNOT_COMPILE_REGEXP', `The pattern '${excerpt(pattern)}' is not valid: ${cause}${place}`, {
    hint: 'Patterns have the syntax of RE2, without lookaround and backreferences.',
  });
}

const caches = new Map<string, BoundedCache<Bytes, Regex>>();

/** Compiles through a bounded cache. `flags` must come from a small fixed set. */
export function cachedRegex(pattern: Bytes, flags: string): Regex {
  let cache = caches.get(flags);
  if (!cache) {
    cache = new BoundedCache(CACHE_CAPACITY, (key, regex) => ENTRY_WEIGHT + key.length + regex.size);
    caches.set(flags, cache);
  }
  return cache.getOrCreate(pattern, (source) => new Regex(source, flags));
}
