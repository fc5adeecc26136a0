// Arithmetic on inferred numbers, done in plain floats wherever that gives ClickHouse's answer.
import { Float64, Typed } from '../types/index.js';
import { inferredFloat } from '../values/inferred.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/';

/** In postfix order. An `operand` is the next argument of the call. */
export type Instruction =
  | { readonly kind: 'operand' }
  | { readonly kind: 'constant'; readonly typed: Typed }
  | {
      readonly kind: ArithmeticOperator;
      readonly run: (values: unknown[]) => unknown;
      readonly dryRun: (values: unknown[]) => unknown;
    };

const [OPERAND, CONSTANT, ADD, SUBTRACT, MULTIPLY, DIVIDE] = [0, 1, 2, 3, 4, 5];
const CODES = { operand: OPERAND, constant: CONSTANT, '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE };

/** Longer ones are split, which keeps joining them linear. */
export const LONGEST_FORMULA = 128;

/** No code of the caller's runs while it is in use, so one serves all. */
const stack = new Float64Array(LONGEST_FORMULA);

/** Several operators as one call, so that nothing between them needs a type. */
export class Formula {
  /** Whether the result is a float even where all operands are whole. */
  readonly isFloat: boolean;
  private readonly codes: number[];
  private readonly constants: number[];

  constructor(readonly instructions: readonly Instruction[]) {
    this.codes = instructions.map(({ kind }) => CODES[kind]);
    this.constants = instructions.map((step) => (step.kind === 'constant' ? (step.typed.value as number) : 0));
    this.isFloat = instructions.some(
      (step) => step.kind === '/' || (step.kind === 'constant' && step.typed.type === Float64),
    );
  }

  /** `undefined` unless all operands are plain numbers, and every step stays where integers are exact. */
  private compute(operands: readonly unknown[]): unknown {
    const { codes } = this;
    let { isFloat } = this;
    let top = 0;
    let depth = 0;
    let next = 0;
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (code === OPERAND) {
        const operand = operands[next++];
        stack[depth++] = top;
        if (typeof operand === 'number') top = operand;
        else if (operand instanceof Typed && operand.type === Float64) top = operand.value as number;
        else return undefined;
        isFloat ||= typeof operand !== 'number' || !Number.isSafeInteger(top);
      } else if (code === CONSTANT) {
        stack[depth++] = top;
        top = this.constants[i];
      } else {
        const left = stack[--depth];
        top = code === ADD ? left + top : code === MULTIPLY ? left * top : code === SUBTRACT ? left - top : left / top;
        if (!(Math.abs(top) <= Number.MAX_SAFE_INTEGER)) return undefined;
      }
    }
    // The sign of a float zero depends on which operands were integers.
    return !isFloat ? top + 0 : top === 0 ? undefined : inferredFloat(top);
  }

  private stepByStep(operands: readonly unknown[], way: 'run' | 'dryRun'): unknown {
    const values: unknown[] = [];
    let next = 0;
    for (const step of this.instructions) {
      if (step.kind === 'operand') values.push(operands[next++]);
      else if (step.kind === 'constant') values.push(step.typed);
      else {
        const right = values.pop();
        values.push(step[way]([values.pop(), right]));
      }
    }
    return values[0];
  }

  readonly run = (operands: unknown[]): unknown => this.compute(operands) ?? this.stepByStep(operands, 'run');

  readonly dryRun = (operands: unknown[]): unknown => this.compute(operands) ?? this.stepByStep(operands, 'dryRun');
}
