// Makes real dictionaries of the samples, and records the engine's answers to test/api/dictionaries/lookups.sql.
import { readFileSync, writeFileSync } from 'node:fs';
import { SAMPLES } from '../api/dictionaries/samples.js';
import { parseCaseLines } from '../support/cases.js';
import { ask, query, quote } from './engine.js';

for (const [name, { key, attributes, rows }] of Object.entries(SAMPLES)) {
  const columns = Object.entries({ ...key, ...attributes }).map((column) => column.join(' '));
  const source = `SELECT * FROM format(JSONEachRow, ${quote(columns)}, ${quote(rows.map((row) => JSON.stringify(row)).join('\n'))})`;
  const layout = String(Object.values(key)) === 'UInt64' ? 'HASHED' : 'COMPLEX_KEY_HASHED';
  await query(`CREATE DICTIONARY ${name} (${columns}) PRIMARY KEY ${Object.keys(key)}
    SOURCE(CLICKHOUSE(QUERY ${quote(source)})) LAYOUT(${layout}()) LIFETIME(0)`);
}

const fileOf = (extension) => new URL(`../api/dictionaries/lookups.${extension}`, import.meta.url);
let lines = '';
for (const testCase of parseCaseLines(readFileSync(fileOf('sql'), 'utf8'))) {
  const { type, text, error } = await ask(testCase);
  lines += `${JSON.stringify({ ...testCase, type, text, error })}\n`;
}
writeFileSync(fileOf('jsonl'), lines);
