// Values of any type, everyday ones and edges, in the form that variables take.
import { call, float, integer, literal, NULL, text } from './nodes.js';
import { fieldNameOf, isContainer, splitType, withoutFieldName } from './type-names.js';

const words = (list) => list.trim().split(/\s+/);

export const ZONES = words(`UTC Europe/Berlin America/New_York Asia/Kolkata Australia/Lord_Howe America/Sao_Paulo
  Asia/Tokyo Asia/Kathmandu Europe/London`);

/** A lone surrogate stands for a byte that is not valid UTF-8. */
export const ODD_TEXT = [...'éßİяΣ中😀\u0301\u00a0\0\t\n\\\'"%_ ', '\udcff', '\udc80', '\udcc3', '\udce2\udc82'];

const TEXTS = [
  ...['', '', ' ', '  two words ', 'Hello, World!', 'The quick brown fox', 'a\tb\nc', "it's", '2024-03-31 02:30:00'],
  ...words(`a b ab abc abc ABC aaa abcabc a,b,,c foo_bar 0 1 42 -7 3.14 1e3 007 256 true null 2024-02-29 [1,2] {"a":1}
    Straße привет ПРИВЕТ 日本語 naïve a😀b ǅ a\udcffb \udcc3( x\udce2\udc82`),
];
const FLOATS = words(`0 -0 1 -1 0.5 -0.5 1.5 2.5 -2.5 0.1 1e-7 255.5 256 65536.25 1e10 4294967296 1e21 -1e30
  9007199254740992 9223372036854775808 nan inf -inf`);
const DAYS = words(
  '1970-01-01 1970-01-02 1999-12-31 2000-02-29 2020-12-31 2021-01-03 2024-02-29 2024-12-30 2100-03-01',
);
const WIDE_DAYS = words('1900-01-01 1925-06-15 1969-12-31 2200-02-28 2299-12-31');
/** Days on which the clocks of one of the zones change. */
const CLOCK_CHANGES = words('2024-03-31 2024-10-27 2024-03-10 2024-11-03 2024-04-07 2024-10-06 2018-11-04 2018-02-17');
const CHANGE_TIMES = words('00:00:00 00:30:00 01:00:00 01:45:00 01:59:59 02:00:00 02:15:00 02:30:00 03:00:00 23:30:00');
const IPV6 = words(':: ::1 ::ffff:10.1.2.3 2001:db8::8a2e:370:7334 fe80::1 ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff');

export const SCALAR_TYPES = [
  ...words(`UInt8 UInt8 UInt16 UInt32 UInt32 UInt64 UInt64 Int8 Int16 Int32 Int32 Int64 Int64 Int128 UInt128 Int256
    UInt256 Float32 Float64 Float64 Float64 Bool String String String String FixedString(3) FixedString(16) Date Date
    Date32 DateTime DateTime DateTime64(3) DateTime64(6) Time Time64(3) UUID IPv4 IPv6`),
  ...['Decimal(9, 2)', 'Decimal(18, 4)', 'Decimal(38, 10)', 'Decimal(76, 20)', 'Decimal(5, 0)'],
  ...ZONES.slice(1, 6).map((zone) => `DateTime('${zone}')`),
  ...["DateTime64(3, 'Europe/Berlin')", "DateTime64(9, 'America/New_York')", "DateTime64(0, 'UTC')"],
  ...["Enum8('a' = 1, 'b' = 2, 'é' = -3)", "Enum16('low' = 0, 'high' = 1000)"],
];

export const CONTAINER_TYPES = [
  ...words(`UInt8 Int32 Int64 UInt64 Float64 Float32 String String Date DateTime Nullable(Int32) Nullable(String)
    LowCardinality(String) Array(UInt8) FixedString(3) Int128 UUID`).map((element) => `Array(${element})`),
  ...['Array(Decimal(9, 2))', 'Array(Tuple(UInt8, String))', 'Tuple(Int32, Float64)', 'Tuple(UInt8, String)'],
  ...['Tuple(a Int64, b Nullable(String))', 'Map(String, Int32)', 'Map(String, String)', 'Map(UInt8, Array(String))'],
];

/** Types whose values each have a type of their own. */
export const OPEN_TYPES = ['Dynamic', 'Variant(Int64, String)', 'Variant(Array(UInt8), Date)', 'JSON', 'JSON(a Int32)'];

const digits = (random, count, base = 10) =>
  Array.from({ length: count }, () => random.below(base).toString(base)).join('');
