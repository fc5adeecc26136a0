// The type that ClickHouse gives a JSON value for which none is declared.
import type { JsonDocument, JsonNode } from '../../../algorithms/json/document.js';
import {
  ArrayType,
  Bool,
  type DataType,
  Float64,
  Int64,
  nullable,
  perType,
  StringType,
  Typed,
  UInt64,
} from '../../../types/index.js';
import { charge } from '../../framework/index.js';
import { childrenOf, readerOf, STRICT } from '../typed-readers.js';
import type { TimeInference } from './time-inference.js';

const VALUE_COST = 60;

// The kinds of value that were seen at one level of an array.
const NULL = 1;
const BOOL = 2;
const NEGATIVE = 4;
const WHOLE = 8;
const BEYOND_INT64 = 16;
const FLOAT = 32;
const DATE = 64;
const DATE_TIME = 128;
const DATE_TIME_64 = 256;
const STRING = 512;
const OBJECT = 1024;
const ARRAY = 2048;
/** Stands for all the kinds of a level that has no common type. */
const MIXED = 4096;

const NUMBERS = NEGATIVE | WHOLE | BEYOND_INT64 | FLOAT;
const TEXTS = DATE | DATE_TIME | DATE_TIME_64 | STRING;
/** The kinds within each of these have a common type. */
const GROUPS = [NUMBERS | BOOL, TEXTS | BOOL, OBJECT, ARRAY];

/** The kinds among an array's elements, then among the elements of those, and so on. */
type Levels = number[];

function haveCommonType(levels: Levels): boolean {
  for (const kinds of levels) {
    if (kinds & MIXED) return true;
    if ((kinds & (NEGATIVE | BEYOND_INT64 | FLOAT)) === (NEGATIVE | BEYOND_INT64)) return false;
    if (!GROUPS.some((group) => (kinds & ~(group | NULL)) === 0)) return false;
  }
  return true;
}

// One object for each type, because what is prepared for a type is found again by that.
const arrayOf = perType((element) => new ArrayType(element));
const nullableOf = perType(nullable);
const strictReaderOf = perType((type) => readerOf(type, STRICT));

export interface InferenceRules {
  readonly times: TimeInference;
  /** Whether the scalars in an array are Nullable even where none is null. */
  readonly isAlwaysNullable: boolean;
  /** The type of an object. */
  object(): DataType;
  /** The type of elements that have no other in common. */
  mixed(): DataType;
}

export class Inference {
  constructor(private readonly rules: InferenceRules) {}

  /** Gives `undefined` only for an object that its type refuses. */
  read(document: JsonDocument, node: JsonNode): Typed | null | undefined {
    charge(VALUE_COST);
    switch (document.kind(node)) {
      case 'null':
        return null;
      case 'bool':
        return new Typed(Bool, Number(document.bool(node)));
      case 'integer': {
        const value = document.integer(node);
        return new Typed(Int64.holds(value) ? Int64 : UInt64, value);
      }
      case 'float':
        return new Typed(Float64, document.float(node));
      case 'string':
        return this.rules.times.read(document.string(node));
      case 'object':
        return readAs(this.rules.object(), document, node);
      default:
        return (
          readAs(this.arrayType(this.levelsOf(document, node), 0), document, node) ??
          readAs(arrayOf(this.rules.mixed()), document, node)
        );
    }
  }

  private levelsOf(document: JsonDocument, array: JsonNode): Levels {
    const levels = [0];
    for (const child of childrenOf(document, array)) {
      const kind = this.kindOf(document, child);
      levels[0] |= kind;
      if (kind !== ARRAY) continue;
      const inner = this.levelsOf(document, child);
      charge(inner.length);
      for (let i = 0; i < inner.length; i++) levels[i + 1] |= inner[i];
    }
    return haveCommonType(levels) ? levels : [MIXED];
  }

  private kindOf(document: JsonDocument, node: JsonNode): number {
    if (document.isContainer(node)) return document.kind(node) === 'array' ? ARRAY : OBJECT;
    const held = this.read(document, node);
    const { date, dateTime, dateTime64 } = this.rules.times;
    switch (held?.type) {
      case undefined:
        return NULL;
      case Bool:
        return BOOL;
      case Int64:
        return (held?.value as number) < 0 ? NEGATIVE : WHOLE;
      case UInt64:
        return BEYOND_INT64;
      case Float64:
        return FLOAT;
      case date:
        return DATE;
      case dateTime:
        return DATE_TIME;
      case dateTime64:
        return DATE_TIME_64;
      default:
        return STRING;
    }
  }

  private arrayType(levels: Levels, level: number): DataType {
    const kinds = levels[level];
    if (kinds & MIXED) return arrayOf(this.rules.mixed());
    if (kinds & ARRAY) return arrayOf(this.arrayType(levels, level + 1));
    const element = kinds & OBJECT ? this.rules.object() : this.scalarType(kinds);
    const isNullable = kinds & NULL || (this.rules.isAlwaysNullable && !(kinds & OBJECT));
    return arrayOf(isNullable ? nullableOf(element) : element);
  }

  private scalarType(kinds: number): DataType {
    if (kinds & NUMBERS) return kinds & FLOAT ? Float64 : kinds & BEYOND_INT64 ? UInt64 : Int64;
    if (!(kinds & TEXTS)) return kinds & BOOL ? Bool : StringType;
    if (kinds & (STRING | BOOL)) return StringType;
    const { date, dateTime, dateTime64 } = this.rules.times;
    return kinds & DATE_TIME_64 ? dateTime64 : kinds & DATE_TIME ? dateTime : date;
  }
}

function readAs(type: DataType, document: JsonDocument, node: JsonNode): Typed | undefined {
  const value = strictReaderOf(type)(document, node);
  return value === undefined ? undefined : new Typed(type, value);
}
