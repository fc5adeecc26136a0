import { LONGEST_ARRAY } from './engine-limits.js';
import { LimitFault, type Span } from './fault.js';

export interface Limits {
  /** Characters of source text. */
  readonly maxSourceLength: number;
  /** Levels of nesting in source, type names, documents and input values. */
  readonly maxDepth: number;
  /** Bytes in one string. */
  readonly maxStringLength: number;
  /** Elements in one array or map. */
  readonly maxArrayLength: number;
  /** Work in one compilation or evaluation. A unit is about five nanoseconds, or one byte of memory. */
  readonly maxCost: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxSourceLength: 262_144,
  maxDepth: 256,
  maxStringLength: 16 * 1024 * 1024,
  maxArrayLength: 1_000_000,
  maxCost: 200_000_000,
};

/** Milliseconds since 1970. */
export type Clock = () => number;

export const systemClock: Clock = () => Date.now();

const ELEMENT_COST = 8;
const CONTAINER_COST = 32;
const LONGEST_UNJOINED = 32;

interface State {
  limits: Limits;
  budget: number;
  now: number | Clock;
}

const IDLE: Readonly<State> = { limits: DEFAULT_LIMITS, budget: Number.POSITIVE_INFINITY, now: systemClock };

/**
 * The compilation or evaluation under way. Everything is synchronous, so one record serves, and kernels
 * stay plain functions of values. Whoever sets it puts the outer state back when done.
 */
const state: State = { limits: IDLE.limits, budget: IDLE.budget, now: IDLE.now };

/** An engine takes a private constant for granted, but looks an export up each time. */
export const current = state;

/** Starts a fresh budget and clock, and gives what `leave` must put back. Only nesting needs a copy. */
export function enter(limits: Limits, clock: Clock): State {
  const isIdle = state.budget === IDLE.budget && state.limits === IDLE.limits;
  const outer = isIdle ? IDLE : { limits: state.limits, budget: state.budget, now: state.now };
  setState(limits, limits.maxCost, clock);
  return outer;
}

export function leave(outer: State): void {
  setState(outer.limits, outer.budget, outer.now);
}

/** Storing a reference costs more than comparing it, and these seldom change. */
function setState(limits: Limits, budget: number, now: number | Clock): void {
  if (state.limits !== limits) state.limits = limits;
  if (state.now !== now) state.now = now;
  state.budget = budget;
}

export function withLimits<T>(limits: Limits, action: () => T, clock = systemClock): T {
  const outer = enter(limits, clock);
  try {
    return action();
  } finally {
    leave(outer);
  }
}

/** The time of the evaluation under way. Its clock is read at most once. */
export function readClock(): number {
  if (typeof state.now === 'function') state.now = state.now();
  return state.now;
}

const LIMIT_CODES: Record<keyof Limits, string> = {
  maxSourceLength: 'QUERY_IS_TOO_LARGE',
  maxDepth: 'TOO_DEEP_RECURSION',
  maxStringLength: 'TOO_LARGE_STRING_SIZE',
  maxArrayLength: 'TOO_LARGE_ARRAY_SIZE',
  maxCost: 'TOO_SLOW',
};

export const limitFault = (limit: keyof Limits, what: string, span?: Span): LimitFault =>
  new LimitFault(LIMIT_CODES[limit], `${what} exceeds the limit ${limit} of ${state.limits[limit]}`, {
    span,
    hint:
      limit === 'maxArrayLength' && state.limits[limit] === LONGEST_ARRAY
        ? 'It cannot be raised further.'
        : `Raise it with the option limits.${limit}.`,
  });

/** Pays for work before doing it. */
export function charge(cost: number): void {
  state.budget -= cost;
  if (!(state.budget >= 0)) throw limitFault('maxCost', 'The work');
}

/** A low `maxCost` is meant to bound evaluation, so reading and binding a source may always cost this much. */
const LEAST_COMPILATION_BUDGET = 1_000_000;

const compilationRate = (): number => Math.min(1, Math.max(state.limits.maxCost, 1) / LEAST_COMPILATION_BUDGET);

/** Pays for work on the source and its types, as opposed to work on values. */
export const chargeCompilation = (cost: number): void => charge(cost * compilationRate());

/** The most that compiling can have cost since `budget` was left, which bounds the memory that its result holds. */
export const weightSince = (budget: number): number => (budget - state.budget) / compilationRate();

/** Refuses a string that is, or is about to grow, too long. Free, so it can sit in a loop. */
export function checkStringLength(length: number): void {
  if (!(length <= state.limits.maxStringLength)) throw limitFault('maxStringLength', `A string of ${length} bytes`);
}

/** Refuses an array that is, or is about to grow, too long. Free, so it can sit in a loop. */
export function checkArrayLength(length: number): void {
  if (!(length <= state.limits.maxArrayLength)) throw limitFault('maxArrayLength', `An array of ${length} elements`);
}

export function checkDepth(depth: number, what: string, span?: Span): void {
  if (depth > state.limits.maxDepth) throw limitFault('maxDepth', `The nesting of ${what}`, span);
}

/** Pays for a string before building it. */
export function reserveString(length: number): void {
  checkStringLength(length);
  if (length > 0) charge(length);
}

/** Pays for an array before building it. */
export function reserveArray(length: number): void {
  checkArrayLength(length);
  charge(CONTAINER_COST + Math.max(length, 0) * ELEMENT_COST);
}

/** `chargeValue` for a string, small enough for an engine to inline. */
export function chargeText(text: string, rate: number): void {
  const { length } = text;
  if (length > state.limits.maxStringLength) checkStringLength(length);
  // A string built from pieces takes many times its length until something reads it. A byte adds nothing here.
  state.budget -= length * rate + (length > LONGEST_UNJOINED ? text.charCodeAt(0) >> 8 : 0);
  if (!(state.budget >= 0)) charge(0);
}

/** By this a wrapper shows the value whose size it has. No caller's object can. */
export const HELD = Symbol('held');

/**
 * Pays `rate` times for one pass over a value, and holds it to the size limits. Shared parts count each
 * time they appear, so a value that was paid for can be compared or printed in full.
 */
export function chargeValue(value: unknown, rate: number): void {
  if (typeof value === 'string') {
    chargeText(value, rate);
  } else if (Array.isArray(value)) {
    chargeContainer(value, rate);
  } else if (typeof value === 'object' && value !== null && HELD in value) {
    chargeValue(value[HELD], rate);
  }
}

function chargeContainer(values: readonly unknown[], rate: number): void {
  checkArrayLength(values.length);
  charge((CONTAINER_COST + values.length * ELEMENT_COST) * rate);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'string') chargeText(value, rate);
    else if (typeof value === 'object') chargeValue(value, rate);
  }
}
