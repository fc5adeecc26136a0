import type { Charset } from '../../algorithms/charsets/charset.js';
import { findCharset } from '../../algorithms/charsets/names.js';
import { type Bytes, HAS_CODECS } from '../../algorithms/text/utf8.js';
import { StringType } from '../../types/index.js';
import { charge, defineFunction, Fault, prepared, string } from '../framework/index.js';
import { quoted } from './string-function.js';

const LOOKUP_COST = 1000;
/** A call into the platform's decoder. */
const CONVERSION_COST = 300;

function charsetNamed(name: Bytes): Charset {
  charge(LOOKUP_COST);
  if (!HAS_CODECS) throw new Fault('CANNOT_CREATE_CHARSET_CONVERTER', 'It needs TextDecoder, which is absent here');
  const charset = findCharset(name);
  if (!charset) throw new Fault('CANNOT_CREATE_CHARSET_CONVERTER', `The charset ${quoted(name)} is not known`);
  return charset;
}

export const convertCharset = defineFunction({
  name: 'convertCharset',
  summary: 'The text converted from one encoding to another.',
  example: "hex(convertCharset('café', 'UTF-8', 'ISO-8859-1'))",
  parameters: [string('s'), string('from'), string('to')],
  cost: 15,
  bind([, fromName, toName]) {
    const [source, target] = [prepared(fromName, charsetNamed), prepared(toName, charsetNamed)];
    return {
      type: StringType,
      run(s, from, to) {
        charge(CONVERSION_COST);
        return target(to).encode(source(from).decode(s));
      },
    };
  },
});
