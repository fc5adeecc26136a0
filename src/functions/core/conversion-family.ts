// The kernels of conversions, and the four functions that each target type has.

import { decodeUtf8 } from '../../algorithms/text/utf8.js';
import {
  type CastMode,
  caster,
  converter,
  type DataType,
  isNullable,
  nullable,
  TextType,
  type Value,
} from '../../types/index.js';
import {
  type Argument,
  type ArgumentsOf,
  any,
  attempt,
  blaming,
  type Call,
  type ConstantArgument,
  defineFunction,
  type FunctionDefinition,
  type Kernel,
  optional,
  type Parameter,
  text,
} from '../framework/index.js';
import { defaultingCastKernel } from './accurate-cast.js';

export function namedType(name: ConstantArgument<string>, call: Call): DataType {
  return blaming(name, () => call.parseType(decodeUtf8(name.constant)));
}

export const castKernel = (source: DataType, type: DataType, mode: CastMode = 'plain'): Kernel<[Value]> => ({
  type,
  run: caster(source, type, mode),
});

/** Gives the default of `type` for a value that does not convert. */
export function forgivingCastKernel(source: DataType, type: DataType, mode: CastMode): Kernel<[Value]> {
  const convert = converter(source, type, mode);
  return { type, run: (value) => attempt(() => convert(value)) ?? type.defaultValue };
}

/** toX gives NULL for Nullable text that it cannot read. */
const conversionKernel = (x: Argument, type: DataType): Kernel<[Value]> =>
  x.type instanceof TextType && isNullable(x.fullType)
    ? forgivingCastKernel(x.type, nullable(type), 'checked')
    : castKernel(x.type, type);

interface ConversionTarget<P extends readonly Parameter[]> {
  /** What follows `to` in the names. */
  readonly name: string;
  /** Those after the value, which settle the type. */
  readonly parameters: P;
  target(args: ArgumentsOf<P>, call: Call): DataType;
  /** A string that converts, and the further arguments, for the examples. */
  readonly sample: string;
  readonly sampleArguments?: string;
}

/** toX, toXOrZero, toXOrNull and toXOrDefault, in that order. */
export function conversionFamily<const P extends readonly Parameter[]>(
  family: ConversionTarget<P>,
): FunctionDefinition[] {
  const { name, sample, sampleArguments = '' } = family;
  const parameters: readonly Parameter[] = family.parameters;
  const target = (args: readonly unknown[], call: Call) => family.target(args as ArgumentsOf<P>, call);
  const failing = (suffix: string) => `to${name}${suffix}('oops'${sampleArguments})`;
  return [
    defineFunction({
      name: `to${name}`,
      summary: `The value as ${name}. Text that is none is an error.`,
      example: `to${name}(${sample}${sampleArguments})`,
      parameters: [any('x'), ...parameters],
      bind: ([x, ...args], call) => conversionKernel(x, target(args, call)),
    }),
    defineFunction({
      name: `to${name}OrZero`,
      summary: `Text read as ${name}, or zero if it is none.`,
      example: failing('OrZero'),
      parameters: [text('s'), ...parameters],
      bind: ([s, ...args], call) => forgivingCastKernel(s.type, target(args, call), 'checked'),
    }),
    defineFunction({
      name: `to${name}OrNull`,
      summary: `Text read as ${name}, or NULL if it is none.`,
      example: failing('OrNull'),
      parameters: [text('s'), ...parameters],
      bind: ([s, ...args], call) => forgivingCastKernel(s.type, nullable(target(args, call)), 'checked'),
    }),
    defineFunction({
      name: `to${name}OrDefault`,
      summary: `The value as ${name}, or a fallback of that type if it does not fit.`,
      example: failing('OrDefault'),
      parameters: [any('x'), ...parameters, optional(any('fallback'))],
      handlesNull: true,
      bind([x, ...args], call) {
        const { type, run } = defaultingCastKernel(
          x.type,
          target(args, call),
          args[parameters.length] as Argument | undefined,
          call,
        );
        return { type, run: (value, ...more) => run(value, more[parameters.length] as Value | undefined) };
      },
    }),
  ];
}
