// A call whose arguments' types are only known when they arrive.
import { readIsoText } from '../algorithms/time/iso-date-time.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { attempt, blame } from '../runtime/fault.js';
import { charge } from '../runtime/limits.js';
import { baseType, ContainerType, type DataType, Float64, Typed } from '../types/index.js';
import { DateType, IntervalType, TemporalType } from '../types/time/index.js';
import { withSamples } from '../values/fields.js';
import { Constant, type Inferred, ObjectList, RecordType } from '../values/inferred.js';
import {
  asCommonType,
  asDocument,
  asExact,
  asFloat,
  asMap,
  asMixed,
  asStructure,
  asTime,
  asTuple,
  isExactDecimal,
  keptExact,
  mentions,
  type Reading,
} from '../values/readings.js';
import type { BindingContext } from './call-binder.js';
import { type BoundKernel, bindCall, isMismatch, KernelCache, type WrittenCall } from './kernel-cache.js';
import { checkInRange, checkStaysExact, isConversion, mayNarrow, readsDay } from './result-guards.js';

const CALL_COST = 8;
/** For each argument of a call that takes the long way. */
const READING_COST = 20;
const CAREFUL_COST = 60;

const isRecordType = (type: DataType) => type instanceof RecordType;
const isTimeType = ({ type }: Typed) =>
  baseType(type) instanceof TemporalType || baseType(type) instanceof IntervalType;
const isCompound = ({ type }: Typed) => baseType(type) instanceof ContainerType || isRecordType(baseType(type));

/** Whether a call of these types needs nothing but its kernel. */
export const isPlainCall = (definition: FunctionDefinition, result: DataType, types: readonly DataType[]): boolean =>
  !(
    definition.looksInside ||
    mentions(result, isRecordType) ||
    types.some((type) => mentions(type, isExactDecimal)) ||
    mayNarrow(result, types) ||
    readsDay(result, types[0])
  );

/** Arguments, and the kernel for them. */
interface Match {
  readonly args: readonly Typed[];
  readonly kernel: BoundKernel;
}

class Answerer {
  /** The last that took text as times, and needs nothing else. */
  private timeKernel: BoundKernel | undefined;
  private cache: KernelCache | undefined;
  /** How many of the first arguments are JSON text. */
  private readonly documentCount: number;

  constructor(
    private readonly context: BindingContext,
    private readonly call: WrittenCall,
  ) {
    const [first] = call.definition.parameters;
    this.documentCount = !first?.isJson ? 0 : first.minimumCount === undefined ? 1 : call.spans.length;
  }

  private kernelFor(args: readonly unknown[]): BoundKernel {
    this.cache ??= new KernelCache(this.context, bindCall(this.context, this.call), this.call.hasLambda);
    return this.cache.find(args);
  }

  answer(args: unknown[], isDry: boolean): Inferred {
    const { inference } = this.context;
    try {
      charge(CALL_COST);
      for (let i = 0; i < args.length; i++) {
        const arg = args[i];
        if (typeof arg !== 'object') continue;
        if (arg === null && !this.call.definition.handlesNull) return null;
        if (i < this.documentCount) args[i] = asDocument(arg, inference) ?? arg;
        else if (Array.isArray(arg)) args[i] = inference.typed(arg);
      }
      const kernel = this.kernelFor(args);
      kernel.isPlain ??= this.isPlain(kernel);
      if (kernel.isPlain) return kernel.infer(isDry ? kernel.type.defaultValue : kernel.run(args));
      const answer = kernel.fault && !isDry ? this.overKnownTimes(args) : undefined;
      if (answer !== undefined) return answer;
      charge(CAREFUL_COST + args.length * READING_COST);
      return this.carefully(
        args.map((arg) => inference.typed(arg as Inferred)),
        isDry,
      );
    } catch (thrown) {
      throw blame(thrown, this.call.site);
    }
  }

  /** Reading text as a time is common enough to spare it the search for a reading. */
  private overKnownTimes(args: readonly unknown[]): Inferred | undefined {
    if (!this.timeKernel) return undefined;
    charge(args.length * READING_COST);
    const { times } = this.context.inference;
    const timed = args.map((arg) => (typeof arg === 'string' ? (times.ofText(arg) ?? arg) : arg));
    const kernel = this.kernelFor(timed);
    return kernel === this.timeKernel ? kernel.infer(kernel.run(timed)) : undefined;
  }

  private isPlain({ fault, type, kinds }: BoundKernel): boolean {
    const types = kinds.map((kind) => (kind instanceof Constant ? kind.type : kind));
    return !fault && isPlainCall(this.call.definition, type, types);
  }

