// Asks ClickHouse itself, in process, for the type and text of an expression.
import { isUtf8 } from 'node:buffer';
import { Session } from 'chdb';

const NULL_MARK = '<oracle null>';
const FIELD_MARK = '<oracle field>';
const ROW_MARK = '<oracle row>';
const BASE_SETTINGS = {
  session_timezone: 'UTC',
  use_variant_as_common_type: 0,
  // The engine compiles an expression that it has seen a few times, and compiled code can answer otherwise.
  compile_expressions: 0,
  max_threads: 1,
  input_format_parallel_parsing: 0,
  output_format_parallel_formatting: 0,
  max_execution_time: 10,
  max_memory_usage: 2e9,
  format_tsv_null_representation: NULL_MARK,
};
const DELIMITED_OUTPUT = {
  format_custom_escaping_rule: 'Raw',
  format_custom_field_delimiter: FIELD_MARK,
  format_custom_row_after_delimiter: ROW_MARK,
};

const session = new Session();
process.on('exit', () => session.cleanup());

export const quote = (text) => `'${String(text).replace(/[\\']/g, '\\$&')}'`;
const quoteName = (name) => `\`${name.replace(/[\\`]/g, '\\$&')}\``;

/** Decodes as chexpr does: a byte that is not valid UTF-8 becomes U+DC00 + byte. */
function decode(bytes) {
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  for (let at = 0; at < bytes.length; ) {
    const size = [1, 2, 3, 4].find((n) => isUtf8(bytes.subarray(at, at + n)));
    text += size ? bytes.toString('utf8', at, at + size) : String.fromCharCode(0xdc00 + bytes[at]);
    at += size ?? 1;
  }
  return text;
}

/** Writes the stand-ins for invalid bytes as SQL escapes, which is how they reach the engine whole. */
const escapeStrayBytes = (sql) =>
  sql.replace(/[\udc80-\udcff]/gu, (c) => `\\x${(c.charCodeAt(0) - 0xdc00).toString(16)}`);

/** Runs any statement and returns its output. */
export async function query(sql, format = 'TabSeparatedRaw') {
  const result = await session.queryAsync(escapeStrayBytes(sql), { format });
  return decode(Buffer.from(result.bytes()));
}

function oneRowTable(variables) {
  const entries = Object.entries(variables);
  if (entries.length === 0) return '';
  const structure = entries.map(([name, [type]]) => `${quoteName(name)} ${type}`).join(', ');
  const row = JSON.stringify(entries.map(([, [, value]]) => value)).replace(
    /(?<!\\)((?:\\\\)*)\\u(dc[89a-f].)/g,
    (_, slashes, code) => slashes + String.fromCharCode(Number.parseInt(code, 16)),
  );
  return `FROM format(JSONCompactEachRow, ${quote(structure)}, ${quote(row)})`;
}

function settingsClause(settings, variables) {
  const declares = (part) => Object.values(variables).some(([type]) => type.includes(part));
  // Without these, the table of variables could have no LowCardinality number or date, and no Nullable tuple.
  const forTable = {
    allow_suspicious_low_cardinality_types: declares('LowCardinality'),
    enable_nullable_tuple_type: declares('Nullable(Tuple'),
  };
  return Object.entries({ ...BASE_SETTINGS, ...forTable, ...settings })
    .map(([name, value]) => `${name} = ${typeof value === 'string' ? quote(value) : value}`)
    .join(', ');
}

const answerOf = (type, text) => ({ type, text: text === NULL_MARK ? null : text });

function refusalOf({ message }) {
  const names = [...message.matchAll(/\(([A-Z][A-Z0-9_]{3,})\)/g)];
  return { error: names.at(-1)?.[1] ?? 'UNKNOWN', message };
}

/**
 * Gives `{ type, text }` or `{ error, message }`. `variables` maps a name to `[type, value]`,
 * the value as ClickHouse's JSON output writes it.
 */
export async function ask({ sql, variables = {}, settings = {}, timezone = 'UTC' }) {
  const clause = settingsClause({ session_timezone: timezone, ...settings }, variables);
  try {
    const statement = `SELECT (${sql}\n) AS _result ${oneRowTable(variables)} SETTINGS ${clause}`;
    const output = await query(statement, 'TabSeparatedRawWithNamesAndTypes');
    // A query that failed while running leaves what it had written in front of the next one's header.
    const [, type, text] = /^_result\n(.*)\n([\s\S]*)\n$/.exec(output.slice(output.lastIndexOf('_result\n')));
    return answerOf(type, text);
  } catch (error) {
    return refusalOf(error);
  }
}

/**
 * Answers cases in one query, or gives `undefined` if any of them fails. They must have the same settings and
 * zone, and no variable or alias in common.
 */
export async function askTogether(cases) {
  const [{ settings, timezone = 'UTC' }] = cases;
  const variables = Object.assign({}, ...cases.map((testCase) => testCase.variables));
  const clause = settingsClause({ session_timezone: timezone, ...settings, ...DELIMITED_OUTPUT }, variables);
  const columns = cases.map(({ sql }, i) => `(${sql}\n) AS _column${i}`);
  const table = oneRowTable(variables);
  try {
    const output = await query(`SELECT ${columns} ${table} SETTINGS ${clause}`, 'CustomSeparatedWithNamesAndTypes');
    const [types, texts] = output
      .split(ROW_MARK)
      .slice(-3, -1)
      .map((row) => row.split(FIELD_MARK));
    return texts.length === cases.length ? texts.map((text, i) => answerOf(types[i], text)) : undefined;
  } catch {
    return undefined;
  }
}
