import type { Regex } from '../../../algorithms/regex/regex.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { defineFunction, nativeInteger, optional, string } from '../../framework/index.js';
import { StringArray } from './arguments.js';
import { patternArgument } from './pattern-argument.js';
import { splitAt } from './splitters.js';
import { SEARCH_COST } from './text-modes.js';

export const separatorSplit = (
  name: string,
  example: string,
  summary: string,
  read: (separator: Bytes) => Bytes | Regex,
) =>
  defineFunction({
    name,
    summary,
    example: `${name}(${example})`,
    parameters: [string('separator'), string('s'), optional(nativeInteger('limit'), 0)],
    cost: SEARCH_COST,
    bind([separator], { settings }) {
      const separatorOf = patternArgument(separator, read);
      const keepsRest = settings.splitby_max_substrings_includes_remaining_string;
      return { type: StringArray, run: (source, s, limit) => splitAt(s, separatorOf(source), limit, keepsRest) };
    },
  });
