import { gzipSync } from 'node:zlib';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outputOf, run } from './command.js';
import { readTable } from './table.js';

const ROWS = [
  ['id', 'name', 'zip', 'price', 'day'],
  ['9007199254740993', 'Müller, "€"', '01067', '19.99', '2024-03-09'],
  ['2', 'two\nlines', '80331', '', '2024-03-21'],
];
const PROBE = '(id + 1, name, zip, price * 2, day + 1)';
const RESULT = `(9007199254740994,'Müller, "€"','01067',39.98,'2024-03-10')\n(3,'two\\nlines','80331',NULL,'2024-03-22')\n`;
const saved = (options, rows = ROWS) => stringify(rows, { quoted_match: /^\s|\s$|[\r\n]/, ...options });
const CSV = saved();
const [HEADER, FIRST, SECOND] = ROWS.map((row) => saved({}, [row]));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const CP1252 = Buffer.from(CSV.replace('€', '\x80'), 'latin1');

describe('a table as people save it gives the clean result', () => {
  test.each([
    ['CSV', CSV],
    ['TSV', saved({ delimiter: '\t' })],
    ['bars', saved({ delimiter: '|' })],
    ['semicolons and decimal commas', saved({ delimiter: ';' }).replace('19.99', '19,99')],
    ['commas and quoted decimal commas', CSV.replace('19.99', '"19,99"')],
    ['a sep= line', `sep=^\r\n${saved({ delimiter: '^' })}`],
    ['a byte-order mark before a quote', saved({ bom: true, quoted: true })],
    ['UTF-16 with tabs', utf16(`\ufeff${saved({ delimiter: '\t', record_delimiter: 'windows' })}`)],
    ['UTF-16BE without a mark', utf16(CSV).swap16()],
    ['CR alone', saved({ record_delimiter: 'mac' })],
    ['mixed line ends, and none at the end', HEADER.replace('\n', '\r\n') + FIRST + SECOND.trimEnd()],
    [
      'spaces around names and cells',
      `id , name , zip, price, day \n${FIRST.replace(',"', ', "').replace('",0', '" , 0')}${SECOND}`,
    ],
    ['names in capitals', HEADER.toUpperCase() + FIRST + SECOND],
    ['empty rows', `\n${HEADER}\n  \n${FIRST},,,,\n${SECOND}\n,,,,\n`],
    ['a title', `Orders, March\n\n${CSV}`],
    ['a padded title and details', `Orders,,,,\nday,2024-04-01,,,\n,,,,\n${CSV}`],
    ['group names above the header', `,Customer,,Order,\n${CSV}`],
    ['a delimiter after each row', saved({ record_delimiter: ',\n' })],
    ['a delimiter after the header only', HEADER.replace('\n', ',\n') + FIRST + SECOND],
    ['a delimiter after the data only', HEADER + saved({ record_delimiter: ',\n' }, ROWS.slice(1))],
    ['two files joined', `\ufeff${HEADER}${FIRST}\ufeff${HEADER}${SECOND}`],
    ['gzip', gzipSync(CSV)],
    ['gzip of two parts', Buffer.concat([gzipSync(HEADER + FIRST), gzipSync(SECOND)])],
    ['gzip of UTF-16', gzipSync(utf16(`\ufeff${CSV}`))],
    ['a code page that is named', CP1252, '--encoding', 'windows-1252'],
    ['a delimiter that is named', saved({ delimiter: '~' }), '--delimiter', '~'],
    ['a header line that is named', `a,b,c,d,e\n${CSV}`, '--header-line', '2'],
    ['no header', FIRST + SECOND, '--header-line', '0', '--columns', ROWS[0].join()],
    ['a repeated name, renamed', CSV.replace('zip', 'id'), '--columns', ROWS[0].join()],
  ])('%s', async (_, content, ...flags) => {
    expect(await readTable(content, [PROBE, ...flags])).toBe(RESULT);
    expect(await readTable(content, [PROBE, ...flags], 1)).toBe(RESULT);
  });

  test.each([
    ['a,b\n5" disk,1\n', 'a', '5" disk\n'],
    ['a,b\n" x ",1\n', 'a', ' x \n'],
    [',a\n0,x\n1,y\n', 'a', 'x\ny\n'],
    ['a,a,b\n1,2,3\n', 'b', '3\n'],
    ['Unit  Price,a.b,__proto__\n1,2,3\n', '`unit price` + a.b + __proto__', '6\n'],
    ['a\n19,99\n5\n', 'a + 1', '20.99\n6\n'],
    ['a\n1\n\n""\n', 'a', '1\nNULL\n'],
    ['a,b\n', 'a * b', ''],
    ['a\tb\nC:\\new\\Data\t1\n', 'a', 'C:\\new\\Data\n'],
    ['a\tb\nC:\\new\t1\n', 'a', 'C:\\new\n', '--format', 'tsv'],
    ['a\tb\n"x\\ty\\\\\t\\N\n', '(a, b)', `('"x\\ty\\\\',NULL)\n`, '--format', 'tsv-escaped'],
    ['a,b\n1\n', '(a, b, c)', '(1,NULL,NULL)\n', '--missing', 'null'],
    ['1,2\n3,4\n', 'c1 * c2', '2\n12\n', '--header-line', '0'],
    ['a,b\n1,x\n', 'a + b', '6\n', '--var', 'b=5'],
  ])('%j', async (content, source, expected, ...flags) => {
    expect(await readTable(content, [source, ...flags])).toBe(expected);
  });
});

