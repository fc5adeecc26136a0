// Arithmetic on inferred numbers, done in plain floats wherever that gives ClickHouse's answer.
import { Float64, Typed } from '../types/index.js';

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
export const CODES = { operand: OPERAND, constant: CONSTANT, '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE };

/** Longer ones are split, which keeps joining them linear. */
export const LONGEST_FORMULA = 128;

/** No code of the caller's runs while it is in use, so one serves all. */
const stack = new Float64Array(LONGEST_FORMULA);

export const calculate = (code: number, a: number, b: number): number =>
  code === ADD ? a + b : code === MULTIPLY ? a * b : code === SUBTRACT ? a - b : a / b;

/** The sign of a float zero depends on which operands were integers, so that is left to the kernels. */
export const wholeResult = (x: number, isFloat: boolean): unknown =>
  !isFloat ? x + 0 : x === 0 ? undefined : new Typed(Float64, x);

/** Several operators as one call, so that nothing between them needs a type. */
export class Formula {
  /** Whether the result is a float even where all operands are whole. */
  readonly isFloat: boolean;
  /** For a single operator. */
  readonly quick: ((a: unknown, b: unknown) => unknown) | undefined;
  private readonly codes: number[];
  private readonly constants: number[];

  constructor(readonly instructions: readonly Instruction[]) {
    this.codes = instructions.map(({ kind }) => CODES[kind]);
    this.constants = instructions.map((step) => (step.kind === 'constant' ? (step.typed.value as number) : 0));
    this.isFloat = instructions.some(
      (step) => step.kind === '/' || (step.kind === 'constant' && step.typed.type === Float64),
    );
    if (instructions.length === 3) this.quick = this.single();
  }

  private single(): Formula['quick'] {
    const {
      codes: [first, second, code],
      constants,
      isFloat,
    } = this;
    return (a, b) => {
      const x = first === CONSTANT ? constants[0] : a;
      const y = second === CONSTANT ? constants[1] : first === CONSTANT ? a : b;
      if (typeof x !== 'number' || typeof y !== 'number') return undefined;
      const result = calculate(code, x, y);
      if (!(Math.abs(result) <= Number.MAX_SAFE_INTEGER)) return undefined;
      return Math.floor(result) !== result
        ? result
        : wholeResult(result, isFloat || !Number.isSafeInteger(x) || !Number.isSafeInteger(y));
    };
  }

  /** `undefined` unless all operands are plain numbers, and every step stays where integers are exact. */
  private compute(operands: readonly unknown[]): unknown {
    const { codes, isFloat } = this;
    let top = 0;
    let depth = 0;
    let next = 0;
    for (let i = 0; i < codes.length; i++) {
      let right = top;
      if (codes[i] <= CONSTANT) {
        const operand = codes[i] === CONSTANT ? this.constants[i] : operands[next++];
        if (typeof operand === 'number') right = operand;
        else if (operand instanceof Typed && operand.type === Float64) right = operand.value as number;
        else return undefined;
        // An operator that follows takes it at once.
        if (codes[i + 1] <= CONSTANT) {
          stack[depth++] = top;
          top = right;
          continue;
        }
        i++;
      } else top = stack[--depth];
      top = calculate(codes[i], top, right);
      if (!(Math.abs(top) <= Number.MAX_SAFE_INTEGER)) return undefined;
    }
    return Math.floor(top) !== top ? top : wholeResult(top, isFloat || !operands.every(Number.isSafeInteger));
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

  answer(operands: readonly unknown[], way: 'run' | 'dryRun'): unknown {
    return this.compute(operands) ?? this.stepByStep(operands, way);
  }
}
