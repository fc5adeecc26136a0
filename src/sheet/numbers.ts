// Turns the numbers of plain arithmetic into inputs, so that `a + 1` and `b + 2` can share one compiled form.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import type { Registry } from '../functions/framework/registry.js';
import { childrenOf, type Node } from '../parser/ast.js';
import { Float64, literalIntegerType, NumberType, Typed } from '../types/index.js';
import { Constant, type Inferred, inferredFloat } from '../values/inferred.js';
import type { Cell } from './cell.js';
import { MARK, type Spot, type Template } from './template.js';

export interface LiftedNumber {
  readonly spot: Spot;
  /** The blanks of the cells in the operand beside it. */
  readonly beside: readonly number[];
}

const ARITHMETIC = /^(?:plus|minus|multiply|divide)$/;
const COMPARISON = /^(?:equals|notEquals|(?:less|greater)(?:OrEquals)?)$/;

/** Replaces in place each number whose other operand is arithmetic on cells, and gives them by their new names. */
export function liftNumbers(ast: Node, { spots, blanks }: Template, registry: Registry): [string, LiftedNumber][] {
  const lifted: [string, LiftedNumber][] = [];
  const spotOf = ({ span }: Node) => spots.find(({ start, end }) => start === span.start && end === span.end);

  /** The cells that a node reads, where it is nothing but arithmetic on cells and numbers. */
  function visit(node: Node): number[] | undefined {
    if (node.kind === 'literal') return node.type === 'integer' || node.type === 'float' ? [] : undefined;
    const own = node.kind === 'identifier' && spotOf(node);
    if (own) return [own.index];
    const operands = childrenOf(node).map(visit);
    if (node.kind !== 'call' || operands.length !== 2) return undefined;
    const { name, args } = node;
    const isArithmetic = ARITHMETIC.test(name);
    if (!(isArithmetic || COMPARISON.test(name)) || registry.find(name) !== registry.builtIns.find(name))
      return undefined;
    for (const [side, arg] of args.entries()) {
      const [spot, beside] = [arg.kind === 'literal' && spotOf(arg), operands[1 - side]];
      if (!spot || typeof blanks[spot.index] !== 'string' || !beside?.length) continue;
      // Parts that were written alike stay alike.
      const inputName = `${MARK}${spot.index} ${beside}`;
      lifted.push([inputName, { spot, beside }]);
      (args as Node[])[side] = { kind: 'identifier', parts: [inputName], span: arg.span };
    }
    const [left, right] = operands;
    return isArithmetic && left && right ? [...left, ...right] : undefined;
  }

  visit(ast);
  return lifted;
}

/** Calls find their kernels by the identity of a constant. */
const constants = new BoundedCache<string, Constant>(1000);

/** In the quickest form that gives what the literal would, beside the values that its cells have now. */
export function numberIn(blanks: Template['blanks'], { spot, beside }: LiftedNumber): Inferred {
  const text = blanks[spot.index] as string;
  const value = Number(text);
  const isFloat = text.includes('.');
  // Beside an Int64 or a Float64, the width of a literal makes no difference.
  let needsWidth = false;
  for (const index of beside) {
    const { held } = blanks[index] as Cell;
    if (typeof held === 'number' || (held instanceof Typed && held.type === Float64)) continue;
    needsWidth = true;
    // Beside any other number, its being a constant makes none.
    if (held instanceof Typed && held.type instanceof NumberType) continue;
    const type = isFloat ? Float64 : literalIntegerType(value);
    return constants.getOrCreate(`${value} ${isFloat}`, () => new Constant(type, value));
  }
  if (isFloat) return inferredFloat(value);
  return needsWidth ? new Typed(literalIntegerType(value), value) : value;
}
