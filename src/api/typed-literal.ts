// Writes a value so that a server reads back the same value of the same type, whatever its settings for reading text.
import { type Bytes, decodeUtf8 } from '../algorithms/text/utf8.js';
import { floatToText } from '../lexer/literals.js';
import type { Node } from '../parser/ast.js';
import { booleanNode, callNode, integerNode, nullNode, stringNode } from '../parser/nodes.js';
import { Fault, type Span } from '../runtime/fault.js';
import { chargeCompilation } from '../runtime/limits.js';
import {
  ArrayType,
  Bool,
  baseType,
  ContainerType,
  type DataType,
  DecimalType,
  DynamicType,
  type Entries,
  FloatType,
  Int64,
  IntegerType,
  MapType,
  StringType,
  TupleType,
  Typed,
  type Value,
  type Values,
  withoutAnyLowCardinality,
} from '../types/index.js';
import { DateTimeType, IntervalType } from '../types/time/index.js';

const NODE_COST = 200;

const cast = (node: Node, type: DataType): Node =>
  callNode('CAST', [node, stringNode(type.name, node.span)], node.span);

const floatNode = (value: number, span: Span): Node =>
  value === Number.NEGATIVE_INFINITY
    ? callNode('negate', [floatNode(-value, span)], span)
    : { kind: 'literal', type: 'float', value: floatToText(value), span };

const holdsDynamic = (type: DataType): boolean =>
  type instanceof DynamicType || (type instanceof ContainerType && type.parts.some(holdsDynamic));

/** JSON can only go as text, which cannot tell the instants of a repeated hour apart, nor a huge float from an integer. */
function checkReadsBack(type: DataType, value: Value, text: Bytes, span: Span): void {
  const readBack = type.parse(text, 'plain');
  if (readBack !== undefined && type.key(readBack) === type.key(value)) return;
  throw new Fault('NOT_IMPLEMENTED', 'This JSON value has no text that a server would read as the same value', {
    span,
    hint: 'Pass its text as a String parameter, and cast that to JSON.',
  });
}

/** What a CAST to `declared` turns into the value. All values of one type give nodes that have a common type. */
function castable(declared: DataType, value: Value, span: Span): Node {
  chargeCompilation(NODE_COST);
  const type = baseType(declared);
  const list = (name: string, items: Values, typeAt: (index: number) => DataType) =>
    callNode(
      name,
      items.map((item, i) => castable(typeAt(i), item, span)),
      span,
    );
  if (value === null) return type instanceof DynamicType ? cast(nullNode(span), type) : nullNode(span);
  // A server cannot cast an empty literal to these.
  if ((type instanceof ArrayType || type instanceof MapType) && (value as Values).length === 0 && holdsDynamic(type))
    return callNode('defaultValueOfTypeName', [stringNode(type.name, span)], span);
  if (value instanceof Typed) return cast(typedLiteral(value.type, value.value, span), type);
  if (type instanceof ArrayType) return list('array', value as Values, () => type.element);
  if (type instanceof TupleType) return list('tuple', value as Values, (i) => type.elements[i]);
  if (type instanceof MapType) return list('map', (value as Entries).flat(), (i) => type.parts[i % 2]);
  if (type === Bool) return booleanNode(value !== 0, span);
  if (type instanceof FloatType) return floatNode(value as number, span);
  if (type instanceof IntervalType) return typedLiteral(Int64, value, span);
  // Wider integers go as text, because a list of their literals can lack a common type.
  if (type instanceof IntegerType && type.bits <= 32) return integerNode(value as number, span);
  if (type instanceof DateTimeType) {
    // As seconds, because a local time can name two instants.
    return type.is64
      ? typedLiteral(DecimalType.ofBits(128, type.scale), value, span)
      : integerNode(value as number, span);
  }
  const text = type.format(value);
  if (type.hasPaths) checkReadsBack(type, value, text, span);
  return stringNode(decodeUtf8(text), span);
}

export function typedLiteral(declared: DataType, value: Value, span: Span): Node {
  // A server refuses to cast to most LowCardinality types, and they hold the same values.
  const type = withoutAnyLowCardinality(declared);
  const node = castable(type, value, span);
  return type === StringType ? node : cast(node, type);
}
