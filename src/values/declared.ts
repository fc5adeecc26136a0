// Reads a caller's value as a type that was declared for it.
import { interned } from '../algorithms/caches/interned.js';
import { isAscii, MOST_BYTES_PER_UNIT } from '../algorithms/text/utf8.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { charge, current, reserveArray } from '../runtime/limits.js';
import {
  ArrayType,
  Bool,
  baseType,
  ContainerType,
  type DataType,
  DecimalType,
  Float64,
  IntegerType,
  isNativeNumber,
  isNullable,
  MapType,
  nullable,
  perType,
  StringType,
  TextType,
  TupleType,
  type Value,
} from '../types/index.js';
import { DateTimeType } from '../types/time/index.js';
import { MISSING_HINT } from './inference.js';
import { primitiveOf } from './instances.js';
import {
  AWAIT_HINT,
  describeJS,
  type Fields,
  fieldNames,
  isObject,
  isPlainObject,
  isRecord,
  kindOf,
  listOf,
  nativeBytes,
  nativeDate,
  readField,
} from './js-objects.js';

const CONTAINER_COST = 30;
const FIELD_COST = 4;
/** For an element that is parsed on its way in, such as a date or a decimal. */
const CONVERSION_COST = 80;

/** In seconds: the start of 1900, 1971 and 2300. */
const [FIRST_SECOND, END_OF_1970, LAST_SECOND] = [-2_208_988_800, 31_536_000, 10_413_792_000];
const UNITS = new Map([
  [0, 'seconds'],
  [3, 'milliseconds'],
  [6, 'microseconds'],
  [9, 'nanoseconds'],
]);

const isWhole = (raw: unknown): raw is number | bigint => Number.isSafeInteger(raw) || typeof raw === 'bigint';

/** Why a count since 1970 is plainly not in the unit of the type. */
function wrongUnit(count: number | bigint, type: DateTimeType): string | undefined {
  const seconds = Number(count) / type.ticksPerSecond;
  const isBeyond = type.is64 ? seconds < FIRST_SECOND || seconds >= LAST_SECOND : seconds < 0 || seconds >= 2 ** 32;
  if (!isBeyond && !(seconds > 0 && seconds < END_OF_1970)) return undefined;
  return `as ${UNITS.get(type.scale) ?? 'ticks'} it is ${isBeyond ? 'out of range' : 'in 1970'}, so it must be in another unit`;
}

/** What a type's `fromJS` knows: a primitive, or a `Date` or bytes of this realm. */
function scalarOf(raw: object): unknown {
  const kind = kindOf(raw);
  if (kind === 'date') return nativeDate(raw);
  if (kind === 'bytes') return nativeBytes(raw);
  return kind === 'record' ? (primitiveOf(raw as Fields) ?? raw) : raw;
}

/** A value that does not fit. It gathers its place on the way out. */
export class Mismatch {
  place = '';

  constructor(
    readonly raw: unknown,
    readonly type: DataType,
  ) {}

  within(step: string): this {
    this.place = step + this.place;
    return this;
  }

  private get hint(): string | undefined {
    const { raw, type } = this;
    if (isObject(raw) && kindOf(raw) === 'promise') return AWAIT_HINT;
    if (Number.isInteger(raw) && !Number.isSafeInteger(raw))
      return 'A number this large may have lost digits: pass a bigint or a string.';
    if (isWhole(raw) && baseType(type) instanceof DateTimeType)
      return 'Declare seconds as DateTime, and milliseconds as DateTime64(3).';
    if (raw === undefined) return MISSING_HINT;
    if (raw !== null) return undefined;
    return type.canBeNullable ? `Declare it as Nullable(${excerpt(type.name)}).` : "Set the option missing: 'null'.";
  }

  get reason(): string {
    const { raw, type } = this;
    const base = baseType(type);
    const why = isWhole(raw) && base instanceof DateTimeType ? wrongUnit(raw, base) : undefined;
    const shown = raw === undefined ? 'an absent value' : describeJS(isObject(raw) ? scalarOf(raw) : raw);
    return `${shown} does not fit ${this.place ? '' : 'its type '}${excerpt(type.name)}${why ? `: ${why}` : ''}`;
  }

  toFault(subject: string, span?: Fault['details']['span']): Fault {
    return new Fault('TYPE_MISMATCH', `${subject}${excerpt(this.place)}: ${this.reason}`, { hint: this.hint, span });
  }
}