  private carefully(given: readonly Typed[], isDry: boolean): Inferred {
    const { inference, settings } = this.context;
    const { name, looksInside } = this.call.definition;
    const staysExact = given.some(({ type }) => mentions(type, isExactDecimal)) && !isConversion(name);
    let args = given;
    if (looksInside) args = args.map((arg) => (looksInside === 'tuples' ? asStructure : asCommonType)(arg, inference));
    if (staysExact) args = args.map((arg) => asExact(arg, inference));
    const match = this.withDay(this.match(args, isDry));
    const { fault } = match.kernel;
    if (fault && !settings.dynamic_throw_on_type_mismatch && isMismatch(fault)) return null;
    if (fault) throw fault;

    const isExact =
      staysExact || (match.args.some(({ type }) => mentions(type, isExactDecimal)) && !isConversion(name));
    const { type } = match.kernel;
    if (isExact) checkStaysExact(name, type);
    const types = match.args.map((arg) => arg.type);
    if (!isDry && mayNarrow(type, types)) checkInRange(name, type, match.args);
    const value = isDry ? type.defaultValue : match.kernel.run(match.args);
    if (!isExact && !mentions(type, isRecordType)) return match.kernel.infer(value);
    const samples = given.filter((arg) => mentions(arg.type, isRecordType));
    return withSamples(
      isExact ? keptExact(type) : type,
      value,
      samples.map((arg) => (arg instanceof ObjectList ? arg : arg.value)),
      inference,
    );
  }

  /** The first reading of the arguments that the function takes. Without one, its kernel holds the fault. */
  private match(args: readonly Typed[], isDry: boolean): Match {
    const plain = { args, kernel: this.kernelFor(args) };
    if (!plain.kernel.fault) return plain;
    const asTimes = this.asTimes(args, isDry);
    if (asTimes && this.isPlain(asTimes.kernel)) this.timeKernel = asTimes.kernel;
    if (asTimes) return asTimes;
    const comparesWhole = /^(?:equals|notEquals)$/.test(this.call.definition.name) && args.every(isCompound);
    let failed = plain;
    for (const reading of comparesWhole ? EQUALITY_READINGS : READINGS) {
      const match = this.reading(args, reading);
      if (match && !match.kernel.fault) return match;
      // A message that shows the fields says more than one that says Object.
      if (match && reading === asTuple) failed = match;
    }
    return failed;
  }

  /** `undefined` where the reading changes nothing. */
  private reading(given: readonly Typed[], reading: Reading): Match | undefined {
    const args = attempt(() => given.map((arg) => reading(arg, this.context.inference)));
    return args?.some((arg, i) => arg !== given[i]) ? { args, kernel: this.kernelFor(args) } : undefined;
  }

  /** Text is read as a time only where a number would make no sense in its place, as it would in `s + 1`. */
  private asTimes(args: readonly Typed[], isDry: boolean): Match | undefined {
    const someTime = new Typed(this.context.inference.times.seconds, 0);
    const isStandIn = (arg: Typed) => isDry && arg.value === '' && !(arg instanceof Constant);
    const match = this.reading(args, (arg, inference) => (isStandIn(arg) ? someTime : asTime(arg, inference)));
    if (!match || match.kernel.fault) return undefined;
    if (match.args.filter(isTimeType).length > 1) return match;
    const asNumbers = match.args.map((arg, i) => (arg === args[i] ? arg : SOME_NUMBER));
    return this.kernelFor(asNumbers).fault ? match : undefined;
  }

  /** ClickHouse reads a day only from its own text, where that of an instant is just as clear. */
  private withDay(match: Match): Match {
    const [text, ...rest] = match.args;
    if (!readsDay(match.kernel.type, text?.type) || text.value === null || text instanceof Constant) return match;
    const source = text.value as string;
    const time = readIsoText(source);
    if (!time || (time.isLocal && source.length !== 'YYYY-MM-DD hh:mm'.length)) return match;
    const instant = asTime(text, this.context.inference);
    const asInstant = { args: [instant, ...rest], kernel: this.kernelFor([instant, ...rest]) };
    if (baseType(asInstant.kernel.type) instanceof DateType) return asInstant;
    const day = instant.type.format(instant.value).slice(0, 'YYYY-MM-DD'.length);
    return { args: [new Typed(text.type, day), ...rest], kernel: match.kernel };
  }
}

export interface CallSite {
  readonly run: (args: unknown[]) => Inferred;
  readonly dryRun: (args: unknown[]) => Inferred;
}

/** Most calls have a quick answer, so nothing is prepared before it is needed. */
export function callSiteOf(context: BindingContext, call: WrittenCall): CallSite {
  let answerer: Answerer | undefined;
  const answer = (args: unknown[], isDry: boolean) => {
    answerer ??= new Answerer(context, call);
    return answerer.answer(args, isDry);
  };
  return { run: (args) => answer(args, false), dryRun: (args) => answer(args, true) };
}

const SOME_NUMBER = new Typed(Float64, 0);
const READINGS = [asCommonType, asTuple, asMap, asFloat];
const EQUALITY_READINGS = [asTuple, asMixed];
