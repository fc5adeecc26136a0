import type { Bytes } from '../../../algorithms/text/utf8.js';
import {
  ArrayType,
  Bool,
  type CallRules,
  caster,
  type DataType,
  DynamicType,
  Float64,
  findCommonType,
  Int64,
  Int128,
  Int256,
  MapType,
  NullType,
  StringType,
  TupleType,
  Typed,
  UInt64,
  UInt256,
  type Value,
} from '../../../types/index.js';
import type { NestedTextReader } from '../../../types/nested-text.js';
import { firstFitting } from '../../../values/instances.js';
import { charge, checkDepth } from '../../framework/index.js';
import { type Reader, type ReadsJson, STRICT, type Strictness } from '../typed-readers.js';
import { callRulesOf } from './call-rules.js';
import { asInput, forgivingly, jsonTextOf, readText } from './documents.js';
import { Inference } from './inference.js';
import type { TimeInference } from './time-inference.js';

const LITERAL_COST = 300;

type Held = Typed | null;

/** Dynamic as it is named in a cast or a declaration, where it must find the type of what it reads. */
export class InferringDynamicType extends DynamicType implements ReadsJson {
  override readonly callRules: CallRules;
  private readonly inference: Inference;
  /** ClickHouse reads a column of an input by slightly other rules than a part of a document. */
  private readonly inputType: InferringDynamicType;

  constructor(
    maxTypes: number | undefined,
    private readonly times: TimeInference,
    object: () => DataType,
    isInput = false,
  ) {
    super(maxTypes);
    const mixed = this.name === 'Dynamic' ? this : new InferringDynamicType(undefined, times, object, isInput);
    this.callRules = callRulesOf(() => mixed, times.dateTime64);
    this.inference = new Inference({ times, object, mixed: () => mixed, isAlwaysNullable: !isInput });
    this.inputType = isInput ? this : new InferringDynamicType(undefined, times, object, true);
  }

  jsonReader(strictness: Strictness): Reader {
    const read: Reader = (document, node) => this.inference.read(document, node);
    return strictness.isStrict ? read : forgivingly(read);
  }

  override fromJS(raw: unknown): Held | undefined {
    // On their own, these need not be what JSON can hold.
    if (typeof raw === 'string') return this.times.read(StringType.fromJS(raw) as Bytes);
    if (typeof raw === 'bigint') return firstFitting([Int64, UInt64, Int128, Int256, UInt256], raw);
    if (typeof raw === 'number') return Number.isSafeInteger(raw) ? new Typed(Int64, raw + 0) : new Typed(Float64, raw);
    return asInput(() => readText(jsonTextOf(raw), this.inputType.jsonReader(STRICT))) as Held | undefined;
  }

  override parseNested(reader: NestedTextReader): Held | undefined {
    return this.readLiteral(reader, 1);
  }

  private readLiteral(reader: NestedTextReader, depth: number): Held | undefined {
    checkDepth(depth, 'the value');
    charge(LITERAL_COST);
    const next = () => reader.element({ defaultValue: null, parseNested: () => this.readLiteral(reader, depth + 1) });
    const pair = () => {
      const key = next();
      const value = key && reader.skip(':') ? next() : undefined;
      return key && value !== undefined ? [key, value] : undefined;
    };
    switch (reader.peek()) {
      case '[': {
        const elements = reader.list('[]', next);
        const column = elements && this.unify(elements);
        return column && new Typed(new ArrayType(column.type), column.values);
      }
      case '(': {
        const elements = reader.list('()', next);
        const type = elements && new TupleType(elements.map(typeOf));
        return type && new Typed(type, elements.map(valueIn));
      }
      case '{': {
        const pairs = reader.list('{}', pair);
        if (!pairs) return undefined;
        const [keys, values] = [0, 1].map((side) => this.unify(pairs.map((each) => each[side])));
        return new Typed(
          new MapType(keys.type, values.type),
          keys.values.map((key, i) => [key, values.values[i]]),
        );
      }
      case "'": {
        const text = reader.quoted();
        return text === undefined ? undefined : this.times.read(text);
      }
      default:
        return readBare(reader.bare() ?? '');
    }
  }

  private unify(items: readonly Held[]): { type: DataType; values: readonly Value[] } {
    const type = findCommonType([...new Set(items.map(typeOf))], true);
    if (!type) return { type: this, values: items };
    const convert = caster(this, type);
    return { type, values: items.map((item) => convert(item)) };
  }
}

const typeOf = (held: Held): DataType => held?.type ?? NullType;
const valueIn = (held: Held): Value => (held === null ? null : held.value);

function readBare(text: string): Typed | undefined {
  for (const type of [Int64, UInt64, Float64, Bool]) {
    const value = type.parse(text, 'checked');
    if (value !== undefined) return new Typed(type, value);
  }
  return undefined;
}
