import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { clamp } from '../../algorithms/time/calendar.js';
import { findTimeZone } from '../../algorithms/time/time-zone.js';
import {
  baseType,
  FixedStringType,
  findConverter,
  IntegerType,
  isNativeInteger,
  nullable,
  TextType,
  trimZeroBytes,
  type Value,
} from '../../types/index.js';
import { DateTimeType, DateType, TemporalType, Time, TimeType } from '../../types/time/index.js';
import {
  type Argument,
  any,
  attempt,
  type Call,
  type ConstantArgument,
  defineFunction,
  optional,
  type Parameter,
  parameterKind,
  text,
} from '../framework/index.js';
import { isDateOrDateTime, narrowPrecision, precision, timezone, zonedType } from './parameters.js';
import { readPlainDateTime } from './plain-text.js';

type Zone = ConstantArgument<Bytes> | undefined;

/** Gives `undefined` for a value that does not convert. */
function forgivingReader(x: Argument, type: TemporalType): (value: Value) => Value | undefined {
  const source = baseType(x.type);
  if (source instanceof TextType && type instanceof DateTimeType) {
    const isPadded = source instanceof FixedStringType;
    // Padding alone is not the empty text, which would read as zero.
    return (text) => readPlainDateTime(type, (isPadded && trimZeroBytes(text as Bytes)) || (text as Bytes));
  }
  if (isDateOrDateTime(source) && type instanceof DateType && !type.is32)
    return (value) => clamp(source.toDays(value as number, source.zone), type.min, type.max);
  const convert = findConverter(
    source,
    type instanceof DateTimeType && !type.is64 ? type.saturating() : type,
    'accurate',
  );
  if (convert) return (value) => attempt(() => convert(value));
  if (type.is64) return () => undefined;
  throw x.wrongType(`convertible to ${type.name}`);
}

/** The zero of a Date32 is the first day of its range. */
const zeroOf = (type: TemporalType) => (type instanceof DateType ? type.min : 0);

const textOrInteger = parameterKind<Value>(
  'a string or an integer',
  (type) => type instanceof TextType || isNativeInteger(type),
);

interface Target {
  readonly name: string;
  readonly hasScale?: boolean;
  readonly hasZone?: boolean;
  readonly takesIntegers?: boolean;
  create(call: Call, zone: Zone, scale: number | undefined): TemporalType;
}

const TARGETS: readonly Target[] = [
  { name: 'Date', takesIntegers: true, create: (call) => new DateType(false, findTimeZone(call.timezone)) },
  { name: 'Date32', create: (call) => new DateType(true, findTimeZone(call.timezone)) },
  { name: 'DateTime', hasZone: true, takesIntegers: true, create: (call, zone) => zonedType(call, zone) },
  {
    name: 'DateTime64',
    hasScale: true,
    hasZone: true,
    takesIntegers: true,
    create: (call, zone, scale) => zonedType(call, zone, undefined, scale),
  },
  { name: 'Time', create: () => Time },
  { name: 'Time64', hasScale: true, create: (_call, _zone, scale) => new TimeType(scale) },
];

/** The type for the arguments that follow the value. With `narrows`, a scale of 0 gives the 32-bit type. */
function typeOf(
  { hasScale, hasZone, create }: Target,
  args: readonly unknown[],
  call: Call,
  narrows: boolean,
): TemporalType {
  const scale = (hasScale ? (args[0] as ConstantArgument<number> | undefined) : undefined)?.constant ?? 3;
  return create(
    call,
    hasZone ? (args[hasScale ? 1 : 0] as Zone) : undefined,
    narrows && scale === 0 ? undefined : scale,
  );
}

const furtherParameters = ({ hasScale, hasZone }: Target, scale: Parameter): Parameter[] => [
  ...(hasScale ? [scale] : []),
  ...(hasZone ? [timezone] : []),
];

export const forgivingConversions = TARGETS.flatMap((target) =>
  ['Zero', 'Null'].map((fallback) =>
    defineFunction({
      name: `to${target.name}Or${fallback}`,
      summary: `Text in ClickHouse's own notation as ${target.name}, or ${fallback === 'Null' ? 'NULL' : 'zero'} if it is none.`,
      example: `to${target.name}Or${fallback}('oops')`,
      parameters: [
        (target.takesIntegers && fallback === 'Null' ? textOrInteger : text)('s'),
        ...furtherParameters(target, optional(narrowPrecision)),
      ],
      bind([s, ...args], call) {
        const type = typeOf(target, args, call, true);
        const read = forgivingReader(s, type);
        const otherwise = fallback === 'Null' ? null : zeroOf(type);
        if (s.type instanceof IntegerType && type.is64) {
          const exact = (seconds: Int) => type.fromSeconds(Number(seconds));
          return {
            type: nullable(type),
            run: (seconds: Int) => (read(seconds) === exact(seconds) ? exact(seconds) : null),
          };
        }
        return { type: otherwise === null ? nullable(type) : type, run: (value) => read(value) ?? otherwise };
      },
    }),
  ),
);

export const defaultingConversions = TARGETS.filter(({ name }) => name.startsWith('Date')).map((target) =>
  defineFunction({
    name: `to${target.name}OrDefault`,
    summary: `The value as ${target.name}, or a fallback of that type if it does not fit.`,
    example: `to${target.name}OrDefault('oops'${target.hasScale ? ', 3' : ''})`,
    parameters: [any('x'), ...furtherParameters(target, precision), optional(any('fallback'))],
    handlesNull: true,
    bind([x, ...args], call) {
      const type = typeOf(target, args, call, false);
      const fallback = args.at(-1) as Argument | undefined;
      if (fallback && !(fallback.type instanceof TemporalType && fallback.type.numeric.equals(type.numeric)))
        throw fallback.fault('BAD_ARGUMENTS', `the fallback must be ${type.name}, not ${fallback.type.name}`);
      const read = forgivingReader(x, type);
      return {
        type,
        run: (value, ...more) => (value === null ? undefined : read(value)) ?? (more.at(-1) as Value) ?? zeroOf(type),
      };
    },
  }),
);
