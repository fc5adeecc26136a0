import { KeyMap } from '../../../algorithms/collections/key-index.js';
import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import { type Bytes, codePointAt, isAscii, validSequenceLength } from '../../../algorithms/text/utf8.js';
import { StringType } from '../../../types/index.js';
import { charge, defineFunction, Fault, text } from '../../framework/index.js';
import { quoted } from '../string-function.js';
import { append } from './arguments.js';

type Mapping = KeyMap<Bytes>;

function characters(list: Bytes, isUtf8: boolean): Bytes[] {
  const result: Bytes[] = [];
  for (let at = 0; at < list.length; ) {
    const character = list.slice(at, at + validSequenceLength(list, at));
    if (character === '' || !(isUtf8 || isAscii(character)))
      throw new Fault('BAD_ARGUMENTS', `${quoted(list)} must be ${isUtf8 ? 'valid UTF-8' : 'ASCII'}`);
    append(result, character);
    at += character.length;
  }
  return result;
}

function mappingOf(from: Bytes, to: Bytes, isUtf8: boolean): Mapping {
  const [sources, targets] = [characters(from, isUtf8), characters(to, isUtf8)];
  if (targets.length > sources.length) throw new Fault('BAD_ARGUMENTS', `${quoted(to)} is longer than ${quoted(from)}`);
  charge(30 * sources.length);
  const mapping = new KeyMap<Bytes>();
  // Of two partners the later counts.
  for (let i = sources.length - 1; i >= 0; i--)
    mapping.add(codePointAt(sources[i], 0, sources[i].length), targets[i] ?? '');
  return mapping;
}

function translate(s: Bytes, mapping: Mapping): Bytes {
  const result = new BytesBuilder();
  let copied = 0;
  for (let at = 0; at < s.length; ) {
    const width = validSequenceLength(s, at);
    const target = width === 0 ? undefined : mapping.get(codePointAt(s, at, width));
    if (target !== undefined) {
      result.add(s.slice(copied, at));
      result.add(target);
      copied = at + width;
    }
    at += width || 1;
  }
  result.add(s.slice(copied));
  return result.finish();
}

export const translations = [false, true].map((isUtf8) =>
  defineFunction({
    name: isUtf8 ? 'translateUTF8' : 'translate',
    summary: `The string with each ${isUtf8 ? 'code point' : 'ASCII character'} of \`from\` replaced by its partner in \`to\`, or dropped if it has none.`,
    example: isUtf8 ? "translateUTF8('crème brûlée', 'èûé', 'eue')" : "translate('1,234.5', '.,', ',')",
    parameters: [text('s'), text('from'), text('to')],
    cost: 5,
    bind([{ type }, from, to]) {
      const isKnown = from.constant !== undefined && to.constant !== undefined;
      const known = isKnown ? mappingOf(from.constant, to.constant, isUtf8) : undefined;
      return {
        type,
        run(s, sources, targets) {
          if (type !== StringType && (isUtf8 || sources.length !== targets.length)) {
            throw new Fault('BAD_ARGUMENTS', `the result might not fit ${type.name}`, {
              hint: 'Convert it with toString(…).',
            });
          }
          return translate(s, known ?? mappingOf(sources, targets, isUtf8));
        },
      };
    },
  }),
);
