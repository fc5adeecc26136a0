import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import { type Bytes, bytesFromArray, bytesToArray, isAscii } from '../../algorithms/text/utf8.js';
import { TextType, TupleType, type Values } from '../../types/index.js';
import { array, defineFunction, either, text, tuple } from '../framework/index.js';
import { stringFunction } from './string-function.js';

function reverseBytes(s: Bytes): Bytes {
  const out = new BytesBuilder();
  for (let at = s.length - 1; at >= 0; at--) out.push(s.charCodeAt(at));
  return out.finish();
}

/** Only the first byte of a sequence is looked at; one that is cut off by the end is a single byte. */
function reverseCodePoints(s: Bytes): Bytes {
  if (isAscii(s)) return reverseBytes(s);
  const result = bytesToArray(s);
  for (let at = 0; at < s.length; ) {
    const lead = s.charCodeAt(at);
    const claimed = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const length = at + claimed > s.length ? 1 : claimed;
    for (let i = 0; i < length; i++) result[s.length - at - length + i] = s.charCodeAt(at + i);
    at += length;
  }
  return bytesFromArray(result);
}

const reversed = <T>(items: readonly T[]): T[] => items.slice().reverse();

export const reverse = defineFunction({
  name: 'reverse',
  anyCase: true,
  summary: 'The bytes of a string, or the elements of an array or a tuple, from last to first.',
  example: "reverse('abc')",
  parameters: [either(text('x'), either(array('x'), tuple('x')))],
  cost: 2,
  bind([{ type }]) {
    if (type instanceof TextType) return { type, run: reverseBytes };
    return {
      type:
        type instanceof TupleType ? new TupleType(reversed(type.elements), type.names && reversed(type.names)) : type,
      run: (items: Values) => reversed(items),
    };
  },
});

export const reverseUTF8 = stringFunction(
  {
    name: 'reverseUTF8',
    summary: 'The code points of a string from last to first.',
    example: "reverseUTF8('née')",
    cost: 3,
  },
  reverseCodePoints,
);
