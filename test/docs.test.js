import { existsSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { referencePages } from '../scripts/reference-pages.js';
import * as chexpr from '../src/index.js';
import { startOrdersServer } from './docs/orders-server.js';
import { filesUnder, read, runModule, runSql, samplesOf } from './docs/samples.js';

const root = new URL('../', import.meta.url);
const pages = ['README.md', ...filesUnder('docs', '.md')].filter((path) => existsSync(new URL(path, root)));
const samples = pages.flatMap(samplesOf);
const samplesIn = (language) => samples.filter((sample) => sample.language === language);

describe('the samples of the manual', () => {
  let server;
  beforeAll(async () => {
    server = await startOrdersServer();
  });
  afterAll(() => server.close());

  test.each(samplesIn('sql'))('$place gives the results shown', ({ code }) => runSql(code));

  test.each(samplesIn('js'))('$place runs as shown', ({ code }) => runModule(code, { CLICKHOUSE_URL: server.url }));

  test.each(samplesIn('ts source'))('$place is in the source', ({ code }) => {
    const squeezed = (text) => text.replace(/\s/g, '');
    expect(filesUnder('src', '.ts').some((path) => squeezed(read(path)).includes(squeezed(code)))).toBe(true);
  });

  // The package check runs `ts` and `js browser`.
  test('are all in a language that is run, or are commands or plain text', () => {
    const known = /^(?:sql|js|js browser|ts|ts source|sh|text|json)$/;
    expect(samples.filter(({ language }) => !known.test(language)).map(({ place }) => place)).toEqual([]);
  });

  test('fail when they show a wrong result, or one that is never reached', async () => {
    expect(() => runSql('1 + 1  -- 3')).toThrow('1 + 1');
    expect(() => runSql('1 + 1')).toThrow('No result');
    await expect(runModule('1 + 1; // => 3')).rejects.toThrow('1 + 1');
    await expect(runModule('1; // throws SYNTAX_ERROR')).rejects.toThrow('no error');
    await expect(runModule('if (false) {\n1; // => 1\n}')).rejects.toThrow();
    await expect(runModule("import { absent } from 'chexpr';")).rejects.toThrow('absent');
  });
});

describe('the function reference', () => {
  const reference = referencePages(chexpr);

  test('has a row of three cells for each function', () => {
    const rows = [...reference].flatMap(([name, text]) => (name === 'README.md' ? [] : text.match(/^\| `.*/gm)));
    expect(rows).toHaveLength(chexpr.listFunctions().length);
    expect(rows.filter((row) => row.match(/(?<!\\)\|/g).length !== 4 || !row.isWellFormed())).toEqual([]);
  });

  test('is the same each time, with random functions and clocks', () => {
    expect(referencePages(chexpr)).toEqual(reference);
  });
});
