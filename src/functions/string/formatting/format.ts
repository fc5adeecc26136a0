import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { StringType, TextType } from '../../../types/index.js';
import { any, defineFunction, Fault, prepared, rest, text } from '../../framework/index.js';
import { append } from '../search/arguments.js';
import { quoted } from '../string-function.js';

/** Text, and the numbers of arguments. */
function parsePattern(pattern: Bytes, count: number): (Bytes | number)[] {
  const fault = (reason: string) => new Fault('BAD_ARGUMENTS', `the pattern ${quoted(pattern)} ${reason}`);
  const parts: (Bytes | number)[] = [];
  let copied = 0;
  let unnumbered = 0;
  let isNumbered = false;
  for (const { 0: mark, 1: digits, index } of pattern.matchAll(/\{\{|\}\}|\{(\d*)\}(?!\})|[{}]/g)) {
    append(parts, pattern.slice(copied, index));
    copied = index + mark.length;
    if (mark.length === 1) throw fault(`has a stray ${mark} at byte ${index + 1}`);
    const part = digits === undefined ? mark[0] : digits === '' ? unnumbered++ : Number(digits);
    isNumbered ||= Boolean(digits);
    if (isNumbered && unnumbered > 0) throw fault('mixes {} with numbered fields');
    if (typeof part === 'number' && part >= count) throw fault(`needs more than ${count} values`);
    append(parts, part);
  }
  parts.push(pattern.slice(copied));
  return parts.filter((part) => part !== '');
}

export const format = defineFunction({
  name: 'format',
  summary: 'The pattern with each `{}` or `{0}` replaced by the text of a value; `{{` and `}}` stand for braces.',
  example: "format('{} of {}', 3, 'ten')",
  parameters: [text('pattern'), rest(any('value'), 1)],
  cost: 2,
  bind([pattern, values]) {
    for (const value of values) if (!(value.type instanceof TextType)) value.convertTo(StringType);
    const partsOf = prepared(pattern, (source) => parsePattern(source, values.length));
    return {
      type: StringType,
      run(source, texts: Bytes[]) {
        const result = new BytesBuilder();
        for (const part of partsOf(source)) result.add(typeof part === 'number' ? texts[part] : part);
        return result.finish();
      },
    };
  },
});
