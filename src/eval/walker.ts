// The default backend: turns the typed tree into a tree of closures.
import { charge } from '../runtime/limits.js';
import { dryRun } from './dry-run.js';
import { isArithmetic, LAMBDA_CALL_COST, type Step, type Tree, type TreeOf } from './tree.js';
import { arithmeticStep } from './walker-arithmetic.js';
import { callStep, dispatchStep, listStep } from './walker-calls.js';
import { choiceStep, connectiveStep, testStep } from './walker-decisions.js';
import { get, type Operand, operandOf } from './walker-operands.js';

export class Walk {
  /** A shared node has many parents, and walking it for each would be exponential. */
  private sharedSteps: Map<number, Step> | undefined;

  // V8 puts a function literal that is assigned to a field among long-lived objects, where it keeps the tree alive.
  readonly operand: (node: Tree) => Operand = operandOf.bind(undefined, this);

  step(node: Tree): Step {
    switch (node.kind) {
      case 'constant':
      case 'slot':
      case 'read': {
        const leaf = this.operand(node);
        return (values, frame) => get(leaf, values, frame);
      }
      case 'call':
        if (!node.operator) return callStep(node, node.args.map(this.operand));
        return isArithmetic(node.operator) ? arithmeticStep(node, this.operand) : testStep(node, this.operand);
      case 'dispatch':
        return node.dispatch.comparison
          ? testStep(node, this.operand)
          : dispatchStep(node, node.args.map(this.operand));
      case 'list':
        return listStep(node.args.map(this.operand), node.skipsNull);
      case 'and':
      case 'or':
        return connectiveStep(node, this.operand);
      case 'choose':
        return choiceStep(node, this.operand);
      case 'lambda':
        return lambdaStep(node, this.step(node.body));
      case 'dry':
        return dryStep(node);
      case 'shared': {
        this.sharedSteps ??= new Map();
        const shared = this.sharedSteps.get(node.slot) ?? sharedStep(node, this.step(node.inner));
        this.sharedSteps.set(node.slot, shared);
        return shared;
      }
    }
  }
}

export const walk = (tree: Tree): Step => new Walk().step(tree);

const dryStep =
  ({ inner, isTolerant }: TreeOf<'dry'>): Step =>
  (values, frame) =>
    dryRun(inner, isTolerant, values, frame);

function sharedStep({ slot, inner: { weight } }: TreeOf<'shared'>, inner: Step): Step {
  return (values, frame) => {
    if (frame[slot] === undefined) {
      charge(weight);
      frame[slot] = inner(values, frame);
    }
    return frame[slot];
  };
}

function lambdaStep({ slots, scope: { sharedSlots }, body: { weight } }: TreeOf<'lambda'>, body: Step): Step {
  const cost = weight + LAMBDA_CALL_COST;
  const [only] = slots;
  if (slots.length === 1 && sharedSlots.length === 0) {
    return (values, frame) => (parameter: unknown) => {
      charge(cost);
      frame[only] = parameter;
      return body(values, frame);
    };
  }
  return (values, frame) =>
    (...parameters: unknown[]) => {
      charge(cost);
      for (let i = 0; i < slots.length; i++) frame[slots[i]] = parameters[i];
      for (let i = 0; i < sharedSlots.length; i++) frame[sharedSlots[i]] = undefined;
      return body(values, frame);
    };
}
