// A call with an argument of the type Dynamic or Variant. It has one result type, and a kernel for each type that arrives.
import type { Kernel } from '../functions/framework/call.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Site } from '../runtime/fault.js';
import { charge } from '../runtime/limits.js';
import {
  baseType,
  caster,
  DataType,
  DynamicType,
  isOnlyNull,
  Nothing,
  NullType,
  nullable,
  perType,
  Typed,
  VariantType,
  variantOf,
} from '../types/index.js';
import { Mixed } from '../values/by-value.js';
import { Constant } from '../values/inferred.js';
import type { ValueArgument } from './bound-arguments.js';
import type { BindingContext } from './call-binder.js';
import { type BoundKernel, bindCall, isMismatch, KernelCache } from './kernel-cache.js';
import { KernelStore } from './kernel-store.js';
import { checkArgumentCount } from './match-parameters.js';

const CALL_COST = 30;
const MOST_SAMPLINGS = 100;

/** These give the type that they name, and its default for NULL, as a cast does. */
const CONVERSIONS =
  /^to(?:U?Int\d+|Float\d+|Decimal\d+|Date(?:Time)?\d*|Time(?:64)?|Interval\w+|UUID|IPv\d|String|UnixTimestamp)$/;

function isApplied({ name, handlesNull }: FunctionDefinition, holders: readonly DataType[]): boolean {
  if (holders.includes(Mixed)) return false;
  const areVariants = holders.every((type) => type instanceof VariantType);
  // ClickHouse hashes a Variant as it is stored, so the hash of its value would be a wrong answer.
  if (areVariants && /(?<!geo)hash|md5|xxh|fingerprint/i.test(name)) return false;
  return (
    !handlesNull ||
    /^(tupleElement|arrayReduceInRanges)$/.test(name) ||
    (areVariants && (name === 'in' || name === 'notIn'))
  );
}

/** The kernel for each way of choosing one of each argument's kinds. */
function* kernelsFor(cache: KernelCache, choices: readonly (readonly Typed[])[]): Generator<BoundKernel> {
  const chosen = choices.map(() => 0);
  for (let at = 0; at >= 0; ) {
    yield cache.find(choices.map((kinds, i) => kinds[chosen[i]]));
    for (at = choices.length - 1; at >= 0 && ++chosen[at] === choices[at].length; at--) chosen[at] = 0;
  }
}

function firstResult(kernels: Iterable<BoundKernel>): DataType | undefined {
  let count = 0;
  for (const { fault, type } of kernels) {
    if (!fault) return baseType(type);
    if (++count === MOST_SAMPLINGS) break;
  }
  return undefined;
}

/** Where no alternative fits, the call is refused. */
function resultOverVariants(kernels: readonly BoundKernel[]): DataType {
  const fitting = kernels.filter(({ fault }) => !fault);
  if (fitting.length === 0) throw kernels[0].fault;
  const types = fitting.map(({ type }) => baseType(type)).filter((type) => type !== Nothing);
  if (types.length === 0) return NullType;
  const dynamic = types.find((type) => type instanceof DynamicType && type.isOpen);
  return dynamic ?? (types.every((type) => type.equals(types[0])) ? nullable(types[0]) : variantOf(types));
}

/** `undefined` for a function that takes such a value as it is. */
export function bindOverDynamic(
  context: BindingContext,
  definition: FunctionDefinition,
  args: readonly ValueArgument[],
  site: Site,
): Kernel | undefined {
  const { name } = definition;
  const holders = args.map(({ type }) => type).filter((type) => type instanceof DynamicType);
  if (!isApplied(definition, holders)) return undefined;
  checkArgumentCount(definition, args.length, site);
  const call = bindCall(context, { definition, site, spans: args.map(({ span }) => span) });
  const cache = new KernelCache(context, call);
  // Kernels that are bound only to learn the type must not take the places of those that run.
  const trials = new KernelCache({ ...context, kernels: new KernelStore() }, call);
  const constants = args.map(({ tree }) => {
    if (tree.kind !== 'constant' || (tree.type.hasOwnNull && tree.value === null)) return undefined;
    const { type, value } = tree.type.hasOwnNull ? (tree.value as Typed) : tree;
    return new Constant(type, value);
  });
  const rules = holders.find((type) => type.callRules)?.callRules;
  const choices = args.map(({ fullType: type }, i): readonly Typed[] => {
    if (!type.hasOwnNull && !(rules && isOnlyNull(type))) return [constants[i] ?? new Typed(type, null)];
    const kinds = type instanceof VariantType ? type.alternatives : (rules?.samples ?? []);
    return kinds.map((kind) => new Typed(baseType(kind), null));
  });
  const isConversion = CONVERSIONS.test(name);
  const { returns } = definition;
  const usual = () => (returns instanceof DataType ? baseType(returns) : firstResult(kernelsFor(trials, choices)));
  const type =
    (isConversion ? usual() : rules?.resultOf(name, usual)) ?? resultOverVariants([...kernelsFor(trials, choices)]);
  const isForgiving = rules !== undefined && !context.settings.dynamic_throw_on_type_mismatch;
  const casterFrom = perType((given) => caster(given, type));
  return {
    type,
    cost: 0,
    run(...values) {
      charge(CALL_COST * values.length);
      const held = values.map(
        (value, i) => constants[i] ?? (args[i].type.hasOwnNull ? value : new Typed(args[i].fullType, value)),
      );
      if (held.includes(null)) return type.defaultValue;
      const kernel = cache.find(held);
      if (kernel.fault) {
        if (isForgiving && isMismatch(kernel.fault)) return type.defaultValue;
        throw kernel.fault;
      }
      const result = kernel.run(held);
      return result === null ? type.defaultValue : casterFrom(kernel.type)(result);
    },
  };
}
