import { decodeUtf8 } from '../../algorithms/text/utf8.js';
import {
  Bool,
  baseType,
  type DataType,
  FloatType,
  isNativeNumber,
  isNullable,
  Nothing,
  nullable,
  UInt8,
} from '../../types/index.js';
import { type Argument, defineFunction, Fault, optional, parameterKind, rest, string } from '../framework/index.js';

const truthValue = parameterKind<number | bigint | null>(
  'a number of at most 64 bits or a Bool',
  (type) => {
    const base = baseType(type);
    return base === Nothing || isNativeNumber(base);
  },
  { hint: () => 'Compare it with something.' },
);

const truthType = (args: readonly Argument<unknown>[]): DataType =>
  args.some(({ type }) => type === Bool) ? Bool : UInt8;

/** ClickHouse reads a finite constant float as a truth value only from 0 to 1. */
function checkConstants(conditions: readonly Argument<unknown>[]): void {
  const wrong = conditions.find(
    ({ constant, type }) =>
      baseType(type) instanceof FloatType &&
      Number.isFinite(constant) &&
      (Number(constant) < 0 || Number(constant) > 1),
  );
  if (wrong)
    throw wrong.fault('CANNOT_CONVERT_TYPE', 'a constant float must be from 0 to 1', 'Compare it with something.');
}

const connective = (form: 'and' | 'or', summary: string, example: string) =>
  defineFunction({
    name: form,
    summary,
    example,
    parameters: [rest(truthValue('condition'), 2)],
    handlesNull: true,
    bind([conditions], call) {
      // Beside a variable, a true constant settles an OR before it is checked.
      const isChecked = form === 'and' || conditions.every(({ constant }) => constant !== undefined);
      if (isChecked && !call.lenient) checkConstants(conditions);
      const type = truthType(conditions);
      return { form, type: conditions.some((condition) => isNullable(condition.type)) ? nullable(type) : type };
    },
  });

export const and = connective(
  'and',
  'Whether all conditions hold, as `a AND b`. It stops at the first that is false.',
  'NULL AND 0',
);

export const or = connective(
  'or',
  'Whether any condition holds, as `a OR b`. It stops at the first that is true.',
  'NULL OR 1',
);

export const not = defineFunction({
  name: 'not',
  anyCase: true,
  summary: 'The opposite of a condition, as `NOT a`.',
  example: 'NOT 2 > 1',
  parameters: [truthValue('condition')],
  returns: truthType,
  run: (condition) => (condition === 0 ? 1 : 0),
});

export const xor = defineFunction({
  name: 'xor',
  summary: 'Whether an odd number of the conditions hold.',
  example: 'xor(1, 0, 1)',
  parameters: [rest(truthValue('condition'), 2)],
  lowCardinality: 'drop',
  returns([conditions], call) {
    if (!call.lenient) checkConstants(conditions);
    return truthType(conditions);
  },
  run: (conditions) => conditions.filter((condition) => condition !== 0).length % 2,
});

export const throwIf = defineFunction({
  name: 'throwIf',
  summary: 'Fails with a message if a condition holds, and gives 0 otherwise.',
  example: "throwIf(1 > 2, 'out of order')",
  parameters: [truthValue('condition'), optional(string('message'), 'the condition holds')],
  // It must fail only where it is reached.
  folds: false,
  returns: UInt8,
  run(condition, message) {
    if (condition === 0) return 0;
    throw new Fault('FUNCTION_THROW_IF_VALUE_IS_NON_ZERO', decodeUtf8(message));
  },
});
