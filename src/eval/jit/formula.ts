import { givesFloat, wholeFloat } from '../formula.js';
import type { Formula } from '../tree.js';
import type { Source } from './source.js';

/** What `formulaStep` computes for plain numbers. */
export function emitFormula(source: Source, formula: Formula, operands: readonly string[], result: string): void {
  source.emit(`if (${operands.map((name) => `typeof ${name} === 'number'`).join(' && ')}) {`);
  const stack: string[] = [];
  const steps: string[] = [];
  let next = 0;
  for (const step of formula) {
    if (step.kind === 'operand') stack.push(operands[next++]);
    else if (step.kind === 'constant') stack.push(source.bind(step.typed.value));
    else {
      steps.push(source.temporary(stack.splice(-2).join(` ${step.kind} `)));
      stack.push(steps[steps.length - 1]);
    }
  }
  const [x] = stack;
  const areSafe = (names: readonly string[]) =>
    names.map((name) => `Math.abs(${name}) <= ${Number.MAX_SAFE_INTEGER}`).join(' && ');
  const isWhole = (name: string) => `Math.floor(${name}) === ${name}`;
  const areWhole = givesFloat(formula) ? 'false' : `${operands.map(isWhole).join(' && ')} && ${areSafe(operands)}`;
  const asFloat = `${isWhole(x)} ? ${source.bind(wholeFloat)}(${x}) : ${x}`;
  source.emit(`if (${areSafe(steps)}) ${result} = ${areWhole} ? ${x} + 0 : ${asFloat}; }`);
}