const twoDigits = (number) => String(number).padStart(2, '0');
const fractionOf = (random, scale) =>
  scale > 0 ? `.${random.chance(0.2) ? '9'.repeat(scale) : digits(random, scale)}` : '';
const clockTime = (random, hours) => [hours, 60, 60].map((limit) => twoDigits(random.below(limit))).join(':');

function integerValue(random, bits, isSigned) {
  const max = 2n ** BigInt(isSigned ? bits - 1 : bits) - 1n;
  const min = isSigned ? -max - 1n : 0n;
  const drawn = random.attempt([
    [11, () => BigInt(random.between(isSigned ? -5 : 0, 12))],
    [3, () => BigInt(random.between(isSigned ? -300 : 0, 3000))],
    [3, () => random.pick([min, min + 1n, max, max - 1n])],
    [2, () => 2n ** BigInt(random.pick([7, 8, 15, 16, 31, 32, 53, 63, 64])) + BigInt(random.between(-1, 1))],
    [1, () => BigInt(`0x${digits(random, bits / 4, 16)}`)],
  ]);
  const value = isSigned ? BigInt.asIntN(bits, drawn) : BigInt.asUintN(bits, drawn);
  return bits > 32 ? String(value) : Number(value);
}

function floatValue(random) {
  if (random.chance(0.6)) return random.between(-2000, 9000) / random.pick([1, 4, 10, 100, 1000]);
  const edge = random.pick(FLOATS);
  return /^-0$|n/.test(edge) ? edge : Number(edge);
}

function decimalValue(random, precision, scale) {
  const length = random.chance(0.85) ? Math.min(2, precision - scale) : precision - scale;
  return `${random.chance(0.3) ? '-' : ''}${BigInt(`0${digits(random, length)}`)}${fractionOf(random, random.below(scale + 1))}`;
}

const dayValue = (random, edges) =>
  random.chance(0.4)
    ? random.pick(edges)
    : `${random.between(1971, 2060)}-${twoDigits(random.between(1, 12))}-${twoDigits(random.between(1, 28))}`;

const momentValue = (random, edges) =>
  random.chance(0.4)
    ? `${random.pick(CLOCK_CHANGES)} ${random.pick(CHANGE_TIMES)}`
    : `${dayValue(random, edges)} ${random.chance(0.3) ? random.pick(['00:00:00', '23:59:59']) : clockTime(random, 24)}`;

const textValue = (random) =>
  random.chance(0.85) ? random.pick(TEXTS) : random.pick(TEXTS) + random.pick(ODD_TEXT) + random.pick(TEXTS);

const several = (random, make) => Array.from({ length: random.pick([0, 1, 2, 2, 3, 3, 3, 4, 6]) }, make);

function jsonValue(random, depth) {
  const inner = () => jsonValue(random, depth - 1);
  return (
    random.attempt([
      [6, () => random.pick([0, 1, -7, 300, 2.5, true, false, null, '', 'abc', '42', 'naïve'])],
      [1, () => dayValue(random, DAYS)],
      [depth > 0 ? 2 : 0, () => several(random, () => random.pick([1, -7, 2.5, 'abc', null]))],
      [depth > 1 ? 1 : 0, () => ({ b: inner(), c: inner() })],
    ]) ?? null
  );
}

