// Finds an input in the caller's values.

import { type Input, unknownNameFault } from '../binder/names.js';
import { engineFault } from '../runtime/engine-limits.js';
import { blame, excerpt, Fault } from '../runtime/fault.js';
import { charge, checkDepth, reserveArray } from '../runtime/limits.js';
import { fieldNames, isRecord, readField } from '../types/js-objects.js';

export type Values = Record<string, unknown>;

const STEP_COST = 12;

/** A field of an array is that field of each element, and a field of null is null, as for tuples in ClickHouse. */
function readPath(holder: unknown, path: readonly string[], from: number, depth: number): unknown {
  if (from === path.length || holder === null) return holder;
  checkDepth(depth, 'the value');
  if (Array.isArray(holder)) {
    reserveArray(holder.length);
    charge(holder.length * STEP_COST);
    const fields = new Array<unknown>(holder.length);
    for (let i = 0; i < fields.length; i++) fields[i] = readPath(holder[i], path, from, depth + 1);
    const holdsNoObjects = fields.length > 0 && !holder.some((element) => typeof element === 'object');
    return holdsNoObjects ? undefined : fields;
  }
  if (!isRecord(holder)) return undefined;
  // Any run of the parts may be one flat key.
  for (let to = from + 1, key = path[from]; to <= path.length; key += `.${path[to++]}`) {
    // A joined key is a new string to hash, and an object that holds itself can match in countless ways.
    charge(to === from + 1 ? STEP_COST : 4 * STEP_COST + key.length);
    const field = readField(holder, key);
    const found = field === undefined ? undefined : readPath(field, path, to, depth + 1);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Gives `undefined` where there is no such value. */
export const readInput = (values: Values, name: string): unknown =>
  name.includes('.') ? readPath(values, name.split('.'), 0, 0) : readField(values, name);

const MOST_CANDIDATES = 1000;

export function missingFault({ name, span }: Input, values: Values, source: string): Fault {
  let holder = values;
  let prefix = '';
  for (const part of name.split('.').slice(0, -1)) {
    const inner = readField(holder, part);
    if (!isRecord(inner)) break;
    holder = inner;
    prefix += `${part}.`;
  }
  const fields = fieldNames(holder);
  charge(fields.length * 4 * STEP_COST);
  const candidates = fields.slice(0, MOST_CANDIDATES).map((field) => prefix + field);
  const fault = unknownNameFault(name, span, source, candidates);
  return new Fault(fault.code, fault.reason, { span, hint: fault.details.hint ?? MISSING_HINT });
}

export const MISSING_HINT = "Pass a value for it, or set the option missing: 'null'.";

/** A caller's value as a message shows it. */
export function describeJS(raw: unknown): string {
  if (typeof raw === 'string') return JSON.stringify(excerpt(raw));
  if (raw instanceof Date) return Number.isNaN(raw.getTime()) ? 'an invalid Date' : `the Date ${raw.toISOString()}`;
  if (typeof raw === 'function') return 'a function';
  if (typeof raw === 'bigint' && BigInt.asIntN(512, raw) !== raw) return 'a huge bigint';
  if (typeof raw !== 'object' || raw === null) return excerpt(String(raw));
  return Array.isArray(raw) ? 'this array' : raw instanceof Map ? 'this Map' : 'this object';
}

/** Names the input in what was thrown while reading it, be it a fault or a getter's exception. */
export function inputFault(thrown: unknown, { name, span }: Input): unknown {
  const fault = thrown instanceof Fault ? thrown : engineFault(thrown);
  if (fault) return blame(fault, { name: `Variable ${excerpt(name)}`, span });
  const detail = thrown instanceof Error ? `: ${thrown.message}` : '';
  return new Fault('BAD_ARGUMENTS', `Variable ${excerpt(name)} could not be read${detail}`, { span, cause: thrown });
}

export const notAnObjectFault = (values: unknown): Fault =>
  new Fault('BAD_ARGUMENTS', `The values must be an object, not ${describeJS(values)}`);

export const NO_VALUES = {};

/** The quick part of the check; an array or a Map is found out when a variable is missing from it. */
export function checkedValues(values: unknown): Values {
  if (typeof values !== 'object' || values === null) throw notAnObjectFault(values);
  return values as Values;
}
