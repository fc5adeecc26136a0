import { compile } from '../../../dist/index.js';
import { query, quote } from '../engine.js';
import { AWKWARD_STRINGS, createTable, rows, variables } from './table.js';

const functions = {
  gross: 'net -> round(net * 1.19, 2)',
  isBig: '(p, n) -> gross(p * n) > 500',
  anyAbove: '(list, bound) -> arrayExists(x -> x > bound, list)',
  square: 'n -> (n + 1 AS m) * m',
  isAdult: 'person -> person.age >= 18',
  ageOf: "person -> person['age']",
  first: '(a, b) -> a',
  isAmong: '(a, list) -> a IN list',
  either: '(a, b) -> a OR b',
  lower: "s -> concat('_', s)",
};

/** Source, then options and the values of parameters. */
const RULES = [
  ["price * qty > 300 AND country IN ('DE', 'FR')"],
  ["coupon != 'vip'"],
  ["NOT (coupon = 'vip' OR qty BETWEEN 2 AND 7)"],
  ['coupon IS NULL != (qty > 4)'],
  ["CASE state WHEN 'new' THEN qty ELSE -qty END > 2"],
  ['qty - -1 - (2 - qty) > 7 -- a comment'],
  ['-(-ratio) / (qty / 2) > 1;'],
  ['qty > 4 ? ratio > 0 : ratio < -20'],
  ['(qty * 2 AS twice) > 4 AND twice < 14'],
  ['(qty * 2 AS twice) * twice + (qty * 2 AS twice) > 40'],
  ['(qty + 1 AS id) > 4'],
  ['(qty * 2 AS qty) > 9 AND qty < 14'],
  ['(x + 1 AS next) > 2 AND arrayExists(x -> x > next, scores)'],
  ['qty IN scores'],
  ['qty NOT IN (x, x_1)'],
  ['coupon NOT IN (country)'],
  ['arrayPartialSort(qty, scores)[1] > 5 AND qty > 0'],
  ['sent NOT IN (seen)'],
  ['arrayExists(list -> qty IN list, [scores])'],
  ['price > 99.995::Decimal(9, 3)'],
  ['cityHash64(user_id) % 100 < 30'],
  ['user_id > 9223372036854775807'],
  ["labels['tier'] = 'gold'"],
  ["JSONExtractInt(payload, 'a', 'n') > 4"],
  ["isIPAddressInRange(toString(ip), '10.0.0.0/7')"],
  ['10 > ALL(scores)'],
  ["buyer.age >= 18 AND buyer['name'] = 'a'"],
  ['buyer.1 > 30'],
  ["geo.zone > 1 AND geo['zone'] < 4"],
  ["arrayExists(item -> item.sku = 'x' AND item.n > 3, items)"],
  ["arrayExists(item -> item['n'] > 4, items)"],
  ["items[1]['n'] > 2"],
  ['items[1].n > 2'],
  ["(buyer AS b).age > 20 AND b['age'] < 50"],

  ...[
    'isBig(price, qty)',
    'anyAbove(scores, x)',
    'anyAbove(scores, x_1 + x)',
    'arrayExists(x -> anyAbove(scores, x), scores)',
    'square(qty) > square(x)',
    'square(square(qty)) > 900',
    'isAdult(buyer)',
    'ageOf(buyer) > 40',
    'either(qty = 1, qty = 2) AND x > 3',
    "lower(country) = '_DE'",
    'gross(qty AS q) > 3 AND q < 8',
    'anyAbove(scores, x AS least) AND least > 1',
    'first(x > 2, qty AS unused) AND unused > 3',
    'isAmong(qty, scores)',
    'isAmong(qty, (1, 2))',
  ].map((source) => [source, { functions }]),

  ['qty >= {least:UInt8} AND has({places:Array(String)}, country)', {}, { least: 3, places: ['DE', "J'P"] }],
  ['country IN {places:Array(String)}', {}, { places: ['DE', 'JP'] }],
  ['price > {floor:Decimal(9, 2)}', {}, { floor: '99.99' }],
  ['placed > {since:DateTime}', { timezone: 'Asia/Tokyo' }, { since: '2024-03-31 12:00:00' }],
  ['anyAbove(scores, {bound:Int32})', { functions }, { bound: 12 }],
  ...AWKWARD_STRINGS.map((text) => ['note = {text:String}', {}, { text }]),

  ...['UTC', 'Europe/Berlin', 'America/St_Johns'].flatMap((timezone) => [
    ["toDate(seen) = '2024-03-31'", { timezone }],
    ["seen < '2024-03-31 04:00:00'", { timezone }],
    ['toYYYYMM(paid) = 202404', { timezone }],
    ['toHour(sent) < 6', { timezone }],
    ['toHour(visit.times[1]) < 6', { timezone }],
    ["placed >= toDateTime('2024-03-31 04:00:00')", { timezone }],
    ['toHour(toDateTime(toUnixTimestamp(placed))) < 6 OR toHour(placed) = 12', { timezone }],
    ["toMonth(placed::DateTime64(3) + INTERVAL 1 DAY) = 4 AND toHour(placed, 'Asia/Tokyo') > 8", { timezone }],
  ]),

  ["formatDateTime(placed, '%M') < '30'", { settings: { formatdatetime_parsedatetime_m_is_month_name: 0 } }],
  [
    "splitByChar(':', payload, 2)[2] LIKE '%3}}'",
    { settings: { splitby_max_substrings_includes_remaining_string: true } },
  ],
  ["toJSONString(user_id) LIKE '\"1%'", { settings: { output_format_json_quote_64bit_integers: 1 } }],

  ['`select` + "null" + `not` + top > 18'],
  ['`unit price` > `a``b`'],
  ['"o\'k\\\\" + `größe` > `1st` * 2'],
  ...AWKWARD_STRINGS.map((text) => [`note = ${quote(text)}`]),
  ["note = $$it's$$ OR note = x'E697A5E69CAC20F09F9880'"],
  ["note LIKE '%\\%\\_' OR match(note, '\\s\\w+\\t')"],
  ["left(note, 1) = '\\xE6'"],
];

