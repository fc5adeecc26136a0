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

export function checkFor(type: DataType): Check {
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
  }

  /** The full way. `raw` is what following the keys from `holder` found, if anything. */
  abstract take(holder: unknown, raw: unknown, values: Fields): unknown;

  /** Names the value in what was thrown while reading it. */
  abstract blame(thrown: unknown): unknown;
}

/** A step quicker than `Object.hasOwn`, which calls it. */
const { hasOwnProperty: hasOwn } = Object.prototype;

/** Reads from the values, or from an element that a lambda was given. */
export function read(reader: Reader, holder: unknown, values: Fields): unknown {
  const { keys, check } = reader;
  try {
    let raw = keys === undefined || (holder !== values && holder instanceof Typed) ? undefined : holder;
    for (let i = 0; keys !== undefined && i < keys.length; i++) {
      const key = keys[i];
      raw = typeof raw === 'object' && raw !== null && hasOwn.call(raw, key) ? (raw as Fields)[key] : undefined;
    }
    if (typeof raw === 'number') {
      if (check === 'float' || check === 'inferred') return raw;
      // Adding zero turns -0 into 0.
      if (check === 'integer' && raw >= reader.min && raw <= reader.max && Math.floor(raw) === raw) return raw + 0;
    } else if (typeof raw === 'string') {
      if ((check === 'text' || check === 'inferred') && raw.length <= reader.longestText) return raw;
    } else if (typeof raw === 'boolean') {
      if (check === 'bool') return raw ? 1 : 0;
      if (check === 'inferred') return raw;
    } else if ((check === 'inferred' || check === 'list') && Array.isArray(raw) && raw.length <= reader.longestList) {
      return raw;
    }
    return reader.take(holder, raw, values);
  } catch (thrown) {
    throw reader.blame(thrown);
  }
}
