import { type Bytes, decodeUtf8 } from '../algorithms/text/utf8.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { ArrayType, ContainerType, MapType, mapAll, TupleType, type Values } from './containers.js';
import { type CastMode, type Converter, type DataType, unchanged, type Value } from './data-type.js';
import { DecimalType } from './decimal.js';
import { EnumType } from './enum.js';
import { baseType, canBeNull, isNullable, Nothing } from './nullable.js';
import { Bool, IntegerType } from './number.js';
import { FixedStringType, StringType, TextType, trimZeroBytes } from './string.js';

function eachItem(convert: Converter | undefined): Converter | undefined {
  return !convert || convert === unchanged ? convert : (items: Values) => mapAll(items, (item) => convert(item));
}

/** Named tuples convert by name, and a name that the source lacks gets its default; others by position. */
function tupleConverter(source: TupleType, target: TupleType, mode: CastMode): Converter | undefined {
  const { names } = source;
  const isByName = names && target.names;
  if (!isByName && source.elements.length !== target.elements.length) return undefined;
  const readers = mapAll(target.elements, (type, i) => {
    const from = isByName ? names.indexOf(isByName[i]) : i;
    if (from < 0) return () => type.defaultValue;
    const convert = findConverter(source.elements[from], type, mode);
    return convert && ((items: Values) => convert(items[from]));
  });
  return readers && ((items: Values) => mapAll(readers, (read) => read(items)));
}

/** A tuple of an array of keys and an array of values. */
function zipConverter(source: TupleType, target: MapType, mode: CastMode): Converter | undefined {
  const toColumns = tupleConverter(source, new TupleType(target.parts.map((part) => new ArrayType(part))), mode);
  if (!toColumns || !source.elements.every((element) => element instanceof ArrayType)) return undefined;
  return (pair) => {
    const [keys, values] = (toColumns(pair) ?? []) as Values[];
    return keys && keys.length === values.length ? keys.map((key, i) => [key, values[i]]) : undefined;
  };
}

function containerConverter(source: ContainerType, target: ContainerType, mode: CastMode): Converter | undefined {
  if (source instanceof TupleType) {
    if (target instanceof MapType) return zipConverter(source, target, mode);
    return target instanceof TupleType ? tupleConverter(source, target, mode) : undefined;
  }
  return target instanceof TupleType
    ? undefined
    : eachItem(findConverter(source.itemType(0), target.itemType(0), mode));
}

function baseConverter(source: DataType, target: DataType, mode: CastMode): Converter | undefined {
  if (source === Nothing || source.equals(target)) return unchanged;
  if (source instanceof ContainerType && target instanceof ContainerType)
    return containerConverter(source, target, mode);
  const particular = target.castFrom(source, mode) ?? source.castTo(target, mode);
  if (particular) return particular;
  if (source instanceof TextType && !(target instanceof MapType)) {
    if (!(source instanceof FixedStringType)) return (text: Bytes) => target.parse(text, mode);
    // toDecimal32OrNull and its kin do not skip padding. Elsewhere, padding alone reads as a number without digits.
    if (target instanceof DecimalType && mode === 'checked') return (text: Bytes) => target.parse(text);
    const readsPadding = target instanceof DecimalType || (target instanceof IntegerType && target !== Bool);
    const blank = readsPadding ? '0' : target instanceof TextType ? '' : undefined;
    return (text: Bytes) => target.parse(trimZeroBytes(text) || (blank ?? text), mode);
  }
  return target === StringType ? (value) => source.format(value) : undefined;
}

/** Whether text that does not convert becomes NULL where the target can hold that. */
function isForgiven(source: DataType, target: DataType): boolean {
  if (target instanceof TextType) return target instanceof FixedStringType && source instanceof TextType;
  return source === StringType && target !== Bool && !(target instanceof EnumType);
}

/** The conversion between two types, if there is one. It gives `undefined` for a value that does not convert. */
export function findConverter(source: DataType, target: DataType, mode: CastMode = 'plain'): Converter | undefined {
  if (source.hasOwnNull) return source.equals(target) ? unchanged : source.castTo(target, mode);
  const [from, to] = [baseType(source), baseType(target)];
  const forgives = isNullable(target) && isForgiven(from, to);
  const convert = baseConverter(from, to, forgives ? 'checked' : mode);
  if (!convert) return undefined;
  if (forgives) return (value) => (value === null ? null : (convert(value) ?? null));
  if (from === StringType && to === Bool && isNullable(target))
    return (text) => (text === null || text === 'NULL' ? null : convert(text));
  if (!isNullable(source) || (convert === unchanged && canBeNull(target))) return convert;
  const ofNull = canBeNull(target) ? null : undefined;
  return (value) => (value === null ? ofNull : convert(value));
}

export function converter(source: DataType, target: DataType, mode: CastMode = 'plain'): Converter {
  const convert = findConverter(source, target, mode);
  if (convert) return convert;
  const mismatch = target.hasOwnNull ? 'CANNOT_CONVERT_TYPE' : 'TYPE_MISMATCH';
  const code = baseType(target).isPrimitive ? 'ILLEGAL_TYPE_OF_ARGUMENT' : mismatch;
  throw new Fault(code, `${excerpt(source.name)} cannot be converted to ${excerpt(target.name)}`);
}

/** A value as a message shows it. */
export const showValue = (type: DataType, value: Value): string =>
  excerpt(
    decodeUtf8(
      type.formatNested(typeof value === 'string' && baseType(type) instanceof TextType ? value.slice(0, 256) : value),
    ),
  );

export function conversionFault(source: DataType, target: DataType, value: Value): Fault {
  const [from, to] = [baseType(source), baseType(target)];
  if (value === null) {
    return new Fault('CANNOT_INSERT_NULL_IN_ORDINARY_COLUMN', `NULL cannot be converted to ${excerpt(target.name)}`);
  }
  const code =
    from instanceof TextType ? to.parseErrorCode : (from instanceof DecimalType ? from : to).convertErrorCode;
  const verb = from instanceof TextType ? 'read as' : 'converted to';
  return new Fault(code, `${showValue(source, value)} cannot be ${verb} ${excerpt(to.name)}`);
}

/** The conversion between two types as a function that faults on a value that does not convert. */
export function caster(source: DataType, target: DataType, mode: CastMode = 'plain'): (value: Value) => Value {
  const convert = converter(source, target, mode);
  if (convert === unchanged) return unchanged;
  return (value) => {
    const result = convert(value);
    if (result === undefined) throw conversionFault(source, target, value);
    return result;
  };
}
