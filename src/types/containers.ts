import { collisionCharger } from '../algorithms/collections/key-index.js';
import type { Bytes } from '../algorithms/text/utf8.js';
import { quoteNameIfNeeded } from '../parser/type-syntax.js';
import { Fault } from '../runtime/fault.js';
import { charge, chargeCompilation, checkDepth, checkStringLength } from '../runtime/limits.js';
import { type CommonTypeFinder, DataType, type Key, type OutputOptions, type Value } from './data-type.js';
import { NestedTextReader } from './nested-text.js';
import { baseType, isNullable, LowCardinalityType, NullableType } from './nullable.js';
import { isNativeNumber } from './number.js';
import { TextType } from './string.js';

export type Values = readonly Value[];
/** A map's pairs, in order and with duplicate keys. */
export type Entries = readonly (readonly [Value, Value])[];

const TEXT_COST = 20;
/** Binding pays for a type with a name up to this long as part of its node. */
const SHORT_NAME = 256;
/** A `Map` or a `Uint8Array`, even an empty one, takes this many bytes. */
const OBJECT_COST = 200;
const FIELD_COST = 30;
/** For an element that is printed on its way to JavaScript, such as a date or a decimal. */
const CONVERSION_COST = 80;

function conversionCost(type: DataType, output: OutputOptions): number {
  const base = baseType(type);
  if (base instanceof TextType) return output.string === 'bytes' ? OBJECT_COST : 0;
  if (base instanceof ContainerType) return FIELD_COST;
  return isNativeNumber(base) ? 0 : CONVERSION_COST;
}

/** Maps each item, or gives `undefined` as soon as one does. */
export function mapAll<T, R>(items: ArrayLike<T>, convert: (item: T, index: number) => R | undefined): R[] | undefined {
  // Pushing would leave a short array many times larger than it was charged for.
  const results = new Array<R>(items.length);
  for (let i = 0; i < results.length; i++) {
    const result = convert(items[i], i);
    if (result === undefined) return undefined;
    results[i] = result;
  }
  return results;
}

function joinText<T>(brackets: string, items: readonly T[], format: (item: T, index: number) => Bytes): Bytes {
  let length = 0;
  const texts = items.map((item, i) => {
    const text = format(item, i);
    length += text.length + 1;
    checkStringLength(length);
    charge(TEXT_COST + text.length);
    return text;
  });
  return brackets[0] + texts.join(',') + brackets[1];
}

function depthOf(type: DataType): number {
  if (type instanceof NullableType) return depthOf(type.inner);
  return type instanceof ContainerType ? type.depth : 0;
}

/** Array, Tuple and Map, all held as JavaScript arrays that are never changed. */
export abstract class ContainerType<V extends Values = Values> extends DataType<V> {
  readonly depth: number;
  override readonly isQuoted = false;
  override readonly canBeLowCardinality = false;
  override readonly isPrimitive = false;

  constructor(
    readonly name: string,
    /** The types directly inside it. */
    readonly parts: readonly DataType[],
  ) {
    super();
    this.depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0);
    // Aliases can double a type at every step.
    checkDepth(this.depth, 'the type');
    checkStringLength(name.length);
    chargeCompilation(name.length * (name.length > SHORT_NAME ? TEXT_COST : 1));
  }

  /** The same container around other types. */
  abstract withParts(parts: readonly DataType[]): ContainerType;

  /** The type of the item at `index` of a value. */
  abstract itemType(index: number): DataType;

  parse(text: Bytes): V | undefined {
    return NestedTextReader.readWhole(this, text);
  }

  override compare(a: V, b: V): number {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = this.itemType(i).compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }

  override key(value: V): Key {
    charge(value.length * TEXT_COST);
    return value
      .map((item, i) => {
        const key = this.itemType(i).key(item);
        return typeof key === 'string' ? `${key.length}:${key}` : `${key},`;
      })
      .join('');
  }

  override supertype(types: readonly DataType[], common: CommonTypeFinder): DataType | undefined {
    const isAlike = (type: DataType): type is ContainerType =>
      type instanceof ContainerType && type.constructor === this.constructor && type.parts.length === this.parts.length;
    if (!types.every(isAlike)) return undefined;
    const parts = mapAll(this.parts, (_, i) => common(types.map((type) => type.parts[i])));
    return parts && this.withParts(parts);
  }
}

export class ArrayType extends ContainerType {
  readonly defaultValue: Values = [];
  override readonly canBeNullable = false;
  override readonly parseErrorCode = 'CANNOT_READ_ARRAY_FROM_TEXT';

  constructor(readonly element: DataType) {
    super(`Array(${element.name})`, [element]);
  }

  withParts([element]: readonly DataType[]): ArrayType {
    return new ArrayType(element);
  }

  itemType(): DataType {
    return this.element;
  }

  override prettyName(indent: string): string {
    return `Array(${this.element.prettyName(indent)})`;
  }

  format(value: Values): Bytes {
    return joinText('[]', value, (item) => this.element.formatNested(item));
  }

  override parseNested(reader: NestedTextReader): Values | undefined {
    return reader.list('[]', () => reader.element(this.element));
  }

  override toJS(value: Values, output: OutputOptions): unknown[] {
    charge(value.length * (conversionCost(this.element, output) + 4));
    return value.map((item) => this.element.toJS(item, output));
  }
}

