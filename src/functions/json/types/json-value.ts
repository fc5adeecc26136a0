// A value of the JSON type: the values at its dotted paths, and how they become nested again.
import { collisionCharger } from '../../../algorithms/collections/key-index.js';
import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import type { Settings } from '../../../runtime/settings.js';
import type { OutputOptions, Typed } from '../../../types/index.js';
import { charge, checkDepth } from '../../framework/index.js';
import { dynamicWriter, quote, type Writer } from '../typed-writers.js';

/** In the order of the paths' bytes. A declared path is always there; another is never NULL. */
export type JsonValue = readonly Member[];
export type Member = readonly [path: Bytes, held: Typed];

export const MEMBER_COST = 60;

/** The place of the first member whose path is not before `path`. */
function placeOf(members: JsonValue, path: Bytes): number {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (members[middle][0] < path) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function valueAt(members: JsonValue, path: Bytes): Typed | undefined {
  const member = members[placeOf(members, path)];
  return member?.[0] === path ? member[1] : undefined;
}

export const hasPathsUnder = (members: JsonValue, path: Bytes): boolean =>
  members[placeOf(members, `${path}.`)]?.[0].startsWith(`${path}.`) ?? false;

export function objectUnder(members: JsonValue, path: Bytes): JsonValue {
  // A slash is the byte after a dot.
  const inside = members.slice(placeOf(members, `${path}.`), placeOf(members, `${path}/`));
  charge(inside.length * MEMBER_COST);
  return inside.map(([whole, held]) => [whole.slice(path.length + 1), held]);
}

function keysOf(path: Bytes): Bytes[] {
  const keys = path.split('.');
  checkDepth(keys.length, 'the JSON value');
  charge(keys.length * MEMBER_COST + path.length);
  return keys;
}

export function membersWriter(settings: Settings): Writer {
  const writeHeld = dynamicWriter(settings);
  return (members, result) => {
    /** The keys of the objects that are still open. */
    let open: Bytes[] | undefined;
    for (const [path, held] of members as JsonValue) {
      const keys = keysOf(path);
      const last = keys.pop() as Bytes;
      let shared = 0;
      while (open && shared < open.length && open[shared] === keys[shared]) shared++;
      result.add(open ? `${'}'.repeat(open.length - shared)},` : '{');
      for (const key of keys.slice(shared)) result.add(`${quote(key)}:{`);
      result.add(`${quote(last)}:`);
      writeHeld(held, result);
      open = keys;
    }
    result.add(open ? '}'.repeat(open.length + 1) : '{}');
  };
}

type Fields = Record<string, unknown>;

/** Makes even `__proto__` an ordinary field. */
const setField = (fields: Fields, name: string, value: unknown) =>
  Object.defineProperty(fields, name, { value, enumerable: true, writable: true, configurable: true });

/** Where a path has both a value and paths under it, those keep their dots. */
export function toPlainObject(members: JsonValue, output: OutputOptions): Fields {
  const root: Fields = {};
  const chargeCollisions = collisionCharger();
  const nested = new Set<unknown>();
  for (const [path, { type, value }] of members) {
    const keys = keysOf(path).map((key) => decodeUtf8(key));
    keys.forEach(chargeCollisions);
    let holder = root;
    let at = 0;
    for (; at < keys.length - 1; at++) {
      if (!Object.hasOwn(holder, keys[at])) nested.add(setField(holder, keys[at], {})[keys[at]]);
      if (!nested.has(holder[keys[at]])) break;
      holder = holder[keys[at]] as Fields;
    }
    setField(holder, keys.slice(at).join('.'), type.toJS(value, output));
  }
  return root;
}
