// Runs re2js's automata over bytes. Its own inputs read invalid UTF-8 as U+FFFD, which RE2 does not, and cannot be
// stopped at a limit, so it is given an input that decodes as RE2 does and pays for each code point it hands out.
import { RE2JS } from 're2js';
import { charge } from '../../runtime/limits.js';
import { findSubstring } from '../text/substring-search.js';
import { type Bytes, codePointAt, encodeCodePoint, isContinuationByte } from '../text/utf8.js';
import { holdsAllBeyondAscii, MAX_CODE_POINT } from './syntax-tree.js';

type Engine = ReturnType<RE2JS['re2']>;

/** Pseudo code points: a sequence of the right shape that is overlong or too high, and any other bad byte. */
const IRREGULAR = MAX_CODE_POINT + 1;
const STRAY = MAX_CODE_POINT + 2;
const LOWEST_BY_WIDTH = [0, 0, 0x80, 0x800, 0x10000];

// re2js's own numbering.
const END_OF_TEXT = -8;
const UNANCHORED = 0;
const CLASS_INSTRUCTION = 8;
const [BEGIN_LINE, END_LINE, BEGIN_TEXT, END_TEXT, WORD_BOUNDARY, NO_WORD_BOUNDARY] = [1, 2, 4, 8, 16, 32];

const DFA_MEMORY = 262_144;
const DFA_STEP_COST = 3;
const CALL_COST = 100;
/** A literal in any case is compared by walking through its other cases. */
const FOLDED_WEIGHT = 4;
/** Offsets that a matcher may keep between searches. */
const MAX_KEPT_SLOTS = 16_384;

const isWordByte = (byte: number): boolean =>
  (byte >= 48 && byte <= 57) || byte === 95 || ((byte | 32) >= 97 && (byte | 32) <= 122);

class ByteInput {
  constructor(
    private readonly text: Bytes,
    private readonly isLatin1: boolean,
    private readonly prefix: Bytes,
    private readonly stepCost: number,
  ) {}

  /** The code point at `at` times 8, plus its width. */
  step(at: number): number {
    const { text } = this;
    if (at >= text.length) return END_OF_TEXT;
    charge(this.stepCost);
    const lead = text.charCodeAt(at);
    if (lead < 0x80 || this.isLatin1) return (lead << 3) | 1;
    if (lead < 0xc2 || lead > 0xf4) return (STRAY << 3) | 1;
    const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (let i = 1; i < width; i++) if (!isContinuationByte(text.charCodeAt(at + i))) return (STRAY << 3) | 1;
    const code = codePointAt(text, at, width);
    return ((code < LOWEST_BY_WIDTH[width] || code > MAX_CODE_POINT ? IRREGULAR : code) << 3) | width;
  }

  /** The assertions that hold at `at`. */
  context(at: number): number {
    const previous = at > 0 ? this.text.charCodeAt(at - 1) : -1;
    const next = at < this.text.length ? this.text.charCodeAt(at) : -1;
    return (
      (previous < 0 ? BEGIN_TEXT | BEGIN_LINE : previous === 10 ? BEGIN_LINE : 0) |
      (next < 0 ? END_TEXT | END_LINE : next === 10 ? END_LINE : 0) |
      (isWordByte(previous) === isWordByte(next) ? NO_WORD_BOUNDARY : WORD_BOUNDARY)
    );
  }

  /** The distance from `at` to the literal that every match starts with, or a negative number. */
  index(_engine: Engine, at: number): number {
    const found = findSubstring(this.text, this.prefix, at);
    charge(2 * ((found < 0 ? this.text.length : found + this.prefix.length) - at));
    return found < 0 ? -1 : found - at;
  }

  canCheckPrefix(): boolean {
    return true;
  }

  endPos(): number {
    return this.text.length;
  }
}

/** A pattern that runs in time linear in the text. */
export class Automaton {
  readonly groupCount: number;
  private readonly engine: Engine;
  private readonly size: number;
  private readonly prefix: Bytes;

  /** With `isLatin1`, each byte of the text is a code point. */
  constructor(
    pattern: string,
    private readonly isLatin1: boolean,
  ) {
    this.engine = RE2JS.compile(pattern).re2();
    this.groupCount = this.engine.numberOfCapturingGroups();
    this.size = this.engine.numberOfInstructions();
    const prefix: string = this.engine.prefix;
    this.prefix = isLatin1 ? prefix : Array.from(prefix, (c) => encodeCodePoint(c.codePointAt(0) ?? 0)).join('');
    for (const instruction of this.engine.prog.inst) {
      if (instruction.op === CLASS_INSTRUCTION && instruction.runes.length === 1) this.size += FOLDED_WEIGHT;
      if (!holdsAllBeyondAscii(instruction.runes)) continue;
      // As a class, a dot stops at a stray byte.
      instruction.op = CLASS_INSTRUCTION;
      instruction.runes = instruction.runes.with(-1, IRREGULAR);
    }
  }

  /** The DFA is built as the text asks for it, so it is each new transition that pays by the program's size. */
  private meteredDfa(): Engine['dfa'] {
    if (this.engine.lazyDFA) return this.engine.lazyDFA;
    const { dfa } = this.engine;
    const addTransition = dfa.step.bind(dfa);
    const cost = 300 + 50 * this.size + 8 * dfa.numClasses;
    dfa.stateBudget = DFA_MEMORY;
    dfa.clearCache();
    dfa.step = (state, byteClass, code, anchor) => {
      if (!state.next?.[byteClass]) charge(cost);
      return addTransition(state, byteClass, code, anchor);
    };
    return dfa;
  }

  test(text: Bytes): boolean {
    charge(CALL_COST);
    const input = new ByteInput(text, this.isLatin1, this.prefix, DFA_STEP_COST);
    // The DFA gives up where its states outgrow its memory.
    return this.meteredDfa().match(input, 0, UNANCHORED) ?? this.simulate(text, 0, 0) !== null;
  }

  /** The start and end of the match and then of each group, -1 for a group that took no part. */
  offsets(text: Bytes, from: number): number[] | null {
    return this.simulate(text, from, 2 * (this.groupCount + 1));
  }

  private simulate(text: Bytes, from: number, slots: number): number[] | null {
    const stepCost = 12 + this.size * (4 + (slots >> 1));
    const isBig = this.size * slots > MAX_KEPT_SLOTS;
    charge(CALL_COST + stepCost + (isBig ? 32 * this.size * slots : 0));
    const input = new ByteInput(text, this.isLatin1, this.prefix, stepCost);
    const offsets = this.engine.doExecuteNFA(input, from, UNANCHORED, slots);
    if (isBig) this.engine.reset();
    return offsets;
  }
}
