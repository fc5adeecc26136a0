// Finds the program for the types that an expression's inputs turn out to have.
import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { encodeUtf8, MOST_BYTES_PER_UNIT } from '../algorithms/text/utf8.js';
import type { BoundExpression } from '../binder/binder.js';
import { givesAscii } from '../binder/shortcuts.js';
import type { Finish } from '../eval/backend.js';
import { SPARE_LENGTH } from '../eval/frames.js';
import type { Step } from '../eval/walker.js';
import { Bool, type DataType, Float64, Int64, NullType, StringType } from '../types/index.js';

export type InputTypes = readonly (DataType | undefined)[];

/** The expression bound to one combination of input types. */
export interface Program {
  readonly type: DataType;
  readonly run: Step;
  /** Whether it writes to its frame. */
  readonly hasLocals: boolean;
  /** Whether it needs a budget, even for primitive inputs. */
  readonly needsLimits: boolean;
  /** The String inputs that it needs as bytes. */
  readonly slotsToEncode: readonly number[];
  readonly givesAscii: boolean;
  /** One for each public method, made at first use. */
  finishes: readonly Finish[] | undefined;
  /** What binding it cost, which bounds the memory it holds. */
  readonly weight: number;
}

export function programOf(bound: BoundExpression, run: Step, types: InputTypes, weight: number): Program {
  const { tree, inputCount, slotCount, needs } = bound;
  const slotsToEncode: number[] = [];
  for (let i = 0; i < inputCount; i++) if (types[i] === StringType && needs.bytes[i]) slotsToEncode.push(i);
  return {
    type: tree.type,
    run,
    hasLocals: slotCount > inputCount,
    needsLimits: needs.limits,
    slotsToEncode,
    givesAscii: givesAscii(tree),
    finishes: undefined,
    weight,
  };
}

/** Programs are weighed in units of cost, so this bounds their memory too. */
const CAPACITY = 32_000_000;
const LEAST_WEIGHT = CAPACITY / 64;
const FIRST_KEPT = 8;
const HEAVIEST_KEPT = 2_000_000;

/** The kinds of primitive. Their places are the digits of the number that tells one combination from another. */
const KIND_TYPES = [Int64, Float64, StringType, Bool, NullType];
const KINDS = 5;

/** A kind, or -1 for what needs inference. */
function kindOf(raw: unknown, maxStringLength: number): number {
  if (typeof raw === 'number') return Number.isSafeInteger(raw) ? 0 : 1;
  if (typeof raw === 'string') return raw.length * MOST_BYTES_PER_UNIT <= maxStringLength ? 2 : -1;
  return typeof raw === 'boolean' ? 3 : raw === null ? 4 : -1;
}

/** Binds for `types`; `isWhole` tells the Int64 inputs that were JavaScript numbers. */
type CreateProgram = (types: InputTypes, isWhole: (index: number) => boolean) => Program;

export class InferredPrograms {
  private others: BoundedCache<string | number, Program> | undefined;
  /** The first few combinations of primitives, which a search finds sooner than the cache does. */
  private readonly firstKinds: number[] = [];
  private readonly firstPrograms: Program[] = [];

  constructor(
    private readonly inputCount: number,
    private readonly maxStringLength: number,
    private readonly create: CreateProgram,
  ) {}

  private get cache(): BoundedCache<string | number, Program> {
    this.others ??= new BoundedCache(CAPACITY, (_, program) => Math.max(program.weight, LEAST_WEIGHT));
    return this.others;
  }

  /** Where the caller's values in `frame` are all primitives, turns them into the library's in place. */
  forPrimitives(frame: unknown[]): Program | undefined {
    const { inputCount, firstKinds } = this;
    if (inputCount > SPARE_LENGTH) return undefined;
    let kinds = 0;
    // Booleans and -0 are the primitives that are not held as they come.
    let hasOddOnes = false;
    for (let i = 0; i < inputCount; i++) {
      const raw = frame[i];
      const kind = kindOf(raw, this.maxStringLength);
      if (kind < 0) return undefined;
      hasOddOnes ||= kind === 3 || (kind === 0 && Object.is(raw, -0));
      kinds = kinds * KINDS + kind;
    }
    let at = 0;
    while (at < firstKinds.length && firstKinds[at] !== kinds) at++;
    const program = at < firstKinds.length ? this.firstPrograms[at] : this.forKinds(kinds);
    const { slotsToEncode } = program;
    for (let i = 0; i < slotsToEncode.length; i++)
      frame[slotsToEncode[i]] = encodeUtf8(frame[slotsToEncode[i]] as string);
    for (let i = 0; hasOddOnes && i < inputCount; i++)
      if (typeof frame[i] === 'boolean' || frame[i] === 0) frame[i] = frame[i] ? 1 : 0;
    return program;
  }

  private forKinds(kinds: number): Program {
    const create = () => {
      const types = new Array<DataType>(this.inputCount);
      for (let i = types.length - 1, rest = kinds; i >= 0; i--, rest = Math.floor(rest / KINDS))
        types[i] = KIND_TYPES[rest % KINDS];
      return this.create(types, (i) => types[i] === Int64);
    };
    const kept = this.others?.get(kinds);
    if (kept) return kept;
    const program = create();
    if (this.firstKinds.length === FIRST_KEPT || program.weight > HEAVIEST_KEPT) return this.cache.set(kinds, program);
    this.firstKinds.push(kinds);
    this.firstPrograms.push(program);
    return program;
  }

  forTypes(types: InputTypes, isWhole: (index: number) => boolean): Program {
    let key = '';
    for (let i = 0; i < types.length; i++) key += `${isWhole(i) ? 'whole' : types[i]?.name};`;
    return this.cache.getOrCreate(key, () => this.create(types, isWhole));
  }
}
