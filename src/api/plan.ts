// The way from a caller's values to the result of one expression.

import type { RandomSource } from '../algorithms/numbers/random-source.js';
import { Binder, type BoundExpression } from '../binder/binder.js';
import type { BindingContext } from '../binder/call-binder.js';
import { type Input, type Names, resolveNames } from '../binder/names.js';
import { isPrimitiveType } from '../binder/shortcuts.js';
import type { Frame } from '../eval/tree.js';
import type { Node } from '../parser/ast.js';
import { parseExpression } from '../parser/parse.js';
import { attempt, isRecoverable } from '../runtime/fault.js';
import { current, weightSince, withLimits } from '../runtime/limits.js';
import { type DataType, Float64, Int64, type Value } from '../types/index.js';
import { isRecord } from '../types/js-objects.js';
import { declaredTypeOf, declaredValue } from '../values/declared-inputs.js';
import { infer, type TypedValue } from '../values/infer.js';
import { type FullRead, type QuickInput, quickInput } from '../values/quick-inputs.js';
import { inputFault, missingFault, notAnObjectFault, readInput, type Values } from '../values/read-input.js';
import { contextOf } from './binding-context.js';
import { type Config, takesAnyName } from './config.js';
import { InferredPrograms, type InputTypes, type Program, programOf } from './inferred-programs.js';

/** A source text with its names resolved. */
export interface Analysis {
  readonly source: string;
  readonly ast: Node;
  readonly names: Names;
}

export function analyse(
  source: string,
  config: Config,
  known: ReadonlyMap<string, unknown> | undefined = config.variables,
): Analysis {
  const ast = parseExpression(source);
  return {
    source,
    ast,
    names: resolveNames(ast, source, { registry: config.registry, known, isOpen: takesAnyName(config) }),
  };
}

/** What a set of formulas shares with the plan of each. */
export interface Neighbours {
  /** Has every formula that was planned before, with its type if that is fixed. */
  readonly types: ReadonlyMap<string, DataType | undefined>;
  readonly random: RandomSource;
}

const TYPE_NAME_WEIGHT = 32;
/** The quick way for primitives encodes text before there is a budget to charge. */
const MOST_UNMETERED_BYTES = 200_000;
/** Each try binds the whole expression again. */
const MOST_TRIED_ALONE = 32;

/** The full way to one input: a declared one is checked and converted, an inferred one only found. */
class InputReader implements FullRead {
  constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly type: DataType | undefined,
  ) {}

  take(values: Values, raw: unknown): unknown {
    // An inferred input is only found here; inference pays for it.
    if (!this.type && raw !== undefined && typeof raw !== 'function') return raw;
    return this.plan.needsLimits ? this.complete(values, raw) : this.plan.metered(() => this.complete(values, raw));
  }

  private complete(values: Values, plain: unknown): unknown {
    const { input, type, plan } = this;
    const isFound = plain !== undefined && typeof plain !== 'function';
    if (!isFound && !isRecord(values)) throw notAnObjectFault(values);
    const raw = isFound ? plain : readInput(values, input.name);
    if (type) return declaredValue(raw, type, input, values, plan.analysis.source);
    if (raw !== undefined || input.mayBeCall) return raw;
    if (plan.config.missing === 'null') return null;
    throw missingFault(input, values, plan.analysis.source);
  }

  blame(thrown: unknown): unknown {
    return inputFault(thrown, this.input);
  }
}

export class Plan {
  /** Set where every input is declared. */
  readonly bound: BoundExpression | undefined;
  /** Operators and logic over primitives cannot grow, so they run without a budget. Otherwise it covers the inputs too. */
  readonly needsLimits: boolean;
  readonly inputs: readonly QuickInput[];
  private readonly fixed: Program | undefined;
  private readonly declaredTypes: InputTypes;
  private readonly isAllInferred: boolean;
  private readonly context: BindingContext;
  private readonly programs: InferredPrograms;

