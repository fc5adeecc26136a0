import {
  ArrayType,
  Bool,
  baseType,
  type CastMode,
  canBeNull,
  caster,
  type DataType,
  DecimalType,
  FixedStringType,
  Float32,
  Float64,
  isNullable,
  isOnlyNull,
  LowCardinalityType,
  Nothing,
  nullable,
  SIGNED_TYPES,
  StringType,
  TupleType,
  UNSIGNED_TYPES,
} from '../../types/index.js';
import {
  type Argument,
  any,
  type Call,
  type ConstantArgument,
  constant,
  defineFunction,
  excerpt,
  integer,
  nativeInteger,
  optional,
  string,
  text,
} from '../framework/index.js';
import { accurateOrNullKernel, defaultingCastKernel, isBeyondCast } from './accurate-cast.js';
import { castKernel, conversionFamily, namedType } from './conversion-family.js';

const typeName = constant(string('type'));

function targetFor(x: Argument, name: ConstantArgument<string>, call: Call): DataType {
  const named = namedType(name, call);
  const base = baseType(named).asTargetFor(baseType(x.type));
  return base === baseType(named) ? named : isNullable(named) ? nullable(base) : base;
}

const dimensions = (type: DataType): number => (type instanceof ArrayType ? 1 + dimensions(type.element) : 0);

function castToNamed(x: Argument, name: ConstantArgument<string>, call: Call, mode: CastMode) {
  const target = targetFor(x, name, call);
  if (isNullable(target) && baseType(target) instanceof TupleType)
    throw name.fault('ILLEGAL_COLUMN', 'a Tuple cannot be cast to Nullable');
  if (isOnlyNull(x.type) && !canBeNull(target))
    throw x.fault('CANNOT_CONVERT_TYPE', `NULL cannot be converted to ${target.name}`);
  if (baseType(target) === Nothing && baseType(x.type) !== Nothing)
    throw name.fault('CANNOT_CONVERT_TYPE', 'only NULL can be Nothing');
  if (isBeyondCast(baseType(x.type), baseType(target), call))
    throw x.fault('CANNOT_CONVERT_TYPE', `${excerpt(x.type.name)} cannot be cast to ${excerpt(target.name)}`);
  const areArrays = x.type instanceof ArrayType && target instanceof ArrayType && x.type.element !== Nothing;
  if (areArrays && dimensions(x.type) !== dimensions(target) && !call.lenient)
    throw x.fault('TYPE_MISMATCH', 'an array can be cast only to one of as many dimensions');
  return castKernel(x.type, target, mode);
}

const CAST_TRAITS = { handlesNull: true, lowCardinality: 'drop' } as const;

export const casts = [
  defineFunction({
    name: 'CAST',
    anyCase: true,
    summary: 'The value as another type, as `CAST(x AS type)` and `x::type`. Integers wrap around.',
    example: 'CAST(300 AS UInt8)',
    parameters: [any('x'), typeName],
    ...CAST_TRAITS,
    bind: ([x, name], call) => castToNamed(x, name, call, 'plain'),
  }),
  defineFunction({
    name: 'accurateCast',
    summary: 'Like CAST, but a number that does not fit is an error.',
    example: "accurateCast(200, 'UInt8')",
    parameters: [any('x'), typeName],
    ...CAST_TRAITS,
    bind: ([x, name], call) => castToNamed(x, name, call, 'accurate'),
  }),
  defineFunction({
    name: 'accurateCastOrNull',
    summary: 'Like accurateCast, but NULL for a value that does not fit.',
    example: "accurateCastOrNull(300, 'UInt8')",
    parameters: [any('x'), typeName],
    ...CAST_TRAITS,
    bind([x, name], call) {
      const target = targetFor(x, name, call);
      if (target instanceof LowCardinalityType && !isNullable(target))
        throw name.fault('ILLEGAL_TYPE_OF_ARGUMENT', `${target.name} cannot be NULL`);
      return accurateOrNullKernel(x.type, target, call);
    },
  }),
  defineFunction({
    name: 'accurateCastOrDefault',
    summary: 'Like accurateCast, but a fallback, or the default of the type, for a value that does not fit.',
    example: "accurateCastOrDefault(300, 'UInt8', toUInt8(7))",
    parameters: [any('x'), typeName, optional(any('fallback'))],
    handlesNull: true,
    bind([x, name, fallback], call) {
      const { type, run } = defaultingCastKernel(x.type, namedType(name, call), fallback, call);
      return { type, run: (value, _name, otherwise) => run(value, otherwise) };
    },
  }),
];

export const numberConversions = [...UNSIGNED_TYPES, ...SIGNED_TYPES, Float32, Float64].flatMap((type) =>
  conversionFamily({ name: type.name, parameters: [], target: () => type, sample: "'42'" }),
);

export const decimalConversions = [32, 64, 128, 256].flatMap((bits) =>
  conversionFamily({
    name: `Decimal${bits}`,
    parameters: [constant(nativeInteger('scale'))],
    target([scale]) {
      if (scale.type.signed) throw scale.wrongType('an unsigned integer');
      return DecimalType.ofBits(bits, scale.constant);
    },
    sample: "'19.99'",
    sampleArguments: ', 2',
  }),
);

export const toBool = defineFunction({
  name: 'toBool',
  summary: "A number, or a word such as 'true', 'no' or 'on', as a Bool.",
  example: "toBool('yes')",
  parameters: [any('x')],
  handlesNull: true,
  bind: ([x]) => castKernel(x.type, isNullable(x.type) ? nullable(Bool) : Bool),
});

export const toText = defineFunction({
  name: 'toString',
  summary: 'The text of any value. A time can be given a zone.',
  example: 'toString([1.5, NULL])',
  parameters: [any('x'), optional(string('timezone'))],
  bind([x, timezone]) {
    if (timezone) throw x.wrongType('a date or time when a zone is given');
    return castKernel(x.type, StringType);
  },
});

export const toFixedString = defineFunction({
  name: 'toFixedString',
  summary: 'A string padded with zero bytes to a fixed length.',
  example: "length(toFixedString('abc', 5))",
  parameters: [text('s'), constant(integer('length'))],
  bind([s, length]) {
    if (length.type.signed) throw length.wrongType('an unsigned integer');
    const type = new FixedStringType(length.constant);
    return { type, run: caster(s.type, type) };
  },
});

export const toLowCardinality = defineFunction({
  name: 'toLowCardinality',
  summary: 'The same value with a LowCardinality type.',
  example: "toLowCardinality('a')",
  parameters: [any('x')],
  handlesNull: true,
  lowCardinality: 'drop',
  cost: 0,
  returns: ([x]) => new LowCardinalityType(x.type),
  run: (x) => x,
});
