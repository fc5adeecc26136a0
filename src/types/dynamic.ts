import type { Bytes } from '../algorithms/text/utf8.js';
import { charge, HELD } from '../runtime/limits.js';
import { caster } from './cast.js';
import {
  type CastMode,
  type Converter,
  DataType,
  type Key,
  type Opaque,
  type OutputOptions,
  unchanged,
  type Value,
} from './data-type.js';
import { StringType } from './string.js';

/** A value that carries its type. */
export class Typed implements Opaque {
  declare readonly isOpaque: true;

  constructor(
    readonly type: DataType,
    readonly value: Value,
  ) {}

  get [HELD](): Value {
    return this.value;
  }
}

export const DEFAULT_MAX_TYPES = 32;

/** For each character of a type's name. */
const PREPARATION_COST = 8;

/** Remembers what `prepare` makes for each type that is met at run time. */
export function perType<T>(prepare: (type: DataType) => T): (type: DataType) => T {
  const known = new WeakMap<DataType, T>();
  return (type) => {
    if (!known.has(type)) {
      charge(PREPARATION_COST * type.name.length);
      known.set(type, prepare(type));
    }
    return known.get(type) as T;
  };
}

/** How the type of a function's result over a Dynamic is found. */
export interface CallRules {
  /** Types of which most functions take one. */
  readonly samples: readonly DataType[];
  /** `usual` gives the result over the first samples that the function takes. */
  resultOf(functionName: string, usual: () => DataType | undefined): DataType;
}

/** Values of any types side by side. Each is held as a `Typed`, or is NULL. */
export class DynamicType extends DataType<Typed | null> {
  readonly name: string;
  readonly defaultValue = null;
  override readonly canBeNullable = false;
  override readonly canBeLowCardinality = false;
  override readonly isPrimitive = false;
  override readonly hasOwnNull = true;
  /** Whether it takes values of every type, as a Variant does not. */
  readonly isOpen: boolean = true;
  /** Set for the Dynamic that can be named. */
  readonly callRules: CallRules | undefined = undefined;

  /** `maxTypes` concerns only how ClickHouse stores a column. */
  constructor(readonly maxTypes = DEFAULT_MAX_TYPES) {
    super();
    this.name = maxTypes === DEFAULT_MAX_TYPES ? 'Dynamic' : `Dynamic(max_types=${maxTypes})`;
  }

  format(held: Typed | null): Bytes {
    return held === null ? 'NULL' : held.type.format(held.value);
  }

  override formatNested(held: Typed | null): Bytes {
    return held === null ? 'NULL' : held.type.formatNested(held.value);
  }

  parse(text: Bytes): Typed | null | undefined {
    return new Typed(StringType, text);
  }

  override compare(a: Typed | null, b: Typed | null): number {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return a.type.equals(b.type) ? a.type.compare(a.value, b.value) : a.type.name < b.type.name ? -1 : 1;
  }

  override key(held: Typed | null): Key {
    return held === null ? null : `${held.type.name} ${held.type.key(held.value)}`;
  }

  override toJS(held: Typed | null, output: OutputOptions): unknown {
    return held === null ? null : held.type.toJS(held.value, output);
  }

  override castFrom(source: DataType): Converter | undefined {
    return (value) => new Typed(source, value);
  }

  /** Here `target` may be Nullable. Where it is not, NULL becomes its default. */
  override castTo(target: DataType, mode: CastMode): Converter | undefined {
    if (isOpenDynamic(target)) return unchanged;
    const casterFor = perType((type) => caster(type, target, mode));
    return (held: Typed | null) => (held === null ? target.defaultValue : casterFor(held.type)(held.value));
  }

  /** Here `types` may be Nullable or LowCardinality. */
  override supertype(types: readonly DataType[]): DataType | undefined {
    return types.filter(isOpenDynamic).sort((a, b) => b.maxTypes - a.maxTypes)[0];
  }
}

export const isOpenDynamic = (type: DataType): type is DynamicType => type instanceof DynamicType && type.isOpen;