  /** `onGrowth` hears the weight of each program that is bound later. */
  constructor(
    readonly analysis: Analysis,
    readonly config: Config,
    private readonly onGrowth?: (weight: number) => void,
    neighbours?: Neighbours,
  ) {
    const { inputs } = analysis.names;
    const types = inputs.map((input) =>
      neighbours?.types.has(input.name) && !input.parameterType
        ? neighbours.types.get(input.name)
        : declaredTypeOf(input, config),
    );
    const isFixed = !types.includes(undefined);
    this.declaredTypes = types;
    this.isAllInferred = types.every((type) => type === undefined);
    this.context = contextOf(config, !isFixed, neighbours?.random);
    this.programs = new InferredPrograms(
      inputs.length,
      Math.min(config.limits.maxStringLength, MOST_UNMETERED_BYTES),
      (found, isWhole) => this.metered(() => this.newProgram(found, isWhole)),
    );
    const bound = isFixed ? this.bind(types) : undefined;
    this.bound = bound;
    this.fixed = bound && neighbours && programOf(bound, config.backend.step(bound), types, 0);
    this.needsLimits =
      !!neighbours || (bound ? bound.needs.limits || !types.every(isPrimitiveType) : !this.isAllInferred);
    this.inputs = inputs.map((input, i) =>
      quickInput(
        input.name,
        types[i],
        config.limits.maxStringLength,
        bound?.needs.bytes[i] ?? true,
        new InputReader(this, input, types[i]),
      ),
    );
  }

  get type(): DataType | undefined {
    return this.bound?.tree.type;
  }

  /** Runs work that needs a budget, where the evaluation may have started without one. */
  metered<T>(action: () => T): T {
    return this.needsLimits ? action() : withLimits(this.config.limits, action, this.config.clock);
  }

  private bind(types: InputTypes, isWhole?: (index: number) => boolean): BoundExpression {
    return new Binder(this.context, this.analysis.names, types, isWhole).bindWhole(this.analysis.ast);
  }

  /** What works for 100.5 must work for 100, so whole numbers are tried as floats before giving up. */
  private bindInferred(types: InputTypes, isWhole: (index: number) => boolean): BoundExpression {
    try {
      return this.bind(types, isWhole);
    } catch (thrown) {
      const wholeNumbers = [...types.keys()].filter(isWhole);
      if (!isRecoverable(thrown) || wholeNumbers.length === 0) throw thrown;
      const triesEach = wholeNumbers.length > 1 && wholeNumbers.length <= MOST_TRIED_ALONE;
      const singles = triesEach ? wholeNumbers.map((index) => new Set([index])) : [];
      for (const floats of [new Set(wholeNumbers), ...singles]) {
        const bound = attempt(() => this.bind(types.map((type, i) => (floats.has(i) ? Float64 : type))));
        if (bound) return bound;
      }
      throw thrown;
    }
  }

  private newProgram(types: InputTypes, isWhole: (index: number) => boolean): Program {
    const { budget } = current;
    const bound = this.bindInferred(types, isWhole);
    const weight =
      weightSince(budget) + types.reduce((size, type) => size + (type?.name.length ?? 0) * TYPE_NAME_WEIGHT, 0);
    this.onGrowth?.(weight);
    return programOf(bound, this.config.backend.step(bound), types, weight);
  }

  /** The program for what `readInputs` put into `frame`, if that is all primitives, which are then made ready for it. */
  loadPrimitives(frame: Frame): Program | undefined {
    return this.isAllInferred ? this.programs.forPrimitives(frame) : undefined;
  }

  /** The program for whatever `readInputs` put into `frame`, which is then made ready for it. */
  loadAny(frame: Frame, results?: readonly (TypedValue | undefined)[]): Program {
    const { analysis, declaredTypes, config } = this;
    const types = analysis.names.inputs.map((input, i) => {
      const result = results?.[i];
      if (!result && (declaredTypes[i] || frame[i] === undefined)) return declaredTypes[i];
      try {
        const { type, value } = result ?? infer(frame[i], input.demand, config);
        frame[i] = value;
        return type;
      } catch (thrown) {
        throw inputFault(thrown, input);
      }
    });
    return (
      this.fixed ??
      this.programs.forTypes(types, (i) => types[i] === Int64 && typeof frame[i] === 'number' && !declaredTypes[i])
    );
  }

  /** The same for a formula, which reads the `results` of others beside the caller's values. */
  load(values: Values, frame: Frame, results: ReadonlyMap<string, TypedValue>): Program {
    const given = this.analysis.names.inputs.map((input, i) => {
      const result = input.parameterType ? undefined : results.get(input.name);
      const { full } = this.inputs[i];
      try {
        frame[i] = result ? null : (full.take(values, undefined) as Value);
      } catch (thrown) {
        throw full.blame(thrown);
      }
      return result;
    });
    return this.loadAny(frame, given);
  }
}
