import { compileLike } from '../../algorithms/text/like.js';
import { UInt8 } from '../../types/index.js';
import { constant, defineFunction, optional, prepared, string, textOrEnum } from '../framework/index.js';

const likeFunction = (name: string, operator: string) =>
  defineFunction({
    name,
    summary: `\`s ${operator} pattern\`, where \`%\` stands for any text and \`_\` for one character${operator.includes('ILIKE') ? ', in any letter case' : ''}.`,
    example: `'Report.pdf' ${operator} 'r%.p_f'`,
    parameters: [textOrEnum('s'), string('pattern'), optional(constant(string('escape')))],
    cost: operator.includes('ILIKE') ? 3 : 1,
    bind([, pattern, escapeMark]) {
      if (escapeMark && !escapeMark.isUnused && !/^[\0-\x7f]$/.test(escapeMark.constant))
        throw escapeMark.fault('BAD_ARGUMENTS', 'the escape must be one ASCII character');
      const matcherOf = prepared(pattern, (source) =>
        compileLike(source, operator.includes('ILIKE'), escapeMark?.constant),
      );
      const ifMatched = operator.startsWith('NOT') ? 0 : 1;
      return { type: UInt8, run: (s, source) => (matcherOf(source)(s) ? ifMatched : 1 - ifMatched) };
    },
  });

export const likes = [
  likeFunction('like', 'LIKE'),
  likeFunction('notLike', 'NOT LIKE'),
  likeFunction('ilike', 'ILIKE'),
  likeFunction('notILike', 'NOT ILIKE'),
];
