import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { type DataType, isNativeNumber, StringType, TextType, type Value } from '../../../types/index.js';
import { defineFunction, Fault, parameterKind, prepared, rest, string } from '../../framework/index.js';
import { append } from '../search/arguments.js';
import { quoted } from '../string-function.js';
import { formatterFor } from './conversions.js';

type Part = Bytes | ((value: Value) => Bytes);

const CONVERSION = /%(?:1\$)?([-+ #0]*)(\d*)(?:\.(\d*))?(hh|ll|[hljztL]?)(.?)/gs;

const printable = parameterKind<Value>(
  'a string, a float or an integer of at most 64 bits',
  (type) => type instanceof TextType || isNativeNumber(type),
  { hint: () => 'Convert it with toString(…) or toFloat64(…).' },
);

function parsePattern(pattern: Bytes, types: readonly DataType[]): Part[] {
  const countFault = (than: string) =>
    new Fault(
      'NUMBER_OF_ARGUMENTS_DOESNT_MATCH',
      `the pattern ${quoted(pattern)} takes ${than} than ${types.length} values`,
    );
  if (pattern === '') throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'the pattern is empty');
  const parts: Part[] = [];
  let copied = 0;
  let count = 0;
  for (const found of pattern.matchAll(CONVERSION)) {
    const [written, flags, width, precision, size, letter] = found;
    append(parts, pattern.slice(copied, found.index));
    copied = found.index + written.length;
    if (written === '%%') {
      append(parts, '%');
      continue;
    }
    if (count === types.length) throw countFault('more');
    const type = types[count++];
    const conversion = {
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      size,
      letter,
    };
    const formatter = formatterFor(conversion, type);
    if (!formatter) {
      throw new Fault('BAD_ARGUMENTS', `${quoted(written)} cannot print value ${count}, of type ${type.name}`, {
        hint: 'Strings take %s, integers %d, %u, %o, %x or %c, and floats %f, %e, %g or %a.',
      });
    }
    parts.push(formatter);
  }
  if (count < types.length) throw countFault('fewer');
  return [...parts, pattern.slice(copied)];
}

export const printf = defineFunction({
  name: 'printf',
  summary: "The pattern with each `%` conversion replaced by a value, as in C's printf.",
  example: "printf('%-5s|%05d|%.2f', 'ab', 42, 3.14159)",
  parameters: [string('pattern'), rest(printable('value'))],
  cost: 2,
  bind([pattern, args]) {
    const types = args.map(({ type }) => type);
    const partsOf = prepared(pattern, (source) => parsePattern(source, types));
    return {
      type: StringType,
      run(source, values) {
        const result = new BytesBuilder();
        let next = 0;
        for (const part of partsOf(source)) result.add(typeof part === 'string' ? part : part(values[next++]));
        return result.finish();
      },
    };
  },
});
