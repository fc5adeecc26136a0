import { type Bytes, decodeUtf8, encodeUtf8, type Text } from '../../algorithms/text/utf8.js';
import { decodePunycode, domainToAscii, domainToUnicode, encodePunycode } from '../../algorithms/unicode/idna.js';
import { Fault, type Naming } from '../framework/index.js';
import { quoted, stringFunction } from './string-function.js';

type Conversion = (text: Text) => Text | undefined;

/** Without a `complaint`, invalid input gives an empty string. */
const conversion = (naming: Naming, convert: Conversion, complaint?: string) =>
  stringFunction({ ...naming, cost: 80 }, (s: Bytes) => {
    const result = convert(decodeUtf8(s));
    if (result === undefined && complaint) throw new Fault('BAD_ARGUMENTS', `${quoted(s)} ${complaint}`);
    return encodeUtf8(result ?? '');
  });

export const conversions = [
  conversion(
    {
      name: 'punycodeEncode',
      summary: 'The text in Punycode, or an empty string if it is not UTF-8.',
      example: "punycodeEncode('bücher')",
    },
    encodePunycode,
  ),
  conversion(
    { name: 'punycodeDecode', summary: 'The text that Punycode stands for.', example: "punycodeDecode('bcher-kva')" },
    decodePunycode,
    'is not valid Punycode',
  ),
  conversion(
    {
      name: 'tryPunycodeDecode',
      summary: 'The text that Punycode stands for, or an empty string if it is invalid.',
      example: "tryPunycodeDecode('bcher-kva')",
    },
    decodePunycode,
  ),
  conversion(
    {
      name: 'idnaEncode',
      summary: 'The ASCII form of an international domain name.',
      example: "idnaEncode('Bücher.example')",
    },
    domainToAscii,
    'is not a valid domain name',
  ),
  conversion(
    {
      name: 'tryIdnaEncode',
      summary: 'The ASCII form of an international domain name, or an empty string if it has none.',
      example: "tryIdnaEncode('Bücher.example')",
    },
    domainToAscii,
  ),
  conversion(
    {
      name: 'idnaDecode',
      summary: 'The Unicode form of a domain name. Labels that are invalid stay as they are.',
      example: "idnaDecode('xn--bcher-kva.example')",
    },
    domainToUnicode,
  ),
];
