import { add, type Int, multiply, negate } from '../../algorithms/numbers/integer.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { isNativeNumber, isNullable, StringType, TextType, UInt64, type Value } from '../../types/index.js';
import {
  any,
  blaming,
  charge,
  defineFunction,
  Fault,
  nativeInteger,
  parameterKind,
  reserveString,
  text,
} from '../framework/index.js';

const ZERO = 0x30;
const CALL_COST = 80;

/** 36 for a byte that is a digit in no base. */
function digitValue(byte: number): number {
  if (byte >= ZERO && byte <= 0x39) return byte - ZERO;
  return (byte | 32) >= 0x61 && (byte | 32) <= 0x7a ? (byte | 32) - 0x57 : 36;
}

function hexToBinary(hex: Bytes): Bytes {
  charge(CALL_COST);
  reserveString(hex.length * 4);
  const out = new BytesBuilder();
  for (let i = 0; i < hex.length; i++) {
    const digit = digitValue(hex.charCodeAt(i));
    for (let shift = 3; shift >= 0; shift--) out.push(ZERO + ((digit >> shift) & 1));
  }
  return out.finish();
}

export const bin = defineFunction({
  name: 'bin',
  anyCase: true,
  summary: 'The bytes of a value as binary digits.',
  example: 'bin(14)',
  parameters: [any('x')],
  cost: 8,
  bind([x], call) {
    const hex = call.resolve('hex', [x.type]);
    return { type: StringType, run: (value) => hexToBinary(hex.run(value) as Bytes) };
  },
});

export const unbin = defineFunction({
  name: 'unbin',
  anyCase: true,
  summary: 'The bytes that binary digits stand for. Whatever is not 0 counts as 1.',
  example: "unbin('0100100001101001')",
  parameters: [text('digits')],
  returns: StringType,
  run(digits) {
    const out = new BytesBuilder();
    let byte = 0;
    for (let i = 0; i < digits.length; i++) {
      byte = (byte << 1) | +(digits.charCodeAt(i) !== ZERO);
      if ((digits.length - i) % 8 !== 1) continue;
      // A first byte that is incomplete and zero is left out, unless it is the only one.
      if (byte !== 0 || i >= 7 || digits.length < 8) out.push(byte);
      byte = 0;
    }
    return out.finish();
  },
});

/** Reads up to the first byte that is no digit. Too large a number becomes the largest, and a negative one wraps. */
function readUInt64(s: Bytes, base: number): Int {
  const { length } = /^[\t-\r ]*[-+]?0*/.exec(s)?.[0] ?? '';
  let value: Int = 0;
  for (let at = length; value < UInt64.max && digitValue(s.charCodeAt(at)) < base; at++) {
    charge(20);
    value = add(multiply(value, base), digitValue(s.charCodeAt(at)));
  }
  if (value > UInt64.max) value = UInt64.max;
  return s.slice(0, length).includes('-') ? UInt64.wrap(negate(value)) : value;
}

function checkBase(base: number): void {
  if (base < 2 || base > 36) throw new Fault('BAD_ARGUMENTS', `A base must be from 2 to 36, not ${base}`);
}

const numeral = parameterKind<Value>(
  'a string, a float or an integer of at most 64 bits',
  (type) => type instanceof TextType || isNativeNumber(type),
);

export const conv = defineFunction({
  name: 'conv',
  summary: 'A number of 64 bits rewritten from one base to another, each from 2 to 36.',
  example: "conv('ff', 16, 2)",
  parameters: [numeral('number'), nativeInteger('from'), nativeInteger('to')],
  bind([number, ...bases]) {
    // ClickHouse refuses a bad base even beside a NULL, unless that is a constant and the number is text.
    const isOverlooked = number.isUnused && number.type instanceof TextType;
    for (const base of bases) {
      const { constant } = base;
      if (constant !== undefined && !isNullable(base.fullType) && !isOverlooked)
        blaming(base, () => checkBase(constant));
    }
    number.convertTo(StringType);
    return {
      type: StringType,
      run(digits: Bytes, from, to) {
        charge(CALL_COST);
        checkBase(from);
        checkBase(to);
        if (digits === '') throw new Fault('BAD_ARGUMENTS', 'The number is an empty string');
        return readUInt64(digits, from).toString(to).toUpperCase();
      },
    };
  },
});
