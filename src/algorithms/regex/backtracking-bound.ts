// An upper bound on the steps that a backtracking matcher takes to try a pattern at one offset.
//
// The pattern is read from its end. Where the next byte settles a choice, one branch runs and the others are turned
// down at their first byte; otherwise all branches count. Inside a loop an unsettled choice could multiply with each
// round, so such a pattern has no bound.
import { encodeCodePoint } from '../text/utf8.js';
import { spellings } from './native-source.js';
import { childrenOf, matchesEmpty, type RegexNode } from './syntax-tree.js';

/** Coefficients of the powers of the text's length, from the constant up. */
export type Polynomial = readonly number[];

/** What is known of the pattern from some point to its end. */
interface Rest {
  /** A bit for each byte that it can start with, and `END`. */
  readonly first: bigint;
  /** Steps to turn down a byte that is not in `first`. */
  readonly refusal: number;
  readonly steps: Polynomial;
  readonly cannotFail: boolean;
}

/** Stands for needing no byte, so that two ways to match nothing always clash. */
const END = 1n << 256n;
const UNBOUNDED: Polynomial = [Number.POSITIVE_INFINITY];

const combine = (a: Polynomial, b: Polynomial, merge: (x: number, y: number) => number): Polynomial =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, i) => merge(a[i] ?? 0, b[i] ?? 0));
const sum = (a: Polynomial, b: Polynomial): Polynomial => combine(a, b, (x, y) => x + y);

export function evaluate(polynomial: Polynomial, length: number): number {
  let value = 0;
  for (let i = polynomial.length - 1; i >= 0; i--) value = value * length + polynomial[i];
  return value;
}

const leadBit = (code: number): bigint => 1n << BigInt(encodeCodePoint(code).charCodeAt(0));

function firstBytes(node: RegexNode): bigint {
  let bits = 0n;
  if (node.kind === 'class') {
    for (let i = 0; i < node.ranges.length; i += 2) bits |= leadBit(node.ranges[i + 1]) * 2n - leadBit(node.ranges[i]);
  }
  for (const child of childrenOf(node)) {
    bits |= firstBytes(child);
    if (node.kind === 'sequence' && !matchesEmpty(child)) break;
  }
  return bits;
}

/** Steps to try each part once. */
function size(node: RegexNode): number {
  if (node.kind === 'class') return spellings(node.ranges).length;
  return childrenOf(node).reduce((total, child) => total + size(child), 1);
}

function either(a: Rest, b: Rest, isInLoop: boolean): Rest {
  const isSettled = (a.first & b.first) === 0n;
  const settled = combine(sum(a.steps, [b.refusal]), sum(b.steps, [a.refusal]), Math.max);
  return {
    first: a.first | b.first,
    refusal: a.refusal + b.refusal,
    steps: isSettled ? settled : isInLoop ? UNBOUNDED : sum(a.steps, b.steps),
    cannotFail: a.cannotFail || b.cannotFail,
  };
}

function loop(body: RegexNode, isOptional: boolean, next: Rest, isInLoop: boolean): Rest {
  const first = firstBytes(body);
  const isSettled = (first & next.first) === 0n;
  const round = before(body, { first: first | next.first, refusal: 0, steps: [0], cannotFail: false }, true);
  const stepsPerByte = 2 * size(body) + next.refusal;
  // All that such a loop reads is part of the match, which is paid for by its length.
  const isFinal = body.kind === 'class' && next.cannotFail;
  const exits = isSettled || isFinal ? next.steps : sum(next.steps, [0, ...next.steps]);
  const isBounded = round.steps.every(Number.isFinite) && (isSettled || !isInLoop);
  return {
    first: isOptional ? first | next.first : first,
    refusal: round.refusal + (isOptional ? next.refusal : 0),
    steps: isBounded ? sum(exits, isFinal ? [stepsPerByte] : [stepsPerByte, stepsPerByte]) : UNBOUNDED,
    cannotFail: isOptional && next.cannotFail,
  };
}

function before(node: RegexNode, next: Rest, isInLoop: boolean): Rest {
  switch (node.kind) {
    case 'class':
      return { first: firstBytes(node), refusal: size(node), steps: sum(next.steps, [size(node)]), cannotFail: false };
    case 'assertion':
      return { first: next.first, refusal: next.refusal + 2, steps: sum(next.steps, [2]), cannotFail: false };
    case 'sequence':
      return node.items.reduceRight((rest, item) => before(item, rest, isInLoop), next);
    case 'choice':
      return node.items.map((item) => before(item, next, isInLoop)).reduce((a, b) => either(a, b, isInLoop));
    case 'group': {
      const rest = before(node.body, next, isInLoop);
      return { ...rest, refusal: rest.refusal + 1, steps: sum(rest.steps, [1]) };
    }
    case 'repeat':
      return node.operator === '?'
        ? either(before(node.body, next, isInLoop), next, isInLoop)
        : loop(node.body, node.operator === '*', next, isInLoop);
  }
}

/** Leaves out the bytes read by a last loop over one class, and is infinite where no bound is known. */
export const attemptSteps = (pattern: RegexNode): Polynomial =>
  before(pattern, { first: END, refusal: 1, steps: [1], cannotFail: true }, false).steps;
