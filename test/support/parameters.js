// Values of every type as an application would pass them, for the checks of `toSQL(values)`.
import fc from 'fast-check';

const integer = (bits, signed) =>
  signed ? fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n) : fc.bigInt(0n, 2n ** BigInt(bits) - 1n);

const decimal = (precision, scale) =>
  fc.bigInt(1n - 10n ** BigInt(precision), 10n ** BigInt(precision) - 1n).map((units) => `${units}e-${scale}`);

const between = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });

/** The hour that Berlin has twice is always among them. */
const instant = (min, max) =>
  fc.oneof(
    between(min, max),
    between(min, max).map((date) => date.toISOString()),
    between('2024-10-27T00:00Z', '2024-10-27T02:00Z'),
  );

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.uint8Array(),
  fc.constantFrom("'); SELECT 1; --", '\\N', 'NULL', '\\', '{p:String}', '\0\n\t', '\\x41'),
);
const clock = fc.integer({ min: -999, max: 999 }).map((hours) => `${hours}:05:09`);

const SCALARS = [
  ...[8, 16, 32, 64, 128, 256].flatMap((bits) => [
    [`Int${bits}`, integer(bits, true)],
    [`UInt${bits}`, integer(bits, false)],
  ]),
  ['Float64', fc.double()],
  ['Float32', fc.float()],
  ['Bool', fc.boolean()],
  ...[
    [9, 2],
    [18, 18],
    [38, 10],
    [76, 30],
  ].map(([digits, scale]) => [`Decimal(${digits}, ${scale})`, decimal(digits, scale)]),
  ['String', text],
  ['FixedString(4)', fc.uint8Array({ maxLength: 4 })],
  ["Enum8('it\\'s' = -1, '1' = 2, '' = 1)", fc.constantFrom("it's", '1', '')],
  ['UUID', fc.uuid()],
  ['IPv4', fc.ipV4()],
  ['IPv6', fc.constantFrom('::', '::ffff:1.2.3.4', '2001:db8::ff00:42:8329')],
  ['Date', instant('1970-01-01', '2149-06-05')],
  ['Date32', instant('1900-01-01', '2299-12-30')],
  ['DateTime', instant('1970-01-01', '2106-02-07')],
  ["DateTime('Asia/Tokyo')", instant('1970-01-01', '2106-02-07')],
  ['DateTime64(0)', instant('1900-01-02', '2299-12-30')],
  ["DateTime64(3, 'America/New_York')", instant('1900-01-02', '2299-12-30')],
  ['DateTime64(9)', instant('1900-01-02', '2262-01-01')],
  ['Time', clock],
  ['Time64(3)', clock.map((time) => `${time}.025`)],
];

const few = (item) => fc.array(item, { maxLength: 3 });

/** In JSON, a float beyond 2^53 or one that is not finite is refused. */
const finite = fc.double({ noNaN: true, min: -1e15, max: 1e15 });
const leaf = fc.oneof(fc.constantFrom(null, true, 'x', '1', '2024-03-10', 2n ** 63n), fc.integer(), finite);
const mixed = fc.oneof(leaf, few(leaf), few(fc.record({ a: leaf })), fc.record({ a: leaf, b: few(leaf) }));
const document = fc.record({ a: mixed, 'b c': mixed });

/** Each is a type's name and an arbitrary for its values. */
export const PARAMETER_KINDS = [
  ...SCALARS.flatMap(([type, value]) => [
    [type, value],
    [`Nullable(${type})`, fc.option(value)],
    [`Array(Array(Nullable(${type})))`, few(few(fc.option(value)))],
    [`Array(Tuple(\`a b\` ${type}, n UInt8))`, few(fc.record({ 'a b': value, n: fc.nat(9) }))],
    [`Map(${type}, Array(${type}))`, few(fc.tuple(value, few(value))).map((pairs) => new Map(pairs))],
  ]),
  ['LowCardinality(String)', text],
  ['Array(LowCardinality(Nullable(UInt8)))', few(fc.option(fc.nat(255)))],
  ['Tuple(DateTime)', fc.tuple(instant('1970-01-01', '2106-02-07'))],
  ['Dynamic', mixed],
  ['Array(Dynamic)', few(mixed)],
  ['Variant(Array(UInt8), String, UInt64)', fc.option(fc.oneof(text, fc.nat(), few(fc.nat(9))))],
  ['JSON', document],
  ['Array(JSON)', few(document)],
  ['JSON(at DateTime, n Float64)', fc.record({ at: between('2024-01-01', '2024-09-01'), n: finite, other: mixed })],
  ['IntervalDay', fc.integer()],
  ['Array(IntervalSecond)', few(fc.maxSafeInteger())],
];
