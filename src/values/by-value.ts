// Order and equality of values whatever their types, as JSON has them: objects by key, and true is not 1.
import { type Bytes, encodeUtf8 } from '../algorithms/text/utf8.js';
import { charge, checkDepth } from '../runtime/limits.js';
import {
  Bool,
  baseType,
  type Comparator,
  ContainerType,
  type Converter,
  type DataType,
  DynamicType,
  findComparator,
  type Key,
  NumberType,
  type OutputOptions,
  TextType,
  Typed,
  type Value,
  type Values,
} from '../types/index.js';
import { TemporalType } from '../types/time/index.js';
import { NULL, RecordType } from './inferred.js';
import type { Fields } from './js-objects.js';

const STEP_COST = 40;

let depth = 0;

/** Goes one level into a value. An object may hold itself. */
export function descend<T>(action: () => T): T {
  checkDepth(depth + 1, 'the value');
  depth++;
  try {
    return action();
  } finally {
    depth--;
  }
}

/** With its type's wrappers off. */
export function unwrapped(type: DataType, value: Value): Typed {
  if (value === null) return NULL;
  const base = baseType(type);
  return base instanceof DynamicType
    ? unwrapped((value as Typed).type, (value as Typed).value)
    : new Typed(base, value);
}

/** Values of different ranks are never equal. */
function rankOf({ type, value }: Typed): number {
  if (value === null) return 7;
  if (type instanceof NumberType) return type === Bool ? 0 : 1;
  if (type instanceof TextType) return 2;
  if (type instanceof TemporalType) return 3;
  return type instanceof ContainerType ? 4 : type instanceof RecordType ? 5 : 6;
}

const itemOf = ({ type, value }: Typed, i: number): Typed =>
  unwrapped((type as ContainerType).itemType(i), (value as Values)[i]);

function compareItems(a: Typed, b: Typed): number {
  const [left, right] = [(a.value as Values).length, (b.value as Values).length];
  for (let i = 0; i < left && i < right; i++) {
    const order = compareByValue(itemOf(a, i), itemOf(b, i));
    if (order !== 0) return order;
  }
  return left - right;
}

/** A total order of unwrapped values. */
function compareByValue(a: Typed, b: Typed): number {
  charge(STEP_COST);
  const rank = rankOf(a);
  if (rank !== rankOf(b) || a.value === null) return rank - rankOf(b);
  if (a.type instanceof ContainerType) return compareItems(a, b);
  if (typeof a.value === 'string') charge(a.value.length);
  if (a.type.equals(b.type)) return a.type.compare(a.value, b.value);
  const order = findComparator(a.type, b.type, true)?.(a.value, b.value) ?? (a.type.name < b.type.name ? -1 : 1);
  return Number.isNaN(order) ? (Number.isNaN(a.value) ? 1 : -1) : order;
}

/** Equal exactly for the values that `compareByValue` finds equal. */
function keyByValue(typed: Typed): string {
  const { type, value } = typed;
  let text: string;
  if (type instanceof ContainerType) text = (value as Values).map((_, i) => keyByValue(itemOf(typed, i))).join('');
  else if (type instanceof TemporalType)
    text = `${type.toSeconds(value as number, type.zone)}.${type.fractionOf(value as number) / type.ticksPerSecond}`;
  else text = type instanceof NumberType && value !== 0 ? type.format(value) : String(type.key(value));
  charge(STEP_COST + text.length);
  return `${rankOf(typed)}${text.length}:${text}`;
}

/** The elements of an array that differ in kind. */
class MixedType extends DynamicType {
  override compare(a: Typed | null, b: Typed | null): number {
    return compareByValue(unwrapped(this, a), unwrapped(this, b));
  }

  override key(held: Typed | null): Key {
    return held === null ? null : keyByValue(unwrapped(this, held));
  }

  override comparatorWith(other: DataType): Comparator {
    return (a, b) => compareByValue(unwrapped(this, a), unwrapped(other, b));
  }

  override castFrom(source: DataType): Converter {
    return (value) => (value === null ? null : unwrapped(source, value));
  }

  override supertype(): DataType {
    return this;
  }
}

export const Mixed: DataType = new MixedType();

/** What an `ObjectType` needs in order to look into an object. */
export interface ObjectReader {
  entriesOf(record: Fields): [string, unknown][];
  typedOfRaw(raw: unknown): Typed;
  tupleOf(record: Fields): Typed;
  copyOut(raw: unknown, output: OutputOptions): unknown;
}

/** Stands for "no object", as where a position is out of range. */
export const NO_OBJECT = Object.freeze({}) as Value;

const byName = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);

/** A caller's object. Its fields are read when they are asked for, so one type serves all objects. */
export class ObjectType extends RecordType {
  readonly name = 'Object';
  readonly defaultValue = NO_OBJECT;
  override readonly isQuoted = false;
  override readonly isPrimitive = false;
  override readonly canBeLowCardinality = false;

  constructor(private readonly reader: ObjectReader) {
    super();
  }

  format(record: Value): Bytes {
    return descend(() => {
      const { type, value } = this.reader.tupleOf(record as unknown as Fields);
      return type.format(value);
    });
  }

  parse(): undefined {
    return undefined;
  }

  private entries(record: Value): [string, unknown][] {
    return this.reader.entriesOf(record as unknown as Fields);
  }

  private field(raw: unknown): Typed {
    const { type, value } = this.reader.typedOfRaw(raw);
    return unwrapped(type, value);
  }

  /** Field by field: in their own order where both have the same, and otherwise by name. */
  override compare(a: Value, b: Value): number {
    const [left, right] = [this.entries(a), this.entries(b)];
    if (left.some(([name], i) => name !== right[i]?.[0])) for (const side of [left, right]) side.sort(byName);
    return descend(() => {
      for (let i = 0; i < left.length && i < right.length; i++) {
        if (left[i][0] !== right[i][0]) return byName(left[i], right[i]);
        const order = compareByValue(this.field(left[i][1]), this.field(right[i][1]));
        if (order !== 0) return order;
      }
      return left.length - right.length;
    });
  }

  override key(record: Value): Key {
    return descend(() =>
      this.entries(record)
        .sort(byName)
        .map(([name, raw]) => `${name.length}:${name}${keyByValue(this.field(raw))}`)
        .join(''),
    );
  }

  /** For the order in which a set gives its members. */
  override toBytes(record: Value): Bytes {
    return encodeUtf8(this.key(record) as string);
  }

  override toJS(record: Value, output: OutputOptions): unknown {
    return this.reader.copyOut(record, output);
  }
}
