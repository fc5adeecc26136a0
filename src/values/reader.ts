// The one way in for a caller's values. A reader follows some keys and lets the usual value pass at once; for
// anything else it takes the full way, which alone says what is right.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { asKey } from '../algorithms/caches/own-copy.js';
import { MOST_BYTES_PER_UNIT } from '../algorithms/text/utf8.js';
import type { Limits } from '../runtime/limits.js';
import { Bool, baseType, type DataType, Float64, IntegerType, StringType, Typed } from '../types/index.js';
import { InferredType } from './inferred.js';
import type { Fields } from './js-objects.js';

/** What passes at once. `text` is passed on as JavaScript's string, and a `list` with its elements unread. */
export type Check = 'none' | 'text' | 'integer' | 'float' | 'bool' | 'list' | 'inferred';

/** Members of built-in containers that are no functions, and so would pass for fields. */
const BUILT_IN_MEMBER = /^(?:\d|(?:length|size|buffer|byteLength|byteOffset|BYTES_PER_ELEMENT)$)/;
const LONGEST_KEY = 200;

const plainKeys = new BoundedCache<string, string | false>(2048);
const plainKeyOf = (key: string) => !BUILT_IN_MEMBER.test(key) && asKey(key);

function checkFor(type: DataType): Check {
  const base = baseType(type);
  if (base === Float64) return 'float';
  if (base instanceof IntegerType) return base === Bool ? 'bool' : 'integer';
  return base === StringType ? 'text' : type === InferredType ? 'inferred' : 'none';
}

export abstract class Reader {
  /** `undefined` where a plain read could see what must stay hidden, such as an array's `length`. */
  readonly keys: readonly string[] | undefined;
  /** The least and the greatest integer that pass. */
  readonly min: number;
  readonly max: number;
  readonly longestText: number;
  readonly longestList: number;
  readonly route: Route;

  constructor(
    /** What the value is held as. */
    readonly type: DataType,
    keys: readonly string[] | undefined,
    limits: Limits,
    readonly check: Check = checkFor(type),
  ) {
    const plain = keys?.map((key) => key.length <= LONGEST_KEY && plainKeys.getOrCreate(key, plainKeyOf));
    this.keys = plain?.includes(false) ? undefined : (plain as string[] | undefined);
    const base = baseType(type);
    this.min = base instanceof IntegerType ? base.safeMin : 0;
    this.max = base instanceof IntegerType ? base.safeMax : 0;
    this.longestText = Math.floor(limits.maxStringLength / MOST_BYTES_PER_UNIT);
    this.longestList = limits.maxArrayLength;
    this.route = routeOf(this);
  }

  /** The full way. `raw` is what following the keys from `holder` found, if anything. */
  abstract take(holder: unknown, raw: unknown, values: Fields): unknown;

  /** Names the value in what was thrown while reading it. */
  abstract blame(thrown: unknown): unknown;
}

/** A step quicker than `Object.hasOwn`, which calls it. */
const { hasOwnProperty: hasOwn } = Object.prototype;

/** What `follow` needs of a reader, in one shape for all kinds of reader and with nothing to look up. */
export interface Route {
  readonly reader: Reader;
  /** With no first key, the holder is the value. */
  readonly first: string | undefined;
  readonly second: string | undefined;
  readonly more: readonly string[] | undefined;
  readonly isOpen: boolean;
  readonly passesNumbers: boolean;
  /** A range that is empty, and lengths that are negative, let nothing pass. */
  readonly min: number;
  readonly max: number;
  readonly longestText: number;
  readonly longestList: number;
}

function routeOf(reader: Reader): Route {
  const { keys, check } = reader;
  const isInferred = check === 'inferred';
  return {
    reader,
    first: keys?.[0],
    second: keys?.[1],
    more: keys && keys.length > 2 ? keys.slice(2) : undefined,
    isOpen: keys !== undefined,
    passesNumbers: isInferred || check === 'float',
    min: check === 'integer' ? reader.min : 1,
    max: check === 'integer' ? reader.max : 0,
    longestText: isInferred || check === 'text' ? reader.longestText : -1,
    longestList: isInferred || check === 'list' ? reader.longestList : -1,
  };
}

const ownField = (holder: unknown, key: string): unknown =>
  typeof holder === 'object' && holder !== null && hasOwn.call(holder, key) ? (holder as Fields)[key] : undefined;

/** Reads from the values, or from an element that a lambda was given. */
export function follow(route: Route, holder: unknown, values: Fields): unknown {
  const { first, second, more } = route;
  try {
    let raw = route.isOpen && (holder === values || !(holder instanceof Typed)) ? holder : undefined;
    if (first !== undefined) raw = ownField(raw, first);
    if (second !== undefined) raw = ownField(raw, second);
    if (more !== undefined) raw = more.reduce(ownField, raw);
    if (typeof raw === 'number') {
      if (route.passesNumbers) return raw;
      // Adding zero turns -0 into 0.
      if (raw >= route.min && raw <= route.max && Math.floor(raw) === raw) return raw + 0;
    } else if (typeof raw === 'string') {
      if (raw.length <= route.longestText) return raw;
    } else if (typeof raw === 'boolean') {
      const { check } = route.reader;
      if (check === 'bool' || check === 'inferred') return check === 'bool' ? +raw : raw;
    } else if (Array.isArray(raw) && raw.length <= route.longestList) {
      return raw;
    }
    return route.reader.take(holder, raw, values);
  } catch (thrown) {
    throw route.reader.blame(thrown);
  }
}

export const read = (reader: Reader, holder: unknown, values: Fields): unknown => follow(reader.route, holder, values);
