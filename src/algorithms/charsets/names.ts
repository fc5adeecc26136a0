import { lazy } from '../caches/lazy.js';
import { BOCU1 } from './bocu.js';
import type { Charset } from './charset.js';
import { type CodePage, codePage } from './code-pages.js';
import { BIG5, EUC_JP, EUC_KR, GB2312, GB18030, GBK, SHIFT_JIS } from './east-asian.js';
import { iso2022Jp } from './iso-2022-jp.js';
import { SCSU } from './scsu.js';
import { markedUtf, UTF7, UTF8, wideUtf } from './utf.js';

/** A pattern for the names of an encoding, as `simplify` leaves them, and how to make it. */
type Row = readonly [names: string, make: () => Charset];

const oneByte = (label: string, rest?: Partial<CodePage>) => () => codePage({ label, shapes: ['\0\xff'], ...rest });

/** The web reads some parts of ISO 8859 as the Windows pages that fill their range of controls with letters. */
const isoPart = (part: number, aliases: string, corrections = ''): Row => [
  `(iso)?8859${part}(19..)?|windows${28_590 + part}|${aliases}`,
  oneByte(`iso-8859-${part}`, { corrections: `80-9f=80 ${corrections}` }),
];

const WINDOWS_CORRECTIONS: Readonly<Record<number, string>> = { 1253: 'aa=aa', 1255: 'ca' };

const windowsPage = (number: number): Row => [
  `(cp|windows)${number}`,
  oneByte(`windows-${number}`, { corrections: WINDOWS_CORRECTIONS[number] }),
];

function rows(): Row[] {
  return [
    ['utf8|windows65001', () => UTF8],
    ['utf16|unicode|ucs2', () => markedUtf(2)],
    ['utf16le|windows1200', () => wideUtf(2, false)],
    ['utf16be|windows1201', () => wideUtf(2, true)],
    ['utf32|ucs4', () => markedUtf(4)],
    ['utf32le', () => wideUtf(4, false)],
    ['utf32be', () => wideUtf(4, true)],
    ['utf7', () => UTF7],
    ['bocu1', () => BOCU1],
    ['scsu', () => SCSU],
    ['(us)?ascii|us|iso646us|ansix341968', oneByte('utf-8', { shapes: ['\0\x7f'] })],
    isoPart(1, 'l(atin)?1|(cp|ibm)819'),
    ...[2, 3, 4].map((part) => isoPart(part, `l(atin)?${part}`)),
    isoPart(5, 'cyrillic'),
    isoPart(6, 'arabic'),
    isoPart(7, 'greek8?'),
    isoPart(8, 'hebrew|iso88598[ie]'),
    isoPart(9, 'l(atin)?5'),
    isoPart(10, 'l(atin)?6'),
    isoPart(11, 'thai8', 'db-de fc-ff'),
    isoPart(13, 'ibm921'),
    isoPart(14, 'l(atin)?8'),
    isoPart(15, 'l(atin)?9'),
    ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map(windowsPage),
    ['(ms|windows)874|tis620', oneByte('windows-874', { substitute: '?', corrections: 'db-de=f8c1 fc-ff=f8c5' })],
    ['koi8r?', oneByte('koi8-r')],
    ['koi8u', oneByte('koi8-u', { corrections: 'ae=255d be=256c' })],
    ['(cp|ibm|windows)?866', oneByte('ibm866', { substitute: '\x7f', corrections: '1a=1c 1c=7f 7f=1a' })],
    ['mac(intosh|roman)?', oneByte('macintosh', { substitute: '?' })],
    ['x?maccyrillic', oneByte('x-mac-cyrillic', { substitute: '?' })],
    ['shiftjis|sjis|mskanji|windows31j|(cp|ms|windows)932', () => codePage(SHIFT_JIS)],
    ['eucjp|ujis', () => codePage(EUC_JP)],
    ['iso2022jp', iso2022Jp],
    ['euckr', () => codePage(EUC_KR)],
    ['gb2312|euccn', () => codePage(GB2312)],
    ['gbk|(cp|ms|windows)936', () => codePage(GBK)],
    ['gb18030', () => codePage(GB18030)],
    ['big5|(ms|windows)950', () => codePage(BIG5)],
  ];
}

const charsets = lazy(() => rows().map(([names, make]) => ({ names: new RegExp(`^(?:${names})$`), get: lazy(make) })));

/** As in ICU, case and punctuation do not count. */
const simplify = (name: string) => name.replace(/[^A-Za-z0-9]+/g, '').toLowerCase();

/** `undefined` for an unknown name, or one whose table the platform lacks. */
export function findCharset(name: string): Charset | undefined {
  const simple = simplify(name);
  try {
    return charsets()
      .find(({ names }) => names.test(simple))
      ?.get();
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
