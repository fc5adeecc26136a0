// The fields that the rules of a set read. Each is read once for an event, however many rules name it.
import { Table } from '../algorithms/collections/table.js';
import { encodeUtf8 } from '../algorithms/text/utf8.js';
import type { Config } from '../api/config.js';
import { declaredTypeOf } from '../api/declarations.js';
import type { Input } from '../binder/names.js';
import { ArrayType, baseType, type DataType, IntegerType, StringType, TupleType, Typed } from '../types/index.js';
import { Inference } from '../values/inference.js';
import { InferredType } from '../values/inferred.js';
import type { Fields } from '../values/js-objects.js';
import { Reader, read } from '../values/reader.js';
import { DeclaredReader, InferredReader } from '../values/readers.js';
import { mentions } from '../values/readings.js';

/** Text as bytes. Values that are equal have the same key. */
export type Key = string | number | bigint;

/** For a value that has no key, or could not be read: only its rules can say what comes of it. */
export const UNSURE = Symbol('unsure');

export type FieldKey = Key | boolean | null | typeof UNSURE;

/** Texts that agree this far have one key. */
export const LONGEST_KEY = 256;

function keyOf(value: unknown, type: DataType): FieldKey {
  if (typeof value === 'string') {
    // A character takes at least one byte, and the one that is cut in two ends up beyond the key.
    const bytes = type === InferredType ? encodeUtf8(value.slice(0, LONGEST_KEY + 1)) : value;
    return bytes.length > LONGEST_KEY ? bytes.slice(0, LONGEST_KEY) : bytes;
  }
  // A float this large can equal a bigint.
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER ? UNSURE : value;
  if (value === null || typeof value === 'boolean' || typeof value === 'bigint') return value;
  const hasKey = value instanceof Typed && (value.type === StringType || value.type instanceof IntegerType);
  return hasKey ? keyOf(value.value, value.type) : UNSURE;
}

export class Field {
  /** For the event under way; `undefined` until they are needed. */
  value: unknown;
  key: FieldKey | undefined;
  users = 0;

  constructor(
    readonly id: string,
    readonly reader: Reader,
    private readonly filled: Field[],
  ) {}

  readWith(reader: Reader, values: Fields): unknown {
    const value = reader instanceof DeclaredReader ? reader.valueIn(values) : read(reader, values, values);
    this.filled.push(this);
    this.value = value;
    return value;
  }

  keyIn(values: Fields): FieldKey {
    if (this.key !== undefined) return this.key;
    try {
      this.key = keyOf(this.value === undefined ? this.readWith(this.reader, values) : this.value, this.reader.type);
    } catch {
      // Each rule that reaches the field meets the fault itself, at its own place.
      this.filled.push(this);
      this.key = UNSURE;
    }
    return this.key;
  }
}

class FieldReader extends Reader {
  constructor(
    private readonly field: Field,
    private readonly own: Reader,
    config: Config,
  ) {
    super(own.type, undefined, config.limits, 'none');
  }

  take(values: unknown): unknown {
    const { field } = this;
    return field.value === undefined ? field.readWith(this.own, values as Fields) : field.value;
  }

  blame(thrown: unknown): unknown {
    return this.own.blame(thrown);
  }
}

const isReadInParts = (type: DataType) => type instanceof ArrayType || type instanceof TupleType;

const idOf = ({ name, parameterType }: Input, path: readonly string[]) => JSON.stringify([name, parameterType, path]);

export class FieldSet {
  private readonly fields = new Table<Field>();
  private readonly filled: Field[] = [];

  constructor(private readonly config: Config) {}

  /** `undefined` for what is not read whole: a declared array or tuple may be right only where a rule looks. */
  private readerOf(input: Input, path: readonly string[], source: string): Reader | undefined {
    const { limits, timezone, missing } = this.config;
    const options = { source, limits, inference: Inference.for(timezone, missing), mentionsLazy: false };
    const type = declaredTypeOf(input, this.config);
    if (!type) return path.length === 0 ? new InferredReader(input, options) : undefined;
    let reader = DeclaredReader.of(input, type, options);
    for (const name of path) {
      const tuple = baseType(reader.type);
      const index = tuple instanceof TupleType ? (tuple.names?.indexOf(name) ?? -1) : -1;
      if (index < 0) return undefined;
      reader = reader.field(index, input.span);
    }
    return mentions(reader.type, isReadInParts) ? undefined : reader;
  }

  /** The field for an input, or for a `path` into its tuple. It lasts until each use is released. */
  use(input: Input, path: readonly string[], source: string): Field | undefined {
    const id = idOf(input, path);
    let field = this.fields.get(id);
    if (!field) {
      const reader = this.readerOf(input, path, source);
      if (!reader) return undefined;
      field = this.fields.set(id, new Field(id, reader, this.filled));
    }
    field.users++;
    return field;
  }

  release(field: Field): void {
    if (--field.users === 0) this.fields.delete(field.id);
  }

  /** What a rule reads an input with, if that is a field in use. */
  sharedReaderOf(input: Input, source: string): Reader | undefined {
    const field = this.fields.get(idOf(input, []));
    return field && new FieldReader(field, this.readerOf(input, [], source) as Reader, this.config);
  }

  /** Ends an event. */
  forget(): void {
    for (let field = this.filled.pop(); field !== undefined; field = this.filled.pop()) {
      field.value = undefined;
      field.key = undefined;
    }
  }
}
