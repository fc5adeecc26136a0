// IP addresses between their text and their plain forms, UInt32 and FixedString(16).
import {
  formatIPv4,
  mapIPv4,
  parseAnyIP,
  parseIPv6,
  parseStrictIPv4,
  unmapIPv4,
} from '../../algorithms/encodings/ip-address.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  baseType,
  type DataType,
  FixedStringType,
  isNullable,
  nullable,
  StringType,
  type TextType,
  UInt8,
  UInt32,
  unchanged,
  type Value,
} from '../../types/index.js';
import { IPv4, IPv6, isSixteenBytes } from '../../types/ip.js';
import { defineFunction, Fault, parameterKind, string, text, type ValueParameter } from '../framework/index.js';
import { PARSE_COST, readingKernel } from './address-reading.js';
import { ipv4, ipv6, isUnsigned, uint8 } from './parameters.js';

interface Reader {
  readonly address: DataType;
  readonly alias: string;
  readonly sample: string;
  readonly parameter: ValueParameter<Bytes, TextType>;
  plainType(): DataType;
  parse(s: Bytes): Value | undefined;
}

const ON_BAD_TEXT = {
  '': 'Other text is an error.',
  OrDefault: 'Other text gives zero.',
  OrNull: 'Other text gives NULL.',
};

const readers = ({ address, alias, sample, parameter, plainType, parse }: Reader) =>
  Object.entries(ON_BAD_TEXT).map(([suffix, outcome]) => {
    const name = `${address.name}StringToNum${suffix}`;
    return defineFunction({
      name,
      anyCaseAliases: suffix ? [] : [alias],
      summary: `The text of an ${address.name} address in binary form. ${outcome}`,
      example: `hex(${name}('${sample}'))`,
      // Unlike other functions, these refuse the NULL that has no type.
      parameters: [{ ...parameter, accepts: (type) => parameter.accepts(baseType(type)) }],
      handlesNull: true,
      bind([source]) {
        const type = suffix === 'OrNull' ? nullable(plainType()) : plainType();
        const kernel = readingKernel(
          address,
          type,
          Boolean(suffix),
          isSixteenBytes(baseType(source.type)) ? unchanged : parse,
        );
        if (!isNullable(source.type)) return kernel;
        return { ...kernel, type: nullable(type), run: (s) => (s === null ? null : kernel.run(s)) };
      },
    });
  });

export const ipv4Readers = readers({
  address: IPv4,
  alias: 'INET_ATON',
  sample: '192.0.2.1',
  parameter: string('s'),
  plainType: () => UInt32,
  parse: parseStrictIPv4,
});

export const ipv6Readers = readers({
  address: IPv6,
  alias: 'INET6_ATON',
  sample: '2001:db8::1',
  parameter: text('s'),
  plainType: () => new FixedStringType(16),
  parse: parseAnyIP,
});

const validator = (version: string, sample: string, parse: (s: Bytes) => unknown) =>
  defineFunction({
    name: `is${version}String`,
    summary: `Whether a string is the text of an ${version} address.`,
    example: `is${version}String('${sample}')`,
    parameters: [string('s')],
    cost: PARSE_COST,
    returns: UInt8,
    run: (s) => Number(parse(s) !== undefined),
  });

export const validators = [validator('IPv4', '192.0.2.256', parseStrictIPv4), validator('IPv6', '::1', parseIPv6)];

export const IPv4NumToString = defineFunction({
  name: 'IPv4NumToString',
  anyCaseAliases: ['INET_NTOA'],
  summary: 'The dotted text of an IPv4 address or its number.',
  example: 'IPv4NumToString(3221225985)',
  parameters: [ipv4('address')],
  returns: StringType,
  run: formatIPv4,
});

export const IPv4NumToStringClassC = defineFunction({
  name: 'IPv4NumToStringClassC',
  summary: 'Like IPv4NumToString, with xxx for the last octet.',
  example: 'IPv4NumToStringClassC(3221225985)',
  parameters: [ipv4('address')],
  returns: StringType,
  run: (address) => `${formatIPv4(address & ~255).slice(0, -1)}xxx`,
});

export const IPv6NumToString = defineFunction({
  name: 'IPv6NumToString',
  anyCaseAliases: ['INET6_NTOA'],
  summary: 'The short text of an IPv6 address or its 16 bytes.',
  example: "IPv6NumToString(IPv6StringToNum('2001:0DB8:0:0::1'))",
  parameters: [ipv6('address')],
  returns: StringType,
  run: (address) => IPv6.format(address),
});

export const IPv4ToIPv6 = defineFunction({
  name: 'IPv4ToIPv6',
  summary: 'An IPv4 address mapped into IPv6. A UInt32 gives a FixedString(16).',
  example: "IPv4ToIPv6(toIPv4('192.0.2.1'))",
  parameters: [parameterKind<number>('IPv4 or UInt32', (type) => type === IPv4 || isUnsigned(type, 32))('address')],
  returns: ([{ type }]) => (type === IPv4 ? IPv6 : new FixedStringType(16)),
  run: mapIPv4,
});

export const cutIPv6 = defineFunction({
  name: 'cutIPv6',
  summary: 'The text of an IPv6 address with its last bytes zeroed. A mapped IPv4 address has a count of its own.',
  example: "cutIPv6(toIPv6('2001:db8:1:2:3:4:5:6'), 10, 1)",
  parameters: [ipv6('address'), uint8('bytesOfIPv6'), uint8('bytesOfIPv4')],
  returns: StringType,
  run(address, ofIPv6, ofIPv4) {
    if (ofIPv6 > 16 || ofIPv4 > 16)
      throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', `an address has 16 bytes, not ${Math.max(ofIPv6, ofIPv4)}`);
    const kept = 16 - (unmapIPv4(address) === undefined ? ofIPv6 : ofIPv4);
    return IPv6.format(address.slice(0, kept).padEnd(16, '\0'));
  },
});
