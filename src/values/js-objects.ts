// What kind of thing a caller's object is, and what of it an expression may see.
import { engineFault } from '../runtime/engine-limits.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { checkArrayLength } from '../runtime/limits.js';

export type Fields = Record<string, unknown>;

/** A `record` is a plain object or an instance of a class; `numbers` is a typed array other than of bytes. */
type ObjectKind = 'array' | 'record' | 'date' | 'map' | 'set' | 'bytes' | 'numbers' | 'promise' | 'other';

/** By tag, because `instanceof` fails for an object from another realm, as under Jest. */
const KINDS_BY_TAG = new Map<string, ObjectKind>([
  ['[object Date]', 'date'],
  ['[object Map]', 'map'],
  ['[object Set]', 'set'],
  ['[object Uint8Array]', 'bytes'],
  ['[object Promise]', 'promise'],
  ['[object DataView]', 'other'],
]);

export const isObject = (raw: unknown): raw is object => typeof raw === 'object' && raw !== null;

export const isPlainObject = (raw: object): boolean => Object.getPrototypeOf(raw) === Object.prototype;

export function kindOf(raw: object): ObjectKind {
  if (Array.isArray(raw)) return 'array';
  if (raw instanceof Date) return 'date';
  if (isPlainObject(raw)) return 'record';
  if (raw instanceof Map) return 'map';
  return KINDS_BY_TAG.get(Object.prototype.toString.call(raw)) ?? (ArrayBuffer.isView(raw) ? 'numbers' : 'record');
}

/** An object whose fields are data: a plain object or a class instance, but no built-in container. */
export const isRecord = (raw: unknown): raw is Fields => isObject(raw) && kindOf(raw) === 'record';

/** Of this realm, for an object whose kind is `date` or `bytes`. */
export const nativeDate = (raw: object): Date => (raw instanceof Date ? raw : new Date(+raw));
export const nativeBytes = (raw: object): Uint8Array =>
  raw instanceof Uint8Array ? raw : new Uint8Array(raw as Uint8Array);

/** An array as it is, or the elements of a `Set` or a typed array. */
export function listOf(raw: unknown): readonly unknown[] | undefined {
  const kind = isObject(raw) ? kindOf(raw) : undefined;
  if (kind !== 'array' && kind !== 'set' && kind !== 'numbers' && kind !== 'bytes') return undefined;
  checkArrayLength(kind === 'set' ? (raw as Set<unknown>).size : (raw as unknown[]).length);
  return kind === 'array' ? (raw as unknown[]) : [...(raw as Iterable<unknown>)];
}

/** A step quicker than `Object.hasOwn`, which calls it. */
export const { hasOwnProperty: hasOwn } = Object.prototype;

export const ownField = (holder: unknown, key: string): unknown =>
  typeof holder === 'object' && holder !== null && hasOwn.call(holder, key) ? (holder as Fields)[key] : undefined;

/** Ends at the root prototype of any realm, so that nothing of `Object.prototype` is found. */
function* holdersOf(record: object): Generator<object> {
  yield record;
  for (let holder = Object.getPrototypeOf(record); holder; holder = Object.getPrototypeOf(holder)) {
    if (Object.getPrototypeOf(holder) !== null || !Object.hasOwn(holder, 'isPrototypeOf')) yield holder;
  }
}

/** `undefined` for a field that is absent, a function, or inherited from `Object.prototype`. */
export function readField(record: Fields, name: string): unknown {
  if (hasOwn.call(record, name) === false) {
    if (isPlainObject(record) || !(name in record)) return undefined;
    if (name in Object.prototype && ![...holdersOf(record)].some((holder) => Object.hasOwn(holder, name)))
      return undefined;
  }
  const value = record[name];
  return typeof value === 'function' ? undefined : value;
}

/** A record's own enumerable fields, and the getters of its class. */
export function fieldNames(record: Fields): string[] {
  const names = Object.keys(record);
  if (isPlainObject(record)) return names;
  const getters = [...holdersOf(record)]
    .slice(1)
    .flatMap((holder) =>
      Object.getOwnPropertyNames(holder).filter((name) => Object.getOwnPropertyDescriptor(holder, name)?.get),
    );
  return [...new Set([...names, ...getters])];
}

/** A caller's value as a message shows it. */
export function describeJS(raw: unknown): string {
  if (typeof raw === 'string') return JSON.stringify(excerpt(raw));
  if (typeof raw === 'function') return 'a function';
  if (typeof raw === 'bigint' && BigInt.asIntN(512, raw) !== raw) return 'a huge bigint';
  if (!isObject(raw)) return excerpt(String(raw));
  const kind = kindOf(raw);
  if (kind === 'date') return Number.isNaN(+raw) ? 'an invalid Date' : `the Date ${(raw as Date).toISOString()}`;
  if (kind === 'promise') return 'a Promise';
  return kind === 'array' ? 'this array' : kind === 'map' ? 'this Map' : kind === 'set' ? 'this Set' : 'this object';
}

export const AWAIT_HINT = 'Expressions are synchronous: await it first.';

export function refusePromise(raw: unknown): void {
  if (isObject(raw) && kindOf(raw) === 'promise')
    throw new Fault('TYPE_MISMATCH', 'a Promise has no value yet', { hint: AWAIT_HINT });
}

/** The fault for whatever was thrown while reading `what`, be it a getter's exception. */
export function readFault(thrown: unknown, what = 'a value'): Fault {
  if (thrown instanceof Fault) return thrown;
  const detail = thrown instanceof Error ? `: ${thrown.message}` : '';
  return engineFault(thrown) ?? new Fault('BAD_ARGUMENTS', `${what} could not be read${detail}`, { cause: thrown });
}