export type Converter = (raw: unknown) => Value | Mismatch;

function scalarConverter(type: DataType, declared: DataType): Converter {
  const isTime = type instanceof DateTimeType;
  return (raw) => {
    if (isTime && raw instanceof Date) return type.fromJS(raw) ?? new Mismatch(raw, declared);
    const scalar = isObject(raw) ? scalarOf(raw) : raw;
    let value: Value | undefined;
    if (isTime && isWhole(scalar)) value = wrongUnit(scalar, type) ? undefined : type.storage.fromJS(scalar);
    // A decimal library writes large whole numbers with an exponent.
    else if (type instanceof IntegerType && scalar !== raw && typeof scalar === 'string' && scalar.includes('e+'))
      value = type.fromJS(new DecimalType(76, 0).fromJS(scalar));
    else value = type.fromJS(scalar);
    return value === undefined ? new Mismatch(raw, declared) : value;
  };
}

/** A converter for what may come by the million, with what passes without it. */
interface Item {
  readonly convert: Converter;
  readonly cost: number;
  readonly textRate: number;
  readonly passes: 'float' | 'integer' | 'text' | undefined;
  readonly min: number;
  readonly max: number;
}

function itemOf(type: DataType, allowsAbsence: boolean, convert = converterOf(type, allowsAbsence)): Item {
  const base = baseType(type);
  const isInteger = base instanceof IntegerType && base !== Bool;
  return {
    convert,
    cost: base instanceof ContainerType ? CONTAINER_COST : isNativeNumber(base) ? 0 : CONVERSION_COST,
    textRate: base instanceof TextType ? 1 : 4,
    passes: base === Float64 ? 'float' : isInteger ? 'integer' : base === StringType ? 'text' : undefined,
    min: isInteger ? base.safeMin : 0,
    max: isInteger ? base.safeMax : 0,
  };
}

const convertItem = (item: Item, raw: unknown): Value | Mismatch => {
  const { passes } = item;
  if (typeof raw === 'number') {
    if (passes === 'float') return raw;
    if (passes === 'integer' && raw >= item.min && raw <= item.max && Math.trunc(raw) === raw) return raw + 0;
  } else if (typeof raw === 'string') {
    charge(raw.length * item.textRate + (item.textRate > 1 ? CONVERSION_COST : 0));
    if (passes === 'text' && raw.length <= current.limits.maxStringLength && isAscii(raw)) return raw;
  } else charge(item.cost + (raw instanceof Uint8Array ? raw.length : 0));
  return item.convert(raw);
};

function arrayConverter(type: DataType, item: Item, stepOf = (_: unknown, i: number) => `[${i + 1}]`) {
  return (raw: unknown): Value | Mismatch => {
    const list = listOf(raw);
    if (!list) return new Mismatch(raw, type);
    reserveArray(list.length);
    const values = new Array<Value>(list.length);
    for (let i = 0; i < values.length; i++) {
      const value = convertItem(item, list[i]);
      if (typeof value === 'object' && value instanceof Mismatch) return value.within(stepOf(list[i], i));
      values[i] = value;
    }
    return values;
  };
}

/** Where a caller's value for a tuple holds its fields: by name, by position, or nowhere. */
export function layoutOf(raw: unknown, type: TupleType): Fields | readonly unknown[] | undefined {
  if (isObject(raw) && isPlainObject(raw)) return type.names && (raw as Fields);
  if (isRecord(raw)) return type.names && primitiveOf(raw) === undefined ? raw : undefined;
  const list = listOf(raw);
  return list?.length === type.elements.length ? list : undefined;
}

function tupleConverter(type: TupleType, allowsAbsence: boolean, stepOf?: (i: number) => string): Converter {
  const { elements } = type;
  const names = type.names?.map(interned);
  const items = elements.map((element) => itemOf(element, allowsAbsence));
  return (raw) => {
    const fields = layoutOf(raw, type);
    if (!fields) return new Mismatch(raw, type);
    reserveArray(elements.length);
    const values = new Array<Value>(elements.length);
    const isList = Array.isArray(fields);
    for (let i = 0; i < values.length; i++) {
      const value = convertItem(items[i], isList ? fields[i] : readField(fields as Fields, (names as string[])[i]));
      if (typeof value === 'object' && value instanceof Mismatch)
        return value.within(stepOf?.(i) ?? `.${names?.[i] ?? i + 1}`);
      values[i] = value;
    }
    return values;
  };
}

