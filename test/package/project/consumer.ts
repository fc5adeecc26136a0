// Type-checked against the installed package, with no other package beside it.
import {
  type CheckResult,
  check,
  compile,
  compileFormulas,
  complete,
  createEnvironment,
  type Expression,
  ExpressionError,
  evaluate,
  format,
  listFunctions,
  type Options,
  parse,
} from 'chexpr';
import { createEnvironment as createCoreEnvironment } from 'chexpr/core';
import { date, string } from 'chexpr/functions';
import { jit } from 'chexpr/jit';

const options: Options = { variables: { age: 'UInt8' }, backend: jit, limits: { maxDepth: 50 } };
const rule: Expression = compile('age >= 18', options);

export const adults: { age: number }[] = [{ age: 20 }].filter(rule.test);
export const text: string | null = createCoreEnvironment({ families: [date, string] })
  .compile('1')
  .text();
export const checked: CheckResult = check(format(parse('1 + 1')));
export const labels: string[] = complete('left', 4).items.map((item) => item.label);
export const signatures: string[] = listFunctions().map((info) => info.signature);
export const codeOf = (error: unknown): string => (error instanceof ExpressionError ? error.code : '');
export const environment = createEnvironment({
  functions: { gross: 'net -> net * 1.19', size: { parameters: ['String'], returns: 'UInt8', run: () => 1 } },
});

// A declaration that had silently become `any` would let these pass.
// @ts-expect-error: no such option
evaluate('1', {}, { timeZone: 'UTC' });
// @ts-expect-error: no such formula
compileFormulas({ net: '1' }).evaluate().gross;
// @ts-expect-error: a name is no backend
compile('1', { backend: 'jit' });
// @ts-expect-error: a name is no family
createCoreEnvironment({ families: ['date'] });
