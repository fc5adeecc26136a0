import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  baseType,
  type Comparator,
  caster,
  conversionFault,
  type DataType,
  DecimalType,
  EnumType,
  FixedStringType,
  FloatType,
  findComparator,
  IntegerType,
  isNullable,
  isOnlyNull,
  NumberType,
  nullable,
  StringType,
  showValue,
  TextType,
  TupleType,
  trimZeroBytes,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import { type Argument, attempt, type Call, excerpt, Fault, type Kernel, type Operator } from '../framework/index.js';
import { decimalBits } from './arithmetic-kernels.js';

export interface Relation {
  readonly name: string;
  readonly operator: Operator;
  /** Reads a comparator's answer, which is NaN where there is no order. */
  holds(order: number): boolean;
  /** The operator itself, for values that it compares rightly. */
  direct(a: number, b: number): number;
}

type Side = { readonly type: DataType; readonly constant: Value | undefined };
type PairKernel = Kernel<[Value, Value]>;

/** Comparing with a constant this short takes no time worth charging. */
const SHORT_TEXT = 256;

/** Whether JavaScript's operators compare values of these types as ClickHouse does. */
function comparesDirectly(left: DataType, right: DataType, operator: Operator): boolean {
  const isPlainNumber = (type: DataType) => type instanceof IntegerType || type instanceof FloatType;
  if (!isPlainNumber(left) || !isPlainNumber(right)) return left.equals(right) && left.isPrimitive;
  // `===` tells a bigint from the equal float.
  const mayMixForms = (a: DataType, b: DataType) => a instanceof FloatType && b instanceof IntegerType && b.bits > 32;
  return operator.length < 3 || !(mayMixForms(left, right) || mayMixForms(right, left));
}

/** What a constant string means beside another type; `undefined` where it is well formed but no value of that type. */
export function readAs(type: DataType, text: Bytes, textType: DataType): Value | undefined {
  const bytes = textType instanceof FixedStringType ? trimZeroBytes(text) : text;
  if (type instanceof EnumType) return type.parse(bytes);
  const value = attempt(() => type.parseLiteral(bytes));
  if (value !== undefined) return type instanceof IntegerType ? type.parse(bytes, 'accurate') : value;
  throw new Fault(
    'TYPE_MISMATCH',
    `${showValue(StringType, bytes)} cannot be compared with a value of type ${excerpt(type.name)}`,
  );
}

export function incomparable(left: DataType, right: DataType): Fault {
  const other = left instanceof TextType ? right : right instanceof TextType ? left : undefined;
  const conversion =
    other instanceof NumberType ? 'toFloat64' : other && /^(?:Date(?:Time)?|UUID|IPv\d)/.exec(other.name)?.[0];
  return new Fault(
    other ? 'NO_COMMON_TYPE' : 'ILLEGAL_TYPE_OF_ARGUMENT',
    `${excerpt(left.name)} cannot be compared with ${excerpt(right.name)}`,
    {
      hint:
        conversion && `Convert the string with to${conversion.replace(/^to/, '')}(…), or declare the variable's type.`,
    },
  );
}

/** ClickHouse brings both sides to one decimal type first, and refuses what does not fit there. */
function decimalComparator(left: NumberType, right: NumberType, exact: Comparator): Comparator {
  const scale = Math.max(...[left, right].map((type) => (type instanceof DecimalType ? type.scale : 0)));
  // Only on the left does an integer widen that type. Beyond 64 bits its scaling is not checked.
  const bits = Math.max(decimalBits(left, right), left.bits);
  const [castLeft, castRight] = [left, right].map((type) =>
    caster(type, DecimalType.ofBits(bits, type instanceof IntegerType && bits > 64 ? 0 : scale)),
  );
  return (a, b) => {
    castLeft(a);
    castRight(b);
    return exact(a, b);
  };
}

