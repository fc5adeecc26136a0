import { KeyIndex } from '../../algorithms/collections/key-index.js';
import {
  ArrayType,
  baseType,
  ContainerType,
  type Converter,
  type DataType,
  DynamicType,
  isNullable,
  isOnlyNull,
  type Key,
  Nothing,
  nullable,
  TupleType,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import {
  type Argument,
  any,
  blaming,
  type Call,
  type DirectKernel,
  defineFunction,
  type Kernel,
} from '../framework/index.js';
import { memberConverter, memberMatcher } from './set-members.js';

const SHORT_LIST = 8;
const SHORT_TEXT = 256;

function nesting(type: DataType): number {
  const base = baseType(type);
  if (!(base instanceof ArrayType || base instanceof TupleType)) return 0;
  return 1 + base.parts.reduce((deepest, part) => Math.max(deepest, nesting(part)), 0);
}

interface Members {
  /** One for each member of a tuple; one for all in other cases. */
  readonly types: readonly DataType[];
  of(right: Value): Values;
}

/** The right side is a list if it is nested deeper than the left, and otherwise its one member. */
function membersOf(left: Argument, right: Argument): Members {
  const type = baseType(right.type);
  const extra = nesting(type) - nesting(left.type);
  const isListOfNulls =
    type instanceof ContainerType && nesting(left.type) > 0 && type.parts.every((part) => baseType(part) === Nothing);
  const isList =
    extra > 0 ||
    (isListOfNulls && type.constructor !== baseType(left.type).constructor) ||
    (type instanceof TupleType && type.parts.length === 0 && !type.equals(left.type));
  if (!isList || !(type instanceof ContainerType)) return { types: [right.type], of: (value) => [value] };
  return { types: type.parts, of: (value) => (value ?? []) as Values };
}

const holdsNull = (type: DataType, value: Value): boolean =>
  value === null || (type instanceof TupleType && (value as Values).includes(null));

interface DistinctKeys {
  readonly keys: KeyIndex;
  readonly list: readonly Key[];
}

function constantSet(type: DataType, members: Members, right: Value, call: Call): DistinctKeys {
  const converters = new Map<string, Converter>();
  const keys = new KeyIndex();
  const list: Key[] = [];
  members.of(right).forEach((member, i) => {
    const source = members.types[i] ?? members.types[0];
    const convert = converters.get(source.name) ?? memberConverter(source, type, call);
    converters.set(source.name, convert);
    const value = convert(member);
    if (value === undefined || holdsNull(type, value)) return;
    const key = type.key(value);
    if (keys.add(key) === list.length) list.push(key);
  });
  return { keys, list };
}

type Test = Kernel<[Value, Value]> | DirectKernel;

/** What ClickHouse refuses on the right side, where that is no constant. */
function checkComputedList(left: Argument, right: Argument, call: Call): void {
  const [type, list] = [baseType(left.type), baseType(right.type)];
  if (list instanceof ArrayType && nesting(list) > nesting(type)) call.resolve('has', [list, left.type]);
  else if (list instanceof TupleType && right.writtenAs !== 'tuple')
    throw right.wrongType('a constant, a written list or an Array');
  else if (type instanceof ContainerType) throw left.wrongType('a single value, beside a list that is no constant');
}

function computedMembership(left: Argument, right: Argument, call: Call, ifFound: number): Test {
  const type = baseType(left.type);
  if (!call.lenient && !right.isUniform) {
    const isOneValue =
      right.writtenAs === 'other' &&
      !(baseType(right.type) instanceof ArrayType || baseType(right.type) instanceof TupleType);
    if (isOneValue) {
      // This is read as a comparison in which NULL counts as not equal.
      const equals = call.resolve('equals', [left, right]);
      return { type: UInt8, run: (value, other) => (equals.run(value, other) ? ifFound : 1 - ifFound) };
    }
    checkComputedList(left, right, call);
  }
  const members = membersOf(left, right);
  const matchers = members.types.map((member) => memberMatcher(member, type, call));
  const isIn = (value: Value, list: Value) =>
    members.of(list).some((member, i) => (matchers[i] ?? matchers[0])(member, value));
  return {
    type: right.isUniform && !isNullable(left.type) ? UInt8 : nullable(UInt8),
    run: (value, list) => (value === null ? null : isIn(value, list) ? ifFound : 1 - ifFound),
  };
}

/** A set would tell values apart by their types, and so miss the Int64 that equals a UInt8. */
function hasOpenTypes(type: DataType): boolean {
  const base = baseType(type);
  if (base instanceof ContainerType) return base.parts.some(hasOpenTypes);
  return base.hasPaths || (base instanceof DynamicType && base.callRules !== undefined);
}

function membership(left: Argument, right: Argument, call: Call, ifFound: number): Test {
  const isComputed = right.constant === undefined && !(right.type instanceof ArrayType);
  const open = [left, ...(isComputed ? [right] : [])].find(({ type }) => hasOpenTypes(type));
  if (open) throw open.wrongType('free of Dynamic and JSON', 'Cast it first, as with x::String.');
  const { constant } = right;
  const isColumn = !right.isUniform && !call.lenient;
  const isNullTest = constant === null || (isOnlyNull(left.type) && !(baseType(right.type) instanceof ContainerType));
  if (constant === undefined || (isNullTest && isColumn)) return computedMembership(left, right, call, ifFound);
  const type = baseType(left.type);
  const members = membersOf(left, right);
  const { keys, list } = blaming(right, () => constantSet(type, members, constant, call));
  const result = isNullable(left.type) || (isColumn && right.type instanceof ArrayType) ? nullable(UInt8) : UInt8;
  const answer = (isFound: boolean) => (isFound ? ifFound : 1 - ifFound);
  // A short list is searched more quickly than a key is hashed, and a long string differs from its items at once.
  const isShort = list.length <= SHORT_LIST && list.every((key) => String(key).length <= SHORT_TEXT);
  if (!type.isPrimitive || !isShort) {
    return {
      operands: [left],
      kernel: { type: result, run: (value) => (value === null ? null : answer(keys.has(type.key(value)))) },
    };
  }
  const run = (value: Value) => (value === null ? null : answer(list.includes(value as Key)));
  const operator = ifFound ? 'in' : 'notIn';
  return {
    operands: [left, call.constant(new ArrayType(type), list)],
    kernel: { type: result, run, cost: 0, operator },
  };
}

const membershipFunction = (name: string, operator: string, ifFound: number) =>
  defineFunction({
    name,
    aliases: [`global${name[0].toUpperCase()}${name.slice(1)}`],
    summary: `Whether a value is ${ifFound ? '' : 'not '}in a tuple or an array, as \`x ${operator} (a, b)\`. NULL is in no list.`,
    example: `2 ${operator} (1, 2, 3)`,
    parameters: [any('x'), any('list')],
    handlesNull: true,
    bind: ([x, list], call) =>
      baseType(x.type) === Nothing && list.constant !== undefined && (list.isUniform || call.lenient)
        ? x
        : membership(x, list, call, ifFound),
  });

export const memberships = [membershipFunction('in', 'IN', 1), membershipFunction('notIn', 'NOT IN', 0)];
