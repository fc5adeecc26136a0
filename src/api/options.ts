import { findTimeZone } from '../algorithms/time/time-zone.js';
import { type Backend, isBackend } from '../eval/backend.js';
import type { Family } from '../functions/framework/define.js';
import { type Limits, withLimits } from '../runtime/limits.js';
import { DEFAULT_SETTINGS, type Settings } from '../runtime/settings.js';
import type { OutputOptions } from '../types/index.js';
import { clockOf } from './binding-context.js';
import type { Config } from './config.js';
import { typesOfVariables } from './declarations.js';
import { checkedDictionary, type Dictionary } from './dictionaries/dictionary.js';
import { withDictionaries } from './dictionaries/registry.js';
import { entriesOf, knownEntries, limitsWith, optionFault } from './option-checks.js';
import { type JavaScriptFunction, registryWith } from './own-functions.js';

export interface Options {
  /** Name to ClickHouse type; a dotted name declares a nested field. Without it, types are inferred from the values. */
  readonly variables?: Readonly<Record<string, string>> | undefined;
  /** What a name is that `variables` leaves out: an error, or a variable whose type is inferred. */
  readonly undeclared?: 'error' | 'infer' | undefined;
  /** What an absent variable or field is. */
  readonly missing?: 'error' | 'null' | undefined;
  /** Reads and checks an input only when evaluation reaches it, so that a condition can guard it. */
  readonly lazy?: boolean | undefined;
  /** The IANA zone of values that carry none. `'UTC'` by default, never the host's. */
  readonly timezone?: string | undefined;
  /** The clock, read at most once per evaluation. */
  readonly now?: (() => Date) | undefined;
  /** Makes random functions repeatable. */
  readonly seed?: number | bigint | string | undefined;
  /** ClickHouse settings by their own names. */
  readonly settings?: { readonly [Name in keyof Settings]?: boolean | number } | undefined;
  /** The caller's own functions: a lambda in SQL, or a JavaScript function with its types. */
  readonly functions?: Readonly<Record<string, string | JavaScriptFunction>> | undefined;
  /** What `dictGet` and its kin look things up in, by name. */
  readonly dictionaries?: Readonly<Record<string, Dictionary>> | undefined;
  /** `jit` from `chexpr/jit`. The tree walker by default. */
  readonly backend?: Backend | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** The JavaScript form of results. */
  readonly output?: Partial<Omit<OutputOptions, 'timezone'>> | undefined;
}

export interface EnvironmentOptions extends Options {
  /** Families of functions from `chexpr/functions`, beside those that the entry point brings. */
  readonly families?: readonly Family[] | undefined;
}

const OUTPUT_CHOICES = {
  int64: ['auto', 'bigint'],
  decimal: ['string', 'number'],
  date: ['string', 'Date'],
  string: ['string', 'bytes'],
} as const;

function oneOf<Choice extends string>(path: string, given: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === given);
  if (choice === undefined) throw optionFault(path, choices.map((candidate) => `'${candidate}'`).join(' or '), given);
  return choice;
}

const SWITCH_VALUES = new Map<unknown, boolean>([
  [true, true],
  [1, true],
  ['1', true],
  [false, false],
  [0, false],
  ['0', false],
]);

/** Each checks one option and gives what it changes in the config so far. Objects add to what is there. */
const READERS: Record<keyof Options, (given: unknown, config: Config) => Partial<Config>> = {
  variables(given, config) {
    const typeNames = new Map(config.typeNames);
    for (const [name, type] of entriesOf('variables', given)) {
      if (typeof type !== 'string') throw optionFault(`variables.${name}`, 'the name of a type', type);
      typeNames.set(name, type);
    }
    return { typeNames };
  },
  undeclared: (given) => ({ undeclared: oneOf('undeclared', given, ['error', 'infer']) }),
  missing: (given) => ({ missing: oneOf('missing', given, ['error', 'null']) }),
  lazy(given) {
    if (typeof given === 'boolean') return { lazy: given };
    throw optionFault('lazy', 'true or false', given);
  },
  timezone(given, config) {
    if (typeof given !== 'string') throw optionFault('timezone', 'the name of a time zone', given);
    findTimeZone(given);
    return { timezone: given, output: { ...config.output, timezone: given } };
  },
  now(given) {
    if (typeof given !== 'function') throw optionFault('now', 'a function that gives a Date', given);
    return { clock: clockOf(given as () => Date) };
  },
  seed(given) {
    if (typeof given === 'number' || typeof given === 'bigint' || typeof given === 'string') return { seed: given };
    throw optionFault('seed', 'a number or a string', given);
  },
  settings(given, config) {
    const givenSettings = { ...config.givenSettings };
    for (const [name, value] of knownEntries('settings', given, DEFAULT_SETTINGS)) {
      givenSettings[name] = SWITCH_VALUES.get(value);
      if (givenSettings[name] === undefined) throw optionFault(`settings.${name}`, '0, 1 or a boolean', value);
    }
    return { givenSettings, settings: { ...DEFAULT_SETTINGS, ...givenSettings } };
  },
  functions: (given, config) => ({ functions: new Map([...config.functions, ...entriesOf('functions', given)]) }),
  dictionaries(given, config) {
    const added = withLimits(config.limits, () =>
      entriesOf('dictionaries', given).map(
        ([name, entry]) => [name, checkedDictionary(name, entry, config.registry.types)] as const,
      ),
    );
    return { dictionaries: new Map([...config.dictionaries, ...added]) };
  },
  backend(given) {
    if (isBackend(given)) return { backend: given };
    throw optionFault('backend', 'jit from chexpr/jit', given);
  },
  limits: (given, config) => ({ limits: limitsWith(config.limits, given) }),
  output(given, config) {
    const entries = knownEntries('output', given, OUTPUT_CHOICES).map(([name, value]) => [
      name,
      oneOf(`output.${name}`, value, OUTPUT_CHOICES[name]),
    ]);
    return { output: { ...config.output, ...Object.fromEntries(entries) } };
  },
};

export function applyOptions(base: Config, options: unknown): Config {
  if (options === undefined) return base;
  const config = { ...base };
  for (const [name, given] of knownEntries('', options, READERS)) Object.assign(config, READERS[name](given, config));
  const { typeNames, timezone } = config;
  if (typeNames && (typeNames !== base.typeNames || timezone !== base.timezone)) {
    config.variables = withLimits(config.limits, () => typesOfVariables(typeNames, config));
  }
  if (config.dictionaries !== base.dictionaries)
    config.registry = withDictionaries(config.dictionaries, base.registry.builtIns);
  if (config.functions !== base.functions || config.registry !== base.registry) {
    const { builtIns } = config.registry;
    config.registry = withLimits(config.limits, () => registryWith(config.functions, builtIns));
  }
  return config;
}
