import {
  baseType,
  canBeNull,
  caster,
  type DataType,
  EnumType,
  findCommonType,
  findComparator,
  isNativeNumber,
  isNullable,
  isOnlyNull,
  Nothing,
  NullableType,
  NullType,
  nullable,
  UInt8,
  type Value,
} from '../../types/index.js';
import { type Argument, any, type Call, defineFunction, type Kernel, rest } from '../framework/index.js';
import { choiceType } from './choice-type.js';
import { incomparable } from './comparison-kernels.js';
import { isPaddedInto } from './condition.js';

const TESTS_NULL = { handlesNull: true, lowCardinality: 'drop', cost: 0, returns: UInt8 } as const;

export const isNull = defineFunction({
  name: 'isNull',
  anyCase: true,
  summary: 'Whether a value is NULL, as `x IS NULL`.',
  example: 'isNull(NULL)',
  parameters: [any('x')],
  ...TESTS_NULL,
  run: (x) => (x === null ? 1 : 0),
});

export const isNotNull = defineFunction({
  name: 'isNotNull',
  summary: 'Whether a value is not NULL, as `x IS NOT NULL`.',
  example: 'isNotNull(0)',
  parameters: [any('x')],
  ...TESTS_NULL,
  run: (x) => (x === null ? 0 : 1),
});

export const isZeroOrNull = defineFunction({
  name: 'isZeroOrNull',
  summary: 'Whether a number is zero or NULL.',
  example: 'isZeroOrNull(0)',
  parameters: [any('x')],
  handlesNull: true,
  bind([x]) {
    const type = baseType(x.type);
    if (type !== Nothing && !isNativeNumber(type)) throw x.wrongType('a float or an integer of at most 64 bits');
    return { type: UInt8, run: (value) => (value === null || value === 0 ? 1 : 0) };
  },
});

export const isNullableType = defineFunction({
  name: 'isNullable',
  summary: 'Whether the type of a value is Nullable.',
  example: 'isNullable(toNullable(1))',
  parameters: [any('x')],
  handlesNull: true,
  // ClickHouse also counts a Dynamic or a Variant, unless it is a constant.
  bind: ([x], call) => call.constant(UInt8, Number((x.isUniform ? isNullable : canBeNull)(x.type))),
});

export const toNullable = defineFunction({
  name: 'toNullable',
  summary: 'The same value with a Nullable type.',
  example: 'toNullable(1)',
  parameters: [any('x')],
  handlesNull: true,
  cost: 0,
  returns: ([x]) => new NullableType(baseType(x.type)),
  run: (x) => x,
});

export const assumeNotNull = defineFunction({
  name: 'assumeNotNull',
  summary: 'The same value with a type that is not Nullable; NULL becomes the default of that type.',
  example: 'assumeNotNull(toNullable(1))',
  parameters: [any('x')],
  handlesNull: true,
  cost: 0,
  bind([x]) {
    if (isOnlyNull(x.type)) throw x.fault('ILLEGAL_COLUMN', 'the argument is always NULL');
    const type = baseType(x.type);
    return { type, run: (value) => value ?? type.defaultValue };
  },
});

/** Converts the arguments that can be the result, which end at the first that cannot be NULL. */
function firstPresentType(args: readonly Argument[], call: Call): DataType {
  const candidates = args.filter(({ type }) => !isOnlyNull(type));
  const certain = candidates.findIndex(({ type }) => !canBeNull(type));
  if (certain >= 0) candidates.length = certain + 1;
  if (candidates.length === 0) return NullType;
  const common = choiceType(
    candidates.map(({ type }) => baseType(type)),
    call,
  );
  for (const arg of candidates) {
    if (candidates.length > 2 || !isPaddedInto(arg.type, common))
      arg.convertTo(isNullable(arg.type) ? nullable(common) : common);
  }
  return certain >= 0 ? common : nullable(common);
}

export const coalesce = defineFunction({
  name: 'coalesce',
  anyCase: true,
  summary: 'The first argument that is not NULL.',
  example: 'coalesce(NULL, 2, 3)',
  parameters: [rest(any('x'))],
  handlesNull: true,
  cost: 0,
  returns: ([args], call) => firstPresentType(args, call),
  run: (values) => values.find((value) => value !== null) ?? null,
});

export const ifNull = defineFunction({
  name: 'ifNull',
  anyCase: true,
  summary: 'A value, or an alternative if it is NULL.',
  example: "ifNull(NULL, 'none')",
  parameters: [any('x'), any('alternative')],
  handlesNull: true,
  cost: 0,
  returns: firstPresentType,
  run: (x, alternative) => x ?? alternative,
});

export const nullIf = defineFunction({
  name: 'nullIf',
  anyCase: true,
  summary: 'NULL if two values are equal, else the first.',
  example: "nullIf('', '')",
  parameters: [any('x'), any('y')],
  handlesNull: true,
  bind([x, y], call) {
    const equals = call.resolve('equals', [x, y]);
    return { type: new NullableType(baseType(x.type)), run: (a, b) => (equals.run(a, b) ? null : a) };
  },
});

export const firstNonDefault = defineFunction({
  name: 'firstNonDefault',
  anyCase: true,
  summary: "The first argument that is not the default of its type, such as 0, '' or NULL.",
  example: "firstNonDefault('', 'a')",
  parameters: [rest(any('x'), 1)],
  handlesNull: true,
  lowCardinality: 'keep',
  bind([args], call) {
    const type = call.commonType(args.map((arg) => arg.type));
    const casts = args.map((arg) => caster(arg.type, type));
    const unset = args.map((arg) => (arg.type instanceof EnumType ? 0 : arg.type.defaultValue));
    const isSet = (value: Value, i: number) => Object.is(value, -0) || args[i].type.compare(value, unset[i]) !== 0;
    return {
      type,
      run(values) {
        const at = values.findIndex(isSet);
        return at < 0 ? type.defaultValue : casts[at](values[at]);
      },
    };
  },
});

function distinctness(a: Argument, b: Argument, call: Call, ifSame: number): Kernel<[Value, Value]> {
  const [left, right] = [baseType(a.type), baseType(b.type)];
  const isAgainstNull = left === Nothing || right === Nothing;
  if (!isAgainstNull && !findCommonType([left, right], call.lenient)) throw incomparable(left, right);
  const compare = isAgainstNull ? () => Number.NaN : findComparator(left, right, call.lenient);
  if (!compare) throw incomparable(left, right);
  // ClickHouse compares Nullable values as it sorts them, and there one nan is like another.
  const isSorted = isNullable(a.type) || isNullable(b.type);
  const areEqual = (x: Value, y: Value) => compare(x, y) === 0 || (isSorted && Number.isNaN(x) && Number.isNaN(y));
  return {
    type: UInt8,
    run: (x, y) => ((x === null || y === null ? x === y : areEqual(x, y)) ? ifSame : 1 - ifSame),
  };
}

export const isNotDistinctFrom = defineFunction({
  name: 'isNotDistinctFrom',
  summary: 'Like `=`, but NULL equals NULL, as `a <=> b`.',
  example: 'NULL <=> NULL',
  parameters: [any('a'), any('b')],
  handlesNull: true,
  bind: ([a, b], call) => distinctness(a, b, call, 1),
});

export const isDistinctFrom = defineFunction({
  name: 'isDistinctFrom',
  summary: 'Like `!=`, but NULL differs from every other value, as `a IS DISTINCT FROM b`.',
  example: '1 IS DISTINCT FROM NULL',
  parameters: [any('a'), any('b')],
  handlesNull: true,
  bind: ([a, b], call) => distinctness(a, b, call, 0),
});