const MAKERS = {
  // The engine's input format makes a Tuple of an object, where chexpr makes JSON.
  Dynamic: (random) => jsonValue(random, 1),
  JSON: (random) => ({ a: random.between(-5, 12), b: jsonValue(random, 2), c: jsonValue(random, 2) }),
  Variant: (random, parts) => (random.chance(0.15) ? null : valueFor(random, random.pick(parts))),
  Nullable: (random, [inner]) => (inner === 'Nothing' || random.chance(0.25) ? null : valueFor(random, inner)),
  LowCardinality: (random, [inner]) => valueFor(random, inner),
  Array: (random, [element]) => (element === 'Nothing' ? [] : several(random, () => valueFor(random, element))),
  Tuple(random, parts) {
    const values = parts.map((part) => valueFor(random, withoutFieldName(part)));
    return fieldNameOf(parts[0]) ? Object.fromEntries(parts.map((part, i) => [fieldNameOf(part), values[i]])) : values;
  },
  Map: (random, parts) => Object.fromEntries(several(random, () => parts.map((part) => valueFor(random, part)))),
  Bool: (random) => random.chance(0.5),
  Float32: floatValue,
  Float64: floatValue,
  Decimal: (random, [precision, scale]) => decimalValue(random, Number(precision), Number(scale)),
  String: textValue,
  FixedString: (random, [length]) => random.pick(TEXTS.filter((item) => Buffer.byteLength(item) <= Number(length))),
  Date: (random) => dayValue(random, [...DAYS, '2149-06-06']),
  Date32: (random) => dayValue(random, [...DAYS, ...WIDE_DAYS]),
  DateTime: (random) => momentValue(random, [...DAYS.slice(1), '2038-01-19', '2106-02-06']),
  DateTime64: (random, [scale]) =>
    momentValue(random, [...DAYS, ...WIDE_DAYS.slice(1, 4)]) + fractionOf(random, Number(scale)),
  Time: (random) => (random.chance(0.2) ? '-' : '') + clockTime(random, random.pick([24, 24, 1000])),
  Time64: (random, [scale]) => MAKERS.Time(random) + fractionOf(random, Number(scale)),
  UUID: (random) => [8, 4, 4, 4, 12].map((count) => digits(random, count, 16)).join('-'),
  IPv4: (random) => Array.from({ length: 4 }, () => random.pick([0, 1, 10, 127, 168, 192, 255])).join('.'),
  IPv6: (random) => random.pick(IPV6),
  Enum8: (random, members) => /^'(.*)' =/s.exec(random.pick(members))[1].replace(/\\(.)/g, '$1'),
  Enum16: (random, members) => MAKERS.Enum8(random, members),
};

const INTEGER = /^(U?)Int(\d+)$/;

/** Whether a variable can have this type. */
export function hasValues(type) {
  const { head, parts } = splitType(type);
  if (head === 'Map' && isContainer(parts[0])) return false;
  if (!isContainer(type) && head !== 'Nullable' && head !== 'LowCardinality')
    return head in MAKERS || INTEGER.test(head);
  return parts.length > 0 && parts.every((part) => hasValues(withoutFieldName(part)));
}

export function valueFor(random, type) {
  const { head, parts } = splitType(type);
  const [, unsigned, bits] = INTEGER.exec(head) ?? [];
  return bits ? integerValue(random, Number(bits), !unsigned) : MAKERS[head](random, parts);
}

function literalTypeOf(value) {
  const fits = value < 0n ? BigInt.asIntN : BigInt.asUintN;
  return `${value < 0n ? '' : 'U'}Int${[8, 16, 32, 64].find((bits) => fits(bits, value) === value)}`;
}

/** A constant expression that has this type and value. */
export function constantOf(type, value) {
  const { head, parts } = splitType(type);
  const cast = (node) => call('CAST', node, text(type));
  if (value === null) return cast(NULL);
  if (INTEGER.test(head)) {
    if (literalTypeOf(BigInt(value)) === type) return integer(value);
    return call(`to${type}`, /128|256/.test(type) ? text(String(value)) : integer(value));
  }
  switch (head) {
    case 'Nullable':
    case 'LowCardinality':
      return call(`to${head}`, constantOf(parts[0], value));
    case 'Array':
      return value.length > 0 ? call('array', ...value.map((item) => constantOf(parts[0], item))) : cast(call('array'));
    case 'Tuple': {
      const tuple = call(
        'tuple',
        ...parts.map((part, i) => constantOf(withoutFieldName(part), Object.values(value)[i])),
      );
      return fieldNameOf(parts[0]) ? cast(tuple) : tuple;
    }
    case 'Map': {
      const items = Object.entries(value).flatMap((entry) => entry.map((item, i) => constantOf(parts[i], item)));
      return items.length > 0 ? call('map', ...items) : cast(call('map'));
    }
    case 'JSON':
      return cast(text(JSON.stringify(value)));
    case 'Dynamic':
      return call('JSONExtract', text(JSON.stringify(value)), text(type));
    case 'Variant':
      return cast(text(Array.isArray(value) ? `[${value}]` : String(value)));
    case 'Bool':
      return literal('boolean', String(value) === 'true');
    case 'Float64':
      return float(value);
    case 'Float32':
      return call('toFloat32', float(value));
    case 'String':
      return text(value);
    default:
      return cast(text(value));
  }
}

/** Turns what `evaluate` gave into the form that a variable takes. */
export function toVariableValue(value) {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return '-0';
    return Number.isFinite(value) ? value : String(value).replace('Infinity', 'inf').toLowerCase();
  }
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(toVariableValue);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map((entry) => entry.map(toVariableValue)));
}
