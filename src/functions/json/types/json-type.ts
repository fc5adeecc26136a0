import { BoundedCache } from '../../../algorithms/caches/bounded-cache.js';
import { lazy } from '../../../algorithms/caches/lazy.js';
import { type Bytes, encodeUtf8 } from '../../../algorithms/text/utf8.js';
import { chargeCompilation } from '../../../runtime/limits.js';
import { DEFAULT_SETTINGS, type Settings } from '../../../runtime/settings.js';
import {
  ArrayType,
  type Converter,
  DataType,
  type Key,
  MapType,
  type OutputOptions,
  StringType,
  TupleType,
  Typed,
} from '../../../types/index.js';
import { checkStringLength } from '../../framework/index.js';
import type { Reader, ReadsJson, Strictness } from '../typed-readers.js';
import { textBy, type Writer, type WritesJson, writerOf } from '../typed-writers.js';
import { asInput, forgivingly, jsonTextOf, readText } from './documents.js';
import { Inference } from './inference.js';
import { InferringDynamicType } from './inferring-dynamic.js';
import { type JsonValue, membersWriter, toPlainObject } from './json-value.js';
import { objectReader } from './object-reader.js';
import { commonSchema, nameOf, OPEN_SCHEMA, type Schema } from './schema.js';
import { TimeInference } from './time-inference.js';

const NAME_COST = 40;

const defaultWriter = lazy(() => membersWriter(DEFAULT_SETTINGS));

/** An object, held as the values at its dotted paths. A path has the type that is declared for it, or else Dynamic. */
export class JsonType extends DataType<JsonValue> implements ReadsJson, WritesJson {
  readonly name: string;
  readonly defaultValue: JsonValue;
  override readonly parseErrorCode = 'INCORRECT_DATA';
  override readonly convertErrorCode = 'INCORRECT_DATA';
  override readonly canBeLowCardinality = false;
  override readonly isPrimitive = false;
  override readonly hasPaths = true;
  /** The type of a path that is not declared. */
  readonly dynamic: DataType;
  private readonly read: Reader;
  /** Orders values and makes their keys. */
  private readonly asList: ArrayType;

  constructor(
    readonly schema: Schema,
    readonly timezone: string,
  ) {
    super();
    this.name = nameOf(schema);
    checkStringLength(this.name.length);
    chargeCompilation(this.name.length * NAME_COST);
    this.defaultValue = [...schema.declared].map(([path, type]) => [path, new Typed(type, type.defaultValue)]);
    this.dynamic = dynamicType(schema.maxTypes, timezone);
    this.asList = new ArrayType(new TupleType([StringType, this.dynamic]));
    const inference = new Inference({
      times: timesIn(timezone),
      isAlwaysNullable: true,
      object: () => this.inArrays(),
      mixed: lazy(() => dynamicType(OPEN_SCHEMA.maxTypes, timezone)),
    });
    this.read = objectReader(schema, this.defaultValue, inference);
  }

  /** The type of the objects in an array at a path that is not declared. */
  readonly inArrays = lazy(
    (): JsonType => openJsonType(this.schema.maxTypes >> 1, this.schema.maxPaths >> 2, this.timezone),
  );

  format(value: JsonValue): Bytes {
    return textBy(defaultWriter(), value);
  }

  parse(text: Bytes): JsonValue | undefined {
    const read: Reader = (document, node) =>
      document.kind(node) === 'null' ? this.defaultValue : this.read(document, node);
    return readText(text, read) as JsonValue | undefined;
  }

  jsonReader(strictness: Strictness): Reader {
    return strictness.isStrict ? this.read : forgivingly(this.read);
  }

  jsonWriter(settings: Settings): Writer {
    return membersWriter(settings);
  }

  override compare(a: JsonValue, b: JsonValue): number {
    return this.asList.compare(a, b);
  }

  override key(value: JsonValue): Key {
    return this.asList.key(value);
  }

  /** Takes an object, or its text. */
  override fromJS(raw: unknown): JsonValue | undefined {
    if (raw === null || raw === undefined) return undefined;
    if (typeof raw === 'string') checkStringLength(raw.length);
    return asInput(() => this.parse(typeof raw === 'string' ? encodeUtf8(raw) : jsonTextOf(raw)));
  }

  override toJS(value: JsonValue, output: OutputOptions): unknown {
    return toPlainObject(value, output);
  }

  /** As in ClickHouse the way leads through text, so the types of the paths are found anew. */
  override castFrom(source: DataType): Converter | undefined {
    if (!(source instanceof JsonType || source instanceof MapType || source instanceof TupleType)) return undefined;
    const write = writerOf(source, DEFAULT_SETTINGS);
    return (value) => this.parse(textBy(write, value));
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    if (!types.every((type) => type instanceof JsonType)) return undefined;
    return new JsonType(commonSchema(types.map((type) => type.schema)), this.timezone);
  }
}

// Inferred types are shared, because what is prepared for a type is found again by its identity.
const KEPT_TYPES = 64;
const timeInferences = new BoundedCache<string, TimeInference>(KEPT_TYPES);
const dynamicTypes = new BoundedCache<string, DataType>(KEPT_TYPES);
const openJsonTypes = new BoundedCache<string, JsonType>(KEPT_TYPES);

const timesIn = (timezone: string) => timeInferences.getOrCreate(timezone, () => new TimeInference(timezone));

const openJsonType = (maxTypes: number, maxPaths: number, timezone: string): JsonType =>
  openJsonTypes.getOrCreate(
    `${maxTypes} ${maxPaths} ${timezone}`,
    () => new JsonType({ ...OPEN_SCHEMA, maxTypes, maxPaths }, timezone),
  );

export const dynamicType = (maxTypes: number, timezone: string): DataType =>
  dynamicTypes.getOrCreate(`${maxTypes} ${timezone}`, () => {
    const object = lazy(() => openJsonType(OPEN_SCHEMA.maxTypes, OPEN_SCHEMA.maxPaths, timezone));
    return new InferringDynamicType(maxTypes, timesIn(timezone), object);
  });
