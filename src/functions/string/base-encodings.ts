import { BASE32, BASE58, BASE64, BASE64_URL, type Codec } from '../../algorithms/encodings/base-encodings.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { IntegerType, StringType } from '../../types/index.js';
import { defineFunction, Fault, optional, parameterKind, text } from '../framework/index.js';
import { checkInputSize, quoted } from './string-function.js';

const LONGEST_BASE58 = 10_000;

const unsigned = parameterKind<number, IntegerType>(
  'an unsigned integer of at most 64 bits',
  (type) => type instanceof IntegerType && !type.signed && type.bits <= 64,
  { convert: () => Number },
);

interface Encoding {
  readonly name: string;
  readonly codec: Codec;
  /** The encoding of 'Hi?'. */
  readonly sample: string;
  /** In bytes of input. */
  readonly longest?: number;
  readonly encodeAliases?: readonly string[];
  readonly decodeAliases?: readonly string[];
  readonly takesSize?: boolean;
}

function codecFunctions({ name, codec, sample, longest = Number.POSITIVE_INFINITY, ...more }: Encoding) {
  const shared = { returns: StringType, cost: 4 };
  const prefix = name.replace('B', 'b');
  const parameters = more.takesSize ? ([text('s'), optional(unsigned('size'))] as const) : ([text('s')] as const);
  /** Only the sizes of keys and signatures are checked. */
  function decode(s: Bytes, size?: number): Bytes | undefined {
    const bytes = codec.decode(s);
    return (size === 32 || size === 64) && bytes?.length !== size ? undefined : bytes;
  }
  return [
    defineFunction({
      ...shared,
      name: `${prefix}Encode`,
      anyCaseAliases: more.encodeAliases,
      summary: `The bytes written in ${name}.`,
      example: `${prefix}Encode('Hi?')`,
      parameters: [text('s')],
      run(s) {
        checkInputSize(s, longest);
        return codec.encode(s);
      },
    }),
    defineFunction({
      ...shared,
      name: `${prefix}Decode`,
      anyCaseAliases: more.decodeAliases,
      summary: `The bytes that ${name} text stands for.`,
      example: `${prefix}Decode('${sample}')`,
      parameters,
      run(s: Bytes, size?: number) {
        checkInputSize(s, longest);
        const bytes = decode(s, size);
        if (bytes !== undefined) return bytes;
        throw new Fault('INCORRECT_DATA', `${quoted(s)} is not ${name}${size ? ` for ${size} bytes` : ''}`, {
          hint: `try${name}Decode gives an empty string instead.`,
        });
      },
    }),
    defineFunction({
      ...shared,
      name: `try${name}Decode`,
      summary: `The bytes that ${name} text stands for, or an empty string if it is invalid.`,
      example: `try${name}Decode('${sample}')`,
      parameters,
      run: (s: Bytes, size?: number) => (s.length > longest ? '' : (decode(s, size) ?? '')),
    }),
  ];
}

export const encodings = [
  { name: 'Base32', codec: BASE32, sample: 'JBUT6===' },
  { name: 'Base58', codec: BASE58, sample: 'RKgn', longest: LONGEST_BASE58, takesSize: true },
  { name: 'Base64', codec: BASE64, sample: 'SGk/', encodeAliases: ['TO_BASE64'], decodeAliases: ['FROM_BASE64'] },
  { name: 'Base64URL', codec: BASE64_URL, sample: 'SGk_' },
].flatMap(codecFunctions);
