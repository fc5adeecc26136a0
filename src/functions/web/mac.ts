import { hexDigitValue } from '../../algorithms/encodings/hex.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { StringType, UInt64 } from '../../types/index.js';
import { charge, defineFunction, string } from '../framework/index.js';
import { uint64 } from './parameters.js';

const MAC_LENGTH = 17;
const FORMAT_COST = 130;

/** As in ClickHouse nothing is checked: a byte that is no digit counts as 255, and spills into the digit before it. */
function readOctets(s: Bytes, count: number): number {
  let value = 0;
  for (let i = 0; i < 2 * count; i++) {
    const digit = hexDigitValue(s.charCodeAt(i + (i >> 1)));
    value = digit < 16 ? value * 16 + digit : (value - (value % 16)) * 16 + digit;
  }
  return value;
}

export const MACNumToString = defineFunction({
  name: 'MACNumToString',
  summary: 'The low six bytes of a number as a MAC address.',
  example: 'MACNumToString(toUInt64(1577079553))',
  parameters: [uint64('address')],
  returns: StringType,
  run(address) {
    charge(FORMAT_COST);
    const digits = address.toString(16).toUpperCase().padStart(12, '0').slice(-12);
    return digits.replace(/..(?!$)/g, '$&:');
  },
});

export const MACStringToNum = defineFunction({
  name: 'MACStringToNum',
  summary: 'The number of a MAC address, or 0 for text of another length.',
  example: "MACStringToNum('00:00:5E:00:53:01')",
  parameters: [string('s')],
  returns: UInt64,
  run: (s) => (s.length === MAC_LENGTH ? readOctets(s, 6) : 0),
});

export const MACStringToOUI = defineFunction({
  name: 'MACStringToOUI',
  summary: "The number of a MAC address's first three octets, which name its maker.",
  example: "MACStringToOUI('00:00:5E:00:53:01')",
  parameters: [string('s')],
  returns: UInt64,
  run: (s) => (s.length >= 8 && s.length <= MAC_LENGTH ? readOctets(s, 3) : 0),
});
