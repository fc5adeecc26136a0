import type { Fields } from '../values/js-objects.js';
import { newFrame, type Program, type Step } from './tree.js';
import { walk } from './walker.js';
import { get, inputOperand, type Operand } from './walker-operands.js';

export interface Evaluator {
  /** A backend may put a quicker one in its place at any time. */
  step: Step;
  /** Of the frame that the step needs. */
  slotCount: number;
  /** For its owner to set: what turns a result into the form that the owner gives out. */
  finish: ((result: unknown) => unknown) | undefined;
}

/** Gives the value of a program's tree. It must be called within the limits. */
export const evaluate = ({ step, slotCount }: Evaluator, values: Fields): unknown => step(values, newFrame(slotCount));

/** A way to run compiled expressions. */
export interface Backend {
  readonly name: string;
  /** @internal */
  evaluatorOf(program: Program): Evaluator;
}

export const isBackend = (given: unknown): given is Backend =>
  typeof given === 'object' && given !== null && 'evaluatorOf' in given && typeof given.evaluatorOf === 'function';

export const walker: Backend = {
  name: 'walker',
  evaluatorOf({ tree, inputs, slotCount }) {
    const step = walk(tree);
    return {
      step: inputs.length === 0 ? step : afterReading(inputs.map(inputOperand), step),
      slotCount,
      finish: undefined,
    };
  },
};

const afterReading =
  (inputs: readonly Operand[], step: Step): Step =>
  (values, frame) => {
    for (let i = 0; i < inputs.length; i++) get(inputs[i], values, frame);
    return step(values, frame);
  };
