// The frame around each evaluation. A small rule takes no longer than this does, so it is written for the engine.
import type { Evaluator } from '../eval/backend.js';
import { newFrame } from '../eval/tree.js';
import { NO_VALUES } from '../eval/walker-operands.js';
import { toPublicError } from '../runtime/expression-error.js';
import { type Clock, current, enter, type Limits, leave } from '../runtime/limits.js';
import type { Fields } from '../values/js-objects.js';
import { notAnObjectFault } from '../values/paths.js';
import type { Plan } from './plan.js';

export const isTrue = (result: unknown): boolean => result !== 0 && result !== null;

/** An engine takes a constant of this module for granted, but looks an import up each time. */
const state = current;
const NO_SLOTS = newFrame(0);

interface Method {
  readonly limits: Limits;
  readonly clock: Clock;
  /** Most methods are never called, so each is put together at its first call. */
  evaluator: Evaluator | undefined;
  readonly prepare: (plan: Plan) => Evaluator;
  readonly plan: Plan;
}

const call = (method: Method, values: unknown): unknown => {
  const { clock } = method;
  if (state.limits !== method.limits || state.now !== clock || typeof values !== 'object' || values === null)
    return callOtherwise(method, values);
  const { budget } = state;
  state.budget = method.limits.maxCost;
  let result: unknown;
  try {
    method.evaluator ??= method.prepare(method.plan);
    const { step, slotCount, finish } = method.evaluator;
    result = step(values as Fields, slotCount === 0 ? NO_SLOTS : newFrame(slotCount));
    if (finish === isTrue) result = isTrue(result);
    else if (finish !== undefined) result = finish(result);
  } catch (thrown) {
    state.budget = budget;
    state.now = clock;
    throw errorOf(method, thrown);
  }
  state.budget = budget;
  if (state.now !== clock) state.now = clock;
  return result;
};

const errorOf = ({ plan }: Method, thrown: unknown) => toPublicError(plan.faultOf(thrown), plan.analysis.source);

function callOtherwise(method: Method, values: unknown = NO_VALUES): unknown {
  if (typeof values !== 'object' || values === null) throw errorOf(method, notAnObjectFault(values));
  const outer = enter(method.limits, method.clock);
  try {
    return call(method, values);
  } finally {
    leave(outer);
  }
}

export function methodOf(plan: Plan, prepare: (plan: Plan) => Evaluator): (values?: object) => unknown {
  const { limits, clock } = plan.config;
  const method: Method = { limits, clock, evaluator: undefined, prepare, plan };
  return (values) => call(method, values);
}
