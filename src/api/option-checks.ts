import { suggest } from '../algorithms/text/nearest-name.js';
import { LONGEST_ARRAY } from '../runtime/engine-limits.js';
import { within } from '../runtime/expression-error.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { DEFAULT_LIMITS, type Limits } from '../runtime/limits.js';
import { describeJS, isRecord } from '../values/js-objects.js';

export const optionFault = (path: string, expected: string, given: unknown): Fault =>
  new Fault('BAD_ARGUMENTS', `The option ${excerpt(path)} must be ${expected}, not ${describeJS(given)}`);

export function entriesOf(path: string, given: unknown): [string, unknown][] {
  if (!isRecord(given)) throw optionFault(path, 'an object', given);
  return Object.entries(given).filter(([, value]) => value !== undefined);
}

/** The entries of an object whose keys must be among those of `known`. */
export function knownEntries<Known extends object>(
  path: string,
  given: unknown,
  known: Known,
): [keyof Known & string, unknown][] {
  return entriesOf(path || 'object', given).map(([key, value]) => {
    if (Object.hasOwn(known, key)) return [key as keyof Known & string, value];
    const hint = suggest(key, Object.keys(known)) ?? `Known are ${Object.keys(known).join(', ')}.`;
    if (path === 'settings')
      throw new Fault('UNKNOWN_SETTING', `The setting ${excerpt(key)} is not supported`, { hint });
    throw new Fault('BAD_ARGUMENTS', `Unknown option ${path && `${path}.`}${excerpt(key)}`, { hint });
  });
}

export function limitsWith(base: Limits, given: unknown): Limits {
  const limits = { ...base };
  for (const [name, value] of knownEntries('limits', given, DEFAULT_LIMITS)) {
    if (typeof value !== 'number' || !(value >= 0)) throw optionFault(`limits.${name}`, 'a number from 0', value);
    // Even a budget without end must count, because caches weigh what they keep by what it cost.
    limits[name] = Math.min(value, name === 'maxArrayLength' ? LONGEST_ARRAY : Number.MAX_SAFE_INTEGER);
  }
  return limits;
}

/** Runs the work of an entry point on its source, which must be text, and shows faults against it. */
export const withSource = <T>(source: unknown, action: () => T): T =>
  within(undefined, typeof source === 'string' ? source : '', () => {
    if (typeof source === 'string') return action();
    throw new Fault('BAD_ARGUMENTS', `The source must be a string, not ${describeJS(source)}`);
  });
