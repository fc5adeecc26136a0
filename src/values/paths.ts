// Finds a dotted name in the caller's values.
import { spellingOf } from '../parser/habits.js';
import { excerpt, Fault, type Span } from '../runtime/fault.js';
import { charge, checkDepth, reserveArray } from '../runtime/limits.js';
import { candidatesIn } from './fields.js';
import { MISSING_HINT, mapEach } from './inference.js';
import {
  AWAIT_HINT,
  describeJS,
  type Fields,
  isObject,
  isRecord,
  kindOf,
  listOf,
  readField,
  refusePromise,
} from './js-objects.js';
import { unknownNameHint } from './unknown-names.js';

const STEP_COST = 12;

export const notAnObjectFault = (values: unknown): Fault =>
  new Fault('BAD_ARGUMENTS', `The values must be an object, not ${describeJS(values)}`, {
    hint: isObject(values) && kindOf(values) === 'promise' ? AWAIT_HINT : undefined,
  });

export const unknownNameFault = (name: string, span: Span, source: string, known: Iterable<string>): Fault =>
  new Fault('UNKNOWN_IDENTIFIER', `Unknown variable ${excerpt(name)}`, {
    span,
    hint: unknownNameHint(name, span, source, known),
  });

/** A dotted name. Any run of its parts may be one flat key. */
export class Path {
  readonly parts: readonly string[];
  /** The keys that start at each part, made when first needed. */
  private joined: string[][] | undefined;

  constructor(readonly name: string) {
    this.parts = name.includes('.') ? name.split('.') : [name];
  }

  /** Gives `undefined` where there is no such value. */
  find(values: unknown): unknown {
    if (!isRecord(values)) throw notAnObjectFault(values);
    return this.inRecord(values, 0, 0);
  }

  private keyOf(from: number, to: number): string {
    if (to === from) return this.parts[from];
    this.joined ??= [];
    this.joined[from] ??= [];
    const keys = this.joined[from];
    keys[to - from] ??= `${this.keyOf(from, to - 1)}.${this.parts[to]}`;
    return keys[to - from];
  }

  private inRecord(record: Fields, from: number, depth: number): unknown {
    for (let to = from; to < this.parts.length; to++) {
      const key = this.keyOf(from, to);
      // An object that holds itself can match in countless ways.
      charge(to === from ? STEP_COST : 4 * STEP_COST + key.length);
      const field = readField(record, key);
      const found = field === undefined ? undefined : this.inAny(field, to + 1, depth + 1);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** A field of an array is that field of each element, and a field of null is null, as for tuples in ClickHouse. */
  private inAny(holder: unknown, from: number, depth: number): unknown {
    if (from === this.parts.length || holder === null) return holder;
    checkDepth(depth, 'the value');
    if (isRecord(holder)) return this.inRecord(holder, from, depth);
    refusePromise(holder);
    const list = listOf(holder);
    if (!list || (list.length > 0 && !list.some((element) => typeof element === 'object'))) return undefined;
    reserveArray(list.length);
    charge(list.length * STEP_COST);
    return mapEach(list, (element) => this.inAny(element, from, depth + 1));
  }

  missingFault(values: Fields, span: Span, source: string): Fault {
    let holder = values;
    let prefix = '';
    for (const part of this.parts.slice(0, -1)) {
      const inner = readField(holder, part);
      if (!isRecord(inner)) break;
      holder = inner;
      prefix += `${part}.`;
    }
    const candidates = candidatesIn(holder).map((field) => prefix + field);
    const fault = unknownNameFault(this.name, span, source, candidates);
    const owner =
      this.name === `${prefix}${this.parts.at(-2)}.length` && readField(holder, this.parts.at(-2) as string);
    const hint = typeof owner === 'string' || listOf(owner) ? spellingOf('length') : fault.details.hint;
    return new Fault(fault.code, fault.reason, { span, hint: hint ?? MISSING_HINT });
  }
}
