import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { StringType } from '../../types/index.js';
import { defineFunction, excerpt, Fault, type Naming, string, type Traits } from '../framework/index.js';

/** A function from one String to another. */
export const stringFunction = (description: Naming & Traits, run: (s: Bytes) => Bytes) =>
  defineFunction({ ...description, parameters: [string('s')], returns: StringType, run });

/** An argument as a message shows it. */
export const quoted = (s: Bytes): string => `'${excerpt(decodeUtf8(s.slice(0, 256)))}'`;

export const notUtf8 = (code: string, s: Bytes): Fault =>
  new Fault(code, `${quoted(s)} is not valid UTF-8`, { hint: 'Mend it with toValidUTF8(…).' });

/** ClickHouse's fixed bound on the input of a function whose work is quadratic. */
export function checkInputSize(s: Bytes, most: number): void {
  if (s.length > most) throw new Fault('TOO_LARGE_STRING_SIZE', `It takes at most ${most} bytes, not ${s.length}`);
}
