import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  baseType,
  ContainerType,
  type Converter,
  type DataType,
  findComparator,
  findConverter,
  isNullable,
  mapAll,
  Nothing,
  NumberType,
  perType,
  TextType,
  TupleType,
  type Typed,
  unchanged,
  type Values,
} from '../../types/index.js';
import { attempt, excerpt, Fault } from '../framework/index.js';
import { readAs } from './comparison-kernels.js';

function presentConverter(source: DataType, target: DataType): Converter {
  if (source === Nothing || target === Nothing) return () => undefined;
  if (source.equals(target)) return unchanged;
  if (source.hasOwnNull && !target.hasOwnNull) {
    const converterFor = perType((type) => presentConverter(type, target));
    return ({ type, value }: Typed) => attempt(() => converterFor(type)(value));
  }
  if (source instanceof TextType && !(target instanceof TextType)) return (text: Bytes) => readAs(target, text, source);
  if (source instanceof ContainerType && target instanceof ContainerType && source.constructor === target.constructor) {
    if (source.parts.length !== target.parts.length)
      throw new Fault('INCORRECT_ELEMENT_OF_SET', 'tuples of different sizes cannot be compared');
    const types = source instanceof TupleType ? source.elements : [source.itemType(0)];
    const converters = types.map((type, i) => exactConverter(type, target.itemType(i)));
    return (items: Values) => mapAll(items, (item, i) => converters[source instanceof TupleType ? i : 0](item));
  }
  const convert = source instanceof ContainerType ? undefined : findConverter(source, target);
  if (!convert)
    throw new Fault('TYPE_MISMATCH', `${excerpt(source.name)} cannot be compared with ${excerpt(target.name)}`);
  const compare =
    source instanceof NumberType === target instanceof NumberType ? findComparator(source, target) : undefined;
  return (value) => {
    const result = attempt(() => convert(value));
    return result === undefined || !compare || compare(value, result) === 0 || Object.is(value, result)
      ? result
      : undefined;
  };
}

/** Finds the value of `target` that equals a value of `source`, as sets and look-up tables need; `undefined` if none does. */
export function exactConverter(source: DataType, target: DataType): Converter {
  const convert = presentConverter(baseType(source), baseType(target));
  const ofNull = isNullable(target) ? null : undefined;
  return (value) => (value === null ? ofNull : convert(value));
}
