// JSON.parse rounds every number to a double, and Node 20 gives a reviver no source text to undo that with.

/** By name, the types of declared variables and of `{name:Type}` parameters. */
export type Types = ReadonlyMap<string, string>;

/** A double holds 15 digits exactly. A match inside a string only costs time. */
const LONG_NUMBER = /(?:^|[\s:,[])-?[\d.]{16}/;
/** Escapes are tokens of their own, so that no pattern has to repeat over a long string. */
const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;
/** Up to the 78 digits of a UInt256, or the 20 of a UInt64 where an export has added `.0`. */
const INTEGER = /^-?(?:\d{1,78}$|\d{1,20}(?=\.0+$))/;
const DECIMAL_TYPE = /\b(?:Decimal\d*|DEC|NUMERIC|FIXED)\b/i;

export const hasLongNumber = (json: string): boolean => LONG_NUMBER.test(json);

function quoteLongNumbers(json: string): string {
  let isInString = false;
  return json.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token.length < 16 ? token : `"${token}"`;
  });
}

function exactNumber(rounded: number, digits: string, isDecimal: boolean): unknown {
  const integer = INTEGER.exec(digits)?.[0];
  if (integer) return Number.isSafeInteger(rounded) ? rounded : BigInt(integer);
  return isDecimal ? digits : rounded;
}

type Fields = Record<string, unknown>;

/**
 * Like `JSON.parse`, but a wide integer becomes a bigint, and a long fraction stays text where its declared type is a
 * decimal. `name` is the variable that the whole text stands for; a row has none.
 */
export function parseExactJson(json: string, types: Types, name?: string): unknown {
  const value: unknown = JSON.parse(json);
  if (!hasLongNumber(json)) return value;
  // Two readings have the same shape, and differ just where a number is long.
  const key = name ?? '';
  const root: Fields = { [key]: value };
  const quotedRoot: Fields = { [key]: JSON.parse(quoteLongNumbers(json)) };
  const pending = [{ rounded: root, quoted: quotedRoot, path: '', isDecimal: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { rounded, quoted } = next;
    for (const field of Object.keys(rounded)) {
      const [item, twin] = [rounded[field], quoted[field]];
      if (item === twin) continue;
      const path = Array.isArray(rounded) ? next.path : next.path ? `${next.path}.${field}` : field;
      const isDecimal = next.isDecimal || DECIMAL_TYPE.test(types.get(path) ?? '');
      if (typeof item === 'number') rounded[field] = exactNumber(item, String(twin), isDecimal);
      else pending.push({ rounded: item as Fields, quoted: twin as Fields, path, isDecimal });
    }
  }
  return root[key];
}
