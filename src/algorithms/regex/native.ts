import { engineFault } from '../../runtime/engine-limits.js';
import { charge, current } from '../../runtime/limits.js';
import type { Bytes } from '../text/utf8.js';
import { attemptSteps, evaluate, type Polynomial } from './backtracking-bound.js';
import { groupOrder, isAsciiClass, nativeSource } from './native-source.js';
import { childrenOf, type RegexNode } from './syntax-tree.js';

const STEP_COST = 1 / 3;
const MAX_COST_PER_BYTE = 340;
/** A loop over anything but single bytes keeps a record of each round, on a stack that can overflow. */
const MAX_STACKED_LENGTH = 65_536;
const CALL_COST = 8;
const MATCH_COST = 16;

const usesStack = (node: RegexNode): boolean =>
  (node.kind === 'repeat' && node.operator !== '?' && !isAsciiClass(node.body)) || childrenOf(node).some(usesStack);

function isAnchored(node: RegexNode | undefined): boolean {
  if (node?.kind === 'assertion') return node.source === '^';
  return (node?.kind === 'sequence' || node?.kind === 'group') && isAnchored(childrenOf(node)[0]);
}

/** V8 stops optimising patterns once it has compiled very many, and then any loop over megabytes can overflow. */
function unlessOverflow(thrown: unknown): undefined {
  if (!engineFault(thrown)) throw thrown;
  return undefined;
}

/** A pattern as a native RegExp, for the texts on which its worst case is known to be small. */
export class NativeRegex {
  /** Whether `find` gives the groups that RE2 would. */
  readonly hasSameGroups: boolean;
  private readonly steps: Polynomial;
  private readonly isAnchored: boolean;
  private readonly maxLength: number;
  private readonly tester: RegExp;
  private readonly finder: RegExp;

  constructor(
    pattern: RegexNode,
    private readonly groupCount: number,
  ) {
    const groups = groupOrder(pattern);
    this.hasSameGroups = groups.length === groupCount && groups.every((index, i) => index === i + 1);
    this.steps = attemptSteps(pattern);
    this.isAnchored = isAnchored(pattern);
    this.maxLength = usesStack(pattern) ? MAX_STACKED_LENGTH : Number.POSITIVE_INFINITY;
    this.tester = new RegExp(nativeSource(pattern, false));
    this.finder = new RegExp(nativeSource(pattern, true), 'g');
  }

  private worstCost(length: number, offsets: number): number {
    return Math.ceil(evaluate(this.steps, length) * (this.isAnchored ? 1 : offsets) * STEP_COST);
  }

  private allows(length: number, cost: number): boolean {
    return length <= this.maxLength && cost <= MAX_COST_PER_BYTE * (length + 1) && cost < current.budget;
  }

  /** Whether a search through this many bytes is safe, and within the budget at its worst. */
  suits(length: number): boolean {
    return this.allows(length, this.worstCost(length, length + 1));
  }

  /** `undefined` for a text that does not suit. */
  test(text: Bytes): boolean | undefined {
    const cost = this.worstCost(text.length, text.length + 1);
    if (!this.allows(text.length, cost)) return undefined;
    charge(CALL_COST + cost + text.length);
    try {
      return this.tester.test(text);
    } catch (thrown) {
      return unlessOverflow(thrown);
    }
  }

  /** Pays afterwards, for the offsets that were tried, so that finding all matches stays linear. `undefined` as for `test`. */
  find(text: Bytes, from: number): RegExpExecArray | null | undefined {
    this.finder.lastIndex = from;
    let match: RegExpExecArray | null;
    try {
      match = this.finder.exec(text);
    } catch (thrown) {
      charge(text.length - from);
      return unlessOverflow(thrown);
    }
    const search = this.worstCost(text.length - from, (match?.index ?? text.length) - from + 1);
    charge(search + MATCH_COST + this.groupCount * CALL_COST + (match ? match[0].length : 0));
    return match;
  }
}
