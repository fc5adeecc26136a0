// Arithmetic on inferred numbers, done in plain floats wherever that gives ClickHouse's answer.
import { Float64, Typed } from '../types/index.js';
import { type Formula, type Instruction, newFrame, type Step, type Way } from './tree.js';
import { inferredStep } from './walker-arithmetic.js';
import { NO_VALUES, Operand } from './walker-operands.js';

/** Longer ones are split, which keeps joining them linear. */
const LONGEST_FORMULA = 128;

/** The sign of a float zero depends on which operands were integers, so that is left to the kernels. */
export const wholeFloat = (x: number): unknown => (x === 0 ? undefined : new Typed(Float64, x));

const isOperator = (step: Instruction) => 'run' in step;

/** Whether `side` can be the next side of a formula that begins with `earlier`, and leave it at two levels. */
export const canFollow = (earlier: Formula, side: Formula): boolean =>
  earlier.length + side.length < LONGEST_FORMULA &&
  (earlier.length === 0 || side.every((step, i) => i === 0 || isOperator(step) === (i % 2 === 0)));

/** Whether the result is a float even where all operands are whole. */
export const givesFloat = (formula: Formula): boolean =>
  formula.some((step) => step.kind === '/' || (step.kind === 'constant' && step.typed.type === Float64));

/** `leaves` has the operands, and between them the values of the constants. */
function stepByStep(formula: Formula, leaves: readonly unknown[], way: Way): unknown {
  const values: unknown[] = [];
  let next = 0;
  for (const step of formula) {
    if (isOperator(step)) values.push(step[way](values.splice(-2)));
    else {
      values.push(step.kind === 'constant' ? step.typed : leaves[next]);
      next++;
    }
  }
  return values[0];
}

export function formulaStep(formula: Formula, operands: readonly Operand[], way: Way = 'run'): Step {
  let next = 0;
  const postfix = formula.map((step) =>
    isOperator(step)
      ? step.kind
      : step.kind === 'operand'
        ? operands[next++]
        : new Operand(undefined, step.typed.value),
  );
  const leafCount = (postfix.length + 1) / 2;
  const isAlwaysFloat = givesFloat(formula);
  return inferredStep(postfix, (result, leaves) => {
    let isFloat = isAlwaysFloat;
    let typedCount = 0;
    for (let i = 0; isFloat === false && i < leafCount; i++) {
      const leaf = leaves[i];
      if (typeof leaf !== 'number') typedCount++;
      isFloat = typeof leaf === 'number' ? !Number.isSafeInteger(leaf) : (leaf as Typed | null)?.type === Float64;
    }
    // Only beside an Int64 is the type of an integer result plain.
    if (Number.isNaN(result) || (!isFloat && typedCount === operands.length)) return stepByStep(formula, leaves, way);
    return isFloat ? (wholeFloat(result) ?? stepByStep(formula, leaves, way)) : result + 0;
  });
}

/** The same for operands that are evaluated already. */
export function formulaKernel(formula: Formula, way: Way): (operands: unknown[]) => unknown {
  let step: Step | undefined;
  return (operands) => {
    step ??= formulaStep(
      formula,
      operands.map((_, slot) => new Operand(undefined, undefined, slot)),
      way,
    );
    const frame = newFrame(operands.length);
    for (let i = 0; i < operands.length; i++) frame[i] = operands[i];
    return step(NO_VALUES, frame);
  };
}