/** Whether all of a list are objects that fit a named tuple, which is quicker to tell than to convert them. */
export function recordsChecker(type: TupleType, allowsAbsence: boolean): (list: readonly unknown[]) => boolean {
  const names = (type.names as string[]).map(interned);
  const items = type.elements.map((element) => itemOf(element, allowsAbsence));
  return (list) => {
    charge(list.length * (CONTAINER_COST + names.length * FIELD_COST));
    const longestText = current.limits.maxStringLength / MOST_BYTES_PER_UNIT;
    for (let at = 0; at < list.length; at++) {
      const record = list[at] as Fields;
      if (!isObject(record) || !isPlainObject(record)) return false;
      for (let i = 0; i < names.length; i++) {
        const raw = readField(record, names[i]);
        if (typeof raw === 'string' && items[i].passes === 'text' && raw.length <= longestText) continue;
        const value = convertItem(items[i], raw);
        if (typeof value === 'object' && value instanceof Mismatch) return false;
      }
    }
    return true;
  };
}

function mapConverter(type: MapType, allowsAbsence: boolean): Converter {
  const convertPair = tupleConverter(type.entry, allowsAbsence, () => '');
  const convertPairs = arrayConverter(type, itemOf(type.entry, allowsAbsence, convertPair), (pair, i) =>
    Array.isArray(pair) ? `[${describeJS(pair[0])}]` : `[${i + 1}]`,
  );
  return (raw) => {
    const kind = isObject(raw) ? kindOf(raw) : undefined;
    if (kind === 'array') return convertPairs(raw);
    if (kind === 'map') {
      reserveArray((raw as Map<unknown, unknown>).size);
      return convertPairs([...(raw as Map<unknown, unknown>)]);
    }
    if (kind !== 'record' || primitiveOf(raw as Fields) !== undefined) return new Mismatch(raw, type);
    const names = fieldNames(raw as Fields);
    reserveArray(names.length);
    return convertPairs(names.map((name) => [name, readField(raw as Fields, name)]));
  };
}

const optionalContainers = new WeakSet<DataType>();

/** Lets this instance of a container type be absent whatever the option `missing` says. */
export function mayBeAbsent(type: DataType): DataType {
  optionalContainers.add(type);
  return type;
}

/** What an absent or null value is; `undefined` where it does not fit. */
export const absentValueOf = (type: DataType, allowsAbsence: boolean): Value | undefined =>
  type.defaultValue === null || (allowsAbsence && type instanceof ContainerType) || optionalContainers.has(type)
    ? type.defaultValue
    : undefined;

/** With `allowsAbsence`, a container that is absent or null is its type's default. */
export function converterOf(type: DataType, allowsAbsence: boolean): Converter {
  const base = baseType(type);
  const convert =
    base instanceof ArrayType
      ? arrayConverter(type, itemOf(base.element, allowsAbsence))
      : base instanceof TupleType
        ? tupleConverter(base, allowsAbsence)
        : base instanceof MapType
          ? mapConverter(base, allowsAbsence)
          : scalarConverter(base, type);
  const absent = absentValueOf(type, allowsAbsence);
  // No converter takes null, so only a type that allows absence needs another step.
  if (absent === undefined && base instanceof ContainerType) return convert;
  return (raw) =>
    raw !== null && raw !== undefined ? convert(raw) : absent === undefined ? new Mismatch(raw, type) : absent;
}

const strictConverterOf = perType((type) => converterOf(type, false));

/** A caller's value as one of `type`; `undefined` if it does not fit. */
export function fitting(type: DataType, raw: unknown): Value | undefined {
  const value = strictConverterOf(type)(raw);
  return value instanceof Mismatch ? undefined : value;
}

/** The type that lets a value, and any field inside it, be absent. */
export const optionalType = (type: DataType): DataType =>
  type instanceof ContainerType ? withOptionalFields(type) : nullable(withOptionalFields(type));

function withOptionalFields(type: DataType): DataType {
  const base = baseType(type);
  if (!(base instanceof ContainerType) || !base.name.includes('Tuple(')) return type;
  const parts = base.parts.map((part, i) =>
    base instanceof TupleType
      ? optionalType(part)
      : base instanceof MapType && i === 0
        ? part
        : withOptionalFields(part),
  );
  return isNullable(type) ? nullable(base.withParts(parts)) : base.withParts(parts);
}
