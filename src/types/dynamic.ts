import type { Bytes } from '../algorithms/text/utf8.js';
import { caster } from './cast.js';
import {
  type CastMode,
  type Converter,
  DataType,
  type Key,
  type Opaque,
  type OutputOptions,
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
}

/** Values of any types side by side. Each is held as a `Typed`, or is NULL. */
export class DynamicType extends DataType<Typed | null> {
  readonly name: string = 'Dynamic';
  readonly defaultValue = null;
  override readonly canBeNullable = false;
  override readonly canBeLowCardinality = false;

  format(held: Typed | null): Bytes {
    return held === null ? 'NULL' : held.type.format(held.value);
  }

  override formatNested(held: Typed | null): Bytes {
    return held === null ? 'NULL' : held.type.formatNested(held.value);
  }

  parse(text: Bytes): Typed {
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

  override castFrom(source: DataType): Converter {
    return (value) => new Typed(source, value);
  }

  override castTo(target: DataType, mode: CastMode): Converter {
    return (held: Typed | null) => (held === null ? target.defaultValue : caster(held.type, target, mode)(held.value));
  }

  override supertype(): DataType {
    return this;
  }
}
