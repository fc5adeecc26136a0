// The one way in for a caller's values. A reader follows some keys and lets the usual value pass at once; for
// anything else it takes the full way, which alone says what is right.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { asKey } from '../algorithms/caches/own-copy.js';
import { MOST_BYTES_PER_UNIT } from '../algorithms/text/utf8.js';
import { charge, type Limits } from '../runtime/limits.js';
import { ArrayType, Bool, baseType, type DataType, Float64, IntegerType, StringType, Typed } from '../types/index.js';
import { InferredType } from './inferred.js';
import { type Fields, ownField } from './js-objects.js';

/** What passes at once. `text` and `texts` are passed on as JavaScript's strings, and a `list` with its elements unread. */
export type Check = 'none' | 'text' | 'texts' | 'integer' | 'float' | 'bool' | 'list' | 'inferred';

/** Members of built-in containers that are no functions, and so would pass for fields. */
const BUILT_IN_MEMBER = /^(?:\d|(?:length|size|buffer|byteLength|byteOffset|BYTES_PER_ELEMENT)$)/;
const LONGEST_KEY = 200;

const plainKeys = new BoundedCache<string, string | false>(2048);
const plainKeyOf = (key: string) => !BUILT_IN_MEMBER.test(key) && asKey(key);

function checkFor(type: DataType): Check {
  if (type === InferredType) return 'inferred';
  const base = baseType(type);
  if (base === Float64) return 'float';
  if (base instanceof IntegerType) return base === Bool ? 'bool' : 'integer';
  if (type instanceof ArrayType && type.element === StringType) return 'texts';
  return base === StringType ? 'text' : 'none';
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
    const range = check === 'integer' ? (baseType(type) as IntegerType) : undefined;
    this.min = range?.safeMin ?? 0;
    this.max = range?.safeMax ?? 0;
    this.longestText = Math.floor(limits.maxStringLength / MOST_BYTES_PER_UNIT);
    this.longestList = limits.maxArrayLength;
  }

  isTextList(raw: unknown): boolean {
    if (!Array.isArray(raw) || raw.length > this.longestList) return false;
    charge(raw.length);
    const { longestText } = this;
    for (let i = 0; i < raw.length; i++) {
      const item = raw[i];
      if (typeof item !== 'string' || item.length > longestText) return false;
    }
    return true;
  }

  /** The full way. `raw` is what following the keys from `holder` found, if anything. */
  abstract take(holder: unknown, raw: unknown, values: Fields): unknown;

  /** Names the value in what was thrown while reading it. */
  abstract blame(thrown: unknown): unknown;
}

/** What a reader makes of what its keys led to. */
export function accept(reader: Reader, holder: unknown, raw: unknown, values: Fields): unknown {
  const { check } = reader;
  const isInferred = check === 'inferred';
  if (typeof raw === 'number') {
    if (isInferred || check === 'float') return raw;
    // Adding zero turns -0 into 0.
    if (check === 'integer' && Number.isInteger(raw) && raw >= reader.min && raw <= reader.max) return raw + 0;
  } else if (typeof raw === 'string') {
    if ((isInferred || check === 'text') && raw.length <= reader.longestText) return raw;
  } else if (typeof raw === 'boolean') {
    if (isInferred || check === 'bool') return isInferred ? raw : +raw;
  } else if (check === 'texts') {
    if (reader.isTextList(raw)) return raw;
  } else if ((isInferred || check === 'list') && Array.isArray(raw) && raw.length <= reader.longestList) {
    return raw;
  }
  return reader.take(holder, raw, values);
}

/** Reads from the values, or from an element that a lambda was given. */
export function read(reader: Reader, holder: unknown, values: Fields): unknown {
  const { keys } = reader;
  try {
    if (keys === undefined || holder instanceof Typed) return reader.take(holder, undefined, values);
    let raw = holder;
    for (let i = 0; i < keys.length; i++) raw = ownField(raw, keys[i]);
    return accept(reader, holder, raw, values);
  } catch (thrown) {
    throw reader.blame(thrown);
  }
}
