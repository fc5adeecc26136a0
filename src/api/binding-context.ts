import { type RandomSource, secureRandom, seededRandom } from '../algorithms/numbers/random-source.js';
import type { BindingContext } from '../binder/call-binder.js';
import { bindOverDynamic as overDynamic } from '../binder/dynamic-calls.js';
import { KernelStore } from '../binder/kernel-store.js';
import { Fault } from '../runtime/fault.js';
import { type Clock, readClock } from '../runtime/limits.js';
import { Inference } from '../values/inference.js';
import { describeJS, isObject, kindOf } from '../values/js-objects.js';
import type { Config } from './config.js';

export const clockOf =
  (read: () => Date): Clock =>
  () => {
    let date: unknown;
    try {
      date = read();
    } catch (cause) {
      throw new Fault('BAD_ARGUMENTS', 'the option now threw an exception', { cause });
    }
    if (isObject(date) && kindOf(date) === 'date' && !Number.isNaN(+date)) return +date;
    throw new Fault('BAD_ARGUMENTS', `the option now must give a Date, not ${describeJS(date)}`);
  };

/** A stream of its own, started at its first use. */
export function randomSourceOf({ seed }: Config): RandomSource {
  let source: RandomSource | undefined;
  return () => {
    source ??= seed === undefined ? secureRandom() : seededRandom(seed);
    return source();
  };
}

export function contextOf(
  config: Config,
  lenient: boolean,
  random = randomSourceOf(config),
  onGrowth?: (weight: number) => void,
): BindingContext {
  const { registry, settings, timezone, output, lazy, missing, backend } = config;
  return {
    registry,
    settings,
    timezone,
    output,
    lenient,
    lazy,
    random,
    now: readClock,
    inference: Inference.for(timezone, missing),
    kernels: new KernelStore(onGrowth),
    backend,
    overDynamic,
  };
}
