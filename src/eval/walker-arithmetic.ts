// Two levels of operators, such as a sum of products, are one closure, which allocates no float between them.
import { Float64, IntegerType, Typed } from '../types/index.js';
import { type ArithmeticOperator, type Frame, isArithmetic, newFrame, type Step, type Tree } from './tree.js';
import { get, type Operand } from './walker-operands.js';

const CODES = { '+': 1, '*': 2, '-': 3, '/': 4 };

type Postfix = (Operand | ArithmeticOperator)[];

interface Factor {
  readonly operand: Operand;
  /** The operators that follow it in postfix order, three bits each. With none it starts a term. */
  codes: number;
}

/**
 * Has the last word on inferred operands. `result` is NaN unless all were plain numbers, and every step
 * stayed where integers are exact.
 */
export type Conclusion = (result: number, leaves: Frame) => unknown;

function factorsOf(postfix: Postfix): Factor[] {
  const factors: Factor[] = [];
  for (const item of postfix) {
    if (typeof item !== 'string') factors.push({ operand: item, codes: 0 });
    else {
      const last = factors[factors.length - 1];
      last.codes |= CODES[item] << (last.codes === 0 ? 0 : 3);
    }
  }
  return factors;
}

/** The operators are written out here and below: a helper might not be inlined, and would allocate each float. */
function typedStep(postfix: Postfix): Step {
  const factors = factorsOf(postfix);
  return (values, frame) => {
    let below = 0;
    let top = 0;
    for (let i = 0; i < factors.length; i++) {
      const { operand, codes } = factors[i];
      let x = +(get(operand, values, frame) as number);
      if (codes === 0) below = top;
      for (let rest = codes, left = top; rest !== 0; rest >>= 3, left = below) {
        const code = rest & 7;
        x = code === 1 ? left + x : code === 2 ? left * x : code === 3 ? left - x : left / x;
      }
      top = x;
    }
    return top;
  };
}

export function inferredStep(postfix: Postfix, conclude: Conclusion): Step {
  const factors = factorsOf(postfix);
  return (values, frame) => {
    const leaves = newFrame(factors.length);
    let isExact = true;
    let below = 0;
    let top = 0;
    for (let i = 0; i < factors.length; i++) {
      const { operand, codes } = factors[i];
      const leaf = get(operand, values, frame);
      leaves[i] = leaf;
      let x = typeof leaf === 'number' ? +leaf : +numberIn(leaf);
      if (codes === 0) below = top;
      for (let rest = codes, left = top; rest !== 0; rest >>= 3, left = below) {
        const code = rest & 7;
        x = code === 1 ? left + x : code === 2 ? left * x : code === 3 ? left - x : left / x;
        if (!(Math.abs(x) <= Number.MAX_SAFE_INTEGER)) isExact = false;
      }
      top = x;
    }
    return isExact && Math.floor(top) !== top ? top : conclude(isExact ? top : Number.NaN, leaves);
  };
}

/** With Int64 and Float64, these give one of the two. */
export const isPlainNumber = ({ type, value }: Typed): boolean =>
  typeof value === 'number' && (type === Float64 || (type instanceof IntegerType && type.bits <= 64));

const numberIn = (leaf: unknown): number =>
  leaf instanceof Typed && isPlainNumber(leaf) ? (leaf.value as number) : Number.NaN;

export function arithmeticStep(root: Tree, operandOf: (node: Tree) => Operand): Step {
  const postfix: Postfix = [];
  const write = (node: Tree, level: number): void => {
    if (level < 2 && node.kind === 'call' && node.operator && isArithmetic(node.operator)) {
      write(node.args[0], level);
      write(node.args[1], level + 1);
      postfix.push(node.operator);
    } else postfix.push(operandOf(node));
  };
  write(root, 0);
  return typedStep(postfix);
}
