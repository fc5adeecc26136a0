// Reading a field or the elements of an inferred value in place.
import { suggest } from '../algorithms/text/nearest-name.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { charge, reserveArray } from '../runtime/limits.js';
import { ArrayType, baseType, type DataType, MapType, Typed, type Value, type Values } from '../types/index.js';
import { descend, Mixed, NO_OBJECT } from './by-value.js';
import { all, type Inference, MISSING_HINT, mapEach } from './inference.js';
import { type Inferred, Instance, inferredFloat, inferrerOf, ObjectList, RecordType } from './inferred.js';
import { type Fields, fieldNames, isObject, isRecord, readField } from './js-objects.js';

const STEP_COST = 12;
const MOST_CANDIDATES = 1000;

/** The object that a value is, or was made from. */
export function recordOf(value: unknown): Fields | undefined {
  if (!(value instanceof Typed)) return isRecord(value) ? value : undefined;
  if (value instanceof Instance) return value.source;
  return baseType(value.type) instanceof RecordType ? ((value.value ?? undefined) as Fields | undefined) : undefined;
}

/** The names among which one that is absent may be a misspelling. */
export function candidatesIn(record: Fields): string[] {
  const names = fieldNames(record);
  charge(names.length * 4 * STEP_COST);
  return names.slice(0, MOST_CANDIDATES);
}

/**
 * A field of an object, or that field of each element of an array of objects. `undefined` where the value is
 * neither, which leaves it to the functions for tuples and maps.
 */
export function fieldOf(holder: unknown, name: string, inference: Inference): Inferred | undefined {
  if (holder === null) return null;
  const record = recordOf(holder);
  if (record) {
    const raw = readField(record, name);
    if (raw !== undefined || inference.missing === 'null') return inference.admit(raw);
    throw new Fault('UNKNOWN_IDENTIFIER', `the field ${excerpt(name)} is missing`, {
      hint: suggest(name, candidatesIn(record)) ?? MISSING_HINT,
    });
  }
  const mayHoldObjects =
    holder instanceof ObjectList || (holder instanceof Typed && (holder.type as ArrayType).element === Mixed);
  const elements = mayHoldObjects || Array.isArray(holder) ? elementsOf(holder as Inferred) : undefined;
  if (!elements || (elements.length === 0 && name.startsWith('size'))) return undefined;
  if (elements.length === 0 && holder instanceof ObjectList) return emptyLike(samplesOf(holder, name), inference);
  reserveArray(elements.length);
  charge(elements.length * STEP_COST);
  const fields = descend(() => mapEach(elements, (element) => fieldOf(element ?? null, name, inference)));
  return fields.includes(undefined) ? undefined : fields;
}

const isNumberOrNull = (raw: unknown) => typeof raw === 'number' || raw === null;
const isFraction = (raw: unknown) => typeof raw === 'number' && !Number.isSafeInteger(raw);

/** The elements of an array, or the pairs of a map, still to be admitted; `undefined` for any other value. */
export function elementsOf(value: Inferred): readonly unknown[] | undefined {
  if (Array.isArray(value)) {
    // Beside a fraction, whole numbers are floats too.
    if (isObject(value[0]) || !value.some(isFraction) || !all(value, isNumberOrNull)) return value;
    reserveArray(value.length);
    return value.map((x) => (x === null ? null : inferredFloat(x)));
  }
  if (!(value instanceof Typed && (value.type instanceof ArrayType || value.type instanceof MapType))) return undefined;
  reserveArray((value.value as Values).length);
  return (value.value as Values).map(inferrerOf(value.type.itemType()));
}

const samplesOfBlanks = new WeakMap<object, readonly unknown[]>();

/** The objects in a value, or with `name` what they hold in that field. */
export function samplesOf(value: unknown, name?: string): readonly unknown[] {
  const holder = value instanceof ObjectList ? value.samples : value;
  const list = Array.isArray(holder) ? holder : isObject(holder) ? (samplesOfBlanks.get(holder) ?? [holder]) : [];
  if (name === undefined) return list;
  const fields = recordsIn(list).map((record) => readField(record, name));
  return fields.filter((raw) => raw !== undefined);
}

function recordsIn(list: readonly unknown[], found: Fields[] = []): Fields[] {
  reserveArray(list.length);
  charge(list.length * 3 * STEP_COST);
  for (const item of list) {
    const record = recordOf(item);
    if (record) found.push(record);
    else if (Array.isArray(item) || item instanceof ObjectList) descend(() => recordsIn(samplesOf(item), found));
  }
  return found;
}

function emptyLike(samples: readonly unknown[], inference: Inference): Typed {
  return new ObjectList(inference.typed(samples).type, [], samples);
}

/**
 * What stands where there is no object, as in `items[9]`: each field has the default of the type that it has in
 * `samples`. That is worked out only for the fields that are read.
 */
function blankObject(samples: readonly unknown[], inference: Inference): Fields {
  const defaults = new Map<string, Inferred | undefined>();
  const get = (_: object, name: string | symbol): Inferred | undefined => {
    if (typeof name !== 'string') return undefined;
    if (!defaults.has(name)) {
      const fields = samplesOf(samples, name);
      defaults.set(name, fields.length > 0 ? defaultAmong(fields, inference) : undefined);
    }
    return defaults.get(name);
  };
  const blank = new Proxy({} as Fields, {
    get,
    ownKeys: () => [...new Set(recordsIn(samples).flatMap(candidatesIn))],
    getOwnPropertyDescriptor: (target, name) =>
      get(target, name) === undefined ? undefined : { enumerable: true, configurable: true },
  });
  samplesOfBlanks.set(blank, samples);
  return blank as Fields;
}

/** The default of the type that some values have in common. */
function defaultAmong(raws: readonly unknown[], inference: Inference): Inferred {
  const { type } = inference.column(raws);
  return withSamples(type, type.defaultValue, raws, inference);
}

/** The inferred form of a value that may be, or hold, objects like `samples`. */
export function withSamples(type: DataType, value: Value, samples: readonly unknown[], inference: Inference): Inferred {
  if (value === NO_OBJECT) return blankObject(samples, inference);
  if (!(type instanceof ArrayType && type.name.includes('Object'))) return inferrerOf(type)(value);
  const items = value as Values;
  const blank = items.includes(NO_OBJECT) && (blankObject(samples, inference) as unknown as Value);
  return new ObjectList(type, blank ? items.map((item) => (item === NO_OBJECT ? blank : item)) : items, samples);
}
