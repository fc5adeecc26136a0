import { parseIPv6, parseStrictIPv4, wordAt } from '../../algorithms/encodings/ip-address.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { baseType, StringType, showValue, TupleType, UInt8 } from '../../types/index.js';
import { IPv4, IPv6 } from '../../types/ip.js';
import { charge, defineFunction, Fault, parameterKind, prepared, string } from '../framework/index.js';
import { ipv4, ipv6, uint8 } from './parameters.js';

/** A number for IPv4, bytes for IPv6. */
type Address = number | Bytes;

const RANGE_COST = 60;

/** A 32-bit word with its first `bits` bits set. */
const prefixMask = (bits: number): number => (bits <= 0 ? 0 : bits >= 32 ? -1 : -1 << (32 - bits));

export const IPv4CIDRToRange = defineFunction({
  name: 'IPv4CIDRToRange',
  summary: 'The first and last address of the IPv4 network with this prefix length.',
  example: "IPv4CIDRToRange(toIPv4('192.0.2.77'), 26)",
  parameters: [ipv4('address'), uint8('prefixLength')],
  returns: () => new TupleType([IPv4, IPv4]),
  run: (address, bits) => [(address & prefixMask(bits)) >>> 0, (address | ~prefixMask(bits)) >>> 0],
});

export const IPv6CIDRToRange = defineFunction({
  name: 'IPv6CIDRToRange',
  summary: 'The first and last address of the IPv6 network with this prefix length.',
  example: "IPv6CIDRToRange(toIPv6('2001:db8::1'), 48)",
  parameters: [ipv6('address'), uint8('prefixLength')],
  returns: () => new TupleType([IPv6, IPv6]),
  run(address, bits) {
    if (bits >= 128) return [address, address];
    charge(RANGE_COST);
    const prefix = address.slice(0, bits >> 3);
    const split = address.charCodeAt(bits >> 3);
    const hostBits = 0xff >> (bits & 7);
    return [
      (prefix + String.fromCharCode(split & ~hostBits)).padEnd(16, '\0'),
      (prefix + String.fromCharCode(split | hostBits)).padEnd(16, '\xff'),
    ];
  },
});

const unreadable = (s: Bytes, what: string) => new Fault('CANNOT_PARSE_TEXT', `${showValue(StringType, s)} is ${what}`);

function parseAddress(s: Bytes): Address {
  const address = parseStrictIPv4(s) ?? parseIPv6(s);
  if (address === undefined) throw unreadable(s, 'neither an IPv4 nor an IPv6 address');
  return address;
}

/** An address of the other version is never inside, not even a mapped one. */
function networkTest(cidr: Bytes): (address: Address) => boolean {
  const slash = cidr.indexOf('/');
  if (slash < 0) throw unreadable(cidr, 'no network: it lacks a prefix length such as /24');
  const base = parseAddress(cidr.slice(0, slash));
  const digits = cidr.slice(slash + 1);
  const bits = Number(digits);
  const maxBits = typeof base === 'number' ? 32 : 128;
  if (!/^\d+$/.test(digits) || bits > maxBits)
    throw unreadable(cidr, `no network: its prefix length must be from 0 to ${maxBits}`);
  if (typeof base === 'number') {
    const mask = prefixMask(bits);
    return (address) => typeof address === 'number' && ((address ^ base) & mask) === 0;
  }
  return (address) => {
    if (typeof address === 'number') return false;
    for (let word = 0; word * 32 < bits; word++)
      if ((wordAt(address, word) ^ wordAt(base, word)) & prefixMask(bits - word * 32)) return false;
    return true;
  };
}

const addressOrText = parameterKind<Address | null>('String, IPv4 or IPv6', (type) =>
  [StringType, IPv4, IPv6].some((accepted) => accepted === baseType(type)),
);

export const isIPAddressInRange = defineFunction({
  name: 'isIPAddressInRange',
  summary: 'Whether an address lies in a network written in CIDR notation. A NULL address does not.',
  example: "isIPAddressInRange('10.1.2.3', '10.0.0.0/8')",
  parameters: [addressOrText('address'), string('network')],
  handlesNull: true,
  cost: 4,
  bind([address, network]) {
    const testFor = prepared(network, networkTest);
    const isText = baseType(address.type) === StringType;
    return {
      type: UInt8,
      run(value, cidr) {
        // ClickHouse reads the network even for a NULL, unless that is a constant.
        if (address.constant === null) return 0;
        const contains = testFor(cidr);
        return Number(value !== null && contains(isText ? parseAddress(value as Bytes) : value));
      },
    };
  },
});
