import { StringType } from '../../types/index.js';
import { type Argument, any, type Call, defineFunction, Fault, type LazyForm, rest } from '../framework/index.js';
import { choiceType } from './choice-type.js';
import { isCondition, isPaddedInto } from './condition.js';

/** `paddedWhen` says for which conditions ClickHouse copies a FixedString into a String with its padding. */
function choose(args: readonly Argument[], call: Call, paddedWhen: 'always' | 'variable'): LazyForm | Argument {
  if (args.length % 2 === 0)
    throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'takes pairs of condition and result, and a last result');
  const results = args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
  const wrong = args.find((arg, i) => i % 2 === 0 && i < args.length - 1 && !isCondition(arg.type, call.lenient));
  if (wrong) throw wrong.wrongType('UInt8 or Bool', 'Compare it with something.');
  const type = choiceType(
    results.map((result) => result.type),
    call,
  );
  const live = args.findIndex(({ constant }, i) => i % 2 === 0 && constant !== 0 && constant !== null);
  const isLast = live < 0 || live === args.length - 1;
  const isSettled = isLast || args[live].constant !== undefined;
  const isTwoWay = args.length === 3 && (paddedWhen === 'always' || !isSettled);
  const keepsPadding = (result: Argument) => isTwoWay && isPaddedInto(result.type, type);
  if (isSettled) {
    const chosen = args[isLast ? args.length - 1 : live + 1];
    const result = keepsPadding(chosen) ? call.apply('concat', [chosen, call.constant(StringType, '')]) : chosen;
    result.convertTo(type);
    return result;
  }
  for (const result of results) if (!keepsPadding(result)) result.convertTo(type);
  return { form: 'choose', type };
}

const CHOICE_TRAITS = { handlesNull: true, lowCardinality: 'drop', dropsDeadBranches: true } as const;

export const ifThenElse = defineFunction({
  name: 'if',
  anyCase: true,
  summary:
    'One of two values by a condition, as `condition ? a : b`. NULL counts as false; only the chosen value is computed.',
  example: "if(2 > 1, 'yes', 'no')",
  parameters: [any('condition'), any('then'), any('else')],
  ...CHOICE_TRAITS,
  bind: (args, call) => choose(args, call, 'always'),
});

export const multiIf = defineFunction({
  name: 'multiIf',
  aliases: ['caseWithoutExpr', 'caseWithoutExpression'],
  summary: 'The result after the first condition that holds, or the last argument, as `CASE WHEN … END`.',
  example: "multiIf(1 > 2, 'a', 2 > 1, 'b', 'c')",
  parameters: [rest(any('conditionsAndResults'), 3)],
  ...CHOICE_TRAITS,
  bind: ([args], call) => choose(args, call, 'variable'),
});