/** Element by element, with NULL for unknown, as `a1 < b1 OR (a1 = b1 AND …)` would give. */
function tupleKernel(relation: Relation, left: Side, right: Side, call: Call): PairKernel | undefined {
  const [a, b] = [left.type, right.type];
  if (!(a instanceof TupleType && b instanceof TupleType)) return undefined;
  if (a.elements.length !== b.elements.length)
    throw new Fault('BAD_ARGUMENTS', 'tuples of different sizes cannot be compared');
  const element = ({ constant }: Side, type: TupleType, i: number) => ({
    type: type.elements[i],
    constant: (constant as Values | undefined)?.[i],
  });
  const each = (name: string) =>
    a.elements.map((_, i) => call.resolve(name, [element(left, a, i), element(right, b, i)]));
  const equal = each('equals');
  const type = equal.some((kernel) => isNullable(kernel.type)) ? nullable(UInt8) : UInt8;
  if (equal.some((kernel) => isOnlyNull(kernel.type))) return { type, run: () => null };
  const both = (x: Value, y: Value) => (x === 0 || y === 0 ? 0 : x === null || y === null ? null : 1);
  const not = (x: Value) => (x === null ? null : x === 0 ? 1 : 0);
  if (relation.operator.length === 3) {
    const areEqual = (x: Values, y: Values) =>
      equal.reduce<Value>((all, kernel, i) => both(all, kernel.run(x[i], y[i])), 1);
    return {
      type,
      run: (x: Values, y: Values) => (relation.operator === '===' ? areEqual(x, y) : not(areEqual(x, y))),
    };
  }
  const strict = each(relation.operator[0] === '<' ? 'less' : 'greater');
  return {
    type,
    run: (x: Values, y: Values) =>
      strict.reduceRight<Value>(
        (rest, kernel, i) => not(both(not(kernel.run(x[i], y[i])), not(both(equal[i].run(x[i], y[i]), rest)))),
        Number(relation.holds(0)),
      ),
  };
}

function textConstantKernel(relation: Relation, a: Argument, b: Argument, call: Call): PairKernel | undefined {
  const [text, other] = a.type instanceof TextType ? [a, b] : [b, a];
  if (!(text.type instanceof TextType) || other.type instanceof TextType || typeof text.constant !== 'string')
    return undefined;
  // The constant may be a NULL.
  if (isNullable(text.fullType) && text.constant === text.type.defaultValue) return undefined;
  const type = baseType(other.type);
  const value = readAs(type, text.constant, text.type);
  if (value === undefined && type instanceof EnumType && relation.operator === '!==')
    throw conversionFault(text.type, type, text.constant);
  if (value === undefined) return { type: UInt8, run: () => Number(relation.holds(Number.NaN)) };
  const known = { type, constant: value };
  const { type: result, run } = call.resolve(relation.name, text === a ? [known, type] : [type, known]);
  return { type: result, run: text === a ? (_, y) => run(value, y) : (x) => run(x, value) };
}

export function comparisonKernel(relation: Relation, a: Argument, b: Argument, call: Call): PairKernel {
  const [left, right] = [a.type, b.type];
  if (comparesDirectly(left, right, relation.operator)) {
    const isQuick = [a, b].some(({ constant }) => typeof constant === 'string' && constant.length < SHORT_TEXT);
    return { type: UInt8, operator: relation.operator, run: relation.direct, cost: isQuick ? 0 : 1 };
  }
  const special = textConstantKernel(relation, a, b, call) ?? tupleKernel(relation, a, b, call);
  if (special) return special;
  let compare = findComparator(left, right, call.lenient);
  if (!compare) throw incomparable(left, right);
  const isExact = (type: DataType): type is NumberType => type instanceof DecimalType || type instanceof IntegerType;
  if (isExact(left) && isExact(right) && !call.lenient) compare = decimalComparator(left, right, compare);
  const order = compare;
  return { type: UInt8, run: (x, y) => (relation.holds(order(x, y)) ? 1 : 0) };
}
