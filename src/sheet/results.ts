// What a cell holds, and whether it is what it held before.
import type { Config } from '../api/config.js';
import { engineFault } from '../runtime/engine-limits.js';
import type { ExpressionError } from '../runtime/expression-error.js';
import { Fault, type Span } from '../runtime/fault.js';
import { reserveArray, reserveString } from '../runtime/limits.js';
import { DataType, Typed } from '../types/index.js';
import { descend } from '../values/by-value.js';
import { Inference } from '../values/inference.js';
import { type Inferred, inferrerOf } from '../values/inferred.js';
import { primitiveOf } from '../values/instances.js';
import { type Fields, isObject, isPlainObject, kindOf, listOf } from '../values/js-objects.js';
import { DeclaredReader } from '../values/readers.js';
import { isExactDecimal, mentions } from '../values/readings.js';
import type { Absence } from './hints.js';

/** The error of a cell, which those that reach it share. It is thrown as it is, past all that catches faults. */
export class Failure {
  /** Made when it is first asked for, because that costs more than most formulas. */
  error: ExpressionError | undefined;

  constructor(
    readonly name: string,
    readonly source: string,
    readonly fault: Fault,
    /** Where the fault is an unknown name that is still without its hint. */
    readonly absence?: Absence,
  ) {}
}

export const inferenceOf = ({ timezone, missing }: Config): Inference => Inference.for(timezone, missing);

/** A copy that the caller's later changes do not reach. What is no value stays, to be refused when it is read. */
export function snapshotOf(raw: unknown, inference: Inference): unknown {
  if (!isObject(raw)) return raw;
  const copy = (part: unknown) => descend(() => snapshotOf(part, inference));
  const kind = kindOf(raw);
  if (kind === 'date') return new Date(+raw);
  if (kind === 'bytes') {
    reserveString((raw as Uint8Array).length);
    return new Uint8Array(raw as Uint8Array);
  }
  const copies = (list: readonly unknown[]) => {
    reserveArray(list.length);
    return Array.from(list, copy);
  };
  if (kind === 'map') return new Map(copies([...(raw as Map<unknown, unknown>)]) as [unknown, unknown][]);
  if (kind === 'record' && primitiveOf(raw as Fields) === undefined)
    return Object.fromEntries(inference.entriesOf(raw as Fields).map(([name, field]) => [name, copy(field)]));
  const list = listOf(raw);
  return list ? copies(list) : raw;
}

/** Reads the variable `name` from values as its declared type. */
export function declaredReading(
  variable: { readonly name: string; readonly span: Span },
  type: DataType,
  config: Config,
): (values: Fields) => Inferred {
  const options = { source: '', limits: config.limits, inference: inferenceOf(config), mentionsLazy: false };
  const reader = DeclaredReader.of(variable, type, options);
  return (values) => inferrerOf(type)(reader.valueIn(values));
}

const essenceOf = ({ name, source, fault: { code, reason, details } }: Failure) => [
  [name, source, code, reason],
  [details.span?.start, details.span?.end, details.hint],
];

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a.constructor === Typed)
    return isSame((a as Typed).value, (b as Typed).value) && isSame((a as Typed).type, (b as Typed).type);
  if (Array.isArray(a) || a instanceof Uint8Array) {
    const other = b as unknown[];
    return a.length === other.length && (a as unknown[]).every((item, i) => isSame(item, other[i]));
  }
  if (a instanceof DataType) return a.equals(b as DataType) && ![a, b as DataType].some(hasExactDecimal);
  if (a instanceof Failure)
    return a.absence === (b as Failure).absence && isSame(essenceOf(a), essenceOf(b as Failure));
  if (a instanceof Date) return +a === +b;
  if (a instanceof Map) return isSame([...a], [...(b as typeof a)]);
  return (a instanceof Typed || isPlainObject(a)) && isSame(Object.entries(a), Object.entries(b));
}

/** For results in either form. Where it cannot tell, it says yes, which only costs a recomputation. */
export function differs(a: unknown, b: unknown): boolean {
  try {
    return !isSame(a, b);
  } catch (thrown) {
    // The fields of an object that stands for none are worked out, and charged, when they are read.
    if (thrown instanceof Fault || engineFault(thrown)) return true;
    throw thrown;
  }
}

/** Such a type has the name of an ordinary one. */
const hasExactDecimal = (type: DataType) => mentions(type, isExactDecimal);