export class TupleType extends ContainerType {
  readonly defaultValue: Values;
  override readonly parseErrorCode = 'CANNOT_PARSE_INPUT_ASSERTION_FAILED';

  constructor(
    readonly elements: readonly DataType[],
    /** `undefined` for an unnamed tuple. */
    readonly names?: readonly string[],
  ) {
    super(
      `Tuple(${elements.map((type, i) => (names ? `${quoteNameIfNeeded(names[i])} ` : '') + type.name).join(', ')})`,
      elements,
    );
    if (names && new Set(names).size < names.length)
      throw new Fault('DUPLICATE_COLUMN', 'The names in a Tuple must differ');
    this.defaultValue = elements.map((type) => type.defaultValue);
  }

  withParts(elements: readonly DataType[]): TupleType {
    return new TupleType(elements, this.names);
  }

  itemType(index: number): DataType {
    return this.elements[index];
  }

  override prettyName(indent: string): string {
    const { names } = this;
    if (!names?.length) return `Tuple(${this.elements.map((type) => type.prettyName(indent)).join(', ')})`;
    const inner = `${indent}    `;
    return `Tuple(${this.elements.map((type, i) => `\n${inner}${quoteNameIfNeeded(names[i])} ${type.prettyName(inner)}`)})`;
  }

  format(value: Values): Bytes {
    return joinText('()', value, (item, i) => this.elements[i].formatNested(item));
  }

  override parseNested(reader: NestedTextReader): Values | undefined {
    const items = reader.list('()', (i) => (i < this.elements.length ? reader.element(this.elements[i]) : undefined));
    return items?.length === this.elements.length ? items : undefined;
  }

  override toJS(value: Values, output: OutputOptions): unknown {
    const items = value.map((item, i) => {
      charge(conversionCost(this.elements[i], output) + (this.names ? FIELD_COST : 4));
      return this.elements[i].toJS(item, output);
    });
    // fromEntries makes even `__proto__` an ordinary field.
    return this.names ? Object.fromEntries(this.names.map((name, i) => [name, items[i]])) : items;
  }

  override supertype(types: readonly DataType[], common: CommonTypeFinder): DataType | undefined {
    const found = super.supertype(types, common);
    const hasSameNames = (type: DataType) =>
      type instanceof TupleType && this.names?.every((name, i) => type.names?.[i] === name);
    return found instanceof TupleType && !types.every(hasSameNames) ? new TupleType(found.elements) : found;
  }
}

export class MapType extends ContainerType<Entries> {
  readonly defaultValue: Entries = [];
  /** The type of one pair. */
  readonly entry: TupleType;
  override readonly canBeNullable = false;
  override readonly parseErrorCode = 'CANNOT_READ_MAP_FROM_TEXT';

  constructor(
    readonly keyType: DataType,
    readonly valueType: DataType,
  ) {
    super(`Map(${keyType.name}, ${valueType.name})`, [keyType, valueType]);
    if (isNullable(keyType)) throw new Fault('BAD_ARGUMENTS', `The keys of a Map cannot be ${keyType.name}`);
    this.entry = new TupleType(this.parts);
  }

  withParts([keyType, valueType]: readonly DataType[]): MapType {
    return new MapType(keyType, valueType);
  }

  itemType(): DataType {
    return this.entry;
  }

  override prettyName(indent: string): string {
    return `Map(${this.keyType.prettyName(indent)}, ${this.valueType.prettyName(indent)})`;
  }

  format(value: Entries): Bytes {
    return joinText(
      '{}',
      value,
      ([key, item]) => `${this.keyType.formatNested(key)}:${this.valueType.formatNested(item)}`,
    );
  }

  override parseNested(reader: NestedTextReader): Entries | undefined {
    return reader.list('{}', () => {
      const key = reader.element(this.keyType);
      const item = key !== undefined && reader.skip(':') ? reader.element(this.valueType) : undefined;
      return key === undefined || item === undefined ? undefined : ([key, item] as const);
    });
  }

  /** Of duplicate keys the first wins, as in a look-up. */
  override toJS(value: Entries, output: OutputOptions): Map<unknown, unknown> {
    const entryCost = FIELD_COST + conversionCost(this.keyType, output) + conversionCost(this.valueType, output);
    charge(OBJECT_COST + value.length * entryCost);
    const map = new Map<unknown, unknown>();
    const chargeCollisions = collisionCharger();
    for (const [key, item] of value) {
      const jsKey = this.keyType.toJS(key, output);
      chargeCollisions(jsKey);
      if (!map.has(jsKey)) map.set(jsKey, this.valueType.toJS(item, output));
    }
    return map;
  }
}

/** The type inside any arrays, Nullable and LowCardinality. */
export function innermost(type: DataType): DataType {
  const base = baseType(type);
  return base instanceof ArrayType ? innermost(base.element) : base;
}

/** The type with no LowCardinality at any depth. */
export function withoutAnyLowCardinality(type: DataType): DataType {
  if (type instanceof LowCardinalityType) return type.inner;
  return type instanceof ContainerType && type.name.includes('LowCardinality(')
    ? type.withParts(type.parts.map(withoutAnyLowCardinality))
    : type;
}
