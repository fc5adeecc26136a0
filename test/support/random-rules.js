// Rules and events from a few fields and values, so that they often meet, and often in the corners of `=`.
const LONG = 'p'.repeat(255);
const UUID = '61f0c404-5cb3-11e7-907b-a6006ad3dba0';
const LITERALS = [
  ['0', '1', '2', '2.0', '2.5', '-1', '-0.0', '256', '0.1'],
  ['true', 'false', '1', '0', '2'],
  ['9007199254740992', '9007199254740993', '9007199254740992.0', '2', 'nan', 'inf'],
  ["'a'", "'ab'", "'b'", "''", "'é'", "'😀'", "'\\xC3'", "'\\xC3\\xA9'", "'a\\0'"],
  ["'2'", "'02'", "'2.0'", "'true'", "'1'", "'300'"],
  ["'2024-03-10'", "'2024-03-10 00:00:00'", "'2024-03-10T00:00:00Z'", "'2024-03-11'"],
  [`'${LONG}é'`, `'${LONG}😀'`, `'${LONG}pq'`, `'${UUID}'`, `'${UUID.toUpperCase()}'`, 'NULL'],
];
const PATTERNS = [
  "'a%'",
  "'ab%'",
  "'a_'",
  "'%b'",
  "'é%'",
  "'\\xC3%'",
  "'2%'",
  "'a\\\\%'",
  "'a\\\\'",
  `'${LONG}😀%'`,
  "'a'",
];

class Wrapped {
  constructor(json) {
    this.json = json;
  }
  toJSON() {
    return this.json;
  }
}

const NUMBERS = [0, -0, 1, 2, 2.5, -1, 0.1, 256, Number.NaN, 2 ** 53];
const TEXTS = [
  'a',
  'ab',
  'a%',
  'b',
  '',
  'é',
  '\udcc3\udca9',
  '😀',
  '2',
  '2024-03-10',
  `${LONG}é`,
  `${LONG}😀x`,
  `${LONG}pq`,
];
const ODD = [true, false, null, undefined, 2n, 9007199254740993n, new Date('2024-03-10'), ['a'], { a: 1 }];
const ANY = [...NUMBERS, ...TEXTS, ...ODD, new Wrapped('a'), new Wrapped(2), new Wrapped(true), Uint8Array.of(97)];

/** Values that fit each type. */
const TYPES = Object.entries({
  String: TEXTS,
  'LowCardinality(Nullable(String))': [...TEXTS, null],
  'FixedString(2)': ['a', 'ab', 'é'],
  UInt8: [0, 1, 2],
  'Nullable(Int64)': [0, 1, 2, -1, 256, 9007199254740993n, 9007199254740992n, null],
  Float64: NUMBERS,
  Float32: [0.1, 2, 2.5],
  Bool: [true, false],
  'Decimal(9, 2)': ['2', '2.5', '0.1'],
  Date: ['2024-03-10', '2024-03-11'],
  DateTime: ['2024-03-10 00:00:00', '2024-03-10 00:00:01'],
  UUID: [UUID, UUID.replace('6', '7')],
  "Enum8('a' = 1, 'b' = 2, '2' = 3)": ['a', 'b', '2'],
});

/** Options, and makers of rules and of events that suit them more often than not. */
export function randomWorld(random, isDeclared) {
  const { pick, chance } = random;
  const some = (most, make) => Array.from({ length: random.between(1, most) }, make);
  const fields = ['x', 'y', 'user.z'].map((name) => {
    const [type, values] = isDeclared ? pick(TYPES) : [undefined, pick([NUMBERS, TEXTS, ANY])];
    return { name, type, values, literals: [pick(LITERALS), values === TEXTS ? LITERALS[3] : pick(LITERALS)] };
  });
  function condition(depth) {
    const { name, literals } = pick(fields);
    const group = pick(literals);
    const literal = () => pick(chance(0.95) ? group : pick(LITERALS));
    const nested = (join) => (depth < 2 ? `(${condition(depth + 1)} ${join} ${condition(depth + 1)})` : undefined);
    return random.attempt([
      [6, () => `${name} = ${literal()}`],
      [1, () => `${literal()} = ${name}`],
      [3, () => `${name} IN (${some(chance(0.9) ? 3 : 30, literal)})`],
      [1, () => `${name} IN [${some(3, literal)}]`],
      [1, () => `${name} LIKE ${pick(PATTERNS)}`],
      [1, () => `startsWith(${name}, ${literal()})`],
      [4, () => `${name} ${pick(['!=', '<', '<=', '>', '>=', 'NOT IN'])} (${literal()})`],
      [1, () => pick([name, 'flag', 'NOT flag', `if(flag, ${name}, ${literal()}) = ${literal()}`])],
      [1, () => nested('AND')],
      [1, () => nested('OR')],
    ]);
  }
  const [x, y, z] = fields.map(({ type }) => type);
  const user = chance(0.5) ? { 'user.z': z } : { user: `Tuple(z ${z}, other UInt8)` };
  return {
    options: {
      variables: isDeclared ? { x, y, flag: 'Bool', ...user } : undefined,
      missing: pick(['error', 'null']),
      settings: { dynamic_throw_on_type_mismatch: chance(0.7) },
    },
    conditions: () => some(3, () => condition(0)),
    event() {
      const [x, y, z] = fields.map(({ values }) => pick(chance(0.9) ? values : ANY));
      return { x, y, user: chance(0.95) ? { z } : null, flag: chance(0.5) };
    },
  };
}
