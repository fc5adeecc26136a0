// No rule may read a second table. One that did would answer otherwise once that table's rows change.
// The server also has a dictionary and a function over that table.
import { compile, ExpressionError } from '../../../dist/index.js';
import { query } from '../engine.js';

const NAMES = ['secrets', '`secrets`', '"secrets"', 'default.secrets', '`default`.`secrets`', '((secrets))'];
const FORMS = [
  ...['IN', 'NOT IN', 'GLOBAL IN', 'GLOBAL NOT IN', '= ANY', '!= ALL'].map((operator) => `k ${operator} (NAME)`),
  ...['in', 'notIn', 'globalIn', 'globalNotIn', 'isAmong', '`in`'].map((name) => `${name}(k, NAME)`),
  'k IN NAME',
  'tuple(k) IN NAME',
  'k IN (NAME AS list)',
  'isNull(NAME AS list) OR k IN list',
  'k IN same(NAME)',
  'k IN (NAME, 0)',
  'arrayExists(x -> x IN NAME, [k])',
  'arrayExists(secrets -> k IN NAME, [[0]])',
  'arrayExists(in, [k], [NAME])',
  'position(toString(k) IN NAME)',
];
const OTHER_WAYS = [
  "dictHas('hidden', k)",
  'dictHas(hidden, k)',
  "dictHas('hid' || 'den', k)",
  "dictGet('hidden', 'twice', k)",
  "dictGet(('hidden' AS d), 'twice', k)",
  'arrayMap(isSecret, [k])',
  'arrayExists(isSecret, [k])',
];
const dictionaries = { plans: { key: 'UInt64', attributes: { name: 'String' }, rows: new Map() } };
const functions = { isAmong: '(a, list) -> a IN list', same: 'a -> a' };
const DECLARATIONS = [
  undefined,
  { k: 'UInt8', secrets: 'Array(UInt8)', 'default.secrets': 'Array(UInt8)' },
  { k: 'UInt8', secrets: 'UInt8', default: 'Tuple(secrets Array(UInt8))' },
];

function sqlOf(source, variables) {
  try {
    return [compile(source, { variables, functions, dictionaries }).toSQL().sql];
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}

async function answersWith(secret, conditions) {
  await query(`CREATE OR REPLACE TABLE secrets (k UInt8) ENGINE = Memory AS SELECT ${secret}`);
  await query(`CREATE OR REPLACE DICTIONARY hidden (k UInt64, twice UInt64) PRIMARY KEY k
    SOURCE(CLICKHOUSE(QUERY 'SELECT k, k * 2 AS twice FROM default.secrets')) LAYOUT(FLAT) LIFETIME(0)`);
  await query("CREATE OR REPLACE FUNCTION isSecret AS x -> dictHas('hidden', x)");
  const answers = [];
  for (const condition of conditions) {
    let answer = '';
    for (const analyzer of [0, 1]) {
      const statement = `SELECT ${condition} FROM own SETTINGS enable_analyzer = ${analyzer}`;
      answer += await query(statement).catch(() => 'refused');
    }
    answers.push(answer);
  }
  return answers;
}

async function leakingOf(conditions) {
  const [ifHeld, ifNot] = [await answersWith(7, conditions), await answersWith(8, conditions)];
  return conditions.filter((_, i) => ifHeld[i] !== ifNot[i]);
}

/** Gives the number of rules that reach another table. */
export async function checkReach() {
  await query('CREATE TABLE own (k UInt8) ENGINE = Memory AS SELECT 7');
  const sources = [...FORMS.flatMap((form) => NAMES.map((name) => form.replace('NAME', name))), ...OTHER_WAYS];
  const leakingAsWritten = await leakingOf(sources);
  if (leakingAsWritten.length === 0) throw new Error('No rule reads the table even as written, so this shows nothing');
  const pushed = sources.flatMap((source) => DECLARATIONS.flatMap((variables) => sqlOf(source, variables)));
  const leaking = await leakingOf([...new Set(pushed)]);
  for (const sql of leaking) console.log(`${sql}\n  reads another table`);
  console.log(
    `${sources.length} rules name another table: ${leakingAsWritten.length} read it as written, ${leaking.length} after toSQL`,
  );
  return leaking.length;
}
