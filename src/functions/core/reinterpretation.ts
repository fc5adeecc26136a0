// Values as the bytes that ClickHouse holds them in.
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  type DataType,
  DecimalType,
  EnumType,
  FloatType,
  NumberType,
  StringType,
  TextType,
  trimZeroBytes,
  type Value,
  type Values,
} from '../../types/index.js';
import {
  type Argument,
  any,
  type Call,
  charge,
  defineFunction,
  Fault,
  type Kernel,
  parameterKind,
  reserveArray,
  reserveString,
} from '../framework/index.js';

const REVERSAL_COST = 4;
const BYTE_COST = 4;

/** What hex and bin take. */
export const printable = parameterKind<Value>(
  'a string, a number, a Date or a DateTime',
  (type) =>
    type instanceof TextType || type instanceof NumberType || /^(?:Date|DateTime(?:\(.*)?|UUID|IPv\d)$/.test(type.name),
);

/** For the few bytes of a number. */
export function reverseBytes(bytes: Bytes): Bytes {
  charge(bytes.length * REVERSAL_COST);
  let reversed = '';
  for (let i = bytes.length - 1; i >= 0; i--) reversed += bytes[i];
  return reversed;
}

/** What hex and bin print: whole numbers and dates with the high byte first and no leading zeros, others as held. */
export function shownBytes(type: DataType): (value: Value) => Bytes {
  const isAsHeld: boolean = type instanceof TextType || type instanceof FloatType || type instanceof DecimalType;
  if (isAsHeld) return (value) => type.toBytes(value);
  return (value) => reverseBytes(trimZeroBytes(type.toBytes(value)) || '\0');
}

/** What can be reinterpreted as a number, and a number as it. */
const isNumeric = (type: DataType): boolean =>
  type instanceof NumberType || /^(?:Date|UUID|DateTime.*)$/.test(type.name);

function bytesReader(x: Argument, target: DataType): (value: Value) => Bytes {
  const { type } = x;
  if (type instanceof TextType || type.byteWidth !== undefined) return (value) => type.toBytes(value);
  const width = type instanceof ArrayType ? type.element.byteWidth : undefined;
  if (!(type instanceof ArrayType && width && target === StringType)) throw x.wrongType('a string or of a fixed size');
  return (items) => {
    reserveString((items as Values).length * width);
    return (items as Values).map((item) => type.element.toBytes(item)).join('');
  };
}

export function reinterpretation(x: Argument, type: DataType): Kernel<[Value]> {
  const bytesOf = bytesReader(x, type);
  if (type === StringType)
    return { type, run: x.type.byteWidth === undefined ? bytesOf : (value) => trimZeroBytes(bytesOf(value)) };
  const unit = type instanceof ArrayType && x.type instanceof TextType ? type.element : type;
  const width = unit.byteWidth;
  const isAllowed =
    unit !== type ||
    (type instanceof TextType
      ? x.type.byteWidth !== undefined
      : isNumeric(type) && (x.type instanceof TextType || isNumeric(x.type)));
  if (!width || !isAllowed || unit instanceof EnumType)
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `${x.type.name} cannot be reinterpreted as ${type.name}`);
  if (unit === type)
    return {
      type,
      run(value) {
        charge(width * BYTE_COST);
        return type.fromBytes(bytesOf(value).slice(0, width).padEnd(width, '\0'));
      },
    };
  return {
    type,
    run(bytes: Bytes) {
      if (bytes.length % width !== 0)
        throw new Fault('BAD_ARGUMENTS', `${bytes.length} bytes are no whole number of ${unit.name}`);
      reserveArray(bytes.length / width);
      return Array.from({ length: bytes.length / width }, (_, i) =>
        unit.fromBytes(bytes.slice(i * width, (i + 1) * width)),
      );
    },
    cost: 16,
  };
}

export const reinterpretAs = (name: string, target: (call: Call) => DataType) =>
  defineFunction({
    name: `reinterpretAs${name}`,
    summary: `The bytes of a value, lowest first, read as ${name}.`,
    example: `reinterpretAs${name}(toUInt16(25185))`,
    parameters: [any('x')],
    bind: ([x], call) => reinterpretation(x, target(call)),
  });
