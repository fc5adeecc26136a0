import { lazy } from '../caches/lazy.js';
import { BOCU1 } from './bocu.js';
import { type Charset, REPLACEMENT } from './charset.js';
import { decodedByPlatform, iso2022Jp, multiByte, singleByte } from './code-pages.js';
import { SCSU } from './scsu.js';
import { markedUtf, UTF7, UTF8, wideUtf } from './utf.js';

/** A pattern for the names of an encoding, as `simplify` leaves them, and how to make it. */
type Row = readonly [names: string, make: () => Charset];

const ANY_PAIR = '\x81\xfe\x40\xfe';
const CONTROLS = '\x80\x9f';
const EUC_PAIR = '\xa1\xfe\xa1\xfe';

const EUC_CHARACTER = '[\0-\x8d\x90-\x9f]|[\xa1-\xfe][\xa0-\xff]';
const EUC = { character: EUC_CHARACTER, coversLatin: true };
const EUC_JP = { character: `${EUC_CHARACTER}|\x8e[\xa0-\xe4\xff]|\x8f[\xa1-\xfe]{2}` };
const SHIFT_JIS = { character: '[\0-\x7f\xa1-\xdf]|[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]' };

const codePage = (label: string, substitute?: string) => () => singleByte(decodedByPlatform(label), substitute);

/** The web reads some parts of ISO 8859 as the Windows pages that fill their range of controls with letters. */
function isoPart(part: number, aliases: string): Row {
  const make = () => {
    const codeOf = decodedByPlatform(`iso-8859-${part}`);
    return singleByte((byte) =>
      byte < 0xa0 ? byte : part === 11 && codeOf(byte) > 0xe000 ? REPLACEMENT : codeOf(byte),
    );
  };
  return [`(iso)?8859${part}(19..)?|windows${28_590 + part}|${aliases}`, make];
}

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
    ['(us)?ascii|us|iso646us|ansix341968', () => singleByte((byte) => (byte < 0x80 ? byte : REPLACEMENT))],
    isoPart(1, 'l(atin)?1|(cp|ibm)819'),
    ...[2, 3, 4].map((part) => isoPart(part, `l(atin)?${part}`)),
    isoPart(5, 'cyrillic'),
    isoPart(6, 'arabic'),
    isoPart(7, 'greek8?'),
    isoPart(8, 'hebrew|iso88598[ie]'),
    isoPart(9, 'l(atin)?5'),
    isoPart(10, 'l(atin)?6'),
    isoPart(11, 'thai8'),
    isoPart(13, 'ibm921'),
    isoPart(14, 'l(atin)?8'),
    isoPart(15, 'l(atin)?9'),
    ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((n): Row => [`(cp|windows)125${n}`, codePage(`windows-125${n}`)]),
    ['(ms|windows)874|tis620', codePage('windows-874', '?')],
    ['koi8r?', codePage('koi8-r')],
    ['koi8u', codePage('koi8-u')],
    ['(cp|ibm|windows)?866', codePage('ibm866', '\x7f')],
    ['mac(intosh|roman)?', codePage('macintosh', '?')],
    ['x?maccyrillic', codePage('x-mac-cyrillic', '?')],
    [
      'shiftjis|sjis|mskanji|windows31j|(cp|ms|windows)932',
      // IBM's rows come before NEC's copy of them.
      () =>
        multiByte(
          'shift_jis',
          '\xfc\xfc',
          ['\xa1\xdf', '\x81\xea\x40\xfc', '\xf0\xfc\x40\xfc', '\xed\xee\x40\xfc'],
          SHIFT_JIS,
        ),
    ],
    [
      'eucjp|ujis',
      () => multiByte('euc-jp', '\xf4\xfe', [CONTROLS, EUC_PAIR, '\x8e\x8e\xa1\xdf', `\x8f\x8f${EUC_PAIR}`], EUC_JP),
    ],
    ['iso2022jp', iso2022Jp],
    ['euckr', () => multiByte('euc-kr', '\xaf\xfe', [CONTROLS, EUC_PAIR], EUC)],
    ['gb2312|euccn', () => multiByte('gbk', '\xa1\xa1', [EUC_PAIR], EUC)],
    ['gbk|(cp|ms|windows)936', () => multiByte('gbk', '?', ['\x80\x80', ANY_PAIR])],
    ['gb18030', () => multiByte('gb18030', '?', [ANY_PAIR, '\x81\x8409\x81\xfe09'])],
    ['big5|(ms|windows)950', () => multiByte('big5', '?', ['\x80\x80', '\xa4\xfe\x40\xfe', '\x81\xa3\x40\xfe'])],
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
