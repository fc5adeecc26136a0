// What functions of other families mean for addresses and UUIDs.
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  type DataType,
  Float32,
  Float64,
  IntegerType,
  isNullable,
  SIGNED_TYPES,
  StringType,
  UInt8,
  UInt32,
  UInt128,
  UNSIGNED_TYPES,
} from '../../types/index.js';
import { IPv4, IPv6, isSixteenBytes } from '../../types/ip.js';
import { UUID } from '../../types/uuid.js';
import { type Argument, type Call, defineOverload } from '../framework/index.js';

const isAddress = (type: DataType) => type === IPv4 || type === IPv6;

/** The same function, with all arguments of the `chosen` types converted. */
function convertedCall(name: string, args: readonly Argument[], call: Call, chosen: DataType, target: DataType) {
  const operands = args.map((argument) => {
    const isChosen = argument.type.equals(chosen);
    if (isChosen) argument.convertTo(target);
    // A NULL shows as zero here, which must not be computed with.
    const constant = isNullable(argument.fullType) ? undefined : argument.constant;
    return { type: isChosen ? target : argument.type, constant };
  });
  return call.resolve(name, operands);
}

const NUMERIC_OPERATIONS = `plus minus multiply divide divideOrNull intDiv intDivOrNull intDivOrZero modulo moduloOrNull
  moduloOrZero positiveModulo positiveModuloOrNull gcd lcm bitAnd bitOr bitXor bitShiftLeft bitShiftRight bitRotateLeft
  bitRotateRight bitTest bitHammingDistance range`.split(/\s+/);

/** Beside an integer or its own kind, an address is its number. */
export const addressArithmetic = NUMERIC_OPERATIONS.map((name) =>
  defineOverload({
    of: name,
    bind(args, call) {
      const address = args.find(({ type }) => isAddress(type))?.type;
      if (!address || !args.every(({ type }) => type === address || type instanceof IntegerType)) return undefined;
      return convertedCall(name, args, call, address, address === IPv4 ? UInt32 : UInt128);
    },
  }),
);

/** A constant FixedString(16) beside an IPv6 is an address's bytes, where another constant string is its text. */
export const comparisonsWithBytes = ['equals', 'notEquals', 'less', 'lessOrEquals', 'greater', 'greaterOrEquals'].map(
  (name) =>
    defineOverload({
      of: name,
      bind(args, call) {
        const bytes = args.some(({ type }) => type === IPv6) && args.find(({ type }) => isSixteenBytes(type));
        return bytes ? convertedCall(name, args, call, bytes.type, IPv6) : undefined;
      },
    }),
);

export const emptinessTests = ['empty', 'notEmpty'].map((name) =>
  defineOverload({
    of: name,
    bind([{ type }]) {
      if (!isAddress(type) && type !== UUID) return undefined;
      const ifZero = Number(name === 'empty');
      return { type: UInt8, run: (value) => (value === type.defaultValue ? ifZero : 1 - ifZero) };
    },
  }),
);

/** All 16 bytes, in the order of the text. */
export const printedBytes = ['hex', 'bin'].map((name) =>
  defineOverload({
    of: name,
    bind([{ type }], call) {
      if (type !== IPv6 && type !== UUID) return undefined;
      const print = call.resolve(name, [StringType]);
      return type === IPv6 ? print : { type: StringType, run: (id: Bytes) => print.run(UUID.toBigEndian(id)) };
    },
  }),
);

export const refusedReinterpretations = [...UNSIGNED_TYPES, ...SIGNED_TYPES, Float32, Float64, UUID].map(({ name }) =>
  defineOverload({
    of: `reinterpretAs${name}`,
    bind([x]) {
      if (!isAddress(x.type)) return undefined;
      throw x.wrongType('a number, a date, a string or a UUID', 'For the number of an address use toUInt128(…).');
    },
  }),
);