describe('or a message that names the place, the cause and the mend', () => {
  test.each([
    [Buffer.from('a,b\n1,x\n2,Köln\n', 'latin1'), 3, /not UTF-8.*--encoding/],
    [Buffer.from('a,Größe\n1,2\n', 'latin1'), 1, /not UTF-8.*--encoding/],
    ['a,b,a\n1,2,3\n', 1, /Columns 1 and 3 are both named a.*--columns/],
    ['x,y\n1,2\n', 1, /Unknown variable a. The columns are "x", "y".*--header-line/s],
    ['a,b\r\n1,"x\r\ny"\r\n\r\n2\r\n', 5, /has 1 cell, but the header has 2/],
    ['a,b,c\n1,x,\n2,Doe, J,\n', 3, /has 4 cells.*in quotes/],
    ['a,b\n1,x\n2,"y\n3,z\n', 3, /does not close it/],
    ['a,b\n1,"x\n2,"y"\n3,z\n', 2, /does not close it/],
    ['a,b\n1,"x\n2," y"\n3,z\n', 2, /does not close it/],
    ['a,b\n1,"x"y\n', 2, /goes on after its closing quote/],
    ['a\tb\n1\t"x" y\n', 2, /goes on after its closing quote.*--format tsv-escaped/],
    ['a\tb\nx\\ty\t1\n', 2, /--format tsv-escaped.*--format tsv/],
  ])('%j', async (content, line, message) => {
    await expect(readTable(content, ['a'])).rejects.toMatchObject({ line, message: expect.stringMatching(message) });
  });

  test.each([
    ['a,b\n1,2,3\n4,5,6\n', ['--add', 'c=1'], 'has 3 cells, but the header has 2'],
    [Buffer.from('a;b\n5 \x80;1\n', 'latin1'), ['a * 2'], '--encoding'],
    ['Service unavailable\n', ['a', '--missing', 'null'], 'not JSON, and has no delimiter'],
    ['a\n1\n', ['a', '--header-line', '9'], 'No row starts on line 9'],
  ])('%j with %j', async (content, args, message) => {
    await expect(readTable(content, args)).rejects.toThrow(message);
  });

  test.each([
    ['a workbook', 'PK\x03\x04....', /Save it as CSV/],
    ['gzip that is cut off', gzipSync(CSV).subarray(0, 40), /damaged or cut off/],
    ['a gzip bomb', gzipSync(Buffer.alloc(40 * 2 ** 20, '1\n')), /over 500 times its size/],
    [
      'an unclosed quote in a long file',
      `a,b\n1,"${'2,3\n'.repeat(1.1 * 2 ** 20)}`,
      /longer than 4 MiB. Is a quote not closed/,
    ],
  ])('%s', async (_, content, message) => {
    await expect(readTable(content, ['a'])).rejects.toThrow(message);
  });
});

describe('the command', () => {
  test.each([
    ['gzipped CSV', gzipSync('a,b\n7,x\n')],
    ['CSV that starts with a bracket', '[id],a\n1,7\n'],
    ['JSON in a code page', Buffer.from('{"a":7,"ö":1}', 'latin1'), '--encoding', 'latin1'],
    ['CSV that starts with a brace', '{id},a\n1,7\n', '--format', 'csv'],
  ])('recognises %s', (_, content, ...flags) => {
    expect(outputOf(['a', '--input', '-', ...flags], content)).toBe('7\n');
  });

  test('warns of a row of totals', () => {
    expect(run(['n', '--input', '-'], 'item,n\nx,1\nTotal,1\n\n')).toEqual({
      status: 0,
      stdout: '1\n1\n',
      stderr: expect.stringContaining('line 3: Warning: the last row starts with "Total"'),
    });
  });
});

test('any cells are read as they were written, and passed on byte for byte, wherever the chunks end', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a",;\t\r\n é💩'), maxLength: 5 });
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
    quoted: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell)),
      dialect,
      fc.integer({ min: 1, max: 9 }),
      async (pairs, options, length) => {
        const rows = [['n', 'a', 'b'], ...pairs.map((pair, i) => [i, ...pair])];
        const content = saved(options, rows);
        expect(await readTable(content, ['[a, b]', '--json'], length)).toBe(
          pairs.map((pair) => `${JSON.stringify(pair)}\n`).join(''),
        );
        expect(await readTable(content, ['n >= 0', '--filter'], length)).toBe(content);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});
