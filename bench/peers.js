// The other evaluators. Each builds a function of a row from a workload, or nothing where it has no text for it.
import { Environment } from '@marcbachmann/cel-js';
import { Parser } from 'expr-eval-fork';
import { compileExpression } from 'filtrex';
import jexl from 'jexl';
import { LogicEngine } from 'json-logic-engine';
import justin from 'subscript/justin';
import { variables } from './workloads.js';

const upper = (s) => s.toUpperCase();
const leftPad = (s, length, pad) => s.padStart(length, pad);

export const cel = new Environment({ unlistedVariablesAreDyn: true }).registerFunction(
  'leftPad(string, double, string): string',
  leftPad,
);
for (const [name, type] of Object.entries(variables)) {
  if (!name.includes('.')) cel.registerVariable(name, type === 'String' ? 'string' : 'double');
}
const logic = new LogicEngine();
logic.addMethod('upper', ([s]) => upper(s), { deterministic: true, sync: true });
logic.addMethod('leftPad', ([s, length, pad]) => leftPad(s, length, pad), { deterministic: true, sync: true });
const exprEval = new Parser({ operators: { in: true } });
Object.assign(exprEval.functions, { upper, leftPad });
jexl.addFunctions({ upper, leftPad });

const bindTo = (object, method) => (row) => object[method](row);
const given = (text, build) => text && build(text);

export const WITHOUT_EVAL = {
  subscript: (w) => given(w.subscript ?? w.c, justin),
  'cel-js': (w) => given(w.cel, (text) => cel.parse(text)),
  'json-logic-engine run': (w) => given(w.logic, (rule) => (row) => logic.run(rule, row)),
  'expr-eval-fork': (w) => given(w.words, (text) => bindTo(exprEval.parse(text), 'evaluate')),
  jexl: (w) => given(w.c, (text) => bindTo(jexl.compile(text), 'evalSync')),
};

export const WITH_EVAL = {
  'json-logic-engine build': (w) => given(w.logic, (rule) => logic.build(rule)),
  filtrex: (w) =>
    given(w.filtrex ?? w.words, (text) => compileExpression(text, { extraFunctions: { upper, leftPad } })),
};