/** As a client sends it: a list as a literal, anything else as a field of TabSeparated. */
const parameterText = (value) =>
  Array.isArray(value) ? `[${value.map(quote)}]` : String(value).replace(/[\\\t\n]/g, '\\$&');

async function idsThere({ sql, settings }, parameters = {}) {
  for (const [name, value] of Object.entries(parameters)) {
    await query(`SET param_${name} = ${quote(parameterText(value))}`);
  }
  const clause = Object.entries(settings).map(([name, value]) => `${name} = ${quote(value)}`);
  const statement = `SELECT id FROM orders WHERE ${sql} ORDER BY id SETTINGS ${clause.join(', ')}`;
  return (await query(statement)).split('\n').filter(Boolean).map(Number);
}

async function differenceOf(source, options, parameters) {
  const rule = compile(source, { variables, ...options });
  const here = rows.filter((row) => rule.test({ ...row, ...parameters })).map(({ id }) => id);
  if (here.length === 0 || here.length === rows.length) return 'it tells no rows apart, so it shows nothing';
  for (const pushed of parameters ? [rule.toSQL(), rule.toSQL(parameters)] : [rule.toSQL()]) {
    const there = await idsThere(pushed, parameters);
    if (here.join() !== there.join()) return `${here.length} rows here, ${there.length} there: ${pushed.sql}`;
  }
}

/** Gives the number of rules that select other rows there than here. */
export async function checkRules() {
  await createTable('orders');
  // The cache would answer a rule from its run in another zone.
  await query('SET use_query_condition_cache = 0');
  let differences = 0;
  for (const [source, options, parameters] of RULES) {
    const difference = await differenceOf(source, options, parameters).catch(({ message }) => message.slice(0, 300));
    if (!difference) continue;
    console.log(`${source}\n  ${difference}`);
    differences++;
  }
  console.log(`${RULES.length} rules over ${rows.length} rows: ${differences} differ`);
  return differences;
}
