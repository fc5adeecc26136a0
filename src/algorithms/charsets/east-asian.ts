// The encodings of more than one byte, as ICU defines them.
import type { Bytes } from '../text/utf8.js';
import type { CodePage } from './code-pages.js';

const ASCII = '\0\x7f';
const EUC_PAIR = '\xa1\xfe\xa1\xfe';

/** The pairs with a lead byte in this range, whose trail bytes start at 40 and skip 7F. */
const pairs = (leads: Bytes, lastTrail = '\xfe') => [`${leads}\x40\x7e`, `${leads}\x80${lastTrail}`];

export const SHIFT_JIS: CodePage = {
  label: 'shift_jis',
  // IBM's rows come before NEC's copy of them.
  shapes: [
    ASCII,
    '\xa1\xdf',
    '\xfd\xff',
    ...['\x81\x9f', '\xe0\xec', '\xef\xfc', '\xed\xee'].flatMap((leads) => pairs(leads, '\xfc')),
  ],
  corrections: '1a=1c 1c=7f 7f=1a',
  oneWay: 'f86f=8782',
  substitute: '\xfc\xfc',
  readsNarrow: true,
};

export const EUC_JP: CodePage = {
  label: 'euc-jp',
  shapes: ['\0\x8d', '\x90\x9f', EUC_PAIR, '\x8e\x8e\xa1\xe4', `\x8f\x8f${EUC_PAIR}`],
  corrections: '80-8d=80 8ee0-8ee1=a2 8ee2=ac 8ff3a1-8ff3aa=2170 8ff3ab-8ff3b4=2160 8ff3b7=3231 90-9f=90',
  oneWay: 'a2=f4fe a3=f4fe a6=f4fe ac=f4fe',
  substitute: '\xf4\xfe',
  readsNarrow: true,
};

export const EUC_KR: CodePage = {
  label: 'euc-kr',
  shapes: ['\0\x9f', EUC_PAIR],
  corrections: '80-8d=80 90-9f=90 a2e6-a2e7 c9a1-c9fe=e000 fea1-fefe=e05e',
  substitute: '\xaf\xfe',
  readsNarrow: true,
  writesNarrow: /[\x80-\xff\u203e\uffa1-\uffbe\uffc2-\uffc7\uffca-\uffcf\uffd2-\uffd7\uffda-\uffdc]/,
};

export const GB2312: CodePage = {
  label: 'gbk',
  shapes: ['\0\x9f', EUC_PAIR],
  corrections:
    '80-8d=80 90-9f=90 a1a4=30fb a1aa=2015 a2a1-a2b0=e000 a2e3-a2e4=e010 a2ef-a2f0=e012 a2fd-a2fe=e014 a3a7=b4 ' +
    'a4f4-a4fe=e016 a5f7-a5fe=e021 a6b9-a6c0=e029 a6d9-a6fe=e031 a7c2-a7d0=e057 a7f2-a7fe=e066 a8bb-a8c4=e073 ' +
    'a8ea-a9a3=e07d a9f0-affe=e095 d7fa-d7fe=e2d8 f8a1-fedf=e2dd fee0-fee9=2170 feea=ffe2 feeb=ffe4 feec=ff07 ' +
    'feed=30fc feee=f83d feef-fef0=309b fef1-fef2=30fd fef3=2010 fef4=f83e fef5-fef6=3006 fef7=3012 fef8=3231 ' +
    'fef9=2121 fefa=2025 fefb-fefc=309d fefd=25bd fefe=25bc',
  substitute: '\xa1\xa1',
  readsNarrow: true,
  writesNarrow: /[\x80-\xb6\xb8-\xff\u203e]/,
};

export const GBK: CodePage = {
  label: 'gbk',
  shapes: ['\0\x80', '\xff\xff', ...pairs('\x81\xfe')],
  corrections:
    'a2e3=e76c a3a0=e5e5 a6d9-a6df=e78d a6ec-a6ed=e794 a6f3=e796 a8bc=e7c7 a8bf=e7c8 a989-a995=e7e7 ' +
    'fe50-fea0=e815 ff=f8f5',
  substitute: '?',
};

/** GB 18030 numbers the characters beyond the basic plane in order: each byte's first value, and its weight. */
const ASTRAL_DIGITS = [
  [0x90, 12_600],
  [0x30, 1260],
  [0x81, 10],
  [0x30, 1],
];

export const GB18030: CodePage = {
  label: 'gb18030',
  shapes: [ASCII, ...pairs('\x81\xfe'), '\x81\x8409\x81\xfe09', '\x80\x80'],
  oneWay:
    'e5e5=a3a0 e78d=a6d9 e78e=a6da e78f=a6db e790=a6dc e791=a6dd e792=a6de e793=a6df e794=a6ec e795=a6ed ' +
    'e796=a6f3 e81e=fe59 e826=fe61 e82b=fe66 e82c=fe67 e832=fe6d e843=fe7e e854=fe90 e864=fea0 fffd=8431a437',
  astral: {
    shape: '\x85\xfe09\x81\xfe09',
    read(sequence) {
      const code = ASTRAL_DIGITS.reduce(
        (sum, [first, weight], i) => sum + (sequence.charCodeAt(i) - first) * weight,
        0x10000,
      );
      return code >= 0x10000 && code <= 0x10ffff ? code : undefined;
    },
    write(code) {
      let rest = code - 0x10000;
      const bytes = ASTRAL_DIGITS.map(([first, weight]) => {
        const digit = Math.floor(rest / weight);
        rest -= digit * weight;
        return first + digit;
      });
      return String.fromCharCode(...bytes);
    },
  },
};

export const BIG5: CodePage = {
  label: 'big5',
  shapes: ['\0\x80', '\xff\xff', ...pairs('\xa4\xfe'), ...pairs('\x81\xa3')],
  corrections:
    '80=80 8140-817e=eeb8 81a1-827e=eef7 82a1-837e=ef94 83a1-847e=f031 84a1-857e=f0ce 85a1-867e=f16b ' +
    '86a1-877e=f208 87a1-887e=f2a5 88a1-897e=f342 89a1-8a7e=f3df 8aa1-8b7e=f47c 8ba1-8c7e=f519 8ca1-8d7e=f5b6 ' +
    '8da1-8dfe=f653 8e40-8e7e=e311 8ea1-8f7e=e350 8fa1-907e=e3ed 90a1-917e=e48a 91a1-927e=e527 92a1-937e=e5c4 ' +
    '93a1-947e=e661 94a1-957e=e6fe 95a1-967e=e79b 96a1-977e=e838 97a1-987e=e8d5 98a1-997e=e972 99a1-9a7e=ea0f ' +
    '9aa1-9b7e=eaac 9ba1-9c7e=eb49 9ca1-9d7e=ebe6 9da1-9e7e=ec83 9ea1-9f7e=ed20 9fa1-a07e=edbd a0a1-a0fe=ee5a ' +
    'a3c0-a3e0 c6a1-c77e=f6b1 c7a1-c87e=f74e c8a1-c8fe=f7eb f9fe=2593 fa40-fa7e=e000 faa1-fb7e=e03f ' +
    'fba1-fc7e=e0dc fca1-fd7e=e179 fda1-fe7e=e216 fea1-fefe=e2b3 ff=f8f8',
  oneWay: '256d=a27e 256e=a2a1 256f=a2a3 2570=a2a2',
  substitute: '?',
};
