import type { Int } from '../../../algorithms/numbers/integer.js';
import { ArrayType, isNativeNumber, UInt32, UInt64 } from '../../../types/index.js';
import { defineFunction, nativeInteger, optional, string, text, type ValueParameter } from '../../framework/index.js';
import { unsigned } from '../parameters.js';
import { StringArray } from './arguments.js';
import { DEFAULT_MAX_GRAM, gramHash, ngramFinder, sparseGramFinder } from './gram-finders.js';
import { BYTES, CODE_POINTS } from './text-modes.js';

export const ngrams = defineFunction({
  name: 'ngrams',
  summary: 'Every run of n code points.',
  example: "ngrams('crème', 3)",
  parameters: [text('s'), unsigned('n')],
  bind([, n]) {
    if (!isNativeNumber(n.type)) throw n.wrongType('an unsigned integer of at most 64 bits');
    return { type: StringArray, run: (s, length) => ngramFinder(length)(s) };
  },
});

/** ClickHouse reads it as a UInt64, so a negative one is huge. */
const gramLength = (name: string): ValueParameter<number> => ({
  ...nativeInteger(name),
  convert: () => (value: Int) => Number(UInt64.wrap(value)),
});

export const sparseGrams = ['sparseGrams', 'sparseGramsHashes'].flatMap((stem, isHashed) =>
  [BYTES, CODE_POINTS].map((mode) =>
    defineFunction({
      name: stem + mode.suffix,
      summary: `${isHashed ? 'A hash of each' : 'Each'} run of \`min\` to \`max\` ${mode.unit} whose two ends hash higher than all between them.`,
      example: `${stem}${mode.suffix}('spruce')`,
      parameters: [
        string('s'),
        optional(gramLength('min')),
        optional(gramLength('max')),
        optional(gramLength('cutoff')),
      ],
      returns: isHashed ? new ArrayType(UInt32) : StringArray,
      run(s, min, max, cutoff) {
        // Given a cutoff, ClickHouse passes over the maximum.
        const grams = sparseGramFinder(mode !== BYTES, min, cutoff === undefined ? max : DEFAULT_MAX_GRAM, cutoff)(s);
        return isHashed ? grams.map(gramHash) : grams;
      },
    }),
  ),
);
